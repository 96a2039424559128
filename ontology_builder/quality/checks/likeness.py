"""When two different labels look like one heading, and why.

A rule cannot compare all pairs. It files each label under `outline`, which labels that differ in
spelling or number share, and under `frame`, which those a slip apart share. `difference` then
decides among the few that are filed together.
"""

import re
from functools import lru_cache
from itertools import groupby
from typing import Literal

from rapidfuzz.distance import OSA, Postfix, Prefix

from ontology_builder.text import fold, identity
from ontology_builder.text.word_forms import american, differ_in_number, without_number

Difference = Literal["accents", "spacing", "number", "spelling", "inversion", "slip"]

# `Ελληνικά` and `Ελληνικές` differ in gender.
_GREEK_ADJECTIVE = re.compile("(?:ικ|τερ)(?:α|εσ)$")
_GREEK_ENDING = re.compile(r"(?<=\w\w)(?:(?<=μ)ατ)?[αεηιουω]+[σν]?$")
_SOUNDS = {
    "ου": "ου", "αυ": "αυ", "ευ": "ευ",
    "αι": "ε", "ει": "ι", "οι": "ι", "η": "ι", "υ": "ι", "ω": "ο",
}  # fmt: skip
_GREEK_SOUND = re.compile("|".join(_SOUNDS))
_STRESSED = re.compile("[άέήίόύώΐΰ]")
_SYLLABLE = re.compile("[αεου][ιί]|[αεο][υύ]|[αεηιουωάέήίόύώϊϋΐΰ]")
_PULLS_STRESS = re.compile("(?:ων|ου|ουσ|ματα|εισ|εωσ)$")
_INVERTED = re.compile(r"([^,(]+), ([^,(]+?)( ?\(.*)?")
_GAP = re.compile(r"(?<!\d) | (?!\d)")
_SHORTEST_RESPELLED = 5
_SHORTEST_STEM = 4
_SHORTEST_WITH_SLIP = 8


def natural_order(text: str) -> str:
    """`Art, French` as `French Art`. Other text is left as it is."""
    found = _INVERTED.fullmatch(text) if ", " in text else None
    return f"{found[2]} {found[1]}{found[3] or ''}" if found else text


def outline(words: list[str]) -> str:
    return _closed_up(" ".join(map(_root, words)))


def frame(words: list[str]) -> str | None:
    """Both ends of each long word. None if no word is long enough to tell a slip in it."""
    framed = [f"{w[:3]}_{w[-1]}" if len(w) >= _SHORTEST_WITH_SLIP - 1 else w for w in words]
    return None if framed == words else " ".join(framed)


def difference(one: str, other: str) -> Difference | None:
    """How two labels differ, if it is little enough to suspect that they mean the same."""
    if _symbols(one) != _symbols(other):
        return None
    if found := _in_order(fold(one), fold(other)):
        return None if found in ("number", "spelling") and _stress_moves(one, other) else found
    turned = (natural_order(one), natural_order(other))
    if turned != (one, other) and _in_order(*map(fold, turned)) not in (None, "slip"):
        return "inversion"
    return None


def _in_order(one: str, other: str) -> Difference | None:
    if one == other:
        return "accents"
    if _closed_up(one) == _closed_up(other):
        return "spacing"
    ones, others = one.split(), other.split()
    if len(ones) != len(others):
        closed = _closed_up(one), _closed_up(other)
        return "spacing" if _differ_in_number(*closed) else None
    pairs = [(a, b) for a, b in zip(ones, others, strict=True) if a != b]
    if all(_differ_in_number(a, b) for a, b in pairs):
        return "number"
    if all(_differ_in_number(a, b) or _respelled(a) == _respelled(b) for a, b in pairs):
        return "spelling"
    return "slip" if len(pairs) == 1 and _is_slip(*pairs[0], len(ones)) else None


def _symbols(text: str) -> list[str]:
    """What folding drops, though it tells `1945-` from `1945`."""
    return [c for c in identity.key(text) if c in "-#%*@+$=<>|~°"]


def _stress_moves(one: str, other: str) -> bool:
    """`Ποδήλατα` and `Ποδηλάτες` are two words. Only a few endings pull the accent along."""
    for pair in zip(one.lower().split(), other.lower().split(), strict=False):
        stresses = {
            len(_SYLLABLE.findall(word, 0, found.end()))
            for word in pair
            if (found := _STRESSED.search(word))
        }
        if len(stresses) > 1 and not any(_PULLS_STRESS.search(fold(word)) for word in pair):
            return True
    return False


def _closed_up(folded: str) -> str:
    """`data base` as `database`, but not `1 2` as `12`."""
    return _GAP.sub("", folded)


def _differ_in_number(one: str, other: str) -> bool:
    if _GREEK_ADJECTIVE.search(one) and _GREEK_ADJECTIVE.search(other):
        return False
    return one.isalpha() and differ_in_number(one, other)


def _respelled(word: str) -> str:
    """British as American; Greek as it sounds, but for its ending, which is grammar."""
    if len(word) < _SHORTEST_RESPELLED or not word.isalpha():
        return word
    if word.isascii():
        return american(word)
    stem = _GREEK_ENDING.sub("", word)
    return word if len(stem) < _SHORTEST_STEM else _as_it_sounds(stem) + word[len(stem) :]


def _as_it_sounds(stem: str) -> str:
    sounded = _GREEK_SOUND.sub(lambda letters: _SOUNDS[letters[0]], stem)
    return "".join(letter for letter, _ in groupby(sounded))


@lru_cache(maxsize=1 << 16)
def _root(word: str) -> str:
    if not word.isascii():
        return _as_it_sounds(_GREEK_ENDING.sub("", word)) if word.isalpha() else word
    return without_number(_respelled(word))


def _is_slip(one: str, other: str, words: int) -> bool:
    """One letter wrong, well inside a long word. At either end it makes another word."""
    dropped = len(one) != len(other) and (one.isascii() or words > 2)
    swapped = sorted(one) == sorted(other)
    return (
        max(len(one), len(other)) >= _SHORTEST_WITH_SLIP
        and (one + other).isalpha()
        and OSA.distance(one, other, score_cutoff=1) == 1
        and Prefix.similarity(one, other) >= 3
        and Postfix.similarity(one, other) >= (1 if dropped or swapped else 3)
    )
