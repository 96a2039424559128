"""Finds the heading, subdivision or context that an editor means."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

from ontology_builder import limits
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.errors import NotFoundError
from ontology_builder.model import Named, Term
from ontology_builder.model.faults import text_fault
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import headings, term_uses, terms
from ontology_builder.text import dates, identity, split_parts
from ontology_builder.text.language import script_language


def heading(store: Store, named: Named) -> HeadingRow:
    text = _searchable(named if isinstance(named, str) else named.id)
    found = matches.by_id(store, text) or matches.by_id(store, headings.one(store, text).id)
    assert found
    return found


def term_by_id(store: Store, table: term_uses.TermTable, term_id: str) -> Term:
    return (terms.get_subdivision if table == "subdivision" else terms.get_context)(store, term_id)


def term(store: Store, table: term_uses.TermTable, named: str | Term) -> Term:
    """By its id or its text in any language. A place's text is its whole chain."""
    get = partial(term_by_id, store, table)
    text = _searchable(named if isinstance(named, str) else named.id)
    parts = split_parts(text)
    spelled = [get(term_id) for term_id in term_uses.terms_spelled(store, table, parts)]
    found = [x for x in spelled if x.label == text] or [
        x for x in spelled if identity.same_heading(split_parts(x.label), parts)
    ]
    if not found:
        with suppress(NotFoundError):
            return get(text)
        listing = terms.subdivisions if table == "subdivision" else terms.contexts
        found = [x for x in listing(store, terms.TRANSLATED) if _fitting(x.labels, text)]
        found = [x for x in found if text in x.labels.values()] or found
    if len(found) > 1:
        choices = ", ".join(f"{x.label} ({x.id})" for x in found)
        raise NotFoundError(f'"{text}" stands for several. Give an id: {choices}.')
    if not found:
        raise NotFoundError(f'No {table} is "{text}".')
    return found[0]


def language_of_heading(store: Store, own: HeadingRow, named: Named, new: str) -> str:
    """The language in which a heading that was `named` so is to be renamed.

    It is that of the label which named it, and otherwise the primary one.
    """
    whole = headings.get(store, own.id)
    labels = {lang: label.text for lang, label in whole.labels.items()}
    fitting = _fitting(labels, named) if isinstance(named, str) else []
    stated = [lang for lang in fitting if lang not in whole.composed]
    return _chosen(labels, stated or fitting or [own.primary_lang], new)


def language_of_term(own: Term, named: str | Term, new: str) -> str:
    """The same for a subdivision or a qualifier. A date is one text in all languages."""
    fitting = _fitting(own.labels, named) if isinstance(named, str) else []
    if not fitting or (dates.is_bare(own.label) and dates.is_bare(new)):
        fitting = [own.lang]
    return _chosen(own.labels, fitting, new)


def _fitting(labels: Mapping[str, str], text: str) -> list[str]:
    """The languages whose label is exactly this text or, failing any, is spelled like it."""
    parts = split_parts(text)
    alike = [x for x in labels if identity.same_heading(split_parts(labels[x]), parts)]
    return [lang for lang in alike if split_parts(labels[lang]) == parts] or alike


def _chosen(labels: Mapping[str, str], fitting: list[str], new: str) -> str:
    """Greek letters go into a Greek label. Nothing else tells one language from another."""
    has_greek = (script_language(labels.get(lang, "")) == "el" for lang in fitting)
    if script_language(new) == "el" and "el" in labels and ("el" in fitting or not any(has_greek)):
        return "el"
    if len(fitting) > 1:
        raise RefusalError("which-language", label=labels[fitting[0]], langs=", ".join(fitting))
    return fitting[0]


def _searchable(text: str) -> str:
    if fault := text_fault(text, limits.LABEL_LENGTH):
        raise NotFoundError(fault)
    return text
