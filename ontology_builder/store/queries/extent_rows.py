"""Reads what says where and when a heading is about: subdivisions, main headings and contexts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import AMONG, ref_columns, to_json


class Used(NamedTuple):
    term: Term
    members: BitMap


def uses(store: Store, table: str, facets: Iterable[str], *, dated: bool = False) -> Iterator[Used]:
    """The terms of some facets with their headings. `dated` keeps those that have a digit."""
    sql = f"""SELECT t.id, t.label, t.lang, t.translations, t.headings, s.members
        FROM search_set s CROSS JOIN {table} t ON t.id = s.value WHERE s.name {AMONG}
        {"AND s.folded GLOB '*[0-9]*'" if dated else ""}"""
    for row in store.connection.execute(sql, (to_json(list(facets)),)):
        yield Used(Term(*row[:5]), BitMap.deserialize(row[5]))


def main_headings(store: Store, places: BitMap, keys: Iterable[str]) -> dict[int, Ref]:
    """Those of these places, and the unsubdivided headings that have one of these keys."""
    sql = f"""SELECT n, {ref_columns()} FROM heading WHERE status {IN_USE} AND n IN (
        SELECT coalesce(main, n) FROM heading WHERE n {AMONG}
        UNION SELECT heading FROM label WHERE key {AMONG} AND +role = 'preferred')"""
    rows = store.connection.execute(sql, (to_json(list(places)), to_json(list(keys))))
    return {row[0]: Ref._make(row[1:]) for row in rows}


def with_digits(store: Store) -> Iterator[tuple[int, str, str]]:
    """Unsubdivided headings that may hold a date. A person's dates are not what it is about."""
    sql = f"""SELECT n, label, kind FROM heading WHERE main IS NULL AND status {IN_USE}
        AND kind IN ('topic', 'place', 'period', 'meeting', 'genre')
        AND (label GLOB '*[0-9]*' OR kind = 'period')"""
    return store.connection.execute(sql)


def beginning_with(store: Store, mains: Iterable[int]) -> dict[int, BitMap]:
    """Each of these main headings, with the headings that subdivide it."""
    found = {n: BitMap([n]) for n in mains}
    sql = f"SELECT main, n FROM heading WHERE main {AMONG}"
    for main, n in store.connection.execute(sql, (to_json(list(found)),)):
        found[main].add(n)
    return found


def broader(store: Store, numbers: Iterable[int]) -> dict[int, list[int]]:
    found = defaultdict(list)
    sql = f"SELECT source, target FROM link WHERE source {AMONG} AND type = 'broader'"
    for source, target in store.connection.execute(sql, (to_json(list(numbers)),)):
        found[source].append(target)
    return found
