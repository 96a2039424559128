"""Lets a second process index a new store while this one writes its exports.

They share a temporary copy of the store, which loses its name as soon as both have it open. So a
kill leaves nothing of it, and it needs no journal. If the second process fails, for whatever
reason, this one does the indexing, and so meets and reports a lasting cause such as a full disk.
"""

import os
import re
import sqlite3
import sys
import tempfile
import threading
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen

from ontology_builder.errors import StoreError
from ontology_builder.store.database import Store
from ontology_builder.store.index import updates
from ontology_builder.support import processes
from ontology_builder.support.progress import Progress

_WORTH_IT = 4000
"""Fewer headings than this are indexed in about the time that a process takes to start."""
_CACHE = "PRAGMA cache_size = -4096"
_NO_JOURNAL = "PRAGMA journal_mode = OFF"
_FAULTS = (OSError, sqlite3.OperationalError, StoreError)
_PROGRESS = re.compile(rb"([\w ]+)\t(\d+)\t(\d+)\n")
_COMMITTED = b"committed\n"


class Indexer:
    """Make it while the scratch store is empty. Load that, `begin`, read it, and `finish`."""

    def __init__(self, scratch: Store, headings: int) -> None:
        self._scratch = scratch
        self._resources = ExitStack()
        self._helper: tuple[Popen[bytes], Store] | None = None
        if headings >= _WORTH_IT and processes.cores() > 1 and sys.executable:
            with suppress(*_FAULTS), ExitStack() as resources:
                self._helper = self._start(resources)
                self._resources = resources.pop_all()

    def _start(self, resources: ExitStack) -> tuple[Popen[bytes], Store]:
        descriptor, name = tempfile.mkstemp(".db", "headings-")
        os.close(descriptor)
        resources.callback(Path(name).unlink, missing_ok=True)
        with closing(sqlite3.connect(name)) as empty:
            empty.execute(_NO_JOURNAL)
            self._scratch.connection.backup(empty)
        shared = resources.enter_context(_opened(name))
        pipes = {"stdin": PIPE, "stdout": PIPE, "stderr": DEVNULL, "bufsize": 0}
        process = resources.enter_context(processes.start(_help, name, **pipes))
        resources.callback(process.kill)
        return process, shared

    def begin(self) -> None:
        """Hand over the store as it is now."""
        if self._helper:
            process, shared = self._helper
            assert process.stdin
            try:
                self._scratch.connection.backup(shared.connection)
                process.stdin.write(b"\n")
            except _FAULTS:
                self.close()

    def finish(self, progress: Progress | None) -> Store:
        """The store with its index, which lasts until this is closed."""
        if self._helper:
            process, shared = self._helper
            for line in process.stdout or ():
                if line == _COMMITTED:
                    return shared
                if progress and (told := _PROGRESS.fullmatch(line)):
                    progress(told[1].decode(), int(told[2]), int(told[3]))
            self.close()
        with self._scratch.transaction():
            updates.index_all(self._scratch, progress)
        return self._scratch

    def close(self) -> None:
        self._helper = None
        self._resources.close()


def _opened(name: str) -> Store:
    store = Store(Path(name))
    store.path = None  # Messages are not to send anyone looking for it.
    for pragma in (_NO_JOURNAL, _CACHE, "PRAGMA synchronous = OFF"):
        store.connection.execute(pragma)
    return store


def _help(name: str) -> None:
    """The second process."""
    with _opened(name) as store:
        with suppress(OSError):  # Windows keeps an open file's name.
            Path(name).unlink()
        if not os.read(sys.stdin.fileno(), 1):
            return
        threading.Thread(target=_end_with_the_build, daemon=True).start()
        with store.transaction():
            store.connection.execute(_CACHE)
            updates.index_all(store, _tell)
    os.write(sys.stdout.fileno(), _COMMITTED)


def _end_with_the_build() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _tell(stage: str, done: int, total: int | None) -> None:
    os.write(sys.stdout.fileno(), f"{stage}\t{done}\t{total}\n".encode())
