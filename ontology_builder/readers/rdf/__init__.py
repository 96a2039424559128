"""SKOS, MADS/RDF, RDFS and OWL, in Turtle, N-Triples, RDF/XML and JSON-LD."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ontology_builder.model.parsed import Parsed
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.rdf.signatures import syntax_of


def recognises(head: bytes) -> bool:
    return syntax_of(head) is not None


def read(paths: Sequence[Path], options: ReadOptions) -> Iterator[Parsed]:
    """The files are read as one graph, since a vocabulary may be spread over several."""
    # Every import loads this module to ask `recognises`, and few need the parser.
    from ontology_builder.readers.rdf.resources import entries

    return entries(paths, options)
