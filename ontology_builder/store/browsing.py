"""Reads the tree of headings, the tree of places, and the periods."""

from collections.abc import Iterable
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Ref, Term
from ontology_builder.store import search_sets
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, ref_columns, to_json
from ontology_builder.store.search_terms import IN_USE, key_year
from ontology_builder.store.terms import SUBDIVISION_COLUMNS, subdivisions
from ontology_builder.text.identity import SEPARATOR

_PLACES = "FROM subdivision t CROSS JOIN search_set s ON s.name = 'place' AND s.value = t.id"
_INSIDE = """t.key > {key} || char(31) AND t.key < {key} || ' '
    AND NOT instr(substr(t.key, length({key}) + 2), char(31))"""
"""A place's key is its parent's, the separator, and one part more."""


class Place(NamedTuple):
    term: Term
    headings: int
    """How many use it as a place, the places inside it included."""
    inside: int
    """How many places lie directly inside it."""


def in_tree(store: Store, heading_id: str) -> int | None:
    sql = f"SELECT n FROM heading WHERE id = ? AND status {IN_USE}"
    return store.scalar(sql, heading_id) or None


def tops(store: Store) -> BitMap:
    return search_sets.members(store, "tree", "top", "knot")


def children(store: Store, n: int) -> BitMap:
    """Its narrower headings, and those that subdivide it."""
    sql = """SELECT n FROM heading WHERE base = ?1 UNION ALL
        SELECT source FROM link WHERE target = ?1 AND type = 'broader' AND source != ?1"""
    in_use = search_sets.in_use(store)
    return search_sets.selected(store, sql, n) & in_use


def parents(store: Store, n: int) -> list[int]:
    sql = f"""SELECT n FROM heading WHERE status {IN_USE} AND n != ?1 AND n IN (
            SELECT base FROM heading WHERE n = ?1
            UNION SELECT target FROM link WHERE source = ?1 AND type = 'broader')
        ORDER BY +sort"""
    return list(search_sets.column(store, sql, n))


def child_counts(store: Store, numbers: Iterable[int]) -> dict[int, int]:
    sql = f"SELECT n, children FROM search_heading WHERE n {AMONG}"
    return dict(store.connection.execute(sql, (search_sets.as_json(numbers),)))


def places(store: Store, inside: str | None, start: bytes, offset: int, limit: int) -> list[Place]:
    """The places directly inside the one with this id, or else the outermost, from `start` on."""
    count = f"(SELECT count(*) {_PLACES} WHERE {_INSIDE.format(key='own.key')})"
    if inside is None:
        rows = """FROM search_set s CROSS JOIN subdivision t ON t.id = s.value
            WHERE s.name = 'place' AND NOT instr(t.key, ?1)"""
    else:
        key = "(SELECT key FROM subdivision WHERE id = ?1)"
        rows = f"{_PLACES} WHERE {_INSIDE.format(key=key)}"
    sql = f"""SELECT id, label, lang, translations, headings, kind, size, {count} FROM (
        SELECT {SUBDIVISION_COLUMNS}, t.key, s.size {rows} AND s.sort >= ?2
        ORDER BY s.sort, s.value LIMIT ?3 OFFSET ?4) own"""
    found = store.connection.execute(sql, (inside or SEPARATOR, start, limit, offset))
    return [Place(Term(*row[:6]), *row[6:]) for row in found]


def places_around(store: Store, place_id: str) -> list[Term]:
    """The places that one lies inside, the outermost first."""
    parts = (store.scalar("SELECT key FROM subdivision WHERE id = ?", place_id) or "").split(
        SEPARATOR
    )
    keys = [SEPARATOR.join(parts[:end]) for end in range(1, len(parts))]
    return list(
        subdivisions(store, f"WHERE t.key {AMONG} GROUP BY t.key ORDER BY t.key", to_json(keys))
    )


def periods(
    store: Store, start: bytes, end: bytes, offset: int, limit: int
) -> list[tuple[bytes, str, int]]:
    """The sort key, id and size of the subdivisions and headings that are periods, by date."""
    rows = "SELECT sort, value, size FROM search_set WHERE sort >= ?1 AND sort < ?2 AND name ="
    sql = f"{rows} 'period' UNION ALL {rows} 'era' ORDER BY 1, 2 LIMIT ?3 OFFSET ?4"
    return store.connection.execute(sql, (start, end, limit, offset)).fetchall()


def periods_by_year(store: Store) -> dict[int | None, int]:
    """How many periods stand at each year, and under None how many have no date."""
    rows = "SELECT substr(sort, 1, 4) AS year, count(*) FROM search_set WHERE sort IS NOT NULL"
    counts: dict[int | None, int] = {}
    for name in ("period", "era"):
        for key, count in store.connection.execute(f"{rows} AND name = ? GROUP BY year", (name,)):
            year = key_year(key)
            counts[year] = counts.get(year, 0) + count
    return counts


def headings_by_id(store: Store, ids: Iterable[str]) -> list[Ref]:
    sql = f"SELECT {ref_columns()} FROM heading WHERE id {AMONG} AND {store.visible()}"
    return list(map(Ref._make, store.connection.execute(sql, (to_json(list(ids)),))))


def ways_in(store: Store) -> set[str]:
    """Which of `place`, `period`, `era` and `title` the vocabulary has any of."""
    sql = "SELECT 1 FROM search_set WHERE name = ?"
    return {name for name in ("place", "period", "era", "title") if store.scalar(sql, name)}
