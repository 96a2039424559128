"""Matches typed words against the words of the index."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice, product

from pyroaring import BitMap

from ontology_builder import limits
from ontology_builder.store.database import Store
from ontology_builder.store.index import word_rows
from ontology_builder.store.index.word_rows import Posting
from ontology_builder.text import greeklish, tidy
from ontology_builder.text.folds import fold, fold_with_words
from ontology_builder.text.stems import stem
from ontology_builder.text.word_forms import inflections, respelled

# `History of France` should find `France--History`.
SMALL_WORDS = frozenset(
    fold(
        "the of and in on for to with about"
        " ο η το οι τα του της των τον την τους τις και για με σε στο στη στην στον στα στις από"
        " περί"
    ).split()
)
_MOST_WORDS = 24
_MOST_PHRASES = 48
LONGEST_WORD = 40
_UNWRITABLE = re.compile("[\x00\ud800-\udfff]")
_WRITTEN_WORD = re.compile(r"([\w\u0300-\u036f'’]+[+#♯♭]*)")


def typed(text: str) -> str:
    """Text as SQLite can hold it, and no longer than any label."""
    return tidy(writable(text[: limits.LABEL_LENGTH]))


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def united(postings: Iterable[Posting], fields: str) -> BitMap:
    return BitMap.union(BitMap(), *(one.members for one in postings if one.field in fields))


def intersected(sets: Sequence[BitMap]) -> BitMap:
    return BitMap.intersection(*sets) if len(sets) > 1 else sets[0] if sets else BitMap()


class Word:
    """One typed word, and the words of the index that it finds."""

    def __init__(self, store: Store, text: str, fields: str, visible: BitMap) -> None:
        self.text = text
        greek: list[str] = []
        unknown: list[str] = []
        if len(text) <= LONGEST_WORD:
            greek, unknown = greeklish.readings(text, lambda x: word_rows.begins_a_word(store, x))
        self.readings = [text, *greek]
        sought = [*self.readings, *respelled(text)]
        self.whole = _inflected(store, fields, sought)
        self.begun = [one for x in self.readings for one in word_rows.begun(store, fields, x)]
        if unknown and not any(one.members.intersect(visible) for one in self.whole):
            sought += unknown
            self.whole += _inflected(store, fields, unknown)
        same = set[str]().union(*map(inflections, sought))
        self.close = [one for one in self.whole if one.word in same]
        """Those of `whole` that differ only in case, number or spelling."""
        self.forms = _forms(text, self.whole)

    def finds(self, word: str) -> bool:
        return word in self.forms or word.startswith(tuple(self.readings))


def _forms(text: str, postings: Iterable[Posting]) -> list[str]:
    return list(dict.fromkeys([text, *(one.word for one in postings)]))


def _inflected(store: Store, fields: str, words: Sequence[str]) -> list[Posting]:
    stems = {stem(word) for word in words}
    return word_rows.whole(store, fields, stems.union(*map(inflections, words)), stems)


class Words:
    """A typed text. Each of its words must be found: whole, inflected, or as a beginning."""

    def __init__(self, store: Store, text: str, fields: str, visible: BitMap) -> None:
        self.text = typed(text)
        self.folded = fold(self.text)
        self._all = self.folded.split()
        distinct = list(dict.fromkeys(self._all))
        needed = [word for word in distinct if word not in SMALL_WORDS] or distinct
        self.words = [Word(store, word, fields, visible) for word in needed[:_MOST_WORDS]]

    def found(self, fields: str) -> BitMap:
        return intersected([united(word.whole + word.begun, fields) for word in self.words])

    def found_whole(self, fields: str) -> BitMap:
        return intersected([united(word.whole, fields) for word in self.words])

    def found_close(self, fields: str) -> BitMap:
        return intersected([united(word.close or word.whole, fields) for word in self.words])

    def any_close(self, fields: str) -> BitMap:
        return united((one for word in self.words for one in word.close or word.whole), fields)

    def found_as_typed(self, fields: str) -> BitMap:
        same = [[one for one in word.whole if one.word == word.text] for word in self.words]
        return intersected([united(postings, fields) for postings in same])

    @cached_property
    def phrases(self) -> list[str]:
        """The folded text, then the same with its words inflected or read as Greek."""
        # `Climatic changes` is what `climate change` means, but `Musicals` is not `music`.
        if len(self.words) == 1 and (word := self.words[0]).close:
            return self._phrases({word.text: _forms(word.text, word.close)})
        return self._phrases({word.text: word.forms for word in self.words})

    @cached_property
    def readings(self) -> list[str]:
        """The folded text, then the Greek that it may stand for."""
        return self._phrases({word.text: word.readings for word in self.words})

    def _phrases(self, choices: dict[str, list[str]]) -> list[str]:
        every = product(*(choices.get(word, [word]) for word in self._all))
        return [" ".join(words) for words in islice(every, _MOST_PHRASES) if words]

    def found_in(self, text: str) -> int:
        """How many of the words a text has."""
        own = fold_with_words(text)[1].split()
        return sum(any(map(word.finds, own)) for word in self.words)

    def marked(self, text: str) -> Iterator[tuple[str, bool]]:
        """A text in pieces, each with whether it is a word that was found."""
        for position, piece in enumerate(_WRITTEN_WORD.split(text)):
            if piece:
                yield piece, bool(position % 2 and self.found_in(piece))


def written_words(text: str) -> list[str]:
    return _WRITTEN_WORD.findall(text)
