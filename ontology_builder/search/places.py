"""The tree of places. A place's chain gives its parents: `Greece--Crete` lies inside `Greece`."""

from ontology_builder.model import Term
from ontology_builder.search.index import Position, Stretch
from ontology_builder.search.words import typed
from ontology_builder.store.database import Store
from ontology_builder.store.queries import place_rows, terms
from ontology_builder.store.queries.place_rows import PlaceRow
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import filed_under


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
    if not previous and not following:  # A whole list can follow its translations.
        places.sort(key=lambda place: sort_key(filed_under(place.term.label_in(lang)[0])))
    return Stretch(places[:limit], previous, following)


def path_to(store: Store, place_id: str) -> list[Term]:
    """The places of its chain, from the outermost to itself."""
    return [*place_rows.places_around(store, place_id), terms.get_subdivision(store, place_id)]
