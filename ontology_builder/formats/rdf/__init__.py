"""What the RDF readers and writers share: the terms, how a heading is described, the syntaxes."""

from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.formats.rdf.syntaxes import MEDIA_TYPES, Document
from ontology_builder.formats.rdf.terms import MAPPINGS, NOTES, PREFIXES, expand

__all__ = [
    "MAPPINGS",
    "MEDIA_TYPES",
    "NOTES",
    "PREFIXES",
    "Document",
    "Resource",
    "Statement",
    "expand",
]
