"""Counts facet values exactly, for a set of any size.

There are two ways to count. One reads the values of each member, and suits few members. The other
intersects the set with value after value, and can stop early when there are many. Each request
tries the second for as long as the first would take.
"""

import re
from bisect import insort
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Term
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import SUBDIVISION_FACETS, TERM_FACETS
from ontology_builder.store.kept import kept
from ontology_builder.store.queries import terms
from ontology_builder.store.rows import AMONG, to_json

Order = Literal["count", "name"]
_FEW = 500
_LISTED = "FROM search_set WHERE name = ? AND sort IS NOT NULL AND (? OR holds(folded))"


class _Tally(NamedTuple):
    """Sorts by count, then by name."""

    negated_count: int
    sort: bytes
    value: str


class Mixed(NamedTuple):
    """A subdivision that headings have as several kinds. It is listed once, with all of them."""

    facet: str
    """That of the kind which most of its uses have."""
    sort: bytes
    folded: str
    members: BitMap


def mixed(store: Store, name: str) -> dict[str, Mixed]:
    """All such subdivisions by their ids, if this is a facet of subdivisions."""
    return kept(store, _mixed) if name in SUBDIVISION_FACETS.values() else {}


def _mixed(store: Store) -> dict[str, Mixed]:
    names = to_json(list(SUBDIVISION_FACETS.values()))
    sql = f"""SELECT value, name, t.kind, s.sort, folded, members
        FROM search_set s JOIN subdivision t ON t.id = value WHERE name {AMONG} AND value IN (
            SELECT value FROM search_set WHERE name {AMONG} GROUP BY value HAVING count(*) > 1)"""
    found: dict[str, Mixed] = {}
    for value, name, kind, sort, folded, bitmap in store.connection.execute(sql, (names, names)):
        members = BitMap.deserialize(bitmap) | (
            found[value].members if value in found else BitMap()
        )
        is_usual = name == SUBDIVISION_FACETS.get(kind) or value not in found
        own = Mixed(name, sort, folded, members) if is_usual else found[value]
        found[value] = own._replace(members=members)
    return found


def counts(
    store: Store,
    name: str,
    members: BitMap,
    order: Order,
    wanted: int,
    holds: Callable[[str], bool] | None = None,
) -> list[tuple[str, int]]:
    """The first `wanted` values that the members have, among those whose names pass a test."""
    store.tests[:] = [holds] if holds else []
    apart = mixed(store, name)
    tallies = [
        _Tally(-count, own.sort, value)
        for value, own in apart.items()
        if own.facet == name and (count := members.intersection_cardinality(own.members))
        if not holds or holds(own.folded)
    ]
    members = members & sets.members(store, name, "")
    found = None
    if len(members) > _FEW:
        by = "size DESC, sort, value" if order == "count" else "sort, value"
        sql = f"SELECT -size, sort, value, members {_LISTED} ORDER BY {by}"
        values = (x for x in store.connection.execute(sql, (name, not holds)) if x[2] not in apart)
        found = _by_intersection(values, members, order, wanted)
    if found is None:
        found = _by_reading(store, name, members, order, wanted, bool(holds))
    tallies = sorted(tallies + found, key=lambda tally: tally if order == "count" else tally[1:])
    return [(tally.value, -tally.negated_count) for tally in tallies[:wanted]]


def _by_intersection(
    values: Iterator[tuple[int, bytes, str, bytes]], members: BitMap, order: Order, wanted: int
) -> list[_Tally] | None:
    found: list[_Tally] = []
    for at_most, sort, value, bitmap in islice(values, len(members) // 2):
        # Values come largest first, so none after this one could beat the last that is wanted.
        if len(found) >= wanted and (order == "name" or (at_most, sort, value) > found[wanted - 1]):
            return found[:wanted]
        if count := members.intersection_cardinality(BitMap.deserialize(bitmap)):
            if order == "count":
                insort(found, _Tally(-count, sort, value))
            else:
                found.append(_Tally(-count, sort, value))
    return None if next(values, None) else found[:wanted]


def _by_reading(
    store: Store, name: str, members: BitMap, order: Order, wanted: int, holding: bool
) -> list[_Tally]:
    apart = mixed(store, name)
    counted = Counter(value for value in values_of(store, name, members) if value not in apart)
    if order == "count" and not holding and len(counted) > wanted:
        least = sorted(counted.values())[-wanted]
        counted = Counter({value: count for value, count in counted.items() if count >= least})
    sql = f"""SELECT sort, value FROM search_set INDEXED BY search_set_value
        WHERE name = ? AND value {AMONG} AND (? OR holds(folded))"""
    rows = store.connection.execute(sql, (name, to_json(list(counted)), not holding))
    tallies = [_Tally(-counted[value], sort, value) for sort, value in rows]
    return sorted(tallies, key=lambda tally: tally if order == "count" else tally[1:])[:wanted]


def values_of(store: Store, name: str, members: Iterable[int]) -> list[str]:
    """Each member's values of one facet."""
    table = "search_heading" if name in TERM_FACETS else "search_title"
    sql = f"SELECT group_concat(sets, char(10)) FROM {table} WHERE n {AMONG}"
    lines = store.scalar(sql, sets.as_json(members)) or ""
    return re.findall(f"\n{name}=([^\n]*)", f"\n{lines}")


def has_more_values_than(store: Store, name: str, count: int) -> bool:
    return bool(
        store.scalar("SELECT 1 FROM search_set WHERE name = ? LIMIT 1 OFFSET ?", name, count)
    )


def named(store: Store, name: str, values: Iterable[str], phrases: Sequence[str]) -> list[str]:
    """Those of these values that have one of these folded names."""
    sql = f"SELECT value, folded FROM search_set WHERE name = ? AND value {AMONG}"
    rows = store.connection.execute(sql, (name, to_json(list(values))))
    return [value for value, folded in rows if any(f"\n{x}\n" in folded for x in phrases)]


def creator_names(store: Store, keys: Iterable[str]) -> dict[str, str]:
    sql = """SELECT value, (SELECT label FROM title_name WHERE key = value AND relation = 'creator')
        FROM json_each(?)"""
    return {
        key: name for key, name in store.connection.execute(sql, (to_json(list(keys)),)) if name
    }


def terms_of(store: Store, name: str, ids: Sequence[str]) -> list[Term]:
    """The subdivisions, or the contexts, that are these values of a facet."""
    read = terms.contexts if name == "context" else terms.subdivisions
    return list(read(store, f"WHERE t.id {AMONG}", to_json(ids))) if ids else []
