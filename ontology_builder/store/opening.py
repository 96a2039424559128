"""Opens a store, and brings its format up to date."""

import sqlite3
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from ontology_builder.errors import StoreError
from ontology_builder.store.database import Store, is_frozen, no_store

APPLICATION_ID = int.from_bytes(b"HDNG")


@cache
def migrations() -> dict[int, Path]:
    """Each schema version, with the script that leads to it. A released script never changes."""
    scripts = sorted(Path(__file__).with_name("migrations").glob("*.sql"))
    return {int(script.name.partition("_")[0]): script for script in scripts}


def open_store(path: Path | None, *, create: bool = False, read_only: bool = False) -> Store:
    """Open the store at `path`. With no path, it is a scratch store that ends when closed."""
    store = Store(path, create=create)
    try:
        with store.explaining():
            frozen = bool(path and is_frozen(path))
            may_be_empty = (create or path is None) and not frozen
            if _format_of(store, may_be_empty) < max(migrations()):
                if frozen:
                    store.work_on_a_copy()
                _migrate(store, may_be_empty)
            if may_be_empty:
                store.connection.execute("PRAGMA journal_mode = WAL")
            store.make_ready(read_only=read_only or frozen)
    except BaseException:
        store.close()
        raise
    return store


def _migrate(store: Store, may_be_empty: bool) -> None:
    with store.transaction():
        # Another process may have migrated it while this one waited for the lock.
        old_format = _format_of(store, may_be_empty)
        for number, script in migrations().items():
            if number > old_format:
                for statement in _statements(script.read_text(encoding="utf-8")):
                    store.connection.execute(statement)
        if old_format:
            from ontology_builder.store.upgrades import upgrade

            upgrade(store, old_format)
        store.connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        store.connection.execute(f"PRAGMA user_version = {max(migrations())}")


def _format_of(store: Store, may_be_empty: bool) -> int:
    application, version, tables = store.connection.execute(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)"
        " FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if application != APPLICATION_ID and (application or tables or version or not may_be_empty):
        raise no_store(store.path)
    if version > max(migrations()):
        raise StoreError(
            f"{store.path}: this store was made by a newer version of Headings (its format is "
            f"{version}, and this version knows {max(migrations())}). Upgrade Headings."
        )
    return int(version)


def _statements(script: str) -> Iterator[str]:
    """`executescript` would commit first, and so let a migration stop half way."""
    statement = ""
    for line in script.splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""
