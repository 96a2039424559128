"""Finds the library's titles that are most like a book, by the search index."""

import math
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyroaring import BitMap

from ontology_builder.recommending.books import Book
from ontology_builder.search.words import SMALL_WORDS, united
from ontology_builder.store import Store
from ontology_builder.store.index import set_names, sets, word_rows
from ontology_builder.store.titles import usage
from ontology_builder.text.folds import fold_with_words
from ontology_builder.text.stems import stem
from ontology_builder.text.word_forms import inflections

_TEXT = set_names.TITLE + set_names.OTHER
_MOST_WORDS = 60
_SHORTLIST, _NEAREST = 400, 60
_REMEMBERED = 1 << 14
_RARITY = 1.5
"""The power of its rarity that a shared word counts for."""
_LENGTH = 4
"""Words added to the length of each title, so that the shortest are not always nearest."""


class Neighbour(NamedTuple):
    title: int
    likeness: float


def words_of(text: str) -> list[str]:
    return [x for x in dict.fromkeys(fold_with_words(text)[1].split()) if x not in SMALL_WORDS]


class Catalogue:
    """The titles of one state of a store. Nothing is learnt beforehand."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.titles = sets.all_titles(store)
        self.having = lru_cache(_REMEMBERED)(self._having)
        self.under = lru_cache(_REMEMBERED)(lambda main: usage.titles_under(store, main))

    @cached_property
    def lengths(self) -> NDArray[np.float64]:
        """The words in each heading's label, by the heading's number."""
        by_length = sets.by_value(self.store, "length")
        lengths = np.ones(max((x.max() for x in by_length.values()), default=0) + 1)
        for length, headings in by_length.items():
            lengths[np.frombuffer(headings.to_array(), np.uint32)] = int(length)
        return lengths

    def _having(self, word: str) -> BitMap:
        """The titles that have a word, in any of its forms."""
        postings = word_rows.whole(
            self.store, _TEXT, {stem(word), *inflections(word)}, [stem(word)]
        )
        return united(postings, _TEXT)

    def rarity(self, titles: BitMap) -> float:
        """From 0 for what all titles have to 1 for what none has, in a catalogue of any size."""
        return 1 - math.log(len(titles) + 1) / math.log(len(self.titles) + 2)

    def by(self, creator: str) -> BitMap:
        folded = fold_with_words(creator)[0]
        return word_rows.titled(self.store, set_names.CREATOR, folded, entire=True)

    def nearest(self, book: Book) -> list[Neighbour]:
        words = {stem(word): word for word in words_of(book.text)}.values()
        found = sorted(filter(None, map(self.having, words)), key=len)[:_MOST_WORDS]
        signs = [(titles, self.rarity(titles) ** _RARITY) for titles in found]
        makers = filter(None, map(self.by, book.creators[:_MOST_WORDS]))
        signs += [(titles, self.rarity(titles) ** _RARITY) for titles in makers]
        if not signs:
            return []
        shared = np.zeros(self.titles.max() + 1)
        for titles, weight in signs:
            shared[np.frombuffer(titles.to_array(), np.uint32)] += weight
        met = np.flatnonzero(shared)
        shortlist = met[np.argsort(-shared[met], kind="stable")[:_SHORTLIST]].tolist()
        unknown = len(words) - len(found) if len(found) < _MOST_WORDS else 0
        whole = sum(weight for _, weight in signs) + unknown / 2
        likeness = {
            n: shared[n] / math.sqrt(whole * (_LENGTH + len(set(listed.split()))))
            for n, listed in usage.indexed_words(self.store, shortlist).items()
        }
        nearest = sorted(likeness, key=lambda n: (-likeness[n], -n))[:_NEAREST]
        return [Neighbour(n, float(likeness[n])) for n in nearest]
