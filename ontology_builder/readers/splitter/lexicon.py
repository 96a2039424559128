"""What a subdivision's own words suggest: word lists, place names, dates and capitals."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from importlib import resources
from typing import NamedTuple

from ontology_builder.model import SubdivisionKind
from ontology_builder.text.identity import key

_LANGUAGES = ("en", "el")
# A year, a range or a century, but not the number in `COVID-19` or `Battalion, 2nd`.
_DATE = re.compile(
    r"(?<![\w-])-?\d{3,4}(?:s|\??)(?!\w)|(?<![\w-])\d+\??\s*[-\u2013]\s*(?:\d|$)"
    r"|\d\s*(?:[BA]\.? ?[CD]\b|[πμ]\.? ?[ΧX]\b)|^(?:to|μέχρι|μεχρι|έως|εως|ως)\b.*\d|^\d+$"
    r"|^\d+(?:ος|ός)",
    re.IGNORECASE,
)
_QUALIFIED = re.compile(r"(.+?)\s*(?:\((.*)\)|, (.*))")
_WORD = re.compile(r"[^\W\d_][\w'’.]*")
_LINKING = frozenset(
    "of the and de del la le du da do di am an der on upon y και της του των".split()  # noqa: SIM905
)


class Hint(NamedTuple):
    kind: SubdivisionKind
    sure: bool = True
    """If not, what stands before the subdivision may decide otherwise."""
    listed: bool = False
    """Whether a word list or a date says so, rather than the shape of the words."""


@cache
def _lists() -> dict[str, set[str]]:
    lists: dict[str, set[str]] = defaultdict(set)
    for lang in _LANGUAGES:
        section = ""
        text = (resources.files(__package__) / "words" / f"{lang}.txt").read_text("utf-8")
        for line in text.splitlines():
            if line.startswith("["):
                section = line.strip("[]")
            elif line and not line.startswith("#"):
                lists[section].update(map(key, line.split("; ")))
    return lists


@cache
def _places() -> frozenset[str]:
    """Ours, and the countries, continents and cities of the Unicode locale data."""
    from babel import Locale

    names: list[str] = []
    for locale in map(Locale, _LANGUAGES):
        names += locale.territories.values()
        for zone, about in locale.time_zones.items():
            names += [zone.rpartition("/")[2], about.get("city", "")]
    return frozenset(_lists()["place"] | set(map(key, names))) - {"", "world", "κοσμοσ"}


@cache
def _countries() -> frozenset[str]:
    from babel import Locale

    territories = (own for lang in _LANGUAGES for own in Locale(lang).territories.items())
    return frozenset(key(name) for code, name in territories if code.isalpha())


def is_country(text: str) -> bool:
    return key(text) in _countries()


@cache
def _language_names() -> frozenset[str]:
    from babel import Locale

    return frozenset(key(name) for lang in _LANGUAGES for name in Locale(lang).languages.values())


@lru_cache(maxsize=1 << 15)
def hint(text: str) -> Hint:
    folded = key(text)
    words = folded.split() or [""]
    kind = _listed(folded, words, text)
    return Hint(kind, listed=True) if kind else _shaped(words, text)


def introduces_a_name(text: str) -> bool:
    """Whether a faith or a language comes next, as in `Religious aspects--Salvation Army`."""
    return key(text) in _lists()["before a name"]


def _listed(folded: str, words: list[str], text: str) -> SubdivisionKind | None:
    lists = _lists()
    starts = {" ".join(words[:length]) for length in range(1, 5)}
    if folded in lists["topical"]:
        return "topical"
    if folded in lists["form"] or not starts.isdisjoint(lists["form start"]):
        return "form"
    if folded in lists["period"] or _DATE.search(text):
        return "chronological"
    if folded in _places():
        return "geographic"
    if words[-1] in lists["form end"]:
        return "form"
    if not starts.isdisjoint(lists["topical start"]) or folded in _language_names():
        return "topical"
    if words[-1] in lists["period word"]:
        return "chronological"
    return None


def _shaped(words: list[str], text: str) -> Hint:
    """For text in no list. Cataloguers capitalise a topic's first word, but all of a name's."""
    lists = _lists()
    name, qualifier = text, ""
    if qualified := _QUALIFIED.fullmatch(text):
        name, qualifier = qualified[1], key(qualified[2] or qualified[3])
        if key(name) in lists["topical"] or key(name) in lists["form"]:
            return Hint(hint(name).kind)
        if not _places().isdisjoint([key(name), *qualifier.split(" and ")]) or (
            qualifier in lists["place word"]
        ):
            return Hint("geographic")
    if "χωρεσ" in words or words[-1] in ("countries", "regions"):
        return Hint("geographic")
    if not lists["body word"].isdisjoint(words):
        return Hint("topical")
    spelt = [word for word in _WORD.findall(name) if word not in _LINKING]
    if any(word.islower() for word in spelt[1:]):
        # Greek does not capitalise the second word of a name, as in `Σαρωνικός κόλπος`.
        named = not text.isascii() and len(words) == 2 and words[-1] in lists["place word"]
        return Hint("geographic" if named else "topical")
    if len(words) > 1 and not lists["place word"].isdisjoint(words):
        return Hint("geographic")
    last = key(name)
    if any(last[-length:] in lists["topical ending"] for length in range(3, 10)) or (
        not last.isascii() and last[-2:] in lists["topical ending"]
    ):
        return Hint("topical")
    proper = len(spelt) > 1 and not name.isupper()
    return Hint("geographic" if proper else "topical", sure=False)
