"""SKOS, in Turtle, RDF/XML, N-Triples or JSON-LD."""

from typing import BinaryIO

from ontology_builder.store.database import Store
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.rdf.linked_data import (
    context_rdf as context_rdf,
    heading_rdf as heading_rdf,
    scheme_rdf as scheme_rdf,
    subdivision_rdf as subdivision_rdf,
)
from ontology_builder.writers.rdf.outputs import Output, Publisher
from ontology_builder.writers.rdf.publication import Publication as Publication
from ontology_builder.writers.rdf.skos import Skos as Skos


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    publication = Publication(store, options)
    return Publisher(publication, Output(Skos(publication), out, options.syntax)).publish()
