"""Checks a large store in a process of its own.

In a thread, the check would slow every reader for as long as it ran, and keep its memory after.
"""

import pickle
import sys
from pathlib import Path
from subprocess import PIPE

from ontology_builder import support
from ontology_builder.checks import Finding, run_checks
from ontology_builder.store import Store

Checked = tuple[str, list[Finding]]
"""The revision that was checked, and all its findings, the dismissed included."""


def check(store: Store) -> Checked:
    with store.snapshot():
        return store.revision, run_checks(store, dismissed=True)


def check_apart(db: Path) -> Checked:
    with support.start(_answer, str(db), stdout=PIPE, stderr=PIPE) as process:
        answer, errors = process.communicate()
    if process.returncode:
        said = errors.decode(errors="replace")
        raise ChildProcessError(f"The check ended with status {process.returncode}. {said}")
    checked: Checked = pickle.loads(answer)
    return checked


def _answer(db: str) -> None:
    with Store(Path(db), read_only=True) as store:
        pickle.dump(check(store), sys.stdout.buffer)
