"""Lets a second process index a new store, and then help this one to write its exports.

They share a temporary copy of the store, which loses its name as soon as both have it open, or as
soon as the second finds the first gone. So a kill leaves nothing of it, and it needs no journal.
"""

import os
import sqlite3
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from ontology_builder.errors import StoreError
from ontology_builder.store.database import Store
from ontology_builder.store.index import updates
from ontology_builder.store.opening import open_store
from ontology_builder.support.partners import Partner, Task
from ontology_builder.support.progress import Progress

_A = TypeVar("_A")
_T = TypeVar("_T")
_WORTH_IT = 4000
"""Fewer headings than this are indexed in about the time that a process takes to start."""
_CACHE = "PRAGMA cache_size = -4096"
_NO_JOURNAL = "PRAGMA journal_mode = OFF"
_FAULTS = (OSError, sqlite3.OperationalError, StoreError)
_kept: dict[str, Any] = {}
"""What the second process keeps from one task to the next."""


class Indexer:
    """Make it while the scratch store is empty. Load that, `begin`, read it, and `finish`."""

    def __init__(self, scratch: Store, headings: int, *modules: str) -> None:
        """The second process imports `modules` while it has nothing else to do."""
        self._scratch = scratch
        self._resources = ExitStack()
        self._partner = Partner(is_wanted=False)
        self._indexing: Task | None = None
        try:
            self._shared = self._share_a_copy(modules) if headings >= _WORTH_IT else scratch
        except _FAULTS:
            self.close()

    def _share_a_copy(self, modules: Sequence[str]) -> Store:
        descriptor, name = tempfile.mkstemp(".db", "headings-")
        os.close(descriptor)
        self._resources.callback(Path(name).unlink, missing_ok=True)
        self._partner = Partner(leftover=Path(name))
        if not self._partner.is_there:
            self.close()
            return self._scratch
        with closing(sqlite3.connect(name)) as empty:
            empty.execute(_NO_JOURNAL)
            self._scratch.connection.backup(empty)
        shared = self._resources.enter_context(_opened(name))
        self._partner.begin(_open, name, modules)
        return shared

    def begin(self) -> None:
        """Hand over the store as it is now."""
        if self._partner.is_there:
            try:
                self._scratch.connection.backup(self._shared.connection)
                self._indexing = self._partner.begin(_index)
            except _FAULTS:
                self.close()

    def share(
        self,
        work: Callable[[_A], _T],
        jobs: Iterable[_A],
        make: Callable[[Store], Callable[[_A], _T]],
    ) -> Iterator[_T]:
        """As `map(work, jobs)`. `make` gives the second process its `work`, from its own store."""
        self._partner.begin(_prepare, make)
        return self._partner.share(work, jobs, _work)

    def finish(self, progress: Progress | None) -> Store:
        """The store with its index, which lasts until this is closed."""
        if self._indexing and not self._indexing.exception():
            return self._shared
        self.close()
        with self._scratch.transaction():
            updates.index_all(self._scratch, progress, alone=True)
        return self._scratch

    def close(self) -> None:
        self._partner.close()
        self._resources.close()


def _opened(name: str) -> Store:
    store = open_store(Path(name))
    store.path = None  # Messages are not to send anyone looking for it.
    for pragma in (_NO_JOURNAL, _CACHE, "PRAGMA synchronous = OFF"):
        store.connection.execute(pragma)
    return store


def _open(name: str, modules: Sequence[str]) -> None:
    _kept["store"] = _opened(name)
    with suppress(OSError):  # Windows keeps an open file's name.
        Path(name).unlink()
    for module in modules:
        import_module(module)


def _index() -> None:
    with (store := _kept["store"]).transaction():
        store.connection.execute(_CACHE)
        updates.index_all(store, None, alone=True)


def _prepare(make: Callable[[Store], object]) -> None:
    _kept["store"].connection.execute("BEGIN")  # Or each query would lock the file anew.
    _kept["work"] = make(_kept["store"])


def _work(job: object) -> Any:
    return _kept["work"](job)
