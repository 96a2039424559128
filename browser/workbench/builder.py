"""What the builder asks for at a keystroke: how a heading reads, and what may follow it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from flask import Response, jsonify, render_template, request
from flask_babel import gettext, ngettext

from browser.shell import references
from browser.shell.captions import SUBDIVISION_KINDS
from browser.shell.stores import current_store
from browser.workbench import actions
from browser.workbench.captions import source_name
from browser.workbench.form import Form
from ontology_builder.editing import Suggestion
from ontology_builder.errors import EditError, QueryError
from ontology_builder.model import KINDS, Kind, Label, Ref
from ontology_builder.quality.judging import FAULTY, Authorities, Judge, Judgement
from ontology_builder.search import search_headings
from ontology_builder.store import Store, facts

_SIMILAR = 4
_SOUGHT = 30


def reading() -> Response:
    """The heading so far, its duplicates, and its next subdivisions, as pieces of a page."""
    form, desk, own = Form.sent(request.args), actions.desk(), request.args.get("own")
    kind: Kind = form.kind if form.kind in KINDS else "topic"
    values: dict[str, Any] = {"own": own}
    try:
        label = desk.compose(form.label, kind=kind)
    except EditError:
        pass  # It is half typed. Saving it would give the reason.
    else:
        duplicates = [x for x in desk.duplicates(label, kind=kind) if x.heading.id != own]
        values |= {
            "label": label,
            "duplicates": duplicates,
            "judged": breach(label, kind, own),
            "similar": [] if duplicates else similar(label.text, own),
            "offered": [] if own else desk.suggest(label),
            "translated": desk.translations(label),
        }
    names = ("reading", "warnings", "similar", "offered", "translated")
    return jsonify({x: render_template(f"workbench/live/{x}.html", **values) for x in names})


@contextmanager
def judging(store: Store, but: int | None = None) -> Iterator[Judge]:
    """A judge that knows this store, and those of its references that can still be opened."""
    with references.opened(store) as opened:
        yield Judge(Authorities(store, opened, but))


def breach(label: Label, kind: Kind, own: str | None) -> Judgement | None:
    """What is wrong with the way that a string is built, if anything is."""
    if not label.subdivisions:
        return None
    row = facts.by_id(current_store(), own) if own else None
    with judging(current_store(), row.n if row else None) as judge:
        judged = judge.judge(label, kind)
    return judged if judged.verdict in FAULTY else None


def similar(text: str, own: str | None, most: int = _SIMILAR) -> list[Ref]:
    """Other headings with these words, but for those that only subdivide them further."""
    try:
        found = search_headings(current_store(), text, _SOUGHT)
    except QueryError:  # A label may have more words than a search.
        return []
    depth = text.count("--")
    return [ref for ref in found if ref.id != own and ref.label.count("--") <= depth][:most]


def subdivisions() -> Response:
    """Subdivisions that start with `q`, in the form that static/suggest.js shows."""
    try:
        found = actions.desk().suggest(Form.sent(request.args).label, request.args.get("q", ""))
    except EditError:
        found = []
    status = ngettext("%(num)d suggestion", "%(num)d suggestions", len(found))
    return jsonify(
        name=gettext("Suggestions"),
        status=status if found else gettext("No subdivision in use starts so."),
        suggestions=[_option(suggestion) for suggestion in found],
    )


def _option(suggestion: Suggestion) -> dict[str, Any]:
    return {
        "label": suggestion.text,
        "lang": "",
        "kind": suggestion.kind or "",
        "pieces": [(suggestion.text, False)],
        "remark": f"{SUBDIVISION_KINDS[suggestion.kind]} · {source_name(suggestion)}",
    }
