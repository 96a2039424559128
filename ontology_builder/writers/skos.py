"""SKOS, in Turtle, RDF/XML, N-Triples or JSON-LD."""

from typing import BinaryIO

from ontology_builder.rdf.publication import Publication
from ontology_builder.rdf.skos import Skos
from ontology_builder.rdf.syntaxes import serialize
from ontology_builder.rdf.terms import PREFIXES
from ontology_builder.store.database import Store
from ontology_builder.writers.options import WriteOptions


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    publication = Publication(store, options)
    remarks = serialize(Skos(publication).everything(), out, options.syntax, PREFIXES)
    return publication.remarks + remarks
