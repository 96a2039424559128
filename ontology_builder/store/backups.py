"""The copies that are kept in a folder beside a store, and putting one of them back."""

from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ontology_builder.errors import InputError, StoreError
from ontology_builder.store import accounts, copies
from ontology_builder.store.database import Store
from ontology_builder.store.opening import open_store
from ontology_builder.support import files

DAYS_KEPT = 7


class Summary(NamedTuple):
    headings: int
    titles: int
    releases: int
    changes: int
    changed: str
    """The time of its last change."""


def folder_of(store: Store) -> Path:
    assert store.path
    return store.path.with_name(f"{store.path.name}-backups")


def kept(store: Store) -> list[Path]:
    """The latest first, with any downloaded one that was put here, being too large to upload."""
    found = (x for name in ("[0-9]*.db", "headings-*.db") for x in folder_of(store).glob(name))
    return sorted(found, key=lambda x: -x.stat().st_mtime)


def _keep(store: Store, name: str) -> Path:
    (path := folder_of(store) / f"{name}.db").parent.mkdir(mode=0o700, exist_ok=True)
    with files.replacing(path) as new:
        copies.copy_to_file(store, new)
    return path


def keep_daily(store: Store) -> None:
    """Make today's, unless it is made. A quiet week does not push the older states out."""
    daily = sorted(folder_of(store).glob("????-??-??.db"))
    today = datetime.now(UTC).date().isoformat()
    if not summary(store).changes or today in (path.stem for path in daily):
        return
    for last in daily[-1:]:
        # A damaged one must not stand in the way of every later backup.
        with suppress(StoreError), open_store(last, read_only=True) as old:
            if old.revision == store.revision:
                return
    for path in [*daily, _keep(store, today)][:-DAYS_KEPT]:
        path.unlink()


def summary(store: Store) -> Summary:
    counts = (f"(SELECT count(*) FROM {x})" for x in ("heading", "title", "release", "change"))
    sql = f"SELECT {', '.join(counts)}, coalesce((SELECT max(time) FROM change), '')"
    return Summary._make(store.connection.execute(sql).fetchone())


def restore(store: Store, backup: Path) -> Path:
    """Put a backup in the store's place, and give the copy of the state that it replaces.

    Today's accounts stay, so that nobody is locked out, and nobody who was removed comes back.
    """
    folder_of(store).mkdir(mode=0o700, exist_ok=True)
    with TemporaryDirectory(dir=folder_of(store)) as scratch:
        with open_store(backup, read_only=True) as old:
            if old.scalar("PRAGMA quick_check") != "ok":
                raise InputError.saying("%(file)s: the backup is damaged.", file=backup.name)
            copies.copy_to_file(old, path := Path(scratch, "restored.db"))
        replaced = _keep(store, f"{datetime.now(UTC):%Y-%m-%d-%H%M%S}-before-restoring")
        with open_store(path) as new:
            accounts.carry_over(store, new)
            copies.overwrite(store, new)
    return replaced
