"""Finds the heading, subdivision or context that an editor means."""

from contextlib import suppress

from ontology_builder import limits
from ontology_builder.errors import NotFoundError
from ontology_builder.model import Named, Term
from ontology_builder.model.faults import text_fault
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import headings, term_uses, terms
from ontology_builder.text import identity, split_parts


def heading(store: Store, named: Named) -> HeadingRow:
    text = _searchable(named if isinstance(named, str) else named.id)
    found = matches.by_id(store, text) or matches.by_id(store, headings.one(store, text).id)
    assert found
    return found


def term(store: Store, table: term_uses.TermTable, named: str | Term) -> Term:
    """By its id or its text in any language. A place's text is its whole chain."""
    get = terms.get_subdivision if table == "subdivision" else terms.get_context
    text = _searchable(named if isinstance(named, str) else named.id)
    parts = split_parts(text)
    spelled = [get(store, term_id) for term_id in term_uses.terms_spelled(store, table, parts)]
    found = [x for x in spelled if x.label == text] or [
        x for x in spelled if identity.same_heading(split_parts(x.label), parts)
    ]
    if not found:
        with suppress(NotFoundError):
            return get(store, text)
        listing = terms.subdivisions if table == "subdivision" else terms.contexts
        found = [x for x in listing(store, terms.TRANSLATED) if language_named(x, text)]
    if len(found) > 1:
        choices = ", ".join(f"{x.label} ({x.id})" for x in found)
        raise NotFoundError(f'"{text}" stands for several. Give an id: {choices}.')
    if not found:
        raise NotFoundError(f'No {table} is "{text}".')
    return found[0]


def language_named(term: Term, named: str | Term) -> str | None:
    """The language in which a term is spelled so, its own if there are several."""
    parts = split_parts(named) if isinstance(named, str) else []
    same = (lang for lang, x in term.labels.items() if identity.same_heading(split_parts(x), parts))
    return next(same, None)


def _searchable(text: str) -> str:
    if fault := text_fault(text, limits.LABEL_LENGTH):
        raise NotFoundError(fault)
    return text
