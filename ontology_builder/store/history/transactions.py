"""Runs a change from start to finish: one transaction, with all that follows from it."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict

from ontology_builder.model.settings import Settings
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.history import log
from ontology_builder.store.index import updates
from ontology_builder.store.queries import headings
from ontology_builder.store.rows import AMONG, now, to_json
from ontology_builder.support.progress import Progress


@contextmanager
def changing(
    store: Store,
    kind: str,
    summary: str,
    *,
    author: str = "",
    dry_run: bool = False,
    indexed: bool = True,
    progress: Progress | None = None,
    review: Callable[[Change], None] | None = None,
) -> Iterator[Change]:
    """Give a `Change` to write through, then derive, index, record and commit it.

    A change that changed nothing leaves no trace. The block may call `derive` itself, to see
    derived links before the end. Only a build, whose store no one sees yet, may put off the index.
    `review` sees the change when it is logged, and before it is kept or dropped.
    """
    with store.transaction():
        time = now()
        cursor = store.connection.execute(
            "INSERT INTO change (time, author, kind, summary) VALUES (?, ?, ?, ?)",
            (time, author, kind, summary),
        )
        change = Change(store, cursor.lastrowid or 0)
        change.is_dry = dry_run
        with log.recording(change):
            yield change
            derive(change, progress)
        if review:
            review(change)
        if change.is_dry or not change.has_changed:
            store.connection.rollback()
            return
        old = [n for n in change.touched if n <= change.last_old]
        change.execute(f"UPDATE heading SET change = ? WHERE n {AMONG}", (change.n, to_json(old)))
        new_revision(change)
        if indexed:
            updates.refresh(change, progress)


def new_revision(change: Change) -> None:
    _put_setting(change, "revision", secrets.token_hex(8))


def save_settings(change: Change, settings: Settings) -> None:
    before = asdict(change.store.settings)
    for name, value in asdict(settings).items():
        if value != before[name]:
            _put_setting(change, name, value)
            change.other = True


def _put_setting(change: Change, name: str, value: str) -> None:
    sql = "INSERT INTO setting VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = ?2"
    change.execute(sql, (name, value))


def configure(store: Store, changed: Callable[[Settings], Settings], author: str = "") -> None:
    """Change some settings, as a change that the history names after them."""
    with changing(store, "settings", "", author=author) as change:
        before, after = asdict(store.settings), changed(store.settings)
        if after.example and after.example != before["example"]:
            headings.one(store.public(), after.example)  # It raises if there is no such heading.
        names = (name for name, value in asdict(after).items() if value != before[name])
        log.describe(change, "settings", ", ".join(names))
        save_settings(change, after)
