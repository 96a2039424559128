"""Gives each main heading that is a topic a discipline, as one change."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ontology_builder.importing import open_references
from ontology_builder.model.disciplines import Placing, disciplines
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.facts.disciplines import has_guesses, replace_guesses
from ontology_builder.store.history import log
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import subject_rows
from ontology_builder.subjects.consulting import Reference
from ontology_builder.subjects.evidence import Evidence
from ontology_builder.subjects.weighing import Weighing
from ontology_builder.subjects.words import Words
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress


class Classified(NamedTuple):
    id: str
    label: str
    code: str | None
    guessed: bool
    why: str

    def to_json(self) -> dict[str, Any]:
        heading = {"id": self.id, "label": self.label}
        return {"heading": heading, "code": self.code, "guessed": self.guessed, "why": self.why}


@dataclass
class ClassifyReport:
    headings: list[Classified]
    """Every main heading that is a topic, in alphabetical order."""
    moved: int
    """How many have another discipline than they had, or their first, or none any more."""
    change: int | None
    """Its number in the history, unless it was a dry run or changed nothing."""

    def to_json(self) -> list[dict[str, Any]]:
        return [heading.to_json() for heading in self.headings]

    def to_text(self) -> str:
        counts = Counter(x.code[0] for x in self.headings if x.code)
        lines = [f"{counts[x]:>8,}  {x}  {disciplines()[x].label}" for x in sorted(counts)]
        lines.append(f"{len(self.headings) - counts.total():>8,}     Not yet placed")
        chosen = sum(not heading.guessed for heading in self.headings)
        totals = f"{len(self.headings):,} ({chosen:,} placed by an editor or a source)"
        return "\n".join([*lines, "", f"Main topics: {totals}", f"Placed or moved: {self.moved:,}"])


def classify(
    store: Store,
    references: Sequence[Path] = (),
    *,
    author: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> ClassifyReport:
    """With no `references`, those of the store's settings are consulted."""
    with open_references(references or store.settings.reference_paths(), None, progress) as opened:
        consulted = list(map(Reference, opened))
    # The long work holds no lock. Whatever is edited meanwhile, a guess never overrules a choice.
    with store.snapshot():
        labels, placings = _weigh(store, consulted, progress)
    with changing(store, "classify", "", author=author, dry_run=dry_run) as change:
        moved = replace_guesses(change, placings)
        log.describe(change, "classify", f"{moved:,} / {len(placings):,}")
    headings = [Classified(x, labels[x], y.code, y.guessed, y.why) for x, y in placings.items()]
    return ClassifyReport(headings, moved, change.n if change.has_changed and not dry_run else None)


def classify_first_import(change: Change) -> None:
    """As the last step of an import into an empty store, so that one undo takes back both.

    Guesses that the files brought with them are left as they are.
    """
    if not change.last_old and not has_guesses(change):
        derive(change)
        replace_guesses(change, _weigh(change.store, [], None)[1])


@collecting_less()
def _weigh(
    store: Store, references: Sequence[Reference], progress: Progress | None
) -> tuple[dict[str, str], dict[str, Placing]]:
    """The label and the discipline of each main topic, by its id."""
    report = progress or (lambda *_: None)
    report("Classifying", 0, 2)
    evidence = Evidence(store, Words(store.settings.dictionary_paths()))
    for reference in references:
        reference.advise(store, evidence)
    report("Classifying", 1, 2)
    placings = Weighing(evidence, subject_rows.links(store)).placings()
    report("Classifying", 2, 2)
    return {subject.id: subject.label for subject in evidence.subjects.values()}, placings
