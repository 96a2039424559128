"""Headings for a new book, each with its field to copy, and adopting a reference's heading."""

from typing import Any

from flask import abort, jsonify, render_template, request, url_for
from flask.typing import ResponseReturnValue

from browser.access import author, editors_only, read_only
from browser.catalogue import desk
from browser.shell import references
from browser.shell.languages import content_lang
from browser.shell.stores import current_store, public_store, writable_store
from browser.workbench import actions
from ontology_builder.editing import proposals
from ontology_builder.model import Kind, Label
from ontology_builder.quality.judging import Judge
from ontology_builder.recommending import LONGEST_TEXT, Recommended, Recommender, book_in
from ontology_builder.store import queries
from ontology_builder.writers import FLAVOUR_NAMES

_OFFERED = 12
_LIKELY_KINDS: tuple[Kind, ...] = ("topic", "place", "person", "corporate")


@read_only
def recommend() -> str:
    text = request.values.get("text", "")[: 4 * LONGEST_TEXT].replace("\r\n", "\n").strip()
    flavour = next((x for x in FLAVOUR_NAMES if x == request.values.get("format")), None)
    flavour = flavour or "marc21"
    rows: list[dict[str, Any]] = []
    with references.opened(public_store()) as opened:
        recommender = Recommender(public_store(), opened)
        for one in recommender.recommend(book_in(text), _OFFERED).candidates if text else ():
            fields = _fields(recommender.judge, one.label, FLAVOUR_NAMES[flavour])
            rows.append({"candidate": one, "fields": fields, "gloss": _gloss(one)})
    return render_template(
        "catalogue/recommend.html", text=text, rows=rows, flavour=flavour, flavours=FLAVOUR_NAMES
    )


def _fields(judge: Judge, label: Label, flavour: str) -> dict[Kind | None, str]:
    """Its one field or, if no record says what kind of heading it is, that of each likely kind."""

    def field(kind: Kind | None) -> str:
        return str(desk.verdict(judge, label, kind).get("fields", {}).get(flavour, ""))

    if known := field(None):
        return {None: known}
    return {kind: own for kind in _LIKELY_KINDS if (own := field(kind))}


def _gloss(one: Recommended) -> Label | None:
    """Its label in the reader's language, if the string for the catalogue is in another."""
    labels = queries.get_heading(public_store(), one.id).labels if one.id else {}
    own = labels.get(content_lang())
    return own if own and own.text != one.label.text else None


@editors_only
def adopt() -> ResponseReturnValue:
    """The first reference that has the concept gives it, as it is the one that offered it."""
    concept, name = request.form.get("concept", ""), author()
    with references.opened(current_store()) as opened:
        having = (own for own in opened if queries.headings_by_id(own, [concept]))
        reference = next(having, None) or abort(404)
        with writable_store() as store:
            ref, change = proposals.adopt(store, reference, concept, name)
    actions.announce(change)
    if request.accept_mimetypes.best == "application/json":
        return jsonify(id=ref.id, label=ref.label, url=url_for("pages.heading", id=ref.id))
    return actions.go("pages.heading", id=ref.id)
