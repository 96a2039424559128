"""What every view that edits does: act as the user, show a preview, and offer to undo."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from flask import abort, flash, g, redirect, render_template, request, url_for
from flask_babel import gettext
from markupsafe import Markup
from werkzeug.wrappers import Response

from browser.access import author, is_editor
from browser.shell.errors import status_of
from browser.shell.stores import current_store, writable_store
from browser.workbench import refusals
from ontology_builder import editing
from ontology_builder.editing import Editor, Preview, Renamed, proposals
from ontology_builder.errors import HeadingsError, NotFoundError, QueryError
from ontology_builder.model import Heading, Term
from ontology_builder.store import queries

Reply = Response | tuple[str, int]
Told = Callable[[Renamed], bool]
_KEPT_DIFFERENCES = 200
_NOT_KEPT = ("csrf_token", "amending", "previewed", "reason", "resume_name", "resume_password")


class UnseenError(Exception):
    """An edit would change what the user has not been shown. Raising it rolls back."""

    def __init__(self, preview: Preview) -> None:
        self.preview = preview


@contextmanager
def editor() -> Iterator[Editor]:
    """The editor of whoever is signed in. The next page says what it did, and offers an undo."""
    name, drafts_only = author(), not is_editor()
    with writable_store() as store:
        own = Editor(store, name, drafts_only=drafts_only)
        yield own
    announce(own.last_change)


def proposing(*concerned: Heading | Term) -> bool:
    """Whether a change to these is sent to the editors, and not made."""
    drafts = all(isinstance(own, Heading) and own.status == "draft" for own in concerned)
    return "amending" in request.values or not (is_editor() or drafts)


@contextmanager
def editor_of(
    about: Heading | Term,
    *others: Heading,
    expect: Mapping[str, int] | None = None,
    told: Told = lambda _: False,
) -> Iterator[Editor]:
    """An editor whose edits are one change if the user may make them, and otherwise a proposal.

    `expect` has the versions at which the form was opened. For `told`, see `reviewing`.
    """
    if not proposing(about, *others):
        with editor() as own, own.together(expect, review=reviewing(told)):
            yield own
        return
    name, reason, old = author(), request.form.get("reason", ""), amended()
    sent = {
        "endpoint": request.endpoint,
        "id": about.id,
        "args": [x for x in request.args.items(multi=True) if x[0] not in _NOT_KEPT],
        "fields": [x for x in request.form.items(multi=True) if x[0] not in _NOT_KEPT],
    }
    with writable_store() as store:
        own = Editor(store, name)
        with own.previewing(expect) as preview:
            yield own
        reviewing(told)(preview)
        settles = len({one.heading_id for one in preview.differences}) or 1
        # Once it is decided or overtaken it cannot be tried again, and its page shows these.
        kept = {"differences": preview.differences[:_KEPT_DIFFERENCES], "amender": old and name}
        more: dict[str, Any] = {"settles": settles, "form": sent | kept}
        if old:
            proposals.amend(store, old.id, preview.operations, name, reason, **more)
            g.proposed = old.id
        else:
            named = about.ref if isinstance(about, Heading) else about
            g.proposed = proposals.propose(store, named, preview.operations, name, reason, **more)
    waiting = gettext("Your proposal is waiting for an editor.")
    flash(gettext("The proposal was amended.") if old else waiting, "success")


def amended() -> proposals.Proposal | None:
    """The proposal that this form is amending, which an editor or its author may do."""
    if "amending" not in request.values:
        return None
    proposal = proposals.Queue(current_store()).get(request.values["amending"])
    if not (is_editor() or proposal.author == author()):
        abort(403, gettext("Only an editor may do this. A contributor works on drafts."))
    return proposal


def opened(heading_id: str) -> Heading:
    """The heading that a form is about. If it has been merged away, the form does not go on."""
    heading = queries.get_heading(current_store(), heading_id)
    if request.method == "POST" and heading.id != heading_id:
        flash(merged_away(heading), "error")
        abort(go("pages.heading", id=heading.id))
    return heading


def merged_away(survivor: Heading) -> str:
    said = gettext(
        "The heading that you opened has since been merged into “%(label)s”, so nothing was saved.",
        label=survivor.label.text,
    )
    return str(said)


def desk() -> Editor:
    """An editor for asking only."""
    return Editor(current_store())


def digest(value: object) -> str:
    """A short name for something that a page shows, by which its form can refer to it."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


def reviewing(told: Told) -> Callable[[Preview], None]:
    """Let an edit go on only if the form `told` of each label that it changes, or if it does
    exactly what the form's preview listed."""

    def review(preview: Preview) -> None:
        was_previewed = "previewed" in request.form and bool(preview.differences)
        is_news = was_previewed or not all(map(told, preview.renamed))
        if is_news and preview.digest != request.form.get("previewed"):
            raise UnseenError(preview)

    return review


def with_subdivided(*headings: Heading) -> Told:
    """For a form that says that these headings change, and those subdivided from them."""
    ids = {heading.id for heading in headings}
    starts = tuple(f"{label.text}--" for own in headings for label in own.labels.values())
    return lambda one: one.id in ids or one.old.text.startswith(starts)


def version_sent(field: str = "version") -> int:
    """The version that a form was opened at. One that sends none is out of date."""
    return request.form.get(field, 0, type=int)


def picked(heading_id: str, text: str) -> Heading:
    """The heading that was picked from the suggestions, or else typed in full."""
    store = current_store()
    try:
        return (
            queries.get_heading(store, heading_id)
            if heading_id
            else queries.one_heading(store, text)
        )
    except NotFoundError:
        if not heading_id and queries.headings_named(store, text):
            why = gettext("“%(text)s” stands for several headings. Pick one from the suggestions.")
        else:
            why = gettext("No heading is “%(text)s”. Pick one from the suggestions.")
        raise QueryError(why % {"text": text or heading_id}) from None


def page(name: str, error: HeadingsError | None = None, **values: Any) -> tuple[str, int]:
    """A page of the workbench, with the reason if what was sent from it is refused."""
    problem = refusals.problem(error) if error else None
    text = render_template(f"workbench/{name}.html", problem=problem, **values)
    return text, status_of(error) if error else 200


def announce(number: int | None, **then: str | None) -> None:
    """Have the next page say what was done, with a button that undoes it.

    `then` names the `proposal` that undoing it goes back to, and the queue's filters.
    """
    if number is None:
        flash(gettext("There was nothing to change."))
    else:
        change = editing.entry(current_store(), number)
        said = render_template("workbench/done.html", change=change, then=then)
        flash(Markup(said.strip()), "success")


def go(endpoint: str, **values: Any) -> Response:
    """After a proposal, its own page is the place to go."""
    if "proposed" in g:
        endpoint, values = "proposals.proposal", {"id": g.proposed}
    return redirect(url_for(endpoint, **values), 303)
