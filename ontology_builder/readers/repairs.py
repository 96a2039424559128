"""Mends the garbled text of one file, and says so once."""

import re
from collections.abc import Iterator

from ontology_builder.model.records import Location, Notice
from ontology_builder.text.messages import Count, message

_SHOWN = 60
_LOST = re.compile(r"\ufffd|[ÃÎÏ]\?\w|[α-ω][ÎÏ]\?")
"""A sign that stands where a letter was, so that only a person can put it right."""
# A Greek or Cyrillic letter that looks like a Latin one, or is on the same key.
_TWINS = str.maketrans("αβχυζνοικρξаеосрхуј", "abxyzvoikpjaeocpxyj")


def mend(text: str) -> str:
    """Text with its double-encoded UTF-8 decoded, as in `CafÃ©s`. Call it before `tidy`."""
    if text.isascii():
        return text
    from ftfy import fix_encoding

    return fix_encoding(text)


def may_be_garbled(text: str) -> bool:
    """A quick test, which spares most rows and records the mending of each of their texts."""
    if text.isascii():
        return False
    from ftfy.badness import is_bad

    return is_bad(text) or _LOST.search(text) is not None


class Mending:
    def __init__(self) -> None:
        self._mended = self._lost = 0
        self._first_mended: tuple[Location, str, str] | None = None
        self._first_lost: tuple[Location, str] | None = None

    def mend(self, text: str, place: Location) -> str:
        if not may_be_garbled(text):
            return text
        mended = mend(text)
        if mended != text:
            self._mended += 1
            self._first_mended = self._first_mended or (place, text, mended)
        if _LOST.search(mended):
            self._lost += 1
            self._first_lost = self._first_lost or (place, mended)
        return mended

    def code(self, code: str, place: Location) -> str:
        """A subfield's code, which may have been typed on a Greek or Cyrillic keyboard."""
        if (meant := code.translate(_TWINS)) != code:
            self._mended += 1
            self._first_mended = self._first_mended or (place, f"${code}", f"${meant}")
        return meant

    def add(self, later: "Mending") -> None:
        """Take in what was mended further on in the file."""
        self._mended += later._mended
        self._lost += later._lost
        self._first_mended = self._first_mended or later._first_mended
        self._first_lost = self._first_lost or later._first_lost

    def notices(self) -> Iterator[Notice]:
        if self._first_mended:
            place, old, new = self._first_mended
            said = message(
                "Garbled text was mended (%(count)s in all): “%(old)s” was read as “%(new)s”.",
                count=Count(self._mended),
                old=_visible(old),
                new=_visible(new),
            )
            yield Notice(place, said)
        if self._first_lost:
            place, text = self._first_lost
            said = message(
                "Letters were lost before the file was saved (%(count)s in all), as in "
                "“%(text)s”. Export it again as UTF-8, or retype them.",
                count=Count(self._lost),
                text=_visible(text),
            )
            yield Notice(place, said)


def _visible(text: str) -> str:
    return "".join(x if x.isprintable() else f"<U+{ord(x):04X}>" for x in text.strip()[:_SHOWN])
