"""SKOS, in Turtle, RDF/XML, N-Triples or JSON-LD."""

from typing import BinaryIO

from ontology_builder.rdf.publication import Publication
from ontology_builder.rdf.publishing import Output, publish
from ontology_builder.rdf.skos import Skos
from ontology_builder.store.database import Store
from ontology_builder.writers.options import WriteOptions


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    publication = Publication(store, options)
    return publish(publication, Output(Skos(publication), out, options.syntax))
