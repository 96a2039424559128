"""Joins a row and the marker rows below it into one record."""

from dataclasses import replace
from typing import cast

from ontology_builder.formats.sheet.columns import Column
from ontology_builder.model import Label, LinkType, Note, NoteKind
from ontology_builder.model.records import Record, Reference, StatedLink
from ontology_builder.text.parts import tidy


def apply_marker(entry: Record, marker: Column, marked: Record, cell: str) -> None:
    """Add what a marker row says to the row above it. A `see` is left to `as_variant`."""
    label = marked.labels[0]
    if marker.role == "variants":
        entry.variants = [*entry.variants, *marked.labels]
    elif marker.role == "note":
        note = Note(cast(NoteKind, marker.detail), tidy(cell), marker.lang or label.lang)
        entry.notes = [*entry.notes, note]
    else:
        target = Reference(label, tuple(marked.identifiers), marked.iri, marked.id, marked.kind)
        entry.links = [*entry.links, StatedLink(cast(LinkType, marker.detail), target)]


def says_more(marked: Record) -> bool:
    """Whether a marker row tells more of its own heading than a link can carry."""
    return len(marked.labels) > 1 or any(
        (marked.variants, marked.links, marked.notes, marked.mappings, marked.attributes)
    )


def as_variant(entry: Record, targets: list[Record]) -> list[Record]:
    """The headings that a row sends its readers to, each with that row as a variant."""
    variants: list[Label] = [*entry.labels, *entry.variants]
    return [
        replace(
            target,
            status=target.status or "implied",
            variants=[*target.variants, *variants],
            links=[*target.links, *entry.links],
            notes=[*target.notes, *entry.notes],
            replaces=frozenset(),
            rows=target.rows + (entry.rows if target is targets[0] else 0),
        )
        for target in targets
    ]
