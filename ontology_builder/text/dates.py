"""Carries a subdivision that is only a date from one language into another."""

import re
from functools import lru_cache
from typing import NamedTuple

from ontology_builder.text.identity import key


class _Wording(NamedTuple):
    """In each list, the first is the one that is written."""

    century: tuple[str, ...]
    centuries: tuple[str, ...]
    before_christ: str
    after_christ: str
    until: tuple[str, ...]
    endings: str
    """A pattern for those of ordinal numbers."""
    article: str = ""
    """The one that may stand before a year."""


_WORDINGS = {
    "en": _Wording(("century",), ("centuries",), "B.C.", "A.D.", ("To",), "st|nd|rd|th"),
    "el": _Wording(
        ("αιώνας", "αι."), ("αιώνας", "αιώνες"), "π.Χ.", "μ.Χ.", ("Μέχρι", "Έως", "Ως"), "οσ", "το"
    ),
}
_BARE = re.compile(r"[\d\W]*\d[\d\W]*")
_TOKENS = re.compile(r"\d+[^\W\d]*|[^\W\d]\. ?[^\W\d]\b\.?|[^\W\d]+\.?|\S")


def is_bare(text: str) -> bool:
    """Whether it has digits and no words, and so is the same in every language."""
    return _BARE.fullmatch(text) is not None


@lru_cache(maxsize=8192)
def carried(text: str, lang: str, into: str) -> tuple[str, ...]:
    """The ways to write a date in another language, the usual one first. None for other text."""
    if is_bare(text):
        return (text,)
    source, target = _WORDINGS.get(lang), _WORDINGS.get(into)
    if not (source and target and any(map(str.isdigit, text))):
        return ()
    tokens = [x for x in _TOKENS.findall(text) if key(x) != source.article]
    several = sum(token[0].isdigit() for token in tokens) > 1
    units = dict.fromkeys([(target.centuries if several else target.century)[0], *target.century])
    ways = []
    for unit in units:
        words = [_carried_word(token, source, into, unit) for token in tokens]
        if not all(words):
            return ()
        ways.append(re.sub(" ?- ?", "-", " ".join(words)))
    return tuple(dict.fromkeys(ways))


def _carried_word(token: str, source: _Wording, into: str, unit: str) -> str:
    target, folded = _WORDINGS[into], key(token)
    if token.isdigit() or token in "-?":
        return token
    if ordinal := re.fullmatch(rf"(\d\d?)(?:{source.endings})", folded):
        return _ordinal(int(ordinal[1]), into)
    for words, other in (
        ((*source.century, *source.centuries), unit),
        ((source.before_christ,), target.before_christ),
        ((source.after_christ,), target.after_christ),
        (source.until, target.until[0]),
    ):
        if folded in map(key, words):
            return other
    return ""


def _ordinal(number: int, lang: str) -> str:
    if lang == "el":
        return f"{number}ος"
    endings = {} if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"


def is_period(text: str) -> bool:
    """Whether it is a year, a span of years or a century, and nothing else."""
    if is_bare(text):
        return re.search(r"(?<!\d)\d{3,4}(?!\d)", text) is not None
    return bool(carried(text, "en", "el") or carried(text, "el", "en"))
