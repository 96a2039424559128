"""One thing at a time, in the very triples that the SKOS export has for it."""

from collections.abc import Callable, Iterable
from io import BytesIO

from ontology_builder.formats.rdf.resource import Resource
from ontology_builder.formats.rdf.syntaxes import Document
from ontology_builder.formats.rdf.terms import PREFIXES
from ontology_builder.model import Heading, Term
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.rdf.publication import Publication
from ontology_builder.writers.rdf.skos import Skos


def heading_rdf(store: Store, heading: Heading, syntax: str) -> bytes:
    """It shows what the public may see, whoever asks. A draft is not found."""
    public = headings.get(store.public(), heading.id) if store.staff else heading
    return _document(store, syntax, lambda skos: skos.headings([public]))


def subdivision_rdf(store: Store, term: Term, syntax: str) -> bytes:
    return _document(store, syntax, lambda skos: [skos.subdivision(term)])


def context_rdf(store: Store, term: Term, syntax: str) -> bytes:
    return _document(store, syntax, lambda skos: [skos.context(term)])


def scheme_rdf(store: Store, syntax: str) -> bytes:
    return _document(store, syntax, Skos.opening)


def _document(store: Store, syntax: str, describe: Callable[[Skos], Iterable[Resource]]) -> bytes:
    out = BytesIO()
    document = Document(out, syntax, PREFIXES)
    document.add(describe(Skos(Publication(store, WriteOptions(syntax)))))
    document.finish()
    return out.getvalue()
