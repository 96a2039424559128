"""Copies a store whole, while it is in use, and puts a new one in place."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ontology_builder.errors import ExportError, StoreBusyError
from ontology_builder.store.database import Store
from ontology_builder.store.opening import open_store
from ontology_builder.support import files


class OvertakenError(Exception):
    """Someone else made the store first."""


def refuse_the_store(store: Store, path: Path) -> None:
    """Raise if a file that is to be written is the store itself."""
    if store.path and path.resolve() == store.path.resolve():
        raise ExportError(f"{path}: this is the store itself. Choose another name.")


def back_up(store: Store, path: Path) -> None:
    """Copy the store to a file, consistently, while others go on using it."""
    refuse_the_store(store, path)
    if path.with_name(f"{path.name}-wal").exists():
        raise ExportError(f"{path}: this is a store that is in use. Choose another name.")
    with files.replacing(path) as temporary:
        copy_to_file(store, temporary)


def copy_to_file(store: Store, path: Path) -> None:
    """Write one consistent state of the store to a new file."""
    if store.path:  # It has the password hashes, so no one may read it who may not read the store.
        path.touch(store.path.stat().st_mode & 0o666 | 0o600)
    with store.explaining(), closing(sqlite3.connect(path)) as copy:
        # The caller discards the file if this fails, so it needs no journal.
        copy.execute("PRAGMA journal_mode = OFF")
        store.connection.backup(copy)
        copy.execute("PRAGMA journal_mode = WAL")


def is_vacant(path: Path) -> bool:
    """Whether nothing is there, and we may put a store there. Makes its folder."""
    with suppress(OSError):
        files.make_folder(path.parent)
    return not os.path.lexists(path) and os.access(path.parent, os.W_OK)


@contextmanager
def made_aside(path: Path) -> Iterator[Store]:
    """A new store, which appears at `path` if the block ends well.

    No one else can be reading it, so it needs no log, and is written once rather than twice.
    Raises `OvertakenError` if someone has put a store there meanwhile.
    """
    with files.replacing(path) as temporary, open_store(temporary, create=True) as store:
        store.connection.execute("PRAGMA journal_mode = MEMORY")
        store.path = path  # It is the one for messages to name.
        yield store
        if temporary.exists():  # One who was first may have swept it away.
            with store.explaining():
                store.connection.execute("PRAGMA journal_mode = WAL")
        if path.exists():
            raise OvertakenError
        remove_stale_log(path)


def remove_stale_log(path: Path) -> None:
    """SQLite would apply the log of a deleted store to a new file."""
    for ending in ("-wal", "-shm"):
        path.with_name(path.name + ending).unlink(missing_ok=True)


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
