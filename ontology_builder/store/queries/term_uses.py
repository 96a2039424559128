"""Reads which headings use which subdivisions and contexts."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Literal, NamedTuple

from ontology_builder.model import SubdivisionKind
from ontology_builder.store.database import Store
from ontology_builder.store.index.sets import column
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text import identity
from ontology_builder.text.identity import SEPARATOR

TermTable = Literal["subdivision", "context"]


def members(store: Store, table: TermTable, term_id: str) -> list[int]:
    """The headings that use a subdivision or a context."""
    sql = (
        f"SELECT DISTINCT u.heading FROM {table} t JOIN {table}_use u ON u.{table} = t.n"
        " WHERE t.id = ? ORDER BY 1"
    )
    return list(column(store, sql, term_id))


def terms_spelled(store: Store, table: TermTable, parts: Sequence[str]) -> list[str]:
    sql = f"SELECT id FROM {table} WHERE key = ? ORDER BY id"
    return [term_id for (term_id,) in store.connection.execute(sql, (identity.key(*parts),))]


def contexts_named_by(store: Store, n: int) -> list[str]:
    sql = "SELECT id FROM context WHERE heading = ?"
    return [term_id for (term_id,) in store.connection.execute(sql, (n,))]


class TermRow(NamedTuple):
    n: int
    id: str
    label: str
    lang: str
    headings: int
    kind: SubdivisionKind | None
    is_translation: bool


class Use(NamedTuple):
    heading: int
    subdivision: int
    kind: SubdivisionKind | None
    guessed: bool
    text: str


def terms(store: Store, table: TermTable) -> list[TermRow]:
    """Each term once for every language that it has a label in, its own language last."""
    kind = "kind" if table == "subdivision" else "NULL"
    sql = (
        "SELECT n, id, label, lang, headings, kind, is_translation FROM ("
        f" SELECT n, id, label, lang, headings, {kind} AS kind, 0 AS is_translation, sort"
        f" FROM {table} UNION ALL SELECT n, t.id, j.value, j.key, headings, {kind}, 1, sort"
        f" FROM {table} t, json_each(t.translations) j"
        ") ORDER BY sort, id, is_translation DESC"
    )
    return list(map(TermRow._make, store.connection.execute(sql)))


def users(store: Store, table: TermTable, term: int, limit: int) -> list[int]:
    sql = f"SELECT DISTINCT heading FROM {table}_use WHERE {table} = ? LIMIT ?"
    return [n for (n,) in store.connection.execute(sql, (term, limit))]


def stated_kinds(store: Store) -> Iterator[tuple[int, SubdivisionKind, str, int]]:
    """Each subdivision with each kind that is stated for it, its text, and how often."""
    sql = (
        "SELECT subdivision, kind, min(text), count(*) FROM subdivision_use"
        " WHERE NOT guessed AND kind IS NOT NULL GROUP BY 1, 2"
    )
    for term, kind, text, count in store.connection.execute(sql):
        yield term, kind, text.rpartition(SEPARATOR)[2], count


def uses_with(store: Store, subdivisions: Iterable[int]) -> Iterator[list[Use]]:
    """All the subdivisions, in order, of each heading that has one of these."""
    having = f"SELECT heading FROM subdivision_use WHERE subdivision {AMONG}"
    return _uses(store, having, to_json(list(subdivisions)))


def uses_after_period_or_form(store: Store) -> Iterator[list[Use]]:
    """The same, of each heading that goes on after a period or a form."""
    having = (
        "SELECT a.heading FROM subdivision_use a CROSS JOIN subdivision_use b"
        " ON (b.heading, b.position) = (a.heading, a.position + 1)"
        " WHERE a.kind IN ('chronological', 'form')"
    )
    return _uses(store, having)


def uses_with_places(store: Store, more_than: int) -> Iterator[list[Use]]:
    """The same, of each heading with many geographic subdivisions."""
    having = "SELECT heading FROM subdivision_use WHERE kind = ? GROUP BY 1 HAVING count(*) > ?"
    return _uses(store, having, "geographic", more_than)


def _uses(store: Store, headings: str, *parameters: object) -> Iterator[list[Use]]:
    sql = (
        "SELECT heading, subdivision, kind, guessed, text"
        f" FROM subdivision_use WHERE heading IN ({headings}) ORDER BY heading, position"
    )
    for _, rows in groupby(store.connection.execute(sql, parameters), itemgetter(0)):
        # A place's row holds its whole chain.
        yield [
            Use(n, term, kind, guess, text.rpartition(SEPARATOR)[2])
            for n, term, kind, guess, text in rows
        ]


def in_context(store: Store) -> Iterator[tuple[int, int, int | None]]:
    """Each qualified heading, with its context and the heading of that name, if there is one."""
    sql = "SELECT u.heading, c.n, c.heading FROM context_use u JOIN context c ON c.n = u.context"
    return store.connection.execute(sql)
