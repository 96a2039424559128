"""Checks a large store in a process of its own.

In a thread, the check would slow every reader for as long as it ran, and keep its memory after.
"""

from pathlib import Path

from ontology_builder import support
from ontology_builder.quality.checks import Finding, run_checks
from ontology_builder.store import Store, open_store

Checked = tuple[str, list[Finding]]
"""The revision that was checked, and all its findings, the dismissed included."""


def check(store: Store) -> Checked:
    with store.snapshot():
        return store.revision, run_checks(store, dismissed=True)


def check_apart(db: Path) -> Checked:
    return support.call(_open_and_check, db)


def _open_and_check(db: Path) -> Checked:
    with open_store(db, read_only=True) as store:
        return check(store)
