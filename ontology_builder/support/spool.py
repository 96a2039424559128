"""A list that can be added to and gone through, and that goes on to disk once it is long."""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import cache
from operator import attrgetter
from typing import IO, Any, Generic, TypeVar

from ontology_builder.errors import HeadingsError

_T = TypeVar("_T")
_IN_MEMORY = 50_000
_BATCH = 500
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
            _Pickler(self._file, pickle.HIGHEST_PROTOCOL).dump(self._last)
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


class _Pickler(pickle.Pickler):
    """Writes a named tuple or a dataclass as a call of its class, which takes half the time."""

    def reducer_override(self, value: Any) -> Any:
        kind: type = type(value)
        arguments = _arguments_of(kind)
        return (kind, arguments(value)) if arguments else NotImplemented


@cache
def _arguments_of(kind: type) -> Callable[[Any], tuple[Any, ...]] | None:
    if issubclass(kind, tuple) and hasattr(kind, "_fields"):
        return tuple
    if is_dataclass(kind) and len(own := fields(kind)) > 1:
        plain = all(field.init and not field.kw_only for field in own)
        return attrgetter(*(field.name for field in own)) if plain else None
    return None
