"""The facets `where` and `when`."""

from bisect import insort
from collections.abc import Callable, Iterator, Sequence

from pyroaring import BitMap

from ontology_builder.search.query import FacetValue
from ontology_builder.store.database import Store
from ontology_builder.store.extents import chronicle, gazetteer, years_in, years_of


def members(store: Store, facet: str, value: str) -> BitMap:
    if facet == "when":
        return chronicle(store).between(*years_in(value))
    place = gazetteer(store).find(value)
    return place.members if place else BitMap()


def centuries(store: Store, among: BitMap) -> Iterator[tuple[str, int]]:
    """The years of each, with how many of these headings it has, in date order."""
    for number, own in chronicle(store).centuries.items():
        if count := among.intersection_cardinality(own):
            yield "{}-{}".format(*years_of(number)), count


def places(
    store: Store,
    among: BitMap,
    chosen: Sequence[str],
    lang: str,
    wanted: int | None,
    holds: Callable[[str], bool] | None,
) -> list[FacetValue]:
    """The `wanted` places that cover most of these headings, or all that cover any."""
    known, found = gazetteer(store), list[FacetValue]()
    given = {known.find(value): value for value in chosen}
    for place in known.places if among else ():
        if wanted and len(found) >= wanted and len(place.members) <= found[wanted - 1].results:
            break
        if count := among.intersection_cardinality(place.members):
            if wanted and len(found) >= wanted and count <= found[wanted - 1].results:
                continue
            label = place.label_in(lang)
            if not holds or holds(f"{place.name} {label[0]}"):
                name = given.get(place) or known.value_of(place)
                value = FacetValue(name, *label, count, place in given)
                insort(found, value, key=lambda own: -own.results)
    return found
