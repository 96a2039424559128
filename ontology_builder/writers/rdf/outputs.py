"""Writes a publication in one model or several, reading its headings only once."""

from collections.abc import Iterable, Mapping, Sequence
from typing import BinaryIO, NamedTuple, Protocol

from ontology_builder.formats.rdf.resource import Resource
from ontology_builder.formats.rdf.syntaxes import Document
from ontology_builder.model import Heading
from ontology_builder.store.rows import batches
from ontology_builder.writers.rdf.publication import Publication


class Model(Protocol):
    """SKOS, or a profile of OWL."""

    @property
    def prefixes(self) -> Mapping[str, str]: ...

    def opening(self) -> Iterable[Resource]: ...

    def headings(self, batch: Sequence[Heading]) -> Iterable[Resource]: ...

    def closing(self) -> Iterable[Resource]: ...


class Output(NamedTuple):
    model: Model
    out: BinaryIO
    syntax: str


def publish(publication: Publication, *outputs: Output) -> list[str]:
    """Gives a sentence for each kind of thing that had to be left out or changed."""
    documents = [(model, Document(out, syntax, model.prefixes)) for model, out, syntax in outputs]
    for model, document in documents:
        document.add(model.opening())
    for batch in batches(publication.headings()):
        for model, document in documents:
            document.add(model.headings(batch))
        if publication.options.advance:
            publication.options.advance(len(batch))
    remarks = []
    for model, document in documents:
        document.add(model.closing())
        remarks += document.finish()
    return publication.remarks + remarks
