"""Weighs what typed sources have said of a subdivision against what its words suggest."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Protocol

from ontology_builder.model import NAME_KINDS, Kind, Label, Subdivision, SubdivisionKind
from ontology_builder.readers.splitter.lexicon import Hint, hint, introduces_a_name
from ontology_builder.text.identity import key
from ontology_builder.text.parts import qualifiers

_REMEMBERED = 1 << 16
# After these, a form term names what the work is about: `Periodicals--History`.
_ABOUT_A_FORM = frozenset(
    map(key, ("History", "History and criticism", "Ιστορία", "Ιστορία και κριτική"))
)


class Witness(Protocol):
    """What is known from outside the headings at hand. Texts are given as their keys."""

    def kinds(self, part_key: str) -> Mapping[SubdivisionKind, int]: ...

    def is_place(self, part_key: str) -> bool: ...


class Splitter:
    def __init__(self, evidence: Witness | None = None) -> None:
        self._evidence = evidence
        self._uses: defaultdict[str, Counter[SubdivisionKind]] = defaultdict(Counter)
        self._places: set[str] = set()
        self._hints: dict[str, Hint] = {}

    def learn(self, label: Label, kind: Kind | None = None) -> None:
        """Take note of what a source states: its subdivisions' kinds, and that it is a place."""
        for part in label.subdivisions:
            if part.kind and not part.guessed:
                self._uses[key(part.text)][part.kind] += 1
                self._hints.clear()
        if kind == "place":
            self._places.add(key(label.main))
            if qualifiers(label.main):
                self._places.add(key(label.main.partition("(")[0]))
            self._hints.clear()

    def classify(self, label: Label, kind: Kind | None = None) -> Label:
        """The label with a kind, marked as a guess, for each subdivision that had none."""
        if all(part.kind for part in label.subdivisions):
            return label
        parts: list[Subdivision] = []
        for at, part in enumerate(label.subdivisions):
            if part.kind is None:
                before = parts[-1].kind if parts else None
                part = Subdivision(part.text, self._guess(label, kind, at, before), True)
            parts.append(part)
        return Label(label.main, tuple(parts), label.lang)

    def contradicts(self, label: Label, model: Label) -> bool:
        """Whether a label surely has a place or a date where its translation has none, or not."""
        for part, other in zip(label.subdivisions, model.subdivisions, strict=True):
            kind, sure, _ = self._hint(part.text)
            if sure and kind != other.kind and {kind, other.kind} != {"topical", "form"}:
                return True
        return False

    def _guess(
        self, label: Label, kind: Kind | None, at: int, before: SubdivisionKind | None
    ) -> SubdivisionKind:
        guess, sure, _ = self._hint(label.subdivisions[at].text)
        if guess == "form" and at + 1 < len(label.subdivisions):
            return "topical" if key(label.subdivisions[at + 1].text) in _ABOUT_A_FORM else "form"
        if sure:
            return guess
        if before == "geographic":  # An unknown name after a place is most often a place in it.
            return "geographic"
        if at and introduces_a_name(label.subdivisions[at - 1].text):
            return "topical"
        if at == 0 and (kind == "place" or kind in NAME_KINDS):
            return "topical"
        return guess

    def _hint(self, text: str) -> Hint:
        found = self._hints.get(text)
        if found is None:
            if len(self._hints) >= _REMEMBERED:
                self._hints.clear()
            found = self._hints[text] = self._weigh(text)
        return found

    def _weigh(self, text: str) -> Hint:
        part_key, suggested = key(text), hint(text)
        uses: Counter[SubdivisionKind] = Counter(self._uses.get(part_key, {}))
        if self._evidence:
            uses.update(self._evidence.kinds(part_key))
        if uses:  # The words only break a tie.
            return Hint(max(sorted(uses), key=lambda kind: (uses[kind], kind == suggested.kind)))
        if suggested.listed:
            return suggested
        if part_key in self._places or (self._evidence and self._evidence.is_place(part_key)):
            return Hint("geographic")
        return suggested
