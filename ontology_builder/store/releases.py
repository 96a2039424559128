"""Releases, and the files that each keeps for good."""

import zlib
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO, NamedTuple

from ontology_builder.errors import NotFoundError
from ontology_builder.store.database import Store
from ontology_builder.store.rows import from_json, now, to_json

_PIECE_BYTES = 1 << 20


class Release(NamedTuple):
    n: int
    name: str
    time: str
    change: int
    counts: dict[str, int]


def releases(store: Store) -> list[Release]:
    """The latest first."""
    rows = store.connection.execute("SELECT * FROM release ORDER BY n DESC")
    return [Release._make((*row[:-1], from_json(row[-1]))) for row in rows]


def find(store: Store, name: str) -> Release | None:
    return next((own for own in releases(store) if own.name.lower() == name.lower()), None)


def get(store: Store, name: str) -> Release:
    if (found := find(store, name)) is None:
        raise NotFoundError.saying('There is no release "%(name)s".', name=name)
    return found


def is_current(store: Store, release: Release) -> bool:
    """Whether every change since has been undone, and none before it."""
    sql = """SELECT n, undone FROM change LEFT JOIN undoing ON undoing.change = n
        WHERE n > ? ORDER BY n DESC"""
    cancelled = set()
    for n, undone in store.connection.execute(sql, (release.change,)):
        if n not in cancelled:
            if undone is None or undone <= release.change:
                return False
            cancelled.add(undone)
    return True


def add(store: Store, name: str) -> Release:
    """Exports state their release, so what has been cached of them is now out of date."""
    sql = "INSERT INTO release SELECT NULL, ?, ?, coalesce(max(n), 0), '{}' FROM change"
    store.connection.execute(sql, (name, now()))
    store.connection.execute("REPLACE INTO setting VALUES ('revision', lower(hex(randomblob(8))))")
    return get(store, name)


def set_counts(store: Store, release: Release, counts: dict[str, int]) -> Release:
    sql = "UPDATE release SET counts = ? WHERE n = ?"
    store.connection.execute(sql, (to_json(counts), release.n))
    return release._replace(counts=counts)


def keep(store: Store, release: Release, name: str, file: BinaryIO) -> None:
    file.seek(0)
    pieces = enumerate(iter(partial(file.read, _PIECE_BYTES), b""))
    rows = ((release.n, name, at, zlib.compress(data)) for at, data in pieces)
    store.connection.executemany("INSERT INTO release_piece VALUES (?, ?, ?, ?)", rows)


def content(store: Store, release: Release, name: str) -> Iterator[bytes]:
    sql = "SELECT data FROM release_piece WHERE release = ? AND file = ? ORDER BY position"
    for (data,) in store.connection.execute(sql, (release.n, name)):
        yield zlib.decompress(data)


def lines(store: Store, release: Release, name: str) -> Iterator[bytes]:
    rest = b""
    for piece in content(store, release, name):
        *whole, rest = (rest + piece).split(b"\n")
        yield from whole
