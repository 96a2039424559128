"""The tree of headings and the tree of places."""

from typing import Any

from flask import abort, get_template_attribute, render_template, request

from browser.search.outline import Item, Named, Outline, Source
from browser.search.urls import bookmark
from browser.shell.languages import content_lang
from browser.shell.stores import current_store
from ontology_builder.model import Group, Heading, Ref
from ontology_builder.search import (
    HeadingSearch,
    Position,
    Query,
    Stretch,
    count_tops,
    gazetteer,
    path_in_tree,
    path_to_place,
    place_level,
    tree_level,
)
from ontology_builder.store.queries import as_subdivision

_NAMESAKES = 12


def tree() -> str:
    store, lang = current_store(), content_lang()

    def level(parent: str | None, start: Position, limit: int) -> Stretch[Item]:
        branches, previous, following = tree_level(store, parent, lang, start, limit).branches
        return Stretch([Item(ref, below, below) for ref, below in branches], previous, following)

    def filed_as(named: Named) -> str:
        """Groups stand on the first page."""
        return "" if isinstance(named, Group) else named.label_in(lang)[0]

    source = Source(level, lambda x: path_in_tree(store, x), filed_as)
    return _show("tree", Outline(source), tops=count_tops(store))


def places() -> str:
    store, lang = current_store(), content_lang()

    def level(parent: str | None, start: Position, limit: int) -> Stretch[Item]:
        found, previous, following = place_level(store, parent, lang, start, limit)
        return Stretch([Item(x.term, x.inside, x.headings) for x in found], previous, following)

    source = Source(level, lambda x: path_to_place(store, x), lambda x: x.label.rpartition("--")[2])
    named = HeadingSearch(store, Query(filters={"kind": ["place"]})).total
    return _show("places", Outline(source), named=named)


def _show(name: str, outline: Outline, **values: int) -> str:
    """The page or, for static/tree.js, the one line that it asks for with all below it."""
    if key := request.args.get("line"):
        line = outline.by_key.get(key) or abort(404)
        return str(get_template_attribute("search/outline.html", "lines")(outline, [line]))
    named = (line.item.named for line in outline.lines.items)
    mark = bookmark(next((own for own in named if isinstance(own, Ref)), None))
    return render_template(f"search/{name}.html", outline=outline, bookmark=mark, **values)


def about_a_place(heading: Heading) -> dict[str, Any] | None:
    """For the page of a place: all about it, the places around it, and others of its name."""
    if heading.main or heading.kind not in ("place", "topic", "corporate"):
        return None
    store = current_store()
    plain = as_subdivision(store, heading)
    # In a list with no kinds a topic may be a place, but only if it is qualified or subdivides.
    if heading.kind != "place" and not (heading.contexts or plain):
        return None
    known = gazetteer(store)
    if not (place := known.with_id(heading.id)):
        return None
    around = place.outward()
    others = [other for other in known.namesakes(place) if other not in around]
    chains = [term for term in place.subdivisions if not (plain and term.id == plain.id)]
    return {"place": place, "around": around, "chains": chains, "namesakes": others[:_NAMESAKES]}
