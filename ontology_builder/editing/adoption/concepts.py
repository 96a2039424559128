"""A reference's concept, as much of it as enriching takes."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ontology_builder.editing.adoption.pairs import iri_in_reference
from ontology_builder.model import Heading, Identifier, Kind, Label, Note, Status
from ontology_builder.store.database import Store
from ontology_builder.store.queries import heading_rows, headings

_NOTES = ("scope", "definition")


class Related(NamedTuple):
    """Enough of a concept's RT to find our heading for it."""

    id: str
    iri: str | None
    kind: Kind
    labels: tuple[Label, ...]


class Concept(NamedTuple):
    id: str
    """In the reference."""
    iri: str | None
    kind: Kind
    status: Status
    source: str
    label: Label
    labels: tuple[Label, ...]
    """One for each language."""
    variants: tuple[Label, ...]
    notes: tuple[Note, ...]
    identifiers: tuple[Identifier, ...]
    broader: tuple[str, ...]
    main: str | None
    """The id of its main heading, if it is subdivided."""
    related: tuple[Related, ...] = ()

    def label_in(self, lang: str) -> Label:
        return next((label for label in self.labels if label.lang == lang), self.label)

    @property
    def above(self) -> tuple[str, ...]:
        return (*self.broader, self.main) if self.main else self.broader


Concepts = Callable[[Iterable[str]], Iterator[Concept]]
"""Reads the concepts that have these ids, in that order."""


def concepts_of(reference: Store) -> Concepts:
    def read(ids: Iterable[str]) -> Iterator[Concept]:
        return (
            _concept(heading, _related(reference, heading)) for heading in _read(reference, ids)
        )

    return read


def _read(reference: Store, ids: Iterable[str]) -> Iterator[Heading]:
    return headings.read(reference, heading_rows.numbers(reference, ids))


def _related(reference: Store, heading: Heading) -> tuple[Related, ...]:
    plain = (x.target for x in heading.links if x.type == "related" and not x.designator)
    ids = [target.id for target in plain if target.status != "deprecated"]
    return tuple(
        Related(other.id, iri_in_reference(other), other.kind, tuple(other.labels.values()))
        for other in (_read(reference, ids) if ids else ())
    )


def _concept(heading: Heading, related: tuple[Related, ...]) -> Concept:
    parents = [x.id for x in heading.linked("broader") if x.status != "deprecated"]
    return Concept(
        heading.id,
        iri_in_reference(heading),
        heading.kind,
        heading.status,
        heading.source,
        heading.label,
        tuple(heading.labels.values()),
        tuple(heading.variants),
        tuple(note for note in heading.notes if note.kind in _NOTES),
        tuple(heading.identifiers),
        tuple(parent for parent in parents if parent != heading.id),
        heading.main.id if heading.main else None,
        related,
    )
