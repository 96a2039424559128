"""When two spellings are one heading.

Two spellings can be the same only if their `key` is equal. Outside Greek that settles it. Greek
capitals drop accents, so a key has none, and `group_spellings` decides among the accentings.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

SEPARATOR = "\x1f"
"""Between the parts of a key. It sorts before all text, so a heading's subdivided headings are
the keys from `key + SEPARATOR` up to `key + " "`."""

_OPEN_DATE = "\x1e"
_DASH = "[-\u2010-\u2015\u2212]"
_OPEN_END = re.compile(rf"(?<=\d)\??\s*{_DASH}(?=\s*(?:$|[^\w\s]))|(?<=\d{{4}}){_DASH}(?=\s+\D)")
_OPEN_START = re.compile(rf"(?:^|(?<=\()|(?<=, )){_DASH}(?=\d)")
_DASH_AND_DIGIT = re.compile(rf"\d\??\s*{_DASH}|{_DASH}\d")
_GREEK = re.compile("[\u0370-\u03ff\u1f00-\u1fff]")
_GREEK_MARKS = re.compile("(?<=[\u0370-\u03ff])[\u0300-\u036f]+")
_GREEK_ACCENT = re.compile("[\u0370-\u03ff][\u0300-\u036f]*[\u0300\u0301\u0342]")
_WORDS = re.compile(f"([ {SEPARATOR}])")


class _WordBreaks(dict[int, str]):
    """A table for `str.translate` that learns each character when it first meets it."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        category = unicodedata.category(character)
        if character == _OPEN_DATE:
            result = "-"
        elif character in "#&%*@":  # Unicode calls them punctuation, but `C#` is not `C`.
            result = character
        elif "\uff10" <= character <= "\uff5a" and character.isalnum():  # A full-width letter.
            result = unicodedata.normalize("NFKC", character)
        elif category == "Cf":  # Soft hyphens and direction marks cannot be seen.
            result = ""
        else:  # Loose accents (Sk) stand in for apostrophes.
            result = " " if category[0] in "PZ" or category in ("Cc", "Sk") else character
        self[code] = result
        return result


_WORD_BREAKS = _WordBreaks()
_ASCII_BREAKS = "".join(map(chr, range(128))).translate(_WORD_BREAKS).encode() * 2
"""The same as a table of bytes, which is several times as quick."""


@lru_cache(maxsize=1 << 15)
def _fold(part: str) -> tuple[str, str]:
    """One part's key, and the same with its Greek accents. Both are decomposed."""
    plain = part.isascii()
    text = part.lower() if plain else _caseless(part)
    if ("-" in text or not plain) and _DASH_AND_DIGIT.search(text):
        text = _OPEN_START.sub(_OPEN_DATE, _OPEN_END.sub(_OPEN_DATE, text))
    broken = (
        text.encode().translate(_ASCII_BREAKS).decode() if plain else text.translate(_WORD_BREAKS)
    )
    # A part that is all punctuation, such as `?`, is told apart by that.
    accented = " ".join(broken.split()) or "".join(text.split())
    return (accented if plain else _GREEK_MARKS.sub("", accented)), accented


def _caseless(text: str) -> str:
    # Case folding would turn a subscript iota into a letter, which capitals need not write.
    decomposed = unicodedata.normalize("NFD", text).replace("\u0345", "")
    return unicodedata.normalize("NFD", decomposed.casefold())


def key(*parts: str) -> str:
    """What all spellings of one heading have in common."""
    if len(parts) == 1:
        return _fold(parts[0])[0]
    return SEPARATOR.join([_fold(part)[0] for part in parts])


def accenting(*parts: str) -> str | None:
    """The key with its Greek accents left in, or None for text with no Greek."""
    accented = SEPARATOR.join([_fold(part)[1] for part in parts])
    return accented if not accented.isascii() and _GREEK.search(accented) else None


def same_heading(one: Iterable[str], other: Iterable[str]) -> bool:
    """Whether two lists of parts, taken alone, spell one heading."""
    one, other = list(one), list(other)
    if key(*one) != key(*other):
        return False
    spellings = {accenting(*one) or "", accenting(*other) or ""}
    return len(set(group_spellings(spellings).values())) == 1


def accents(spelling: str) -> int:
    """How many Greek accents an accenting has."""
    return len(_GREEK_ACCENT.findall(spelling))


def fuller_accenting(one: str, other: str) -> str:
    """Two accentings of one heading, joined: each word as whichever of them accents it."""
    pairs = zip(_WORDS.split(one), _WORDS.split(other), strict=True)
    return "".join(a if accents(a) or not accents(b) else b for a, b in pairs)


Group = tuple[str | None, ...]


def group_spellings(spellings: Iterable[str]) -> dict[str, Group]:
    """Sort the accentings of one key into headings: those with equal groups are one.

    A group holds the accenting of each word that is accented in more than one way. A spelling
    that leaves such a word bare joins the one group that it fits. If it fits several, as `ΝΟΜΟΙ`
    fits `Νόμοι` and `Νομοί`, it stays in a group of its own, which `is_ambiguous`.
    """
    words = {
        spelling: [word if accents(word) else None for word in _WORDS.split(spelling)]
        for spelling in spellings
    }
    contested = [
        position
        for position, forms in enumerate(zip(*words.values(), strict=True))
        if len(set(forms) - {None}) > 1
    ]
    groups = {spelling: tuple(own[i] for i in contested) for spelling, own in words.items()}
    distinct = set(groups.values())
    fullest = [g for g in distinct if not any(g != other and _fits(g, other) for other in distinct)]
    for spelling, group in groups.items():
        fitting = [other for other in fullest if _fits(group, other)]
        if len(fitting) == 1:
            groups[spelling] = fitting[0]
    return groups


def is_ambiguous(group: Group, groups: Iterable[Group]) -> bool:
    """Whether a group was kept apart because it fits several others."""
    return any(group != other and _fits(group, other) for other in groups)


def _fits(group: Group, fuller: Group) -> bool:
    return all(word is None or word == other for word, other in zip(group, fuller, strict=True))


class Spellings:
    """The Greek accentings met in one import, by key."""

    def __init__(self) -> None:
        self._by_key: dict[str, set[str]] = {}

    def add(self, parts: list[str]) -> None:
        """Note a heading, and its main heading, which it may come to imply."""
        if "".join(parts).isascii():
            return
        for some in (parts, parts[:1]):
            if spelling := accenting(*some):
                self._by_key.setdefault(key(*some), set()).add(spelling)

    def of(self, folded: str) -> Iterable[str]:
        return self._by_key.get(folded, ())

    def contested(self, keys: Iterable[str]) -> list[str]:
        """Those of these keys that were met with more than one accenting."""
        return [folded for folded in self._by_key.keys() & keys if len(self._by_key[folded]) > 1]
