"""Looks up words, whole labels and other text in the search index."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.store.database import Store
from ontology_builder.store.index import set_names
from ontology_builder.store.index.sets import LAST, as_json, column, selected, united
from ontology_builder.store.rows import AMONG, to_json

_WORD = "SELECT text, field, members FROM search_word"
_SUBJECTS_EACH = 4


class Posting(NamedTuple):
    word: str
    field: str
    members: BitMap


class IndexedLabel(NamedTuple):
    heading: int
    role: int
    lang: str
    text: str
    folded: str


_LABEL = f"SELECT {', '.join(IndexedLabel._fields)} FROM search_label"


def _postings(rows: sqlite3.Cursor) -> list[Posting]:
    return [Posting(word, field, BitMap.deserialize(members)) for word, field, members in rows]


def whole(store: Store, fields: str, words: Iterable[str], stems: Iterable[str]) -> list[Posting]:
    """The postings of these words, and of the words that have these stems."""
    sql = f"{_WORD} WHERE (text {AMONG} OR stem {AMONG}) AND instr(?, field)"
    parameters = (to_json(list(words)), to_json(list(stems)), fields)
    return _postings(store.connection.execute(sql, parameters))


def begun(store: Store, fields: str, beginning: str) -> list[Posting]:
    """The postings of the words that begin so."""
    if len(beginning) <= set_names.SHORT:
        return whole(store, fields, [f"{beginning} "], [])
    sql = f"{_WORD} WHERE text >= ? AND text < ? AND instr(?, field)"
    return _postings(store.connection.execute(sql, (beginning, beginning + LAST, fields)))


def begins_a_word(store: Store, beginning: str) -> bool:
    sql = "SELECT 1 FROM search_word WHERE text >= ? AND text < ? LIMIT 1"
    return bool(store.scalar(sql, beginning, beginning + LAST))


def begins_a_label(store: Store, folded: str, among: BitMap) -> bool:
    sql = "SELECT heading FROM search_label WHERE folded >= ? AND folded < ?"
    return any(n in among for n in column(store, sql, folded, folded + LAST))


def words_near(store: Store, fields: str, beginning: str, length: int) -> list[str]:
    """Words that begin so and are about so long. Some may be in drafts alone."""
    sql = """SELECT DISTINCT text FROM search_word WHERE text >= ? AND text < ?
        AND instr(?, field) AND length(text) BETWEEN ? AND ? AND text NOT LIKE '% '"""
    return list(column(store, sql, beginning, beginning + LAST, fields, length - 2, length + 2))


def labels_of(store: Store, numbers: Iterable[int]) -> dict[int, list[IndexedLabel]]:
    found: dict[int, list[IndexedLabel]] = {}
    for row in store.connection.execute(f"{_LABEL} WHERE heading {AMONG}", (as_json(numbers),)):
        found.setdefault(row[0], []).append(IndexedLabel._make(row))
    return found


def labels_that_are(store: Store, phrases: Sequence[str]) -> list[IndexedLabel]:
    rows = store.connection.execute(f"{_LABEL} WHERE folded {AMONG}", (to_json(phrases),))
    return list(map(IndexedLabel._make, rows))


def labels_like(store: Store, pattern: str, lang: str | None) -> Iterator[IndexedLabel]:
    """Labels whose folded text fits a pattern in which `*` is any text, in that text's order."""
    beginning = pattern.partition("*")[0]
    glob = pattern.replace("[", "[[]").replace("?", "[?]")
    sql = f"""{_LABEL} WHERE folded >= ? AND folded < ? AND folded GLOB ?
        AND +lang = coalesce(?, lang) ORDER BY folded, role"""
    rows = store.connection.execute(sql, (beginning, beginning + LAST, glob, lang))
    return map(IndexedLabel._make, rows)


def _end(folded: str, entire: bool) -> str:
    return folded if entire else folded + LAST


def labelled(store: Store, roles: Sequence[int], folded: str, *, entire: bool = False) -> BitMap:
    """Headings with a label that begins with this text or, if `entire`, is it."""
    short = len(folded) <= set_names.SHORT and " " not in folded
    if short and not entire and set_names.PREFERRED_ROLE in roles:
        found = BitMap().union(*(one.members for one in begun(store, set_names.BEGINNING, folded)))
        others = [role for role in roles if role != set_names.PREFERRED_ROLE]
        return found | labelled(store, others, folded) if others else found
    sql = f"SELECT heading FROM search_label WHERE folded BETWEEN ? AND ? AND +role {AMONG}"
    return selected(store, sql, folded, _end(folded, entire), to_json(roles))


def titled(store: Store, fields: str, folded: str, *, entire: bool) -> BitMap:
    """Titles with one of these fields that begins with this text or, if `entire`, is it."""
    sql = f"SELECT title FROM search_phrase WHERE field {AMONG} AND folded BETWEEN ? AND ?"
    return selected(store, sql, to_json(list(fields)), folded, _end(folded, entire))


def with_value_named(store: Store, names: Sequence[str], pieces: Sequence[str]) -> BitMap:
    """Who has a value whose folded names, each between line breaks, hold all these pieces.

    A space that opens a piece also stands for the start of a name.
    """
    tests = [
        "instr(replace(folded, char(10), ' '), ?)" if piece[0] == " " else "instr(folded, ?)"
        for piece in pieces
    ]
    sql = f"SELECT members FROM search_set WHERE name {AMONG} AND {' AND '.join(tests)}"
    return united(column(store, sql, to_json(names), *pieces))


def identified(store: Store, text: str, *, entire: bool = True) -> BitMap:
    """Headings whose id, IRI or source's identifier is this text, or else begins with it."""
    sql = """SELECT heading FROM identifier WHERE value BETWEEN ?1 AND ?2
        UNION ALL SELECT n FROM heading WHERE iri BETWEEN ?1 AND ?2
        UNION ALL SELECT n FROM heading WHERE id = ?1"""
    return selected(store, sql, text, _end(text, entire))


def identifier_holds(store: Store, text: str) -> BitMap:
    sql = """SELECT heading FROM identifier WHERE instr(lower(value), lower(?1))
        UNION ALL SELECT n FROM heading WHERE iri IS NOT NULL AND instr(iri, ?1)
        UNION ALL SELECT n FROM heading WHERE id = ?1"""
    return selected(store, sql, text)


def public_notes(store: Store, numbers: Iterable[int]) -> Iterator[tuple[int, str]]:
    sql = f"SELECT heading, text FROM note WHERE heading {AMONG} AND kind != 'staff'"
    return store.connection.execute(sql, (as_json(numbers),))


def titles_about(store: Store, headings: BitMap) -> BitMap:
    """Read from whichever end is the shorter."""
    if len(headings) > _SUBJECTS_EACH * (store.scalar("SELECT max(n) FROM title") or 0):
        rows = store.connection.execute("SELECT title, heading FROM title_subject")
        return BitMap(title for title, heading in rows if heading in headings)
    sql = f"SELECT title FROM title_subject WHERE heading {AMONG}"
    return selected(store, sql, as_json(headings))
