"""Copies a store whole, while it is in use."""

import sqlite3
from contextlib import closing
from pathlib import Path

from ontology_builder.errors import StoreBusyError
from ontology_builder.store.database import Store


def copy_to_file(store: Store, path: Path) -> None:
    """Write one consistent state of the store to a new file."""
    if store.path:  # It has the password hashes, so no one may read it who may not read the store.
        path.touch(store.path.stat().st_mode & 0o666 | 0o600)
    with store.explaining(), closing(sqlite3.connect(path)) as copy:
        # The caller discards the file if this fails, so it needs no journal.
        copy.execute("PRAGMA journal_mode = OFF")
        store.connection.backup(copy)
        copy.execute("PRAGMA journal_mode = WAL")


def overwrite(old: Store, new: Store) -> None:
    """Replace one store's content with another's, in one transaction.

    Renaming a file over it would leave its readers on the old one, and its write-ahead log behind.
    """

    def give_up_if_busy(status: int, remaining: int, total: int) -> None:
        if status == sqlite3.SQLITE_BUSY:
            raise StoreBusyError(
                f"{old.path}: someone else is changing the store. Try again later."
            )

    with old.explaining():
        new.connection.backup(old.connection, progress=give_up_if_busy)
