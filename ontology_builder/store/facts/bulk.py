"""Quicker ways to write many rows, for use inside a transaction."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from itertools import chain
from typing import Any

from ontology_builder.store.database import Store

MANY = 2000
"""From this many rows on, it pays to make an empty table's indexes afterwards."""
_TOGETHER = 64
_SORTING_KIB = 16 * 1024


def insert(
    store: Store, table: str, rows: Sequence[Sequence[Any]], row: str = "", upsert: str = ""
) -> None:
    """Insert rows, several with each statement. `row` is the SQL of one, if not all `?`.

    sqlite3 binds text, numbers and a bytearray at once, but seeks an adapter for None, a bool and
    bytes. So a column that is often empty is best given as `nullif(?, '')`.
    """
    if not rows:
        return
    one, several = _statements(table, row or ", ".join("?" * len(rows[0])), upsert)
    rest = len(rows) - len(rows) % _TOGETHER
    for at in range(0, rest, _TOGETHER):
        store.connection.execute(several, [*chain.from_iterable(rows[at : at + _TOGETHER])])
    store.connection.executemany(one, rows[rest:])


@cache
def _statements(table: str, row: str, upsert: str) -> list[str]:
    # FAIL spares SQLite a journal for each statement. An error rolls the transaction back anyway.
    values = (", ".join([f"({row})"] * count) for count in (1, _TOGETHER))
    return [f"INSERT OR FAIL INTO {table} VALUES {own} {upsert}" for own in values]


def filling(store: Store, table: str, count: int) -> AbstractContextManager[bool]:
    """To sort many rows once at the end is quicker than to file each as it comes.

    If the table is empty, only its unique indexes are there during the block.
    """
    return setting_aside(store, table, count, "sql LIKE 'CREATE INDEX %'")


@contextmanager
def setting_aside(store: Store, table: str, count: int, which: str) -> Iterator[bool]:
    """Drop some indexes or triggers of an empty table while it gets many rows, and say whether.

    If the block fails, the rollback of its transaction brings them back.
    """
    found = []
    if count >= MANY and not store.scalar(f"SELECT 1 FROM {table}"):
        sql = f"SELECT type, name, sql FROM sqlite_schema WHERE tbl_name = ? AND {which}"
        found = store.connection.execute(sql, (table,)).fetchall()
    for kind, name, _ in found:
        store.connection.execute(f"DROP {kind} {name}")
    yield bool(found)
    if found:
        # Sorting takes as much memory again as the cache may.
        usual = store.scalar("PRAGMA cache_size")
        store.connection.execute(f"PRAGMA cache_size = {max(usual, -_SORTING_KIB)}")
        for _, _, definition in found:
            store.connection.execute(definition)
        store.connection.execute(f"PRAGMA cache_size = {usual}")
