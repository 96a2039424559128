"""Reads the tree of places."""

from typing import NamedTuple

from ontology_builder.model import Term
from ontology_builder.store.database import Store
from ontology_builder.store.queries.terms import SUBDIVISION_COLUMNS, subdivisions
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text.identity import SEPARATOR

_PLACES = "FROM subdivision t CROSS JOIN search_set s ON s.name = 'place' AND s.value = t.id"


_INSIDE = """t.key > {key} || char(31) AND t.key < {key} || ' '
    AND NOT instr(substr(t.key, length({key}) + 2), char(31))"""
"""A place's key is its parent's, the separator, and one part more."""


class PlaceRow(NamedTuple):
    term: Term
    headings: int
    """How many use it as a place, the places inside it included."""
    inside: int
    """How many places lie directly inside it."""


def places(
    store: Store, inside: str | None, start: bytes, offset: int, limit: int
) -> list[PlaceRow]:
    """The places directly inside the one with this id, or else the outermost, from `start` on."""
    count = f"(SELECT count(*) {_PLACES} WHERE {_INSIDE.format(key='own.key')})"
    if inside is None:
        rows = """FROM search_set s CROSS JOIN subdivision t ON t.id = s.value
            WHERE s.name = 'place' AND NOT instr(t.key, ?1)"""
    else:
        key = "(SELECT key FROM subdivision WHERE id = ?1)"
        rows = f"{_PLACES} WHERE {_INSIDE.format(key=key)}"
    sql = f"""SELECT id, label, lang, translations, headings, kind, size, {count} FROM (
        SELECT {SUBDIVISION_COLUMNS}, t.key, s.size {rows} AND s.sort >= ?2
        ORDER BY s.sort, s.value LIMIT ?3 OFFSET ?4) own"""
    found = store.connection.execute(sql, (inside or SEPARATOR, start, limit, offset))
    return [PlaceRow(Term(*row[:6]), *row[6:]) for row in found]


def places_around(store: Store, place_id: str) -> list[Term]:
    """The places that one lies inside, the outermost first."""
    key = store.scalar("SELECT key FROM subdivision WHERE id = ?", place_id) or ""
    parts = key.split(SEPARATOR)
    keys = [SEPARATOR.join(parts[:end]) for end in range(1, len(parts))]
    where = f"WHERE t.key {AMONG} GROUP BY t.key ORDER BY t.key"
    return list(subdivisions(store, where, to_json(keys)))
