"""Reads subdivisions and contexts."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from ontology_builder.errors import NotFoundError
from ontology_builder.model import Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.facts.redirects import current_term_id
from ontology_builder.store.rows import ref_columns

SUBDIVISION_COLUMNS = "t.id, t.label, t.lang, t.translations, t.headings, t.kind"
"""The columns of `subdivision t` that make a `Term`, in its order."""
TRANSLATED = "WHERE t.translations IS NOT NULL"
"""A translation has no key, so these have to be gone through."""
_CONTEXT = (
    f"SELECT t.id, t.label, t.lang, t.translations, t.headings, {ref_columns('h')}"
    " FROM context t LEFT JOIN heading h ON h.n = t.heading"
)


def subdivisions(store: Store, where: str, *parameters: object) -> Iterator[Term]:
    """The subdivisions that an SQL clause on `subdivision t` picks."""
    sql = f"SELECT {SUBDIVISION_COLUMNS} FROM subdivision t {where}"
    return (Term(*row) for row in store.connection.execute(sql, parameters))


def contexts(store: Store, where: str, *parameters: object) -> Iterator[Term]:
    """The contexts that an SQL clause on `context t` picks."""
    return map(_context, store.connection.execute(f"{_CONTEXT} {where}", parameters))


def _context(row: Sequence[Any]) -> Term:
    heading = Ref._make(row[5:]) if row[5] else None
    return Term(row[0], row[1], row[2], row[3], row[4], None, heading)


def iter_subdivisions(store: Store) -> Iterator[Term]:
    return subdivisions(store, "ORDER BY t.sort, t.id")


def iter_contexts(store: Store) -> Iterator[Term]:
    return contexts(store, "ORDER BY t.sort, t.id")


def get_subdivision(store: Store, subdivision_id: str) -> Term:
    for term in subdivisions(store, "WHERE t.id = ?", current_term_id(store, subdivision_id)):
        return term
    raise NotFoundError.saying('There is no subdivision with the id "%(id)s".', id=subdivision_id)


def get_context(store: Store, context_id: str) -> Term:
    for term in contexts(store, "WHERE t.id = ?", current_term_id(store, context_id)):
        return term
    raise NotFoundError.saying('There is no context with the id "%(id)s".', id=context_id)


def table_of(term_id: str) -> Literal["subdivision", "context"]:
    """A term's id begins with the first letter of its table."""
    return "context" if term_id.startswith("c") else "subdivision"
