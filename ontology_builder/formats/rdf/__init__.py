"""What the RDF readers and writers share: the terms, how a heading is described, the syntaxes."""

from ontology_builder.formats.rdf.resource import Resource as Resource, Statement as Statement
from ontology_builder.formats.rdf.syntaxes import MEDIA_TYPES as MEDIA_TYPES, Document as Document
from ontology_builder.formats.rdf.terms import (
    MAPPINGS as MAPPINGS,
    NOTES as NOTES,
    PREFIXES as PREFIXES,
    expand as expand,
)
