"""Coded dates in words.

Only the forms of EDTF that catalogues use are put into words. Anything else is shown as it was
written, since a guess at a date is worse than its code.
"""

import re
from calendar import monthrange

_DATE = re.compile(r"(-?\d{4})(?:-(\d\d|XX)(?:-(\d\d|XX))?)?([?~%]|\?~)?")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)?")
_CENTURY = re.compile(r"(-?)(\d\d)(?:XX|uu)?")
_DECADE = re.compile(r"(\d{3})[Xu]")
_MONTHS = (
    "January February March April May June July August September October November December",
    "Ιανουάριος Φεβρουάριος Μάρτιος Απρίλιος Μάιος Ιούνιος Ιούλιος Αύγουστος Σεπτέμβριος "
    "Οκτώβριος Νοέμβριος Δεκέμβριος",
    "Ιανουαρίου Φεβρουαρίου Μαρτίου Απριλίου Μαΐου Ιουνίου Ιουλίου Αυγούστου Σεπτεμβρίου "
    "Οκτωβρίου Νοεμβρίου Δεκεμβρίου",
)
_PHRASES = {
    "?": ("probably {}", "πιθανώς {}"),
    "~": ("about {}", "περίπου {}"),
    "%": ("probably about {}", "πιθανώς περίπου {}"),
    "or": ("{} or {}", "{} ή {}"),
    "between": ("between {} and {}", "μεταξύ {} και {}"),
    "before": ("{} or earlier", "{} ή νωρίτερα"),
    "after": ("{} or later", "{} ή αργότερα"),
    "bc": ("{} BC", "{} π.Χ."),
    "decade": ("{}s", "δεκαετία του {}"),
}


class _UnreadError(Exception):
    """Not a form that is put into words."""


def readable_date(code: str, lang: str) -> str:
    """`1902~` as "about 1902", `-0146` as "147 BC", `19` as "20th century", in English or Greek.

    It also reads `19020315`, which older records have, and some even mark as EDTF.
    """
    text = code.replace(" ", "")
    if compact := _COMPACT.fullmatch(text):
        text = "-".join(filter(None, compact.groups()))
    try:
        return _whole(text, lang == "el")
    except _UnreadError:
        return code


def _whole(text: str, greek: bool) -> str:
    if text.startswith("[") and text.endswith("]"):
        *first, last = [_choice(choice, greek) for choice in text[1:-1].split(",")]
        return _PHRASES["or"][greek].format(", ".join(first), last) if first else last
    if text.count("/") == 1 and text.strip("./"):
        return "–".join("" if end in ("", "..") else _one(end, greek) for end in text.split("/"))
    return _one(text, greek)


def _choice(text: str, greek: bool) -> str:
    start, dots, end = text.partition("..")
    if not dots:
        return _one(text, greek)
    if start and end:
        return _PHRASES["between"][greek].format(_one(start, greek), _one(end, greek))
    return _PHRASES["after" if start else "before"][greek].format(_one(start or end, greek))


def _one(text: str, greek: bool) -> str:
    if century := _CENTURY.fullmatch(text):
        words = _century(int(century[2]) + 1, greek)
        return _PHRASES["bc"][greek].format(words) if century[1] else words
    if decade := _DECADE.fullmatch(text):
        return _PHRASES["decade"][greek].format(int(decade[1]) * 10)
    if not (date := _DATE.fullmatch(text)):
        raise _UnreadError
    year = int(date[1])
    # There is a year 0000, which is 1 BC.
    words = str(year) if year > 0 else _PHRASES["bc"][greek].format(1 - year)
    if date[2] not in (None, "XX"):
        words = f"{_day_and_month(int(date[2]), date[3], greek)} {words}"
    return _PHRASES[date[4].replace("?~", "%")][greek].format(words) if date[4] else words


def _day_and_month(month: int, day: str | None, greek: bool) -> str:
    if not 1 <= month <= 12:
        raise _UnreadError
    if day is None or day == "XX":
        return _MONTHS[greek].split()[month - 1]
    if not 1 <= int(day) <= monthrange(2000, month)[1]:
        raise _UnreadError
    return f"{int(day)} {_MONTHS[2 * greek].split()[month - 1]}"


def _century(number: int, greek: bool) -> str:
    if greek:
        return f"{number}{'ός' if number >= 20 and number % 10 == 0 else 'ος'} αιώνας"
    ending = "th" if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending} century"
