"""Coded dates in words.

Only the forms of EDTF that catalogues use are put into words. Anything else is shown as it was
written, since a guess at a date is worse than its code.
"""

import re
from calendar import monthrange

from ontology_builder.text.messages import Message, cldr, languages, message, message_for

_DATE = re.compile(r"(-?\d{4})(?:-(\d\d|XX)(?:-(\d\d|XX))?)?([?~%]|\?~)?")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)?")
_CENTURY = re.compile(r"(-?)(\d\d)(?:XX|uu)?")
_DECADE = re.compile(r"(\d{3})[Xu]")
_DOUBTS = {
    "?": message("probably %(date)s"),
    "~": message("about %(date)s"),
    "%": message("probably about %(date)s"),
}


class _UnreadError(Exception):
    """Not a form that is put into words."""


def readable_date(code: str, lang: str) -> str:
    """`1902~` as "about 1902", `-0146` as "147 BC", `19` as "20th century".

    It also reads `19020315`, which older records have, and some even mark as EDTF.
    """
    text = code.replace(" ", "")
    if compact := _COMPACT.fullmatch(text):
        text = "-".join(filter(None, compact.groups()))
    try:
        return _whole(text, lang if lang in languages() else "en")
    except _UnreadError:
        return code


def _whole(text: str, lang: str) -> str:
    if text.startswith("[") and text.endswith("]"):
        *first, last = [_choice(choice, lang) for choice in text[1:-1].split(",")]
        either = message("%(others)s or %(last)s", others=", ".join(first), last=last)
        return either.into(lang) if first else last
    if text.count("/") == 1 and text.strip("./"):
        return "–".join("" if end in ("", "..") else _one(end, lang) for end in text.split("/"))
    return _one(text, lang)


def _choice(text: str, lang: str) -> str:
    start, dots, end = text.partition("..")
    if not dots:
        return _one(text, lang)
    if start and end:
        both = {"start": _one(start, lang), "end": _one(end, lang)}
        return message("between %(start)s and %(end)s", **both).into(lang)
    words = message("%(date)s or later") if start else message("%(date)s or earlier")
    return words.filled(date=_one(start or end, lang)).into(lang)


def _one(text: str, lang: str) -> str:
    if century := _CENTURY.fullmatch(text):
        return century_name((int(century[2]) + 1) * (-1 if century[1] else 1)).into(lang)
    if decade := _DECADE.fullmatch(text):
        return message_for("decade", "%(year)ss", year=int(decade[1]) * 10).into(lang)
    if not (date := _DATE.fullmatch(text)):
        raise _UnreadError
    year = int(date[1])
    # There is a year 0000, which is 1 BC.
    words = str(year) if year > 0 else message("%(year)s BC", year=1 - year).into(lang)
    if date[2] not in (None, "XX"):
        words = f"{_day_and_month(int(date[2]), date[3], lang)} {words}"
    return _DOUBTS[date[4].replace("?~", "%")].filled(date=words).into(lang) if date[4] else words


def _day_and_month(month: int, day: str | None, lang: str) -> str:
    if not 1 <= month <= 12:
        raise _UnreadError
    if day is None or day == "XX":
        return str(cldr(lang).months["stand-alone"]["wide"][month])
    if not 1 <= int(day) <= monthrange(2000, month)[1]:
        raise _UnreadError
    return f"{int(day)} {cldr(lang).months['format']['wide'][month]}"


def century_name(century: int) -> Message:
    """19 as "19th century", and -5 as "5th century BC"."""
    number = abs(century)
    ordinals = {
        0: message_for("ordinal: 20, 30…", "%(number)sth"),
        1: message_for("ordinal: 1, 21…", "%(number)sst"),
        2: message_for("ordinal: 2, 22…", "%(number)snd"),
        3: message_for("ordinal: 3, 23…", "%(number)srd"),
    }
    usual = message_for("ordinal", "%(number)sth")
    ordinal = usual if 10 <= number < 14 else ordinals.get(number % 10, usual)
    words = message("%(ordinal)s century BC") if century < 0 else message("%(ordinal)s century")
    return words.filled(ordinal=ordinal.filled(number=number))
