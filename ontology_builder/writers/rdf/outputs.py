"""Writes a publication in one model or several, reading its headings only once."""

from collections.abc import Iterable, Mapping, Sequence
from typing import BinaryIO, NamedTuple, Protocol

from ontology_builder.formats.rdf.resource import Resource
from ontology_builder.formats.rdf.syntaxes import Document
from ontology_builder.model import Heading
from ontology_builder.store.queries.headings import Reading
from ontology_builder.store.rows import batches
from ontology_builder.writers.rdf.publication import Noted, Publication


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


class Piece(NamedTuple):
    """Some headings, as each output has them."""

    texts: list[bytes]
    headings: int
    noted: Noted


class Publisher:
    def __init__(self, publication: Publication, *outputs: Output) -> None:
        self._publication = publication
        self._reading = Reading(publication.store)
        self._documents = [
            (model, Document(out, syntax, model.prefixes)) for model, out, syntax in outputs
        ]

    def publish(self, pieces: Iterable[Piece] | None = None) -> list[str]:
        """Gives a sentence for each kind of thing that had to be left out or changed.

        `pieces` are all the headings in order, if they are not to be made here.
        """
        publication = self._publication
        for model, document in self._documents:
            document.add(model.opening())
        for piece in pieces or map(self._piece, batches(publication.headings())):
            for (_, document), text in zip(self._documents, piece.texts, strict=True):
                document.write(text)
            if piece.noted is not publication.noted:
                publication.noted.update(piece.noted)
            if publication.options.advance:
                publication.options.advance(piece.headings)
        for model, document in self._documents:
            document.add(model.closing())
            document.finish()
        return self._noted().remarks()

    def piece_of(self, numbers: list[int]) -> Piece:
        return self._piece(self._reading.in_order(numbers))

    def _piece(self, batch: list[Heading]) -> Piece:
        texts = [document.text_of(model.headings(batch)) for model, document in self._documents]
        return Piece(texts, len(batch), self._noted())

    def _noted(self) -> Noted:
        for _, document in self._documents:
            self._publication.noted.sentences.update(document.remarks)
        return self._publication.noted
