"""Reads the sets of the search index, and the rows that their members stand for."""

from collections.abc import Iterable, Iterator
from typing import Any

from pyroaring import BitMap

from ontology_builder.model import STATUSES_IN_USE, Ref
from ontology_builder.model.titles import TitleRef
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, ref_columns, title_columns, to_json

LAST = "\U0010ffff"
"""After any character of a folded text, so `text + LAST` ends the range that begins with it."""


def united(bitmaps: Iterable[bytes]) -> BitMap:
    found = BitMap()
    for bitmap in bitmaps:
        found |= BitMap.deserialize(bitmap)
    return found


def column(store: Store, sql: str, *parameters: object) -> Iterator[Any]:
    return (row[0] for row in store.connection.execute(sql, parameters))


def selected(store: Store, sql: str, *parameters: object) -> BitMap:
    """The numbers that a query selects."""
    return BitMap(column(store, sql, *parameters))


def as_json(numbers: Iterable[int]) -> str:
    return to_json(list(numbers))


def members(store: Store, name: str, *values: str) -> BitMap:
    """Who has any of these values."""
    sql = f"SELECT members FROM search_set WHERE name = ? AND value {AMONG}"
    return united(column(store, sql, name, to_json(values)))


def union(store: Store, name: str) -> BitMap:
    return united(column(store, "SELECT members FROM search_set WHERE name = ?", name))


def by_value(store: Store, name: str) -> dict[str, BitMap]:
    """The members of each value of a name that has few."""
    rows = store.connection.execute("SELECT value, members FROM search_set WHERE name = ?", (name,))
    return {value: BitMap.deserialize(bitmap) for value, bitmap in rows}


def in_use(store: Store) -> BitMap:
    return members(store, "status", *STATUSES_IN_USE)


def visible_headings(store: Store) -> BitMap:
    """Every set of headings is cut down to these before it is counted or shown."""
    drafts = ("draft",) if store.drafts else ()
    return members(store, "status", "established", "implied", "deprecated", *drafts)


def all_titles(store: Store) -> BitMap:
    return members(store, "title", "all")


def heading_refs(store: Store, numbers: Iterable[int]) -> dict[int, Ref]:
    sql = f"SELECT n, {ref_columns()} FROM heading WHERE n {AMONG}"
    rows = store.connection.execute(sql, (as_json(numbers),))
    return {row[0]: Ref._make(row[1:]) for row in rows}


def title_refs(store: Store, numbers: Iterable[int]) -> dict[int, TitleRef]:
    sql = f"SELECT n, {title_columns('title')} FROM title WHERE n {AMONG}"
    rows = store.connection.execute(sql, (as_json(numbers),))
    return {row[0]: TitleRef._make(row[1:]) for row in rows}


def successors(store: Store, numbers: Iterable[int]) -> dict[int, list[Ref]]:
    sql = f"""SELECT DISTINCT l.source, {ref_columns("h")} FROM link l
        JOIN heading h ON h.n = l.target WHERE l.source {AMONG} AND l.type = 'replaced_by'
        AND {store.visible("h")} ORDER BY h.sort, h.id"""
    found: dict[int, list[Ref]] = {}
    for row in store.connection.execute(sql, (as_json(numbers),)):
        found.setdefault(row[0], []).append(Ref._make(row[1:]))
    return found
