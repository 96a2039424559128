"""A list that can be added to and gone through, and that moves to disk once it is long."""

import pickle
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Generic, TypeVar

from ontology_builder.errors import HeadingsError

_T = TypeVar("_T")
_IN_MEMORY = 50_000


class Spool(Generic[_T]):
    def __init__(self) -> None:
        self._items: list[_T] = []
        self._file: IO[bytes] | None = None
        self._batches = 0

    def append(self, item: _T) -> None:
        self._items.append(item)
        if len(self._items) == _IN_MEMORY:
            self._spill()

    def _spill(self) -> None:
        try:
            # The file has no name, so no one else can write what is unpickled from it.
            self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
            pickle.dump(self._items, self._file, pickle.HIGHEST_PROTOCOL)
            self._file.flush()
        except OSError as error:
            raise HeadingsError(
                f"{tempfile.gettempdir()}: cannot hold the import's temporary files "
                f"({error.strerror}). Make room there, or set TMPDIR to another folder."
            ) from None
        self._batches += 1
        self._items = []

    def __len__(self) -> int:
        return self._batches * _IN_MEMORY + len(self._items)

    def __iter__(self) -> Iterator[_T]:
        if self._file:
            self._file.seek(0)
            for _ in range(self._batches):
                yield from pickle.load(self._file)
        yield from self._items

    def close(self) -> None:
        self._items = []
        if self._file:
            with suppress(OSError):  # What a full disk left unwritten is of no use now.
                self._file.close()
