"""What the words of a heading say of its discipline, by the tables that we ship.

In a table, `~word` says little, `!word` outweighs a qualifier, `@word` only chooses the subclass
once the class is known, and `*` stands for the rest of a word. A Greek word that no table has is
tried in translation.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ontology_builder.references.matching import read_dictionary, shipped_translations
from ontology_builder.subjects.votes import Votes, add
from ontology_builder.text.folds import fold, is_greek
from ontology_builder.text.stems import stem
from ontology_builder.text.word_forms import american, without_number

Key = tuple[str, ...]

_MARKS = {"~": 0.4, "!": 2.4}
_DERIVED, _TRANSLATED = 0.6, 0.8
_HEAD, _MODIFIER, _TRAILING, _QUALIFIER, _PHRASE = 1.0, 0.6, 0.45, 1.3, 1.4
_ALONE = 0.75
_LONGEST_PHRASE = 5
_SHORT_ROOT = 4
_SKIPPED = frozenset(fold("και ο η το οι τα του της των τον την").split())
_PREPOSITIONS = frozenset(
    fold(
        "in of for with on to as by from at against during στο στη στην στον στα στις στους σε με "
        "για από κατά ως"
    ).split()
)
_LITTLE = _PREPOSITIONS | {"and", "the", "etc"}
_PLAIN_ENDING = re.compile("(?<=..)(?:οσ|ουσ?|οι|ων|εσ|ασ|ησ|[αηοι])$")
_ADJECTIVE = re.compile("(?:ικ|ιακ|ιν)(?:οσ|η|ο|οι|εσ|α)$")
_BRACKETS = re.compile(r"\(([^()]*)\)")


@lru_cache(maxsize=1 << 16)
def _root(word: str) -> str:
    """What a word's forms share. A short Greek root keeps more: `πάλη` is not `παλαιός`."""
    if not is_greek(word):
        return without_number(american(word))
    root = without_number(word)
    return root if len(root) >= _SHORT_ROOT else _PLAIN_ENDING.sub("", word)


def _words(text: str) -> list[str]:
    return [word for word in fold(text).split() if word not in _SKIPPED]


def key_of(text: str) -> Key:
    return tuple(map(_root, _words(text)))


class Reading(NamedTuple):
    votes: Votes
    subclasses: Votes
    """These count only within the class that wins."""
    found: dict[str, Votes]
    """The folded words that said something, and what each said."""
    roots: dict[str, float]
    """The roots of its words, but for nations', each with how much its place makes it count."""


class _Table:
    def __init__(self) -> None:
        self.exact: dict[str, Votes] = defaultdict(dict)
        self.declined: dict[str, Votes] = defaultdict(dict)
        """Greek words without their plainest endings, so that `βιβλία` is not `Βίβλος`."""
        self.phrases: dict[Key, Votes] = defaultdict(dict)
        self.subclasses: dict[Key, Votes] = defaultdict(dict)
        self.stems: dict[str, Votes] = defaultdict(dict)
        self.beginnings: dict[str, Votes] = defaultdict(dict)
        self.endings: dict[str, Votes] = defaultdict(dict)
        for path in sorted(Path(__file__).with_name("tables").glob("*.tsv")):
            for line in path.read_text(encoding="utf-8").splitlines()[1:]:
                code, entries = line.split("\t")
                for entry in entries.split(", "):
                    self._add(code, entry)
        tables = (self.exact, self.declined, self.phrases, self.stems)
        for votes in chain.from_iterable(table.values() for table in tables):
            share = max(votes.values()) / sum(votes.values())
            votes.update({code: own * share for code, own in votes.items()})

    def _add(self, code: str, entry: str) -> None:
        weight, word = _MARKS.get(entry[0], 1), fold(entry)
        if entry.startswith("@"):
            self.subclasses[key_of(entry)][code] = 1
        elif entry.endswith("*"):
            self.beginnings[word][code] = weight
        elif entry.startswith("*"):
            self.endings[without_number(word) if is_greek(word) else word][code] = weight
        else:
            self.phrases[key_of(entry)][code] = weight
            if " " not in word:
                self.exact[word][code] = self.stems[stem(word)][code] = weight
                self.declined[_PLAIN_ENDING.sub("", word)][code] = weight

    def of_word(self, word: str) -> Votes | None:
        forms = self.exact.get(word), self.declined.get(_PLAIN_ENDING.sub("", word))
        beginnings = (self.beginnings.get(word[:end]) for end in range(len(word), 3, -1))
        whole = without_number(word) if is_greek(word) else word
        endings = (self.endings.get(whole[start:]) for start in range(3, len(whole) - 2))
        found = chain(forms, [self.phrases.get((_root(word),))], beginnings, endings)
        return next(filter(None, found), None)


_table = cache(_Table)


class Words:
    def __init__(self, dictionaries: Iterable[Path] = ()) -> None:
        self._table = _table()
        self._dictionaries = list(dictionaries)
        self._english: dict[Key, str] | None = None
        self._taught: dict[Key, Votes] = {}
        self._known: dict[str, Votes] = {}
        self._openers = {
            key[0] for key in (*self._table.phrases, *self._table.subclasses) if key[1:]
        }

    def teach(self, label: str, code: str) -> None:
        """Let a heading that someone placed speak for that discipline wherever its words stand."""
        if "(" not in label and (key := key_of(label)):
            self._taught[key] = {code: 1}
            self._openers.add(key[0])

    def read(self, label: str) -> Reading:
        """A main heading's noun counts most, and its qualifier more still."""
        reading = Reading({}, {}, {}, {})
        for qualifier in _BRACKETS.findall(label):
            self._read(reading, words := _words(qualifier), [_QUALIFIER] * len(words))
        base = _BRACKETS.sub("", label)
        words = _words(base)
        weights = _weights(words, len(_words(base.partition(",")[0])))
        if len(words) == 1 and base == label:  # A word that says little says more when it is all.
            weights = [_HEAD / min(1, sum(self._of_word(words[0]).values()) or 1) ** _ALONE]
        self._read(reading, words, weights)
        if not reading.votes and is_greek(label) and (english := self._translated(key_of(base))):
            return self.read(english)._replace(roots=reading.roots)
        return reading

    def read_text(self, text: str) -> Votes:
        """For a title, in which no word counts more than another."""
        reading, words = Reading({}, {}, {}, {}), _words(text)
        self._read(reading, words, [1] * len(words))
        return reading.votes

    def _read(self, reading: Reading, words: list[str], weights: list[float]) -> None:
        roots, at = tuple(map(_root, words)), 0
        for word, root, weight in zip(words, roots, weights, strict=True):
            if word not in _LITTLE and (root,) not in self._table.subclasses:
                reading.roots[root] = weight
        while at < len(words):
            longest = min(_LONGEST_PHRASE, len(words) - at) if roots[at] in self._openers else 1
            for length in range(longest, 0, -1):
                key = roots[at : at + length]
                add(reading.subclasses, self._table.subclasses.get(key, {}))
                votes = self._taught.get(key) or (
                    self._table.phrases.get(key) if length > 1 else self._of_word(words[at])
                )
                if votes:
                    break
            if votes:
                weight = (
                    max(*weights[at : at + length], _HEAD) * _PHRASE if length > 1 else weights[at]
                )
                add(reading.votes, votes, weight)
                add(reading.found.setdefault(" ".join(words[at : at + length]), {}), votes, weight)
            at += length

    def _of_word(self, word: str) -> Votes:
        if word not in self._known:
            self._known[word] = next(self._senses(word), {})
        return self._known[word]

    def _senses(self, word: str) -> Iterator[Votes]:
        """What a word may say, the surest first."""
        if votes := self._table.of_word(word):
            yield votes
        english = self._translated((_root(word),)) if is_greek(word) else None
        if english and (votes := self.read(english).votes):
            yield {code: own * _TRANSLATED for code, own in votes.items()}
        if len(stem(word)) > _SHORT_ROOT and (votes := self._table.stems.get(stem(word))):
            yield {code: own * _DERIVED for code, own in votes.items()}

    def _translated(self, key: Key) -> str | None:
        if self._english is None:
            self._english = {}
            entries = chain.from_iterable(map(read_dictionary, self._dictionaries))
            pairs = ((word, other) for word, others in entries for other in others)
            for pair in chain(shipped_translations(), pairs):
                english, greek = sorted(pair, key=is_greek)
                if is_greek(greek) and not is_greek(english):
                    self._english.setdefault(key_of(greek), english)
        return self._english.get(key)


def _weights(words: list[str], before_comma: int) -> list[float]:
    """The first phrase's noun counts most. English ends with it; Greek has adjectives before it."""
    ends = (at for at, word in enumerate(words) if at and word in (*_PREPOSITIONS, "and"))
    end = next(ends, len(words))
    end = max(1, min(end, before_comma))
    head = end - 1
    if words and is_greek(words[0]):
        head = next((at for at in range(end) if not _ADJECTIVE.search(words[at])), head)
    return [
        _HEAD if at == head else _MODIFIER if at < before_comma else _TRAILING
        for at in range(len(words))
    ]
