"""A list that can be added to and gone through, and that goes on to disk once it is long."""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from operator import attrgetter
from typing import IO, Any, Generic, TypeVar

from ontology_builder.errors import HeadingsError
from ontology_builder.support.tuples import new

_T = TypeVar("_T")
_IN_MEMORY = 50_000
_BATCH = 250
"""Small batches are pickled faster, and are freed before the cycle collector looks at them."""


class Spool(Generic[_T]):
    def __init__(self, in_memory: int | None = None) -> None:
        self._in_memory = in_memory or _IN_MEMORY
        self._first: list[_T] = []
        self._file: IO[bytes] | None = None
        self._batches = 0
        self._last: list[_T] = []

    def append(self, item: _T) -> None:
        if len(self._first) < self._in_memory:
            self._first.append(item)
            return
        self._last.append(item)
        if len(self._last) == _BATCH:
            self._spill()

    def _spill(self) -> None:
        try:
            # The file has no name, so no one else can write what is unpickled from it.
            self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
            dump(self._last, self._file)
            self._file.flush()
        except OSError as error:
            raise HeadingsError(
                f"{tempfile.gettempdir()}: cannot hold the import's temporary files "
                f"({error.strerror}). Make room there, or set TMPDIR to another folder."
            ) from None
        self._batches += 1
        self._last = []

    def __len__(self) -> int:
        return len(self._first) + self._batches * _BATCH + len(self._last)

    def __iter__(self) -> Iterator[_T]:
        yield from self._first
        if self._file:
            self._file.seek(0)
            for _ in range(self._batches):
                yield from pickle.load(self._file)
        yield from self._last

    def drain(self) -> Iterator[_T]:
        """Go through it for the last time, letting go of each item once it is given."""
        self._first.reverse()
        while self._first:
            yield self._first.pop()
        yield from self
        self.close()

    def close(self) -> None:
        self._first, self._last, self._batches = [], [], 0
        if self._file:
            with suppress(OSError):  # What a full disk left unwritten is of no use now.
                self._file.close()


def dump(value: object, file: IO[bytes]) -> None:
    """Pickle a value that holds many named tuples and dataclasses, in half the usual time."""
    pickler = pickle.Pickler(file, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = _REDUCERS
    pickler.dump(value)


class _Reducers(dict[type, Callable[[Any], Any]]):
    def __missing__(self, kind: type) -> Callable[[Any], Any]:
        if issubclass(kind, tuple) and hasattr(kind, "_fields"):
            self[kind] = lambda value: (new, (kind, tuple(value)))
        elif is_dataclass(kind) and all(x.init and not x.kw_only for x in fields(kind)):
            names = [field.name for field in fields(kind)]
            arguments = attrgetter(*names, names[0])
            self[kind] = lambda value: (kind, arguments(value)[:-1])
        else:
            raise KeyError(kind)
        return self[kind]


_REDUCERS = _Reducers()
