"""Weighs what typed sources have said of a subdivision against what its words suggest."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Protocol

from ontology_builder.model import Kind, Label, Subdivision, SubdivisionKind
from ontology_builder.text.identity import key


class Witness(Protocol):
    def kinds(self, part_key: str) -> Mapping[SubdivisionKind, int]: ...


class Splitter:
    def __init__(self, evidence: Witness | None = None) -> None:
        self._evidence = evidence
        self._learned: defaultdict[str, Counter[SubdivisionKind]] = defaultdict(Counter)

    def learn(self, label: Label, kind: Kind | None = None) -> None:
        """Take note of the kinds that a source states."""
        for part in label.subdivisions:
            if part.kind and not part.guessed:
                self._learned[key(part.text)][part.kind] += 1

    def classify(self, label: Label, kind: Kind | None = None) -> Label:
        """The label with a kind, marked as a guess, for each subdivision that had none."""
        parts = (
            part if part.kind else Subdivision(part.text, self._guess(part.text), True)
            for part in label.subdivisions
        )
        return label._replace(subdivisions=tuple(parts))

    def _guess(self, text: str) -> SubdivisionKind:
        uses = Counter(self._evidence.kinds(key(text)) if self._evidence else {})
        uses.update(self._learned.get(key(text), {}))
        if uses:
            return max(sorted(uses), key=uses.__getitem__)
        return "chronological" if any(map(str.isdigit, text)) else "topical"
