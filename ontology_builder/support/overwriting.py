"""The one rule on writing over a file: only if we wrote it, and nobody has changed it since.

A hidden file in each folder lists the digests of what we wrote there. So the rule holds for
whoever runs the command, with or without a store, and goes along when the folder is copied.
"""

import hashlib
import os
import re
from collections.abc import Iterable
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import BinaryIO

from ontology_builder.errors import ExportError
from ontology_builder.support import files

RECEIPTS = ".headings-written"
_STORE_START = b"SQLite format 3\0"
_BESIDE_A_STORE = re.compile(r"(.+)-(?:wal|shm|journal)")


class Outputs:
    """The files that one command writes. Making it checks them, before any long work is done.

    `force` overrules the rule, but never for one of the `inputs` or a store that is in use. A copy
    of a store gives way only to another, which `are_stores` says that these are.
    """

    def __init__(
        self,
        paths: Iterable[Path | None],
        inputs: Iterable[Path | None] = (),
        *,
        force: bool = False,
        are_stores: bool = False,
    ) -> None:
        self._force = force
        self._are_stores = are_stores
        self._seen: dict[Path, object] = {}
        needed = list(filter(None, inputs))
        for path in filter(None, paths):
            refuse_an_input(path, needed)
            self._check(path)
            needed.append(path)

    def writing(self, path: Path) -> AbstractContextManager[BinaryIO]:
        return files.writing(path, self._install)

    def replacing(self, path: Path) -> AbstractContextManager[Path]:
        return files.replacing(path, self._install)

    def _check(self, path: Path) -> None:
        beside = _BESIDE_A_STORE.fullmatch(path.name)
        if is_in_use(path) or (beside and path.with_name(beside[1]).exists()):
            raise ExportError(
                f"{path}: this belongs to a store that is in use. Choose another name."
            )
        self._seen[path] = _state(path)
        if self._seen[path] is None or path.is_dir():
            return
        if not path.is_file():
            raise ExportError(f"{path}: this is no ordinary file. Choose another name.")
        if not self._force and (cause := self._cause_to_keep(path)):
            raise ExportError(
                f"{path}: {cause}. Choose another name, or give --force to replace it."
            )

    def _cause_to_keep(self, path: Path) -> str | None:
        try:
            with path.open("rb") as file:
                start = file.read(len(_STORE_START))
            written = _written_as(path)
            if start == _STORE_START and not (self._are_stores and written):
                return "this is a store"
            if start and not (written and _digest(path) in written):
                return "it has been changed since it was written" if written else _A_STRANGERS
        except OSError as error:
            return f"it is there already, and cannot be read ({error.strerror})"
        return None

    def _install(self, temporary: Path, path: Path) -> None:
        if _state(path) != self._seen[path] or is_in_use(path):
            self._check(path)
        _note(path, _digest(temporary))
        if self._seen[path] is not None or not files.take_name(temporary, path):
            if _state(path) != self._seen[path]:
                self._check(path)
            temporary.replace(path)


_A_STRANGERS = "it is there already, and is not known to have been written by Headings"


def refuse_an_input(path: Path, needed: Iterable[Path]) -> None:
    for other in needed:
        is_same = os.path.realpath(path) == os.path.realpath(other)
        with suppress(OSError):
            is_same = is_same or path.samefile(other)
        if is_same:
            raise ExportError(
                f"{path}: this file is needed for something else. Choose another name."
            )


def is_in_use(store: Path) -> bool:
    """Whether it is open somewhere, or was when its program was killed."""
    return os.path.exists(f"{os.path.realpath(store)}-wal")  # noqa: PTH110


def _state(path: Path) -> object:
    """What differs once a file has been written. None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def _written_as(path: Path) -> list[str]:
    """The digests of the files that we have written under this name."""
    receipts = path.with_name(RECEIPTS)
    lines = receipts.read_text("ascii", "replace").splitlines() if receipts.exists() else []
    return [line.partition(" ")[0] for line in lines if line.partition(" ")[2] == ascii(path.name)]


def _note(path: Path, digest: str) -> None:
    """Lines are only ever added, so commands that run at once lose none of each other's."""
    receipts = path.with_name(RECEIPTS)
    if digest not in _written_as(path):
        with suppress(OSError):  # Whoever may write in the folder must be able to add to it.
            receipts.touch(exist_ok=False)
            receipts.chmod(path.parent.stat().st_mode & 0o666)
        with receipts.open("a", encoding="ascii") as file:
            file.write(f"{digest} {path.name!a}\n")


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
