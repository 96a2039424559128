"""Exports of the whole public vocabulary, kept beside the store until it changes."""

import hashlib
import os
import shutil
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from ontology_builder.errors import StoreError
from ontology_builder.store.database import Store

_ABANDONED_SECONDS = 6 * 3600
_PART = ".part-"


def edition(store: Store) -> str:
    """Differs whenever what is published might: with the vocabulary, or with this program."""
    return hashlib.sha256(f"{_version()} {store.revision}".encode()).hexdigest()[:20]


@cache
def _version() -> str:
    from importlib.metadata import version

    return version("subject-headings")


def place(store: Store, name: str) -> Path:
    """Where the file or folder of this name is kept. If it exists, it is whole and up to date."""
    folder = Path(f"{store.path}-cache").absolute()
    if not os.access(folder if folder.exists() else folder.parent, os.W_OK):
        folder = Path(_private_folder(folder).name)
    return folder / f"{edition(store)}.{name}"


@cache
def _private_folder(instead_of: Path) -> tempfile.TemporaryDirectory[str]:
    """For a store in a read-only folder. It lasts as long as this process."""
    return tempfile.TemporaryDirectory(prefix=f"{instead_of.name}-")


def kept(store: Store, name: str, make: Callable[[Path], object]) -> Path:
    """The file or folder of this name, which `make` writes first if need be.

    Call it inside `store.snapshot()`, so that the name and the content are of one state.
    """
    path = place(store, name)
    if path.exists():
        return path
    try:
        path.parent.mkdir(exist_ok=True)
        _sweep(path)
        with tempfile.TemporaryDirectory(prefix=_PART, dir=path.parent) as scratch:
            make(made := Path(scratch, name))
            _publish(made, path)
    except OSError as error:
        raise StoreError.saying(
            "%(file)s: cannot be written (%(cause)s).",
            file=path.parent,
            cause=error.strerror or error,
        ) from None
    return path


def _publish(made: Path, path: Path) -> None:
    if made.is_file():
        with made.open("rb+") as file:
            os.fsync(file.fileno())
    try:
        made.rename(path)
    except OSError:
        if not path.exists():  # Otherwise another process has just made the same.
            raise


def _sweep(current: Path) -> None:
    """Remove what earlier states of the store left, and what killed writers did."""
    own = current.name.partition(".")[0]
    for other in current.parent.iterdir():
        with suppress(OSError):  # On Windows, a file that is being sent cannot be removed.
            if other.name.startswith(_PART):
                stale = time.time() - other.stat().st_mtime > _ABANDONED_SECONDS
            else:
                stale = not other.name.startswith(own)
            if stale:
                shutil.rmtree(other) if other.is_dir() else other.unlink()
