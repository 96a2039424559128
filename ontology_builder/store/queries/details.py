"""Reads the notes, attributes, mappings and source records of many headings at once."""

from collections.abc import Iterable, Iterator

from ontology_builder.model import (
    Attribute,
    MappingKind,
    NoteKind,
    Original,
)
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, to_json


def iris(store: Store) -> Iterator[tuple[int, str]]:
    return store.connection.execute("SELECT n, iri FROM heading WHERE iri IS NOT NULL")


def mappings(store: Store) -> Iterator[tuple[int, MappingKind, str]]:
    return store.connection.execute("SELECT heading, kind, iri FROM mapping")


def notes(store: Store, *kinds: NoteKind) -> Iterator[tuple[int, str]]:
    sql = f"SELECT heading, text FROM note WHERE kind {AMONG}"
    return store.connection.execute(sql, (to_json(kinds),))


def attributes(store: Store, names: Iterable[str]) -> Iterator[tuple[int, Attribute]]:
    sql = f"SELECT heading, name, value, scheme FROM attribute WHERE name {AMONG}"
    for row in store.connection.execute(sql, (to_json(list(names)),)):
        yield row[0], Attribute._make(row[1:])


def from_records(store: Store) -> set[int]:
    """The headings that came from a MARC record."""
    sql = "SELECT heading FROM original WHERE format IN ('marc21', 'unimarc')"
    return {n for (n,) in store.connection.execute(sql)}


def marc21_with(store: Store, *texts: str) -> Iterator[tuple[int, str]]:
    """The MARC 21 records of persons whose stored form holds any of these texts."""
    sql = (
        "SELECT n, data FROM heading CROSS JOIN original ON heading = n"
        " WHERE kind = 'person' AND status != 'deprecated' AND format = 'marc21'"
        " AND EXISTS (SELECT 1 FROM json_each(?) WHERE instr(data, value))"
    )
    return store.connection.execute(sql, (to_json(texts),))


def is_vouched_for(store: Store, n: int) -> bool:
    """Whether a heading has a link, a note or a URI from its source: someone has looked at it."""
    sql = """SELECT iri IS NOT NULL
        OR EXISTS (SELECT 1 FROM link WHERE source = n)
        OR EXISTS (SELECT 1 FROM note WHERE heading = n)
        OR EXISTS (SELECT 1 FROM identifier WHERE heading = n AND value LIKE 'http%')
        FROM heading WHERE n = ?"""
    return bool(store.scalar(sql, n))


def notations(store: Store, heading_ids: Iterable[str]) -> dict[str, str]:
    """The first class number or notation of each heading that has one."""
    sql = f"""SELECT id, value FROM heading CROSS JOIN attribute a ON a.heading = n
        WHERE id {AMONG} AND name IN ('class_number', 'notation') ORDER BY a.rowid DESC"""
    return dict(store.connection.execute(sql, (to_json(list(heading_ids)),)))


def having(store: Store, attribute: Attribute) -> set[int]:
    """The row numbers of the headings that have an attribute."""
    sql = "SELECT heading FROM attribute WHERE name = ? AND value = ? AND scheme = ?"
    return {n for (n,) in store.connection.execute(sql, attribute)}


def exact_mappings(store: Store) -> Iterator[tuple[str, str]]:
    """Each IRI that a heading is said to match exactly, with the heading's id."""
    sql = "SELECT m.iri, id FROM mapping m JOIN heading ON n = m.heading WHERE m.kind = 'exact'"
    return iter(store.connection.execute(sql))


def originals(store: Store, heading_ids: Iterable[str]) -> dict[str, Original]:
    sql = f"SELECT id, format, data FROM heading JOIN original ON heading = n WHERE id {AMONG}"
    rows = store.connection.execute(sql, (to_json(list(heading_ids)),))
    return {heading_id: Original(*columns) for heading_id, *columns in rows}
