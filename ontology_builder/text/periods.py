"""Reads the years out of a period, in English or Greek: `500-1400`, `15ος αιώνας`, `To 1800`."""

import re
import unicodedata
from typing import NamedTuple

from ontology_builder.text.folds import fold

_BC = re.compile(r"(?<![^\W\d])(?:b\.? ?c\.?(?: ?e\.?)?|[πp]\.? ?[χx]\.?|av\. ?j\.?-?c\.?)(?!\w)")
_AD = re.compile(r"(?<![^\W\d])(?:a\.? ?d\.?|c\.? ?e\.?|μ\.? ?[χx]\.?|apr?\. ?j\.?-?c\.?)(?!\w)")
_CENTURY = re.compile(r"(?<![^\W\d])(?:centur(?:y|ies)|cent\.|siecles?|αιων\w*|αι\b)")
_MILLENNIUM = re.compile(r"millenni|χιλιετ")
_UNTIL = re.compile(r"\b(?:to|until|before|through|μεχρι|εωσ|ωσ|πριν|προ|jusqu)\b\D*$")
_SINCE = re.compile(r"\b(?:since|after|from|απο|μετα|depuis)\b\D*$")
_NUMBER = r"(?<![\d.])(\d{1,3}(?:[,.]000)+|\d{1,6})(?!\d)"
_DATE = re.compile(_NUMBER + r"(st|nd|rd|th|[οo][σsυ]?|ησ?|e|'?s)?(?![^\W\d])\??\s*([<>])?")
_BETWEEN = re.compile(r"[^\d,(]*?(?:-|/|\b(?:to|and|εωσ|ωσ|μεχρι|και)\b)[^\d,(]*")
_MONTH = (
    r"(?:january|february|march|april|may|june|july|august|september|october|november|december"
    r"|(?:ιανουαρ|φεβρουαρ|μαρτ|απριλ|μα|ιουν|ιουλ|σεπτεμβρ|οκτωβρ|νοεμβρ|δεκεμβρ)ιου|αυγουστου)"
)
_DAYS = r"\d\d?(?:η|ησ)?(?:-\d\d?)?\b"
_DAY = re.compile(rf"\b{_MONTH} {_DAYS},?|\b{_DAYS} {_MONTH}\b")
_NUMERIC_DAY = re.compile(
    r"(?<!\d)(?:(\d{4})([-/.])[01]?\d\2[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\3(\d{4}))(?!\d)"
)
# `17ος` alone is a century, and so is the first half of `15ος-1945`.
_BARE_CENTURY = re.compile(r"^\d\d?[οo]σ(?:$|\s*-)")
_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"
    " fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth twenty-first"
)
SPELLED_ORDINALS = {word: f"{n}th" for n, word in enumerate(_ORDINALS.split(), 1)}
_SPELLED_ORDINAL = re.compile(rf"\b({'|'.join(sorted(SPELLED_ORDINALS, key=len, reverse=True))})\b")
_GREEK_NUMERAL = re.compile(r"\b([ικ]?)(στ|[αβγδεζηθ]?)(?<=\w)['΄ʹ’](?=\s*(?:-|αι))")
_UNITS = ["", "α", "β", "γ", "δ", "ε", "στ", "ζ", "η", "θ"]
_LATEST_YEAR = 2999


class Span(NamedTuple):
    """First and last year. Those before Christ are negative; None is an open end."""

    start: int | None
    end: int | None


# Periods that Greek catalogues name without their dates, with the conventional ones.
_NAMED = {
    "αρχαιοτητα": Span(-800, 500),
    "antiquity": Span(-800, 500),
    "μεσαιωνασ": Span(500, 1500),
    "middle ages": Span(500, 1500),
    "τουρκοκρατια": Span(1453, 1821),
}


def span(text: str) -> Span | None:
    """The years that a period covers, or None if it gives none."""
    plain = _plain(text)
    unit = 1000 if _MILLENNIUM.search(plain) else 1
    if _CENTURY.search(plain) or _BARE_CENTURY.search(plain):
        unit = 100
    if unit > 1:
        plain = _SPELLED_ORDINAL.sub(lambda word: SPELLED_ORDINALS[word[1]], plain)
        plain = _GREEK_NUMERAL.sub(_greek_numeral, plain)
    dates = [date for date in _DATE.finditer(plain) if _is_date(date, unit)]
    if not dates:
        return _NAMED.get(fold(text))
    # Dates come last, after any name: `18th dynasty, 1570-1320 B.C.`
    last = dates[-1]
    if len(dates) > 1 and _BETWEEN.fullmatch(plain, dates[-2].end(), last.start()):
        return _range(plain, dates[-2], last, unit)
    start, end = _years(last, unit, _era(plain[last.start() :]) == "<")
    before, after = plain[: last.start()], plain[last.end() :]
    if _UNTIL.search(before) or re.search(r"(?:^|[,(])\s*-\s*$", before):
        return Span(None, end)
    if _SINCE.search(before) or re.search(r"-\s*\)?\.?$|και εξησ|κ\. ?εξ", after):
        return Span(start, None)
    return Span(start, end)


def _plain(text: str) -> str:
    """Lower case with no accents, `<` for BC and `>` for AD."""
    letters = unicodedata.normalize("NFD", text).casefold()
    plain = re.sub("[\u0300-\u036f<>]", "", letters)
    plain = _DAY.sub("", re.sub("[\u2010-\u2015\u2212]", "-", plain))
    plain = _NUMERIC_DAY.sub(lambda day: day[1] or day[4], plain)
    plain = re.sub(r"\b(?:ca|c|π)\.\s*(?=\d)", "", _AD.sub(">", _BC.sub("<", plain)))
    return re.sub(r"(?<= )['’](?=\d\d\b)", "19", plain).strip()


def _greek_numeral(match: re.Match[str]) -> str:
    return f"{['', 'ι', 'κ'].index(match[1]) * 10 + _UNITS.index(match[2])}th"


def _is_date(date: re.Match[str], unit: int) -> bool:
    """An ordinal counts only centuries and millennia here, not dynasties or psalms."""
    return _number(date) > 0 and (unit > 1 or not date[2] or date[2].endswith("s"))


def _number(date: re.Match[str]) -> int:
    return int(re.sub(r"\D", "", date[1]))


def _era(text: str) -> str:
    return next((character for character in text if character in "<>"), "")


def _years(date: re.Match[str], unit: int, before_christ: bool) -> tuple[int, int]:
    first = last = _number(date)
    if unit > 1 and first <= 40:
        # As cataloguers count them, the 16th century starts in 1500, and the 5th BC in 500.
        first, last = max((first - 1) * unit + before_christ, 1), first * unit - (not before_christ)
    elif date[2] in ("s", "'s"):
        last += 9
    return (-last, -first) if before_christ or first > _LATEST_YEAR else (first, last)


def _range(plain: str, first: re.Match[str], last: re.Match[str], unit: int) -> Span:
    # An era that is stated once, at the end, holds for both dates.
    start, _ = _years(first, unit, _era(plain[first.start() :]) == "<")
    _, end = _years(last, unit, _era(plain[last.start() :]) == "<")
    # Dates that run backwards are before Christ, said or not: `5th-4th centuries`, `1570-1320`.
    runs_back = 0 < end < start and not _era(plain[first.start() :])
    if runs_back and unit > 1 and _number(first) < 16:
        return Span(_years(first, unit, True)[0], _years(last, unit, True)[1])
    if 0 < end < start and unit == 1:
        scale = 10 ** len(last[1])
        later = end + start - start % scale
        if start >= scale and (later > start or start >= 1000):  # `1914-18`, but not `399-31`.
            end = later + scale * (later < start)
        elif runs_back and (start < 1000 or (start - end >= 100 and end < 1700)):
            return Span(-start, -end)  # `1954-1944` is only a slip.
    return Span(min(start, end), max(start, end))


def century(year: int) -> int:
    """15 for 1400 to 1499, and -5 for 500 to 401 BC."""
    return year // 100 + (year >= 0)
