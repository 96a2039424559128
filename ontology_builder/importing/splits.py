"""Splits a whole file of headings, and lays the result out as a sheet that can be imported."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, BinaryIO

from ontology_builder.formats.sheet.cells import escape
from ontology_builder.model import SUBDIVISION_KINDS, Kind, Label
from ontology_builder.model.faults import label_fault
from ontology_builder.model.records import Location, Notice, Rejected
from ontology_builder.readers.sheet import strings_in
from ontology_builder.readers.sheet.entries import SheetEntry
from ontology_builder.readers.splitter.guesses import Splitter
from ontology_builder.writers.sheet import write_table
from ontology_builder.writers.sheet.rows import label_text

_TITLES = ("Whole heading", "Main heading", *map(str.capitalize, SUBDIVISION_KINDS))


@dataclass(slots=True)
class Split:
    labels: list[tuple[Location, Label]] = field(default_factory=list)
    rejected: list[Rejected] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def to_json(self) -> list[dict[str, Any]]:
        return [
            {
                "line": place.number,
                "main": label.main,
                "subdivisions": [part._asdict() for part in label.subdivisions],
            }
            for place, label in self.labels
        ]

    def write(self, out: BinaryIO, syntax: str) -> None:
        titles = [*_TITLES, "Guessed", "Language"]
        write_table(
            out, syntax, titles, (_row(label) for _, label in self.labels), "Split headings"
        )


def split_entries(entries: Iterable[SheetEntry], splitter: Splitter) -> Split:
    """Classify each heading, once the splitter has learned from those that are typed."""
    split = Split()
    found: list[tuple[Location, Label, Kind | None]] = []
    for entry in entries:
        for label, kind in strings_in(entry):
            if fault := label_fault(label):
                split.rejected.append(Rejected(entry.place, fault))
                continue
            splitter.learn(label, kind)
            found.append((entry.place, label, kind))
        if isinstance(entry, Rejected):
            split.rejected.append(entry)
        elif isinstance(entry, Notice) and entry.level == "warning":
            split.warnings.append(entry)
    split.labels = [(place, splitter.classify(label, kind)) for place, label, kind in found]
    return split


def _row(label: Label) -> list[str]:
    def typed() -> Iterator[str]:
        for kind in SUBDIVISION_KINDS:
            parts = (part.text for part in label.subdivisions if part.kind == kind)
            yield " -- ".join(label_text(Label(part), "|") for part in parts)

    guessed = " | ".join(escape(part.text, "|") for part in label.subdivisions if part.guessed)
    return [label_text(label), label_text(Label(label.main)), *typed(), guessed, label.lang]
