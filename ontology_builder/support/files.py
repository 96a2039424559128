"""Writes a file so that it is there whole or not at all."""

import errno
import os
import re
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ontology_builder.errors import ExportError

Install = Callable[[Path, Path], object]
_ABANDONED_SECONDS = 3600


@contextmanager
def replacing(path: Path, install: Install = Path.replace) -> Iterator[Path]:
    """Give a temporary path beside `path`, and `install` it as `path` if the block ends well."""
    temporary = path.with_name(f".{path.name}.{secrets.token_hex(4)}.part")
    try:
        if path.is_dir():
            raise ExportError(f"{path}: cannot be written (it is a folder).")
        make_folder(path.parent)
        sweep(path, time.time() - _ABANDONED_SECONDS)
        try:
            yield temporary
            with temporary.open("rb+") as file:
                os.fsync(file.fileno())
            install(temporary, path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise ExportError(f"{path}: cannot be written ({error.strerror or error}).") from None


@contextmanager
def writing(path: Path, install: Install = Path.replace) -> Iterator[BinaryIO]:
    """Give a file that becomes `path` if the block ends well.

    Where the system can, the file has no name until then, so that even a kill leaves nothing.
    """
    with replacing(path, install) as temporary:
        descriptor = _nameless_file(path.parent)
        with temporary.open("wb") if descriptor is None else os.fdopen(descriptor, "wb") as file:
            yield file
            if descriptor is not None:
                file.flush()
                # Only with a directory descriptor does `link` follow the link in /proc.
                os.link(f"/proc/self/fd/{descriptor}", temporary, src_dir_fd=descriptor)


def take_name(temporary: Path, path: Path) -> bool:
    """Give a file a name that nothing has, in one step. False if something has it."""
    try:
        os.link(temporary, path)
    except FileExistsError:
        return False
    except OSError:  # Some file systems, such as a memory stick's, have no hard links.
        if os.path.lexists(path):
            return False
        temporary.rename(path)
    return True


def _nameless_file(folder: Path) -> int | None:
    if hasattr(os, "O_TMPFILE") and Path("/proc/self/fd").is_dir():
        with suppress(OSError):  # Not every file system can.
            return os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666)
    return None


def make_folder(folder: Path) -> None:
    """Make it if it is missing. If a file is in its way, the error's text names that file."""
    if blocking := next((own for own in (folder, *folder.parents) if own.is_file()), None):
        raise NotADirectoryError(errno.ENOTDIR, f"{blocking} is not a folder")
    folder.mkdir(parents=True, exist_ok=True)


def sweep(path: Path, idle_since: float) -> None:
    """Remove the temporary files that killed writers of this path left behind."""
    pattern = re.compile(rf"\.{re.escape(path.name)}\.[0-9a-f]{{8}}\.part(-\w+)?")
    for other in path.parent.glob(".*.part*"):
        with suppress(OSError):
            if pattern.fullmatch(other.name) and other.stat().st_mtime < idle_since:
                other.unlink()
