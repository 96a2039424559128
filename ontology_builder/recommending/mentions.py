"""Finds the headings whose labels or variants a text names."""

import re
from typing import NamedTuple

from ontology_builder.store import Store
from ontology_builder.store.titles import usage
from ontology_builder.text import key
from ontology_builder.text.folds import fold
from ontology_builder.text.word_forms import inflections, respelled

_LONGEST_PHRASE = 5
_SHORTEST_WORD = 3


class Mention(NamedTuple):
    heading: int
    words: tuple[str, ...]
    """Those of the text, folded."""
    is_preferred: bool

    def as_in(self, text: str) -> str:
        """Its words as the text writes them."""
        written = {fold(word): word for word in reversed(re.findall(r"[\w'’]+", text))}
        return " ".join(written.get(word, word) for word in self.words)


def phrases_of(text: str) -> dict[str, tuple[str, ...]]:
    """The key of each run of words, also with its first or last word inflected, and that run."""
    words = fold(text).split()
    forms = {word: [word, *inflections(word), *respelled(word)] for word in words}
    keys = {form: key(form) for own in forms.values() for form in own}
    phrases: dict[str, tuple[str, ...]] = {}
    for start in range(len(words)):
        for end in range(start + 1, min(start + _LONGEST_PHRASE, len(words)) + 1):
            run = tuple(words[start:end])
            if len(run) == 1 and (len(run[0]) < _SHORTEST_WORD or run[0].isdigit()):
                continue
            firsts = forms[run[0]] if len(run) == 2 else run[:1]
            for before in [[]] if len(run) == 1 else [[first, *run[1:-1]] for first in firsts]:
                for last in forms[run[-1]]:
                    phrases.setdefault(" ".join(keys[x] for x in (*before, last)), run)
    return phrases


def mentions(store: Store, phrases: dict[str, tuple[str, ...]]) -> list[Mention]:
    found = usage.labelled(store, list(phrases))
    return [Mention(n, phrases[own], bool(is_preferred)) for own, n, is_preferred in found]


def outermost(found: list[Mention]) -> list[Mention]:
    """Without those that only name a piece of another, as `war` is of `civil war`."""
    runs = {one.words for one in found}
    pieces = {
        run[start:end]
        for run in runs
        for start in range(len(run))
        for end in range(start + 1, len(run) + 1)
        if end - start < len(run)
    }
    return [one for one in found if one.words not in pieces]
