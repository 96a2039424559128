"""A throwaway file of values by key, for input that is too big to hold in memory."""

import marshal
import sqlite3
from collections.abc import Iterable
from typing import Any


class Scratch:
    """A key may have several values. They are made of strings, tuples, lists and dicts."""

    def __init__(self) -> None:
        # SQLite makes a private temporary file for an empty name, and deletes it on closing.
        self._connection = sqlite3.connect("")
        self._connection.executescript("""
            PRAGMA journal_mode = OFF;
            PRAGMA cache_size = -65536;
            CREATE TABLE item (key TEXT NOT NULL, value BLOB NOT NULL);
            CREATE INDEX item_key ON item (key);
        """)

    def add(self, items: Iterable[tuple[str, Any]]) -> None:
        rows = ((key, marshal.dumps(value)) for key, value in items)
        try:
            with self._connection:
                self._connection.executemany("INSERT INTO item VALUES (?, ?)", rows)
        except sqlite3.OperationalError as error:
            raise OSError(f"no temporary file can be written: {error}") from None

    def values(self, key: str) -> list[Any]:
        """In the order in which they were added."""
        rows = self._connection.execute(
            "SELECT value FROM item WHERE key = ? ORDER BY rowid", (key,)
        )
        return [marshal.loads(value) for (value,) in rows]

    def close(self) -> None:
        self._connection.close()
