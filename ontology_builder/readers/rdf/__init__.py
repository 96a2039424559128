"""SKOS, MADS/RDF, RDFS and OWL, in Turtle, N-Triples, RDF/XML and JSON-LD."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ontology_builder.model.parsed import Parsed
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.rdf.signatures import HEAD_BYTES, download_syntax, syntax_of


def recognises(head: bytes) -> bool:
    return syntax_of(head) is not None


def read(paths: Sequence[Path], options: ReadOptions) -> Iterator[Parsed]:
    """The files are read as one graph, since a vocabulary may be spread over several.

    A download from the Library of Congress is read on its own, since it is too large for that.
    """
    # Every import loads this module to ask `recognises`, and few need the parser.
    from ontology_builder.readers.rdf import resources
    from ontology_builder.readers.rdf.lc import downloads

    others = []
    for path in paths:
        with path.open("rb") as file:
            syntax = download_syntax(file.read(HEAD_BYTES))
        if syntax:
            yield from downloads.entries(path, syntax, options)
        else:
            others.append(path)
    if others:
        yield from resources.entries(others, options)
