"""All that is known of how words translate: from dictionaries, and from bilingual labels."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from rapidfuzz.distance import Prefix

from ontology_builder.model import Label
from ontology_builder.model.terms import may_translate
from ontology_builder.references.matching.dictionaries import Headword
from ontology_builder.references.matching.phrases import (
    Phrase,
    derived_from,
    folded,
    lemma,
    phrase_of,
    stress,
    words_of,
)
from ontology_builder.text.identity import key
from ontology_builder.text.parts import qualifiers

Words = tuple[str, ...]
Origin = Literal["dictionary", "label"]

_SHORTEST_ROOT = 3
_MOST_RELATIVES = 12
_OTHER_STRESS = 0.5


class Sense(NamedTuple):
    strength: float
    origin: Origin
    stress: int | None = None
    """Where its sources accent the Greek word, if they agree."""


class Lexicon:
    """It knows no languages: whatever stands for a phrase, in either direction, is its sense."""

    def __init__(self) -> None:
        self._senses: defaultdict[Words, dict[Words, Sense]] = defaultdict(dict)
        self._wholes: defaultdict[frozenset[str], set[str]] = defaultdict(set)
        self._names: defaultdict[str, list[str]] = defaultdict(list)

    def copy(self) -> "Lexicon":
        """One that can learn more labels, while this one stays as it is."""
        other = Lexicon()
        other._senses.update((words, dict(own)) for words, own in self._senses.items())
        other._wholes.update((words, set(own)) for words, own in self._wholes.items())
        other._names = self._names
        return other

    def names(self, text: str) -> list[str]:
        """What a text is as a proper name: that for which both languages use a capital."""
        return self._names.get(key(text), [])

    def add_entries(self, entries: Iterable[Headword]) -> None:
        for word, translations in entries:
            for name in filter(_is_name, translations) if _is_name(word) else ():
                self._names[key(word)].append(name)
                self._names[key(name)].append(word)
            ours = words_of(word)
            own = tuple(map(folded, ours))
            for at, theirs in enumerate(map(words_of, translations)):
                # Without its little words, as its key is.
                accent = stress(" ".join(theirs if word.isascii() else ours))
                sense = Sense(0.55 + 0.3 / (1 + at), "dictionary", accent)
                self._add(own, tuple(map(folded, theirs)), sense)

    def add_labels(
        self, one: str, other: str, lang: str, into: str, *, with_qualifiers: bool = True
    ) -> None:
        """Learn two labels of one concept as wholes, and the words that only they explain."""
        ours, theirs = phrase_of(one), phrase_of(other)
        self._wholes[_whole(ours)].add(other)
        pairs = [(ours.base, theirs.base)]
        if with_qualifiers and ours.qualifier and theirs.qualifier:
            both = Label(qualifiers(one)[-1], (), lang), Label(qualifiers(other)[-1], (), into)
            pairs += [(ours.qualifier, theirs.qualifier)] if may_translate(*both) else []
        for own, others in pairs:
            left, right = list(map(folded, own)), list(map(folded, others))
            is_whole = bool(ours.qualifier) == bool(theirs.qualifier)
            self._add(tuple(left), tuple(right), Sense(0.97 if is_whole else 0.8, "label"))
            if (lemmas := tuple(lemma(word, lang) for word in own)) != tuple(left):
                self._add(lemmas, tuple(right), Sense(0.6, "label"))
            for word in own if len(own) > 1 else ():
                known = {
                    x[:5]
                    for y in (folded(word), lemma(word, lang))
                    for (x, *_) in self.senses((y,))
                }
                if explained := [x for x in right if x[:5] in known]:
                    left.remove(folded(word))
                    right.remove(explained[0])
            if len(left) == 1 and 0 < len(right) < 3:
                word = next(x for x in own if folded(x) == left[0])
                self._add((lemma(word, lang),), tuple(right), Sense(0.6, "label"))

    def _add(self, one: Words, other: Words, sense: Sense) -> None:
        """What two sources say is surer than what either does."""
        for own, theirs in ((one, other), (other, one)) if one and other and one != other else ():
            old = self._senses[own].get(theirs)
            strength = 1 - (1 - old.strength) * (1 - sense.strength) if old else sense.strength
            accent = None if old and old.stress != sense.stress else sense.stress
            self._senses[own][theirs] = Sense(strength, (old or sense).origin, accent)

    def labels_for(self, phrase: Phrase) -> set[str]:
        """What a label with these very words, in any order, was translated as."""
        return self._wholes.get(_whole(phrase), set())

    def senses(self, words: Words) -> dict[Words, Sense]:
        return self._senses.get(words, {})

    def senses_as_stressed(self, word: str, accent: int | None) -> dict[Words, Sense]:
        """Those of a word that is accented otherwise count for little: it may be misspelled."""
        return {
            theirs: sense
            if None in (accent, sense.stress) or accent == sense.stress
            else sense._replace(strength=_OTHER_STRESS * sense.strength)
            for theirs, sense in self.senses((word,)).items()
        }

    @cached_property
    def _single_words(self) -> list[str]:
        return sorted(words[0] for words in self._senses if len(words) == 1)

    def relatives(self, word: str) -> Iterator[tuple[str, float]]:
        """The known words that begin as this one does, each with how alike the two are."""
        root = derived_from(word)
        for other in sharing_a_root(self._single_words, word):
            # `δασικός` is as near to `δάσος` as two words can be, though they share little.
            is_kin = derived_from(other) == root
            if is_kin or _likeness(word, other) > 0.62:
                yield other, max(_likeness(word, other), 0.88 * is_kin)


def _is_name(text: str) -> bool:
    return text[:1].isupper() and not text.isupper()


def _whole(phrase: Phrase) -> frozenset[str]:
    return frozenset([*map(folded, phrase.base), *(f"({folded(x)})" for x in phrase.qualifier)])


def sharing_a_root(ordered: list[str], word: str) -> list[str]:
    """The words of a sorted list that differ from this one only in their endings."""
    root = word[: max(_SHORTEST_ROOT, len(word) - 5, len(word) // 2)]
    if len(word) <= _SHORTEST_ROOT:
        return []
    start, end = bisect_left(ordered, root), bisect_left(ordered, root + "\uffff")
    found = [x for x in ordered[start:end] if x != word and len(x) < len(word) + 6]
    origin = derived_from(word)
    found.sort(key=lambda x: (derived_from(x) != origin, -_likeness(word, x)))
    return found[:_MOST_RELATIVES]


def _likeness(one: str, other: str) -> float:
    return 2 * Prefix.similarity(one, other) / (len(one) + len(other))


def key_of(text: str) -> Words:
    return tuple(map(folded, words_of(text)))
