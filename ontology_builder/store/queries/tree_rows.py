"""Reads the tree of the headings that are in use, a level at a time."""

from collections.abc import Iterable

from pyroaring import BitMap

from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import AMONG


def in_tree(store: Store, heading_id: str) -> int | None:
    sql = f"SELECT n FROM heading WHERE id = ? AND status {IN_USE}"
    return store.scalar(sql, heading_id) or None


def tops(store: Store) -> BitMap:
    return sets.members(store, "tree", "top", "knot")


def children(store: Store, n: int) -> BitMap:
    """Its narrower headings, and those that subdivide it."""
    sql = """SELECT n FROM heading WHERE base = ?1 UNION ALL
        SELECT source FROM link WHERE target = ?1 AND type = 'broader' AND source != ?1"""
    in_use = sets.in_use(store)
    return sets.selected(store, sql, n) & in_use


def parents(store: Store, n: int) -> list[int]:
    sql = f"""SELECT n FROM heading WHERE status {IN_USE} AND n != ?1 AND n IN (
            SELECT base FROM heading WHERE n = ?1
            UNION SELECT target FROM link WHERE source = ?1 AND type = 'broader')
        ORDER BY +sort"""
    return list(sets.column(store, sql, n))


def child_counts(store: Store, numbers: Iterable[int]) -> dict[int, int]:
    sql = f"SELECT n, children FROM search_heading WHERE n {AMONG}"
    return dict(store.connection.execute(sql, (sets.as_json(numbers),)))
