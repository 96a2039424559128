"""Gathers the signs that a book is about each of our main headings, and weighs them."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pyroaring import BitMap

from ontology_builder.recommending.books import Book
from ontology_builder.recommending.mentions import Mention, outermost
from ontology_builder.recommending.neighbours import Catalogue, Neighbour, words_of
from ontology_builder.search.words import SMALL_WORDS, intersected, united
from ontology_builder.store.index import set_names, word_rows
from ontology_builder.store.titles import usage
from ontology_builder.text.stems import stem
from ontology_builder.text.word_forms import inflections, without_number

_MOST_VOTED, _MOST_WORDED, _MOST_WORDS = 50, 40, 30
_SHARPNESS = 3
_DOUBT = 0.01
"""Votes for no heading, so that titles which are barely alike do not carry the day."""


class Signs(NamedTuple):
    """What speaks for a heading or against it."""

    votes: float
    """Its share of the votes of the nearest titles."""
    log_votes: float
    nearest: float
    """How alike the nearest title that has it is."""
    covered: float
    """The share of its label that the text has, rare words counting more."""
    rarity: float
    """That of the words of its label that the text has."""
    named: float
    """Whether the text has a label or a variant as a phrase, and not only within a longer one."""
    named_anew: float
    """The same, as far as no title has those words, and so could speak against it."""
    named_at_length: float
    by_word: float
    """The share of the titles with its most telling word that have it."""
    by_words: float
    by_creator: float
    used: float

    @property
    def chance(self) -> float:
        odds = BIAS + sum(x * y for x, y in zip(self, WEIGHTS, strict=True))
        return 1 / (1 + math.exp(-odds))


WEIGHTS = Signs(5.73, 0.52, -0.97, 1.42, 2.23, -0.84, 3.87, -0.44, 1.74, -0.15, 1.63, 0.35)
BIAS = -5.1
"""A logistic regression's, which `python -m benchmarks.recommending` fits."""


class Candidate(NamedTuple):
    main: int
    signs: Signs
    titles: Sequence[Neighbour]
    """The near titles that have it, the nearest first."""
    strings: Mapping[int, Sequence[float]]
    """The vote of each for it alone, or for a heading that is subdivided from it."""
    mention: Mention | None


class Evidence:
    """What a catalogue says of one book."""

    def __init__(self, catalogue: Catalogue, book: Book) -> None:
        self._catalogue = catalogue
        words = sorted(words_of(book.text), key=lambda word: len(catalogue.having(word)))
        self.roots = {root for word in words for root in roots_of(word)}
        self._words = words[:_MOST_WORDS]
        self._telling = list(filter(None, map(catalogue.having, words)))[:_MOST_WORDS]
        self._makers = list(filter(None, map(catalogue.by, book.creators[:_MOST_WORDS])))
        self._near = catalogue.nearest(book)
        self._all_votes = _DOUBT + sum(one.likeness**_SHARPNESS for one in self._near)

    def candidates(self, named: list[Mention]) -> list[Candidate]:
        """Our main headings that near titles have, or that the text names in whole or in part."""
        store = self._catalogue.store
        subjects = usage.subjects_of(store, (one.title for one in self._near))
        titles: dict[int, list[Neighbour]] = defaultdict(list)
        strings: dict[int, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
        for one in self._near:
            for heading, main in subjects.get(one.title, ()):
                strings[main][heading].append(self._vote([one]))
                titles[main] += [one] * (one not in titles[main][-1:])
        worded = self._sharing_words()
        mains = usage.main_headings(store, [*worded, *(x.heading for x in named)])
        ranked = sorted(outermost(named), key=lambda x: (len(x.words), x.is_preferred))
        mentioned = {x.heading: x for x in ranked if mains.get(x.heading) == x.heading}
        voted = sorted(titles, key=lambda n: (-self._vote(titles[n]), n))[:_MOST_VOTED]
        kept = sorted({*voted, *mains.values()})
        labels, found = word_rows.labels_of(store, kept), []
        for main in kept:
            own, mention = [x.folded for x in labels.get(main, ())], mentioned.get(main)
            signs = self.signs(own, mention, titles[main], self._catalogue.under(main))
            found.append(Candidate(main, signs, titles[main], strings[main], mention))
        return found

    def signs(
        self, labels: list[str], mention: Mention | None, near: list[Neighbour], titles: BitMap
    ) -> Signs:
        """For a heading with these folded labels, and these titles in the catalogue."""
        named = " ".join(mention.words) if mention else ""
        covered, rarity = max(map(self._covered, [*labels, named]))
        shares = [_share(titles, own) for own in self._telling]
        having = [self._catalogue.having(word) for word in words_of(named)]
        return Signs(
            votes := self._vote(near),
            math.log(votes + 0.002),
            near[0].likeness if near else 0,
            covered,
            math.sqrt(rarity),
            bool(having),
            1 / math.sqrt(1 + len(intersected(having))) if having else 0,
            len(having) > 1,
            math.sqrt(max(shares, default=0)),
            math.log(sum(shares) + 0.01),
            math.sqrt(max((_share(titles, own) for own in self._makers), default=0)),
            math.log(len(titles) + 1),
        )

    def _vote(self, near: Sequence[Neighbour]) -> float:
        return sum(one.likeness**_SHARPNESS for one in near) / self._all_votes

    def _rarity(self, word: str) -> float:
        return self._catalogue.rarity(self._catalogue.having(word))

    def _covered(self, label: str) -> tuple[float, float]:
        """The share of a label's words that the text has, and how rare they are together."""
        rarities = {word: self._rarity(word) for word in label.split() if word not in SMALL_WORDS}
        shared = sum(rarity for word, rarity in rarities.items() if roots_of(word) & self.roots)
        return shared / (sum(rarities.values()) or 1), shared

    def _sharing_words(self) -> list[int]:
        """The headings whose labels are most nearly made of the text's words, in any order."""
        store, lengths = self._catalogue.store, self._catalogue.lengths
        shared = np.zeros(lengths.size)
        for word in self._words:
            forms = {stem(word), *inflections(word)}
            postings = word_rows.whole(store, set_names.MAIN, forms, [stem(word)])
            headings = united(postings, set_names.MAIN)
            shared[np.frombuffer(headings.to_array(), np.uint32)] += self._rarity(word)
        met = np.flatnonzero(shared)
        order = np.argsort(-shared[met] / lengths[met], kind="stable")
        return list(met[order[:_MOST_WORDED]].tolist())


def _share(titles: BitMap, among: BitMap) -> float:
    return titles.intersection_cardinality(among) / (len(among) + 1)


@lru_cache(maxsize=1 << 14)
def roots_of(word: str) -> frozenset[str]:
    return frozenset({stem(word), without_number(word)})
