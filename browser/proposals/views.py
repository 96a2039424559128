"""The list of proposals, one proposal beside its candidates, and deciding it."""

from contextlib import suppress
from typing import Any

from flask import Blueprint, abort, flash, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext, ngettext
from markupsafe import Markup

from browser.access import account, author, editors_only, is_editor
from browser.proposals import reference_search, runs, screenful
from browser.proposals.outcomes import announce
from browser.shell.addresses import page_offset
from browser.shell.errors import status_of
from browser.shell.stores import current_store, writable_store
from browser.workbench import actions, jobs, refusals
from ontology_builder.editing import Difference, Entry, Preview, proposals
from ontology_builder.editing.proposals import SUGGESTED, Proposal, Queue, Selection
from ontology_builder.errors import EditError, HeadingsError, NotFoundError
from ontology_builder.model import Heading
from ontology_builder.store import queries

blueprint = Blueprint("proposals", __name__, url_prefix="/edit/proposals")
blueprint.add_url_rule("/suggest", view_func=runs.suggest, methods=["GET", "POST"])
blueprint.add_url_rule("/table", view_func=screenful.table, methods=["GET", "POST"])

PAGE = 50
_STATES = ("open", "accepted", "rejected")
_EXAMPLES = 5
_REMEMBERED = 20
_FORM_ONLY = ("workbench.edit", "workbench.merge", "workbench.split", "workbench.deprecate")


def _selection() -> Selection:
    asked = request.args
    state: Any = asked.get("state") if asked.get("state") in _STATES else "open"
    return Selection(
        state,
        "broader" if asked.get("under") else asked.get("kind") or None,
        sure=True if asked.get("sure") else None,
        author=author() if asked.get("mine") else None,
        offering=asked.get("under") or None,
    )


def _filters() -> dict[str, Any]:
    """They are carried from proposal to proposal."""
    return {name: request.args.get(name) or None for name in ("kind", "sure", "under", "mine")}


@blueprint.get("")
def index() -> ResponseReturnValue:
    queue, selection = Queue(current_store()), _selection()
    return render_template(
        "proposals/index.html",
        page=queue.page(selection, page_offset(PAGE), PAGE),
        size=PAGE,
        selection=selection,
        kinds=queue.tally(selection.state),
        sure=len(queue.ids(selection._replace(state="open", sure=True))),
        filters=_filters(),
        seen={name: queue.version(own) for name, own in _together().items()},
    )


@blueprint.get("/<id>")
def proposal(id: str, error: HeadingsError | None = None) -> ResponseReturnValue:
    store = current_store()
    queue = Queue(store)
    own, found, previewed = queue.get(id), None, None
    differences = list(map(Difference._make, (own.form or {}).get("differences", ())))
    try:
        if own.state == "open" and not own.overtaken and own.kind not in SUGGESTED:
            with writable_store() as writable:
                preview = proposals.preview(writable, own)
            differences, previewed = preview.differences, preview.digest
        if own.kind in ("match", "place") and (text := request.args.get("q", "").strip()):
            found = reference_search.search(text)
    except HeadingsError as refusal:
        error = error or refusal
    queue = Queue(store := current_store())
    heading = queries.get_heading(store, own.heading.id) if own.heading else None
    is_placing = (own.state, own.kind) == ("open", "broader")
    alike = Selection(kind="broader", offering=own.offers[0].label)
    page = render_template(
        "proposals/proposal.html",
        problem=refusals.problem(error) if error else None,
        proposal=own,
        heading=heading,
        examples=queue.examples(own, _EXAMPLES),
        alike=len(queue.ids(alike)) if is_placing else 0,
        last=_last_decided(queue),
        offers=[(offer, *_described(queue, own, offer)) for offer in own.offers],
        differences=differences,
        previewed=previewed,
        comments=queue.comments(own),
        neighbours=queue.around(own, _selection()),
        filters=_filters(),
        found=found,
        can_search=bool(reference_search.references()),
        amend=_amending_url(own),
    )
    return page, status_of(error) if error and request.method == "POST" else 200


def _last_decided(queue: Queue) -> Proposal | None:
    """The latest of this sitting's decisions that still stands, and can be taken back."""
    for own in queue.read(session.get("decided", [])):
        if own.decider == author() and (own.change or own.state == "rejected"):
            return own
    return None


def _described(queue: Queue, own: Proposal, offer: proposals.Offer) -> tuple[Any, ...]:
    """An offer's concept or heading, its ways up, and our other headings that have its label."""
    if copied := queue.concept(offer):
        return *copied, queue.rivals(own, copied[0])
    with suppress(NotFoundError):
        above = queries.get_heading(current_store(), offer.heading or "")
        return above, [[ref] for ref in above.linked("broader")], []
    return None, [], []


def _amending_url(own: Proposal) -> str | None:
    if not (own.form and own.about and own.state == "open"):
        return None
    if not (is_editor() or own.author == author()):
        return None
    # The simpler forms are filled in from their address.
    given = [*own.form["args"], *(() if own.form["endpoint"] in _FORM_ONLY else own.form["fields"])]
    values: dict[str, Any] = {}
    for name, value in given:
        if name.isidentifier() and not name.startswith("_") and name != "endpoint":
            values.setdefault(name, []).append(value)
    values.update(id=own.about.id, amending=own.id)
    return url_for(own.form["endpoint"], **values)


@blueprint.post("/<id>")
def decide(id: str) -> ResponseReturnValue:
    """A comment, which anyone may add, or a decision, after which comes the next proposal."""
    sent, name, own = request.form, author(), Queue(current_store()).get(id)
    following = Queue(current_store()).around(own, _selection())[1]
    is_withdrawal = "reject" in sent and own.by_person and own.author == name
    if not (is_editor() or "comment" in sent or is_withdrawal):
        abort(403, gettext("Only an editor may do this. A contributor works on drafts."))
    text = sent.get("text", "")
    try:
        seen = f"{own.id}@{sent['seen']}" if sent.get("seen", "").isalnum() else own.id
        if "concept" in sent:
            reference_search.substitute(own, sent["concept"])
            seen = own.id
        with writable_store() as store:
            if "comment" in sent:
                proposals.comment(store, own.id, name, text)
                following = own.id
            elif "reopen" in sent:
                proposals.reopen(store, own.id)
                following = own.id
            elif "reject" in sent:
                proposals.reject(store, [own.id], name, text)
                said = render_template("proposals/rejected.html", proposal=own, filters=_filters())
                flash(Markup(said), "success")
            else:
                choice = {seen: sent.get("accept", 0, type=int)}
                decided = proposals.accept(store, choice, name, review=_as_previewed)
                for _, cause in decided.left:
                    raise EditError(cause)
                proposals.comment(store, own.id, name, text)
    except HeadingsError as error:
        return proposal(id, error)
    if not sent.keys() & {"comment", "reopen"}:
        session["decided"] = [own.id, *session.get("decided", [])][:_REMEMBERED]
    if not sent.keys() & {"comment", "reopen", "reject"}:
        announce(decided, proposal=own.id, **_filters())
    if following:
        return actions.go("proposals.proposal", id=following, **_filters())
    return actions.go("proposals.index", **_filters())


def _as_previewed(preview: Preview) -> None:
    """The page lists what the first offer would change, and accepting it does no more."""
    sent = request.form
    is_first = preview.operations and not sent.get("accept", 0, type=int)
    if is_first and sent.get("previewed", preview.digest) != preview.digest:
        raise EditError(
            gettext("What it would change is no longer what you saw. Look it over again.")
        )


@blueprint.post("/accept-sure")
@editors_only
@jobs.long("accept")
def accept_sure() -> ResponseReturnValue:
    return _accept_together("sure")


@blueprint.post("/accept-under")
@editors_only
@jobs.long("accept")
def accept_under() -> ResponseReturnValue:
    """All that have one broader term as their first offer."""
    return _accept_together("under")


@blueprint.post("/accept-places")
@editors_only
@jobs.long("accept")
def accept_places() -> ResponseReturnValue:
    return _accept_together("places")


def _together() -> dict[str, Selection]:
    """The proposals that each of the list's buttons accepts."""
    return {
        "sure": Selection(kind=_selection().kind, sure=True),
        "places": Selection(kind="place"),
        "under": Selection(kind="broader", offering=request.args.get("under", "")),
    }


def _accept_together(button: str) -> ResponseReturnValue:
    name, selection = author(), _together()[button]
    with writable_store() as store:
        queue = Queue(store)
        now = queue.version(selection)
        if request.form.get(f"seen_{button}", now) != now:
            said = gettext("The list has changed since you opened it, so nothing was accepted.")
            flash(said, "error")
            return actions.go("proposals.index", **_filters())
        decided = proposals.accept(store, queue.ids(selection), name, progress=jobs.progress())
    count = len(decided.accepted)
    flash(ngettext("%(num)d proposal accepted.", "%(num)d proposals accepted.", count), "success")
    announce(decided)
    return actions.go("proposals.index", kind=_selection().kind)


def tab() -> dict[str, Any]:
    return {"waiting": Queue(current_store()).count_open()}


def proposers(change: Entry) -> dict[str, Any]:
    """Who asked for what a change did, and why."""
    accepted = Selection("accepted", by_person=True, change=change.number)
    return {"proposals": Queue(current_store()).page(accepted, 0, _EXAMPLES).items}


def heading_panel(heading: Heading) -> dict[str, Any] | None:
    """A heading's open proposals, for staff."""
    if not account():
        return None
    own = Queue(current_store()).page(Selection(heading=heading.id), 0, _EXAMPLES).items
    return {"proposals": own} if own else None
