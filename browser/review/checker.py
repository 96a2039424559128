"""Checks a large store in a process of its own.

In a thread, the check would slow every reader for as long as it ran, and keep its memory after.
"""

import os
import pickle
import subprocess
import sys
from pathlib import Path

from ontology_builder.checks import Finding, run_checks
from ontology_builder.store.database import Store

Checked = tuple[str, list[Finding]]
"""The revision that was checked, and all its findings, the dismissed included."""


def check(store: Store) -> Checked:
    with store.snapshot():
        return store.revision, run_checks(store, dismissed=True)


def check_apart(db: Path) -> Checked:
    # Not `multiprocessing`, which would run the script that started the server over again.
    command = [sys.executable, "-P", "-c", f"import {__name__} as m; m._answer()", str(db)]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    done = subprocess.run(command, env=environment, capture_output=True)
    if done.returncode:
        said = done.stderr.decode(errors="replace")
        raise ChildProcessError(f"The check ended with status {done.returncode}. {said}")
    checked: Checked = pickle.loads(done.stdout)
    return checked


def _answer() -> None:
    with Store(Path(sys.argv[1]), read_only=True) as store:
        pickle.dump(check(store), sys.stdout.buffer)
