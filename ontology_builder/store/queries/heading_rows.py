"""Reads headings by their row numbers: their ids, versions and standing."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Kind, Page, Ref, Status
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.index import sets
from ontology_builder.store.index.sets import column
from ontology_builder.store.rows import AMONG, ref_columns, refs, to_json


def by_number(store: Store, n: int) -> HeadingRow | None:
    sql = "SELECT n, id, iri, kind, status, lang, source, label FROM heading WHERE n = ?"
    row = store.connection.execute(sql, (n,)).fetchone()
    return HeadingRow(*row) if row else None


def named(store: Store, numbers: Sequence[int]) -> dict[int, Ref]:
    """In alphabetical order."""
    sql = f"SELECT n, {ref_columns()} FROM heading WHERE n {AMONG} ORDER BY sort, id"
    rows = store.connection.execute(sql, (to_json(numbers),))
    return {row[0]: Ref._make(row[1:]) for row in rows}


def version(store: Store, n: int) -> int:
    """The last change that touched a heading."""
    return int(store.scalar("SELECT change FROM heading WHERE n = ?", n))


def draft_numbers(store: Store) -> list[int]:
    return list(column(store, "SELECT n FROM heading WHERE status = 'draft'"))


def drafts(store: Store, offset: int, limit: int) -> Page[Ref]:
    """The most recently changed first."""
    where = "FROM heading WHERE status = 'draft'"
    sql = f"SELECT {ref_columns()} {where} ORDER BY change DESC, n DESC LIMIT ? OFFSET ?"
    found = refs(store.connection.execute(sql, (limit, offset)))
    return Page(found, store.scalar(f"SELECT count(*) {where}"), offset)


def numbers(store: Store, heading_ids: Iterable[str]) -> list[int]:
    """The row numbers of these headings, in the order given."""
    sql = "SELECT h.n FROM json_each(?) j CROSS JOIN heading h ON h.id = j.value ORDER BY j.key"
    return list(sets.column(store, sql, to_json(list(heading_ids))))


def ids(store: Store, members: BitMap) -> set[str]:
    sql = f"SELECT id FROM heading WHERE n {AMONG}"
    return set(sets.column(store, sql, sets.as_json(members)))


def ids_by_number(store: Store, numbers: Iterable[int]) -> dict[int, str]:
    sql = f"SELECT n, id FROM heading WHERE n {AMONG}"
    return dict(store.connection.execute(sql, (sets.as_json(numbers),)))


class Standing(NamedTuple):
    kind: Kind
    status: Status
    base: int | None


class Seen(NamedTuple):
    """A heading as it was when it was checked."""

    n: int
    version: int
    rank: int
    """Its place in alphabetical order."""
    ref: Ref


def standings(store: Store) -> dict[int, Standing]:
    found, shared = {}, dict[tuple[object, ...], Standing]()
    for row in store.connection.execute("SELECT n, kind, status, base FROM heading"):
        # Most headings stand alike, and sharing the tuples saves most of the memory.
        values = row[1:]
        found[row[0]] = shared.get(values) or shared.setdefault(values, Standing._make(values))
    return found


def seen(store: Store, numbers: Iterable[int]) -> dict[int, Seen]:
    sql = f"SELECT n, change, {ref_columns()} FROM heading WHERE n {AMONG} ORDER BY sort, id"
    rows = store.connection.execute(sql, (to_json(list(numbers)),))
    return {row[0]: Seen(row[0], row[1], rank, Ref._make(row[2:])) for rank, row in enumerate(rows)}


def versions(store: Store, ids: Iterable[str]) -> dict[str, int]:
    sql = f"SELECT id, change FROM heading WHERE id {AMONG}"
    return dict(store.connection.execute(sql, (to_json(list(ids)),)))


def has_more_than(store: Store, headings: int) -> bool:
    return bool(store.scalar("SELECT 1 FROM heading LIMIT 1 OFFSET ?", headings))


def headings_by_id(store: Store, ids: Iterable[str]) -> list[Ref]:
    sql = f"SELECT {ref_columns()} FROM heading WHERE id {AMONG} AND {store.visible()}"
    return list(map(Ref._make, store.connection.execute(sql, (to_json(list(ids)),))))
