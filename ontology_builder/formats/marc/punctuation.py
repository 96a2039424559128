"""Joins the subfields of a main heading into the text that a catalogue shows.

MARC 21 records mostly carry their punctuation and UNIMARC records mostly leave it out, so a mark
is supplied only where the record has none. Both then give `Seferis, George, 1900-1971`.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ontology_builder.formats.marc.record import Subfield
from ontology_builder.text.parts import tidy


class Style(NamedTuple):
    """The subfields that follow a comma or a full stop, or that stand in brackets."""

    comma: str = ""
    stop: str = ""
    brackets: str = ""


_NOT_FILED = re.compile("[\x88\x89\x98\x9c]|<<([^<>]{1,40})>>")
_KEEPS_ITS_STOP = re.compile(
    r"""(?: \.\. | \b[^\W\d]{1,2}\.\s?[^\W\d]{1,2} | (?<![\w-])
        (?: etc|inc|co|corp|ltd|bros|dept|assn|univ|inst|govt|jr|sr|esq|st|mrs|dr|cent|ca|fl|pub
          | ed|eds|arr|op|cie|αι|κλπ|κτλ|αιων|περ|εκδ) )\.$""",
    re.IGNORECASE | re.VERBOSE,
)
_LONGEST_END = 8
_INITIAL = re.compile(r"(?<![\w'’])[^\W\d]\.$")


def clean(text: str) -> str:
    """Tidy text, without the marks that tell a catalogue not to file on an article."""
    return tidy(text if text.isascii() and "<<" not in text else _NOT_FILED.sub(r"\1", text))


def without_final_stop(text: str, personal: bool = False) -> str:
    """Drop the punctuation that closes a field. `etc.` and a person's initial keep theirs."""
    text = text.rstrip(" ,;:/")
    if not text.endswith(".") or _KEEPS_ITS_STOP.search(text, len(text) - _LONGEST_END):
        return text
    return text if personal and _INITIAL.search(text, len(text) - 2) else text[:-1].rstrip()


def joined(subfields: Sequence[Subfield], style: Style) -> str:
    text, supplied, depth = "", False, 0
    for code, own in subfields:
        inside = depth > 0
        depth += own.count("(") - own.count(")")
        if not text:
            text = own
        elif own.startswith(("(", "[", ",", ".")) or inside:
            mark = " :" if inside and code in style.brackets and text[-1].isalnum() else ""
            text += mark + ("" if own[0] in ",." else " ") + own
        elif code in style.brackets and text[-1] not in ",:;":
            text = f"{text[:-1]} : {own})" if supplied else f"{text} ({own})"
            supplied = True
            continue
        else:
            text += _mark(text[-40:], code, style) + " " + own
        supplied = False
    return text


def _mark(before: str, code: str, style: Style) -> str:
    if code in style.comma and before[-1] not in ",;:-" and not _ends_a_sentence(before):
        return ","
    return "." if code in style.stop and before[-1] not in ".,;:?!-" else ""


def _ends_a_sentence(text: str) -> bool:
    return text.endswith(".") and without_final_stop(text, personal=True) != text
