"""Copies a store whole, while it is in use, and puts a new one in place."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ontology_builder.errors import StoreBusyError
from ontology_builder.store.database import Store
from ontology_builder.store.opening import open_store
from ontology_builder.support import files
from ontology_builder.support.overwriting import Outputs, is_in_use


class OvertakenError(Exception):
    """Someone else made the store first."""


def files_of(store: Store) -> list[Path]:
    """The store, and the references and dictionaries that it needs."""
    settings = store.settings
    own = [store.path] if store.path else []
    return [*own, *settings.reference_paths(), *settings.dictionary_paths()]


def back_up(store: Store, path: Path, *, force: bool = False) -> None:
    """Copy the store to a file, consistently, while others go on using it."""
    with Outputs([path], files_of(store), force=force, are_stores=True).replacing(path) as new:
        copy_to_file(store, new)


def copy_to_file(store: Store, path: Path) -> None:
    """Write one consistent state of the store to a new file."""
    # It has the password hashes, so only a group that may read the store may read it too.
    path.touch(store.path.stat().st_mode & 0o660 | 0o600 if store.path else 0o600)
    with store.explaining(), closing(sqlite3.connect(path)) as copy:
        # The caller discards the file if this fails, so it needs no journal.
        copy.execute("PRAGMA journal_mode = OFF")
        store.connection.backup(copy)
        copy.execute("PRAGMA journal_mode = WAL")


def is_vacant(path: Path) -> bool:
    """Whether nothing is there, and we may put a store there. Makes its folder."""
    with suppress(OSError):
        files.make_folder(path.parent)
    return not (os.path.lexists(path) or is_in_use(path)) and os.access(path.parent, os.W_OK)


@contextmanager
def made_aside(path: Path) -> Iterator[Store]:
    """A new store, which appears at `path` if the block ends well.

    No one else can be reading it, so it needs no log, and is written once rather than twice.
    Raises `OvertakenError` if someone has put a store there meanwhile.
    """
    with (
        files.replacing(path, install_first) as temporary,
        open_store(temporary, create=True) as store,
    ):
        store.connection.execute("PRAGMA journal_mode = MEMORY")
        store.path = path  # It is the one for messages to name.
        yield store
        if not temporary.exists():  # One who was first has swept it away.
            raise OvertakenError
        with store.explaining():
            store.connection.execute("PRAGMA journal_mode = WAL")


def install_first(temporary: Path, path: Path) -> None:
    """Put a new store in a vacant place. SQLite would apply a log that is there to the new file."""
    if is_in_use(path) or not files.take_name(temporary, path):
        raise OvertakenError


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
