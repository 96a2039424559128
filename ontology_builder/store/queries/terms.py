"""Reads subdivisions and contexts."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from ontology_builder.errors import NotFoundError
from ontology_builder.model import Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.facts.redirects import current_term_id
from ontology_builder.store.index.set_names import SUBDIVISION_FACETS
from ontology_builder.store.rows import AMONG, ref_columns, to_json
from ontology_builder.text import fold, split_parts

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


def subdivision_named(store: Store, text: str) -> Term | None:
    """The most used subdivision that has this text, or whose chain of places ends in it."""
    folded = fold(text)
    sql = f"""SELECT value FROM search_set WHERE name {AMONG} AND sort IS NOT NULL
        AND instr(replace(folded, char(10), ' '), ?)"""
    facets = to_json(list(SUBDIVISION_FACETS.values()))
    ids = [own for (own,) in store.connection.execute(sql, (facets, f" {folded} "))]
    found = list(subdivisions(store, f"WHERE t.id {AMONG} ORDER BY t.headings DESC", to_json(ids)))
    whole = (x for x in found if folded in map(fold, x.labels.values()))
    inner = (x for x in found if any(fold(split_parts(y)[-1]) == folded for y in x.labels.values()))
    return next(whole, None) or next(inner, None)
