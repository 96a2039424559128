"""Decides a screenful of suggestions at once, from a table in which the likeliest are ticked."""

from flask import flash, render_template, request
from flask.typing import ResponseReturnValue
from flask_babel import ngettext

from browser.access import author, editors_only
from browser.proposals.outcomes import announce
from browser.shell.addresses import page_offset
from browser.shell.languages import content_languages
from browser.shell.stores import current_store, public_store, writable_store
from browser.workbench import actions
from ontology_builder.editing import proposals
from ontology_builder.editing.proposals import SUGGESTED, Queue, Selection
from ontology_builder.references import translating

_ROWS, _AHEAD = 25, 100
_CHOICE = "choice-"


@editors_only
def table() -> ResponseReturnValue:
    queue = Queue(current_store())
    kinds = {kind: count for kind, count in queue.tally("open").items() if kind in SUGGESTED}
    kind = request.args.get("kind", "")
    kind = kind if kind in kinds else next((x for x in SUGGESTED if x in kinds), "match")
    if request.method == "POST":
        _decide()
        return actions.go("proposals.table", kind=kind, page=request.args.get("page"))
    selection = Selection(kind=kind, by_person=False)
    ahead = queue.page(selection, 0, _AHEAD).items if kind != "broader" else []
    langs = [*content_languages(), "en", "el"]
    lang = next(x for x in ("en", *langs) if x != langs[0])
    texts = (own.term.rpartition("--")[2] for own in ahead)
    return render_template(
        "proposals/table.html",
        page=queue.page(selection, page_offset(_ROWS), _ROWS),
        size=_ROWS,
        kind=kind,
        kinds=kinds,
        lang=lang,
        ahead=len(ahead),
        coverage=translating.coverage(public_store(), lang, texts),
    )


def _decide() -> None:
    """Each row is named by its exact id, so one that has changed since is left as it is."""
    chosen = {
        name.removeprefix(_CHOICE): value
        for name, value in request.form.items()
        if name.startswith(_CHOICE)
    }
    accepting = {name: int(value) for name, value in chosen.items() if value.isdecimal()}
    name = author()
    with writable_store() as store:
        unwanted = Queue(store).read([own for own, value in chosen.items() if value == "none"])
        rejecting = [x.id for x in unwanted if x.state == "open" and x.exact_id in chosen]
        decided = proposals.settle(store, accepting, rejecting, author=name)
    if count := len(decided.rejected):
        flash(
            ngettext("%(num)d proposal rejected.", "%(num)d proposals rejected.", count), "success"
        )
    if accepting or not count:
        announce(decided)
