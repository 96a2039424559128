"""Finds the words that sound alike across scripts and languages: `Βένθος` and `Benthos`."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import Indel

# The spellings that one sound has in the scholarly words of European languages.
_SOUNDS = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        (r"'", ""), (r"m[pb](?![hs])", "b"), (r"n[td](?!h)", "d"), (r"[gn]+[gk](?!h)", "g"),
        (r"ph", "f"), (r"sh|sch", "s"), (r"h", ""),
        (r"x", "ks"), (r"qu", "ku"), (r"[cq]", "k"), (r"[ao]e|ai|oi", "e"), (r"ei|y|j", "i"),
        (r"ou|w|oo", "u"), (r"v", "b"), (r"z", "s"), (r"(.)\1", r"\1"),
    )
]  # fmt: skip
_ENDING = re.compile(r"(?<=...)(?:[aeiou]+[snm]?|s)$")
_LEAST_LIKENESS = 0.76
_MOST = 12


@cache
def _romanising() -> Any:
    import icu

    return icu.Transliterator.createInstance("Any-Latin; Latin-ASCII; Lower")


def romanised(word: str) -> str:
    return word if word.isascii() else str(_romanising().transliterate(word))


def sound_of(word: str) -> str:
    sound = romanised(word)
    for pattern, instead in _SOUNDS:
        sound = pattern.sub(instead, sound)
    return sound


def _root(sound: str) -> str:
    """Endings differ from language to language, and so do `e` and `i`."""
    return _ENDING.sub("", sound).replace("e", "i")


class Cognates:
    def __init__(self, words: Iterable[str]) -> None:
        self._words: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        for word in words:
            if len(word) > 2 and word.isalpha():
                sound = sound_of(word)
                self._words[_root(sound)].append((word, sound))
        self._roots: defaultdict[str, list[str]] = defaultdict(list)
        for root in self._words:
            self._roots[root[:2]].append(root)

    def like(self, word: str, is_name: bool) -> list[tuple[str, float]]:
        """Each with a strength, which is small for a short word: those are alike by chance.

        A name is seldom translated, so even a short one is likely to be what it sounds like.
        """
        sound = sound_of(word)
        root, found = _root(sound), []
        for other, likeness, _ in process.extract(
            root,
            self._roots.get(root[:2], []),
            scorer=Indel.normalized_similarity,
            score_cutoff=_LEAST_LIKENESS,
            limit=_MOST,
        ):
            for theirs, their_sound in self._words[other]:
                whole = Indel.normalized_similarity(sound, their_sound)
                length = min(1.0, 0.3 + 0.35 * is_name + 0.09 * min(len(root), len(other)))
                found.append((theirs, 0.92 * length * (0.65 * likeness + 0.35 * whole) ** 3))
        return found
