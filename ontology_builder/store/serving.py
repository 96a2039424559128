"""What the protocols ask of the store, beyond what the pages do."""

import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.errors import QueryError
from ontology_builder.model import Ref
from ontology_builder.store import search_sets
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, ref_columns, to_json

_STEPS_BETWEEN_LOOKS = 20_000


@contextmanager
def time_limit(store: Store, seconds: float) -> Iterator[None]:
    """Stop the block's queries after so much processor time. A busy machine does not count."""
    deadline = time.thread_time() + seconds
    connection = store.connection
    connection.set_progress_handler(lambda: time.thread_time() > deadline, _STEPS_BETWEEN_LOOKS)
    try:
        yield
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_INTERRUPT:
            raise
        raise QueryError(
            f"The request was stopped at the time limit of {seconds:g} s. Ask for less at once."
        ) from None
    finally:
        connection.set_progress_handler(None, 0)


def numbers(store: Store, heading_ids: Iterable[str]) -> list[int]:
    """The row numbers of these headings, in the order given."""
    sql = "SELECT h.n FROM json_each(?) j CROSS JOIN heading h ON h.id = j.value ORDER BY j.key"
    return list(search_sets.column(store, sql, to_json(list(heading_ids))))


def ids(store: Store, members: BitMap) -> set[str]:
    sql = f"SELECT id FROM heading WHERE n {AMONG}"
    return set(search_sets.column(store, sql, search_sets.as_json(members)))


def below(store: Store, heading_id: str) -> BitMap:
    """All that is narrower than a heading or subdivides it, at any depth."""
    sql = f"""WITH RECURSIVE below (n) AS (
            SELECT n FROM heading WHERE id = ?1
            UNION SELECT h.n FROM below JOIN link ON target = below.n AND type = 'broader'
                JOIN heading h ON h.n = link.source WHERE {store.visible("h")}
            UNION SELECT h.n FROM below JOIN heading h ON h.base = below.n
                WHERE {store.visible("h")})
        SELECT n FROM below WHERE n != (SELECT n FROM heading WHERE id = ?1)"""
    return search_sets.selected(store, sql, heading_id)


def having_narrower(store: Store, heading_ids: Iterable[str]) -> set[str]:
    """Those of these headings that have a narrower or subdivided one."""
    shown = store.visible("c")
    sql = f"""SELECT id FROM heading h WHERE id {AMONG} AND (
        EXISTS (SELECT * FROM heading c WHERE c.base = h.n AND {shown})
        OR EXISTS (SELECT * FROM link JOIN heading c ON c.n = link.source
            WHERE target = h.n AND type = 'broader' AND {shown}))"""
    return set(search_sets.column(store, sql, to_json(list(heading_ids))))


def notations(store: Store, heading_ids: Iterable[str]) -> dict[str, str]:
    """The first class number or notation of each heading that has one."""
    sql = f"""SELECT id, value FROM heading CROSS JOIN attribute a ON a.heading = n
        WHERE id {AMONG} AND name IN ('class_number', 'notation') ORDER BY a.rowid DESC"""
    return dict(store.connection.execute(sql, (to_json(list(heading_ids)),)))


class Address(NamedTuple):
    table: str
    id: str
    changed: str | None


def count_addresses(store: Store) -> dict[str, int]:
    """How many headings, subdivisions and contexts have a page."""
    terms = {x: store.scalar(f"SELECT count(*) FROM {x}") for x in ("subdivision", "context")}
    return {"heading": len(search_sets.visible_headings(store)), **terms}


def addresses(store: Store, offset: int, limit: int) -> Iterator[Address]:
    """A stretch of the headings, subdivisions and contexts, one list after the other."""
    execute = store.connection.execute
    for table, count in count_addresses(store).items():
        size = min(limit, count - offset)
        if size > 0 and table == "heading":
            own = search_sets.visible_headings(store)[offset : offset + size]
            sql = f"""SELECT id, time FROM heading h JOIN change c ON c.n = h.change
                WHERE h.n BETWEEN ? AND ? AND {store.visible("h")} ORDER BY h.n"""
            yield from (Address(table, *row) for row in execute(sql, (own.min(), own.max())))
        elif size > 0:
            sql = f"SELECT id, NULL FROM {table} ORDER BY n LIMIT ? OFFSET ?"
            yield from (Address(table, *row) for row in execute(sql, (size, offset)))
        offset, limit = max(0, offset - count), limit - max(size, 0)


def dated(store: Store, *, made: bool, offset: int, limit: int) -> list[tuple[Ref, str]]:
    """Headings with the time that they last changed or were made, the latest first."""
    making = """(SELECT change FROM extent WHERE headings_after >= h.n
        ORDER BY headings_after, change LIMIT 1)"""
    change, order = (making, "n DESC") if made else ("h.change", "change DESC, n DESC")
    sql = f"""SELECT {ref_columns("h")}, (SELECT time FROM change WHERE change.n = {change})
        FROM (SELECT * FROM heading WHERE {store.visible()} ORDER BY {order} LIMIT ? OFFSET ?) h"""
    rows = store.connection.execute(sql, (limit, offset))
    return [(Ref._make(row[:-1]), row[-1]) for row in rows]
