"""A connection to the store, and the transactions that run on it."""

import copy
import os
import shutil
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path, PurePath
from typing import Any, Self
from urllib.parse import quote

from ontology_builder.errors import (
    HeadingsError,
    QueryError,
    ReadOnlyError,
    StoreBusyError,
    StoreError,
)
from ontology_builder.model.settings import Settings
from ontology_builder.support import files

BUSY_SECONDS = 10.0
"""How long a writer waits for another before it gives up."""
_READERS_SECONDS = 2.0
_OLDEST_SQLITE = (3, 35)
_LOG_BYTES = 8 * 1024 * 1024
_WRITE_CACHE_KIB = 128 * 1024


class Store:
    """One connection to one store. Use it from one thread at a time.

    Get one from `opening.open_store`, which also checks its format and brings it up to date.
    """

    def __init__(self, path: Path | None, *, create: bool = False) -> None:
        self.path = path
        self.staff = True
        """Whether queries show staff notes and addresses."""
        self.drafts = True
        """Whether they show drafts."""
        self._settings: Settings | None = None
        self.watchers: list[Callable[[], None]] = []
        self.stopped: list[HeadingsError] = []
        """Why a watcher last stopped a query."""
        self.tests: list[Callable[[str], bool]] = []
        """What SQL's `holds(text)` asks. SQLite cannot replace a function during a query."""
        if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
            raise StoreError(
                f"This Python has SQLite {sqlite3.sqlite_version}, and Headings needs "
                f"{'.'.join(map(str, _OLDEST_SQLITE))} or later. Install a Python from python.org "
                "or conda-forge, which brings its own."
            )
        with self.explaining():
            self.connection = _connect(path, create)

    def work_on_a_copy(self) -> None:
        """Go on with a temporary copy, which can be written even if the store cannot."""
        original, self.connection = self.connection, _connect(None, True)
        with closing(original):
            original.backup(self.connection)

    def make_ready(self, *, read_only: bool) -> None:
        """Set the connection up for queries, once its schema is the current one."""
        tests = self.tests
        self.connection.create_function("holds", 1, lambda text: all(test(text) for test in tests))
        self.connection.execute(f"PRAGMA journal_size_limit = {_LOG_BYTES}")
        self.connection.execute(f"PRAGMA query_only = {read_only:d}")

    def close(self) -> None:
        self.connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def public(self) -> "Store":
        """The same connection, showing only what the public may see."""
        view = self.without_drafts()
        view.staff = False
        return view

    def without_drafts(self) -> "Store":
        view = copy.copy(self)
        view.drafts = False
        return view

    def visible(self, alias: str = "heading") -> str:
        """An SQL condition on the `heading` table that holds for the rows this view may show."""
        return "1" if self.drafts else f"{alias}.status != 'draft'"

    def scalar(self, sql: str, *parameters: object) -> Any:
        """The first column of a query's first row, or None if it has no row."""
        row = self.connection.execute(sql, parameters).fetchone()
        return row and row[0]

    @property
    def settings(self) -> Settings:
        if self._settings:
            return self._settings
        values = dict(self.connection.execute("SELECT name, value FROM setting"))
        return Settings(**{name: values[name] for name in Settings.__slots__ if name in values})

    @property
    def revision(self) -> str:
        """Differs whenever the vocabulary does, even across a rebuild: a key for caches."""
        return str(self.scalar("SELECT value FROM setting WHERE name = 'revision'") or "")

    @contextmanager
    def snapshot(self, settings: Settings | None = None) -> Iterator[None]:
        """Read one state of the store throughout the block, with other settings if given."""
        outermost = not self.connection.in_transaction
        before = self._settings
        with self.explaining():
            if outermost:
                self.connection.execute("BEGIN")
            try:
                self._settings = settings or self.settings
                yield
            finally:
                self._settings = before
                if outermost:
                    self.connection.rollback()

    @contextmanager
    def transaction(self, patience: float | None = None) -> Iterator[None]:
        """Commit all that the block writes, or none of it. Other writers wait; readers do not."""
        with self.explaining():
            self._wait_at_most(patience or BUSY_SECONDS)
            self.connection.execute(f"PRAGMA cache_size = -{_WRITE_CACHE_KIB}")
            self.connection.execute("BEGIN IMMEDIATE")
            try:
                yield
                self.connection.commit()
            except BaseException:
                self.connection.rollback()
                raise
            self.shorten_log(_READERS_SECONDS)

    def shorten_log(self, patience: float = 0) -> None:
        """While a server holds the store open, the log would stay as long as the largest change.

        Nothing is done if someone still reads an earlier state, or writes, after `patience`.
        """
        with suppress(OSError, sqlite3.OperationalError):
            if self.path and Path(f"{self.path}-wal").stat().st_size > _LOG_BYTES:
                self._wait_at_most(patience)
                try:
                    self.connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
                finally:
                    self._wait_at_most(BUSY_SECONDS)

    def _wait_at_most(self, seconds: float) -> None:
        self.connection.execute(f"PRAGMA busy_timeout = {1000 * seconds:.0f}")

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Turn the faults of the file or the machine into errors that say what to do."""
        try:
            yield
        except sqlite3.DatabaseError as error:
            is_stopped = getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_INTERRUPT
            explained = (
                self.stopped[0] if is_stopped and self.stopped else _explain(self.path, error)
            )
            if explained is None:
                raise
            raise explained from None


def file_uri(path: PurePath) -> str:
    """SQLite refuses a URI that names a host, so a network share's goes into the path."""
    text = path.as_posix()
    return f"file://{'' if text.startswith('/') else '/'}{quote(os.fsencode(text), safe='/:')}"


def is_frozen(path: Path) -> bool:
    """Whether we may not write it, and no one else has it open.

    No log is then made for it. SQLite could not make one in a read-only folder, and one that it
    made beside a read-only file would be read-only too, and block whoever writes next.
    """
    path = path.resolve()
    is_writable = os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)
    if is_writable or not path.is_file():
        return False
    return not Path(f"{path}-wal").exists() or _has_stranded_log(path)


def _has_stranded_log(path: Path) -> bool:
    """Whether it was put into a read-only folder with its log, but without the log's index."""
    log, index = (Path(f"{path.resolve()}-{ending}") for ending in ("wal", "shm"))
    return log.exists() and not (index.exists() or os.access(log.parent, os.W_OK))


def file_state(path: Path) -> tuple[int, int] | None:
    """When this changes, a connection that was opened before no longer reads the store truly.

    The file was then replaced, or it was being read without a log and someone else has written it.
    """
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns if is_frozen(path) else 0


def _connect(path: Path | None, create: bool) -> sqlite3.Connection:
    address, is_stranded = "", False
    if path is not None:
        try:
            if path.is_file() and path.stat().st_size == 1:  # SQLite would take it for empty.
                raise no_store(path)
            if create:
                files.make_folder(path.parent)
                with suppress(FileExistsError):  # It will hold password hashes.
                    path.touch(0o600, exist_ok=False)
            elif not path.exists():
                raise StoreError(
                    f"{path}: there is no store here. Make one with `headings build FILE` or "
                    "`headings import FILE`, or name another with --db."
                )
        except OSError as error:
            raise StoreError(f"{path}: cannot be opened ({error.strerror}).") from None
        mode = "ro&immutable=1" if is_frozen(path) else "rwc" if create else "rw"
        if is_stranded := _has_stranded_log(path):
            mode = f"ro&vfs={'win32' if os.name == 'nt' else 'unix'}-none"
        address = f"{file_uri(path.resolve())}?mode={mode}"
    connection = sqlite3.connect(
        address,
        uri=True,
        timeout=BUSY_SECONDS,
        isolation_level=None,
        check_same_thread=False,
        cached_statements=512,
    )
    if is_stranded:  # The log's index is then kept in memory. That VFS takes no real lock.
        connection.execute("PRAGMA locking_mode = EXCLUSIVE")
    return connection


def no_store(path: Path | None) -> StoreError:
    return StoreError(
        f"{path}: this file is not a Headings store, and was left as it is. Name another with --db."
    )


def _short_of_room(path: Path | None) -> str | None:
    """SQLite sorts in the temporary folder, which may be the one that is full."""
    with suppress(OSError):
        folder = os.environ.get("SQLITE_TMPDIR") or tempfile.gettempdir()
        if not path or shutil.disk_usage(folder).free < shutil.disk_usage(path.parent).free:
            return f"{path or 'A scratch store'}, or its temporary files in {folder} (set TMPDIR)"
    return None


def _explain(path: Path | None, error: sqlite3.DatabaseError) -> StoreError | None:
    name = path or "The scratch store"
    match getattr(error, "sqlite_errorcode", 0) & 0xFF:
        case sqlite3.SQLITE_NOTADB:
            return no_store(path)
        case sqlite3.SQLITE_BUSY:
            return StoreBusyError(
                f"{name}: someone else is changing the store, so nothing was done. "
                "Try again when their import or edit has finished."
            )
        case sqlite3.SQLITE_CORRUPT:
            return StoreError(f"{name}: the store is damaged ({error}). Restore it from a backup.")
        case sqlite3.SQLITE_FULL | sqlite3.SQLITE_IOERR:
            return StoreError(
                f"{_short_of_room(path) or name}: the disk is full or cannot be written ({error}). "
                "Nothing was changed."
            )
        case sqlite3.SQLITE_READONLY:
            return ReadOnlyError(
                f"{name}: the store is read-only, so nothing was done. "
                "Check that you may write to it and to its folder."
            )
        case sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_PERM:
            with suppress(OSError):  # Most paths are no links.
                name = f"{path} (a link to {path.readlink()})" if path else name
            return StoreError(
                f"{name}: cannot be opened ({error}). Check that it is a file that you may read, "
                "or that its folder is there and you may write to it."
            )
    return None


_STEPS_BETWEEN_LOOKS = 20_000


@contextmanager
def watched(store: Store, look: Callable[[], None]) -> Iterator[None]:
    """Call `look` now and then during the block's queries. Its error stops the query."""

    def stop() -> bool:
        try:
            for own in store.watchers:
                own()
        except HeadingsError as error:
            store.stopped[:] = [error]
            return True
        return False

    store.watchers.append(look)
    store.connection.set_progress_handler(stop, _STEPS_BETWEEN_LOOKS)
    try:
        with store.explaining():
            yield
    finally:
        store.watchers.remove(look)
        if not store.watchers:
            store.connection.set_progress_handler(None, 0)


def time_limit(store: Store, seconds: float) -> AbstractContextManager[None]:
    """Stop the block's queries after so much processor time. A busy machine does not count."""
    deadline = time.thread_time() + seconds

    def look() -> None:
        if time.thread_time() > deadline:
            raise QueryError.saying(
                "The request was stopped at the time limit of %(seconds)s s. Ask for less at once.",
                seconds=f"{seconds:g}",
            )

    return watched(store, look)
