"""Findings by rule, and what an editor does with them."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext, ngettext

from browser.access import account, author, editors_only
from browser.review import reports
from browser.review.reports import Report
from browser.shell.addresses import page_offset
from browser.shell.stores import current_store, writable_store
from browser.workbench import actions, refusals
from ontology_builder.editing import ConflictError
from ontology_builder.errors import EditError, NotFoundError
from ontology_builder.model import Heading, Page
from ontology_builder.quality import checks
from ontology_builder.quality.checks import (
    ON_REQUEST,
    RULES,
    WORDING,
    Dismissal,
    Finding,
    Severity,
    all_dismissals,
)

blueprint = Blueprint("review", __name__, url_prefix="/edit/review")

FINDINGS_TO_A_PAGE = 25
HEADINGS_TO_A_PAGE = 100
_ON_A_HEADING = 5
_REFRESH_SECONDS = "3"
_T = TypeVar("_T")


class _Tally(NamedTuple):
    name: str
    severity: Severity
    open: list[Finding]
    dismissed: list[Finding]


@blueprint.get("")
def index() -> ResponseReturnValue:
    if not (report := reports.newest()):
        return _under_way()
    hidden = all_dismissals(current_store())
    tallies = [_tally(report, name, hidden) for name in RULES if name not in ON_REQUEST]
    return _render("index", report, tallies=tallies)


@blueprint.get("/<name>")
def rule(name: str) -> ResponseReturnValue:
    _known(name)
    if not (report := reports.newest()):
        return _under_way()
    hidden = all_dismissals(current_store())
    tally, dismissed = _tally(report, name, hidden), bool(request.args.get("dismissed"))
    page = _page(tally.dismissed if dismissed else tally.open, FINDINGS_TO_A_PAGE)
    values = {"page": page, "size": FINDINGS_TO_A_PAGE, "showing_dismissed": dismissed}
    return _render("rule", report, page.items, name=name, tally=tally, hidden=hidden, **values)


@blueprint.get("/<name>/<id>")
def finding(name: str, id: str) -> ResponseReturnValue:
    _known(name)
    if not (report := reports.newest()):
        return _under_way()
    found = report.by_id.get(id)
    if found is None or found.rule != name:
        flash(gettext("That is no longer found."))
        return redirect(url_for(".rule", name=name))
    hidden = all_dismissals(current_store())
    values = {"page": _page(found.seen, HEADINGS_TO_A_PAGE), "size": HEADINGS_TO_A_PAGE}
    return _render("finding", report, [found], name=name, finding=found, hidden=hidden, **values)


@blueprint.post("/<name>/<any(fix, dismiss, restore):verb>")
@editors_only
def act(name: str, verb: str) -> ResponseReturnValue:
    _known(name)
    report, asked = reports.newest(), dict.fromkeys(request.form.getlist("finding"))
    chosen = [report.by_id[own] for own in asked if report and own in report.by_id]
    if not chosen:
        flash(gettext("That is no longer found."))
    else:
        {"fix": _fix, "dismiss": _dismiss, "restore": _restore}[verb](chosen)
    place = {key: request.args.get(key) for key in ("page", "dismissed")}
    return redirect(url_for(".rule", name=name, **place), 303)  # type: ignore[arg-type]


def _fix(chosen: list[Finding]) -> None:
    name = author()
    try:
        with writable_store() as store:
            change = checks.apply_fixes(store, chosen, name)
    except (ConflictError, NotFoundError):
        flash(gettext("A heading has changed since the check, so nothing was fixed."), "error")
    except EditError as error:
        flash(gettext("Nothing was fixed.") + " " + refusals.explain(error), "error")
    else:
        actions.announce(change)


def _dismiss(chosen: list[Finding]) -> None:
    name = author()
    with writable_store() as store:
        checks.dismiss(store, chosen, name)
    said = ngettext("%(num)d finding dismissed.", "%(num)d findings dismissed.", len(chosen))
    flash(said, "success")


def _restore(chosen: list[Finding]) -> None:
    with writable_store() as store:
        checks.restore(store, chosen)
    said = ngettext("%(num)d finding restored.", "%(num)d findings restored.", len(chosen))
    flash(said, "success")


def heading_panel(heading: Heading) -> dict[str, Any] | None:
    """A heading's own findings, for staff."""
    report = reports.in_passing() if account() else None
    if not (report and (own := report.by_heading.get(heading.id))):
        return None
    hidden = all_dismissals(current_store())
    own = [found for found in own if not found.is_among(hidden)][:_ON_A_HEADING]
    overtaken = _overtaken(report, own)
    own = [found for found in own if found.id not in overtaken]
    return {"findings": own, "texts": WORDING} if own else None


def _known(name: str) -> None:
    if name not in RULES or name in ON_REQUEST:
        abort(404)


def _tally(report: Report, name: str, hidden: dict[str, Dismissal]) -> _Tally:
    tally = _Tally(name, RULES[name].severity, [], [])
    for found in report.by_rule.get(name, ()):
        (tally.dismissed if found.is_among(hidden) else tally.open).append(found)
    return tally


def _page(items: Sequence[_T], size: int) -> Page[_T]:
    """A list shrinks as it is worked through, so a page past its end gives the last one."""
    offset = min(page_offset(size), max(len(items) - 1, 0) // size * size)
    return Page(items[offset : offset + size], len(items), offset)


def _overtaken(report: Report, shown: Sequence[Finding]) -> set[str]:
    return set() if reports.is_current(report) else checks.overtaken(current_store(), shown)


def _render(page_name: str, report: Report, shown: Sequence[Finding] = (), **values: Any) -> str:
    return render_template(
        f"review/{page_name}.html",
        texts=WORDING,
        current=reports.is_current(report),
        overtaken=_overtaken(report, shown),
        **values,
    )


def _under_way() -> ResponseReturnValue:
    return render_template("review/under_way.html"), 202, {"Refresh": _REFRESH_SECONDS}
