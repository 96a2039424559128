"""Takes apart a heading that is written as one string, with dashes or with subfield codes."""

import re
from collections.abc import Callable, Iterable
from typing import Literal

from ontology_builder import limits
from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.model import Kind, Label, Subdivision, SubdivisionKind
from ontology_builder.text.parts import split_parts, tidy

Marc = Literal["marc21", "unimarc"]

_SPACED_HYPHENS = re.compile(r"\s-\s+-(?!-)|(?<![\d?-])-\s+-(?!-)")
# A word processor turns `--` into an em dash and ` -- ` into an en dash. A dash between two
# numbers is a range, and one inside brackets belongs to the qualifier.
_LONG_DASH = re.compile(
    r"(?:(?<![\d ]) ?[—―]|[—―](?! ?\d)|(?<!\d) \u2013 | \u2013 (?!\d))(?![^()]*\))"
)
_FIELD_START = re.compile(r"\s*(?:=?(\d{3})[ \d\\_#]{0,6})?([$‡ǂ|\x1f])(?:a|\d(?=.*\2a))")
_BARE_START = re.compile(r"([$‡ǂ\x1f]|(?<!\|)\|)[jvxyz] ?[^\sa-z]")
_DOUBLED_SIGN = re.compile(r"\$\$(?=[a-z\d])")
_OTHER_HYPHENS = re.compile("[\u2010\u2011][-\u2010\u2011]|-[\u2010\u2011]")
# Words of Latin-1 or Greek letters and common punctuation, one space or hyphen apart.
_WORD = "[!-#%-,.-{À-ÿΆΈ-ώ]++"
_PLAIN = re.compile(f"{_WORD}(?:[ -]{_WORD})*+")
_DIGIT = re.compile(r"\d")

_SAME_IN_BOTH: dict[str, SubdivisionKind] = {"x": "topical", "v": "form", "j": "form"}
_SWAPPED: dict[Marc, dict[str, SubdivisionKind]] = {
    "marc21": {"y": "chronological", "z": "geographic"},
    "unimarc": {"y": "geographic", "z": "chronological"},
}
_TAGS: dict[Marc, dict[Kind, str]] = {
    "marc21": {
        "person": "100", "corporate": "110 610", "meeting": "111 611", "work": "130 630",
        "period": "148 648", "topic": "150 650", "place": "151 651", "genre": "155 655",
    },
    "unimarc": {
        "person": "200", "corporate": "210 601", "place": "215 607", "family": "220 602",
        "work": "230 231 605", "expression": "232", "name-title": "240 241 242 604",
        "topic": "250 606", "genre": "280 608",
    },
}  # fmt: skip
_BY_TAG: dict[str, tuple[Marc | None, Kind | None]] = {
    tag: (marc, kind)
    for marc, kinds in _TAGS.items()
    for kind, tags in kinds.items()
    for tag in tags.split()
}
_BY_TAG["600"] = (None, "person")


def split_heading(
    text: str, lang: str, marc: Callable[[], Marc], tag: str = ""
) -> tuple[Label, Kind | None]:
    """A label, and the kind of heading that its tag implies.

    Only codes give subdivisions a kind. `marc` is asked what `$y` and `$z` mean if no tag tells.
    """
    if coded := _subfields(text):
        tag, subfields = coded[0] or tag, coded[1]
        tagged, kind = _BY_TAG.get(tag, (None, None))
        if not tag.startswith(("1", "2")):  # A title's subject field ends in a full stop.
            subfields = _unstopped(subfields, kind == "person")
        return _coded_label(subfields, lang, lambda: tagged or marc()), kind
    main, *rest = dashed_parts(text) or [""]
    kind = _BY_TAG.get(tag, (None, None))[1] if tag else None
    return Label(main, tuple(map(Subdivision, rest)) if rest else (), lang), kind


def marc_of_tag(tag: str) -> Marc | None:
    return _BY_TAG.get(tag, (None, None))[0]


def is_heading_tag(tag: str) -> bool:
    return tag in _BY_TAG


def kind_of_code(code: str, marc: Marc) -> SubdivisionKind | None:
    return _SAME_IN_BOTH.get(code) or _SWAPPED[marc].get(code)


def is_plain(text: str) -> bool:
    """Whether text is a tidy main heading with nothing in it to take apart, as most are."""
    return _PLAIN.fullmatch(text) is not None


def is_coded(text: str) -> bool:
    return _subfields(text) is not None


def dashed_parts(text: str) -> list[str]:
    """The parts of `A--B`, `A -- B`, `A - - B` or `A—B`."""
    if not text.isascii():
        text = _OTHER_HYPHENS.sub("--", tidy(text))
        if "--" not in text and len(text) <= limits.LABEL_LENGTH:
            text = _LONG_DASH.sub(" -- ", text)
    if "- " in text:
        text = _SPACED_HYPHENS.sub(" -- ", text)
    return split_parts(text)


def marc_of(texts: Iterable[str]) -> Marc | None:
    """Which format's codes these strings use, going by where their dates stand, if it is clear."""
    marc21 = unimarc = 0
    for text in texts:
        for code, value in (_subfields(text) or ("", []))[1]:
            if code in "yz":
                # A part with no digit may yet be a period, so it is the weaker witness.
                dated = bool(_DIGIT.search(value))
                weight = 3 if dated else 1
                marc21 += weight * (dated == (code == "y"))
                unimarc += weight * (dated != (code == "y"))
            marc21 += 3 * (code == "v")
            unimarc += 3 * (code == "j")
    if marc21 > 3 * unimarc:
        return "marc21"
    return "unimarc" if unimarc > 3 * marc21 else None


def _subfields(text: str) -> tuple[str, list[tuple[str, str]]] | None:
    """The tag, if any, and each code with its value. None for a string that is not coded."""
    if "$" not in text and "|" not in text and "\x1f" not in text and text.isascii():
        return None
    text = _DOUBLED_SIGN.sub("$", text)  # As Aleph writes it.
    if start := _FIELD_START.match(text):
        tag, sign, text = start[1] or "", start[2], text[start.start(2) :]
    elif bare := _BARE_START.search(text):  # Catalogues often leave the first `$a` out.
        tag, sign, text = "", bare[1], f"{bare[1]}a{text}"
    else:
        return None
    pieces = re.split(rf"(?<!\(){re.escape(sign)}([a-z\d])", text)
    values = [tidy(value.replace("{dollar}", "$")) for value in pieces[2::2]]
    return tag, list(zip(pieces[1::2], values, strict=True))


def _unstopped(subfields: list[tuple[str, str]], personal: bool) -> list[tuple[str, str]]:
    worded = [subfield for subfield in subfields if not subfield[0].isdigit()]
    return worded[:-1] + [(c, without_final_stop(value, personal)) for c, value in worded[-1:]]


def _coded_label(subfields: list[tuple[str, str]], lang: str, marc: Callable[[], Marc]) -> Label:
    main: list[str] = []
    subdivisions: list[Subdivision] = []
    for code, value in subfields:
        if not value or code.isdigit() or code in "wi":  # These control; they are not the heading.
            continue
        if code in "vjxyz":
            kind = _SAME_IN_BOTH.get(code) or kind_of_code(code, marc())
            subdivisions += [Subdivision(part, kind) for part in split_parts(value)]
        elif subdivisions:
            last = subdivisions[-1]
            subdivisions[-1] = last._replace(text=f"{last.text} {value}")
        else:
            main.append(value)
    first, *rest = split_parts(" ".join(main)) or [""]
    return Label(first, (*map(Subdivision, rest), *subdivisions), lang)
