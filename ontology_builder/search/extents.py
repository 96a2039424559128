"""The facets `where` and `when`. They are worked out once for each state of a store."""

import threading
from bisect import insort
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from pyroaring import BitMap

from ontology_builder.search.query import FacetValue
from ontology_builder.search.when import Chronicle, years_in, years_of
from ontology_builder.search.where import Gazetteer
from ontology_builder.store.database import Store

_T = TypeVar("_T")
_MOST_KEPT = 32
_kept: OrderedDict[object, tuple[str, Any]] = OrderedDict()
_working = threading.Lock()


def _of(store: Store, make: Callable[[Store], _T]) -> _T:
    name, revision = (store.path, make), store.revision
    if (known := _kept.get(name)) is None or known[0] != revision:
        with _working:
            if (known := _kept.get(name)) is None or known[0] != revision:
                known = _kept[name] = (revision, make(store))
                if len(_kept) > _MOST_KEPT:
                    _kept.popitem(last=False)
    made: _T = known[1]
    return made


def gazetteer(store: Store) -> Gazetteer:
    return _of(store, Gazetteer)


def members(store: Store, facet: str, value: str) -> BitMap:
    if facet == "when":
        return _of(store, Chronicle).between(*years_in(value))
    place = gazetteer(store).find(value)
    return place.members if place else BitMap()


def centuries(store: Store, among: BitMap, chosen: Sequence[str]) -> Iterator[FacetValue]:
    """In date order. Their labels are left to the caller, who knows the reader's language."""
    for number, own in _of(store, Chronicle).centuries.items():
        if count := among.intersection_cardinality(own):
            value = "{}-{}".format(*years_of(number))
            yield FacetValue(value, value, "", count, value in chosen)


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
                value = FacetValue(given.get(place, place.name), *label, count, place in given)
                insort(found, value, key=lambda own: -own.results)
    return found
