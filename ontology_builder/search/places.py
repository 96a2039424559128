"""The tree of places. A place's chain gives its parents: `Greece--Crete` lies inside `Greece`."""

from collections.abc import Iterator

from ontology_builder.model import Term
from ontology_builder.search.index import Position, Stretch
from ontology_builder.search.words import typed
from ontology_builder.store.database import Store
from ontology_builder.store.extents import gazetteer
from ontology_builder.store.index import sets
from ontology_builder.store.queries import place_rows, term_uses, terms
from ontology_builder.store.queries.place_rows import PlaceRow
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import filed_under, in_one_script


def level(
    store: Store, parent_id: str | None, lang: str, start: Position, limit: int = 100
) -> Stretch[PlaceRow]:
    """The places directly inside one or, with no parent, the outermost."""
    text = typed(start.text)
    chain = f"{terms.get_subdivision(store, parent_id).label}--" if parent_id and text else ""
    key = sort_key(chain + filed_under(text)) if text else b""
    places = place_rows.places(store, parent_id, key, start.skip, limit + 1)
    following = start._replace(skip=start.skip + limit) if len(places) > limit else None
    previous = None
    if start.skip:
        previous = start._replace(skip=max(0, start.skip - limit))
    elif key and place_rows.places(store, parent_id, b"", 0, 1) != places[:1]:
        previous = Position()
    places = [*_as_read(store, places[:limit])]
    if not previous and not following:  # A whole list can follow its translations.
        places.sort(key=lambda place: sort_key(filed_under(place.term.label_in(lang)[0])))
    return Stretch(places[:limit], previous, following)


def path_to(store: Store, place_id: str) -> list[Term]:
    """The places of its chain, from the outermost to itself."""
    return [*place_rows.places_around(store, place_id), terms.get_subdivision(store, place_id)]


def _as_read(store: Store, rows: list[PlaceRow]) -> Iterator[PlaceRow]:
    """Without dates and second spellings, and each with all the headings that it covers."""
    known, visible = gazetteer(store), sets.visible_headings(store)
    for row in rows:
        place, label = known.with_id(row.term.id), row.term.label
        mended = in_one_script(label).split("--")
        is_twin = mended != label.split("--") and term_uses.terms_spelled(
            store, "subdivision", mended
        )
        if place and not is_twin:
            yield row._replace(headings=visible.intersection_cardinality(place.members))
