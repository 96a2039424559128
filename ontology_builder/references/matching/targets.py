"""The terms of a reference in one language, indexed by their words."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ontology_builder.references.matching.cognates import Cognates
from ontology_builder.references.matching.lexicon import sharing_a_root
from ontology_builder.references.matching.phrases import (
    Phrase,
    derived_from,
    folded,
    phrase_of,
    words_of,
)
from ontology_builder.store.queries.reference_terms import Target
from ontology_builder.text.folds import is_greek
from ontology_builder.text.stems import stem
from ontology_builder.text.word_forms import respelled, without_number

QUALIFIER_WEIGHT = 0.3


class Found(NamedTuple):
    """A target as it is compared: its words folded, each with its singular."""

    target: Target
    phrase: Phrase
    base: tuple[str, ...]
    qualifier: tuple[str, ...]


@lru_cache(maxsize=1 << 18)
def singular(word: str) -> str:
    own = folded(word)
    return own if is_greek(own) else without_number(own)


def parse(target: Target) -> Found:
    phrase = phrase_of(target.text)
    base, qualifier = (tuple(map(singular, x)) for x in (phrase.base, phrase.qualifier))
    return Found(target, phrase, base, qualifier)


_stem = lru_cache(maxsize=1 << 16)(stem)


class Targets:
    def __init__(self, targets: Iterable[Target], lang: str, after: Iterable[str] = ()) -> None:
        """`after` are the subdivisions that may follow them, whose words are known too."""
        self.lang = lang
        self.all = list(targets)
        base: defaultdict[str, array[int]] = defaultdict(lambda: array("i"))
        qualifying: defaultdict[str, array[int]] = defaultdict(lambda: array("i"))
        self._pairs: defaultdict[str, array[int]] = defaultdict(lambda: array("i"))
        spelled = {word for text in after for word in words_of(text)}
        self.words = set(map(singular, spelled))
        for at, target in enumerate(self.all):
            phrase = phrase_of(target.text)
            spelled.update(phrase.base, phrase.qualifier)
            for word in phrase.base if len(phrase.base) == 2 and not phrase.qualifier else ():
                self._pairs[singular(word)].append(at)
            for words, index in ((phrase.base, base), (phrase.qualifier, qualifying)):
                for word in set(map(singular, words)):
                    index[word].append(at)
        self._base, self._qualifying = dict(base), dict(qualifying)
        self.words.update(base, qualifying)
        self._spelled = sorted(set(map(folded, spelled)))
        self._sizes = np.full(len(self.all), 1e-6)
        for postings, share in ((self._base, 1.0), (self._qualifying, QUALIFIER_WEIGHT)):
            for word, own in postings.items():
                self._sizes[own] += share * self.weight(word)
        self.parsed = lru_cache(maxsize=1 << 16)(self._parsed)
        self.family = lru_cache(maxsize=1 << 18)(self._family)
        self.beside = lru_cache(maxsize=1 << 13)(self._beside)
        self._postings = lru_cache(maxsize=1 << 15)(self._read_postings)

    def count(self, word: str) -> int:
        return len(self._base.get(word, ()))

    def weight(self, word: str) -> float:
        """A rare word says somewhat more than a common one."""
        return 1 - 0.05 * log(1 + self.count(word))

    def _beside(self, word: str) -> set[str]:
        """The other word of each target that has this one and one more, and no qualifier."""
        pairs = (self.parsed(at) for at in self._pairs.get(word, ()))
        return {other for own in pairs for other in own.base if other != word}

    def _parsed(self, at: int) -> Found:
        return parse(self.all[at])

    @cached_property
    def cognates(self) -> Cognates:
        return Cognates(self._spelled)

    def _family(self, word: str) -> dict[str, float]:
        """The words here that a folded word may stand for: itself, and those derived as it is."""
        found = {}
        for other in sharing_a_root(self._spelled, word):
            if _stem(other) == _stem(word):
                found[singular(other)] = 0.75
            elif len(word) > 4 and derived_from(other) == derived_from(word):
                found.setdefault(singular(other), 0.6)
            elif min(len(word), len(other)) > 4 and (
                other.startswith(word) or word.startswith(other)
            ):
                found.setdefault(singular(other), 0.35)
        found |= {x: 1.0 for x in map(singular, (word, *respelled(word))) if x in self.words}
        return found

    def shortlist(self, words: list[tuple[dict[str, float], float]], most: int) -> list[int]:
        """The targets that best cover some words, and are best covered by them.

        Each word comes as what it may stand for here, and its weight.
        """
        parts = [part for senses, weight in words if (part := self._reached(senses, weight))]
        if not parts:
            return []
        numbers, ours, theirs = (np.concatenate(column) for column in zip(*parts, strict=True))
        numbers, places = np.unique(numbers, return_inverse=True)
        covered = np.minimum(np.bincount(places, theirs) / self._sizes[numbers], 1)
        scores = np.bincount(places, ours) * (0.1 + covered)
        # A common word reaches thousands, and it is slow to sort them all.
        least = np.partition(scores, -most)[-most] if len(scores) > most else 0
        leading = np.flatnonzero(scores >= least)
        best = leading[np.argsort(-scores[leading], kind="stable")[:most]]
        return [int(at) for at in numbers[best]]

    def _read_postings(self, word: str) -> list[tuple[float, float, NDArray[np.int32]]]:
        """For bases and for qualifiers: their share, the word's weight, and who has it there."""
        return [
            (share, self.weight(word), np.frombuffer(own, np.int32))
            for index, share in ((self._base, 1.0), (self._qualifying, QUALIFIER_WEIGHT))
            if (own := index.get(word))
        ]

    def _reached(
        self, senses: dict[str, float], weight: float
    ) -> tuple[NDArray[np.int32], NDArray[np.float64], NDArray[np.float64]] | None:
        """The targets that one word reaches, and how much it covers on our side and on theirs."""
        lists = [
            (strength * (1 if share == 1 or weight < 1 else 0.5), strength * share * rarity, own)
            for word, strength in senses.items()
            for share, rarity, own in self._postings(word)
        ]
        if not lists:
            return None
        lists.sort(key=lambda own: -own[1])
        sizes = [len(own[2]) for own in lists]
        every = np.concatenate([own[2] for own in lists])
        numbers, first = np.unique(every, return_index=True)
        ours, theirs = (np.repeat([own[at] for own in lists], sizes)[first] for at in (0, 1))
        return numbers, ours * weight, theirs
