"""The groups at the top of a list: disciplines for its topics, and kinds for the rest.

A discipline is coded by the letters of the Library of Congress Classification. It groups main
headings, and is no broader term.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ontology_builder.model.headings import AGENT_KINDS, WORK_KINDS, Kind
from ontology_builder.text.folds import fold
from ontology_builder.text.messages import Message, message

DISCIPLINE = "discipline"
"""The attribute that holds the code which an editor or a source has chosen."""
UNPLACED = "unplaced"
APART: dict[Kind, str] = {
    "place": "places",
    "period": "periods",
    "genre": "genres",
    **{kind: f"names-{kind}" for kind in sorted(AGENT_KINDS)},
    **dict.fromkeys(sorted(WORK_KINDS), "works"),
}
"""The group of each kind of heading that is no topic."""

REASONS = {
    "stated": message("An editor or a source chose it."),
    "number": message("Its class number is %(detail)s."),
    "reference": message("A reference classes it, or a term above it, at %(detail)s."),
    "titles": message("Its titles have class numbers such as %(detail)s."),
    "subdivided": message("It was chosen for a heading that subdivides this one."),
    "words": message("It has the words “%(detail)s”."),
    "form": message("It is written as a place, a person or an event is."),
    "alike": message("Other headings with its words or subdivisions are there."),
    "subdivisions": message("It is subdivided by “%(detail)s”."),
    "broader": message("Its broader term is “%(detail)s”."),
    "linked": message("It is linked to “%(detail)s”."),
    "used-with": message("Its titles, and the headings that it is used with, point there."),
    "imported": message("The file that it came from had this guess."),
    "unknown": message("Too little is known of it."),
    "torn": message("What is known of it points several ways."),
}

_LC = re.compile(r"([A-Z]{1,3})(?: ?\d.*)?")
_DEWEY = re.compile(r"\[?(\d{3})(?:[./']+([\d/']+))?(?!\d)")
_CODED = re.compile(r"([A-Za-z]{1,2})(?:\s+|\s*[-:.\u2013—]\s*)(\D.*)")
_GREEK_TWINS = str.maketrans("ΑΒΕΖΗΚΜΝΡΤΧ", "ABEZHKMNPTX")


@dataclass(frozen=True, slots=True, eq=False)
class Group:
    code: str
    labels: dict[str, str]

    @property
    def id(self) -> str:
        """Names it among headings, in the tree."""
        return f"top-{self.code}"

    @property
    def label(self) -> str:
        return self.labels["en"]

    @property
    def is_discipline(self) -> bool:
        return self.code.isupper()

    @property
    def path(self) -> list["Group"]:
        """Its class, if it is a subclass, and then itself."""
        above = self.code[0] if self.is_discipline else self.code.partition("-")[0]
        return [self] if above == self.code else [groups()[above], self]

    def label_in(self, lang: str) -> tuple[str, str]:
        lang = lang.partition("-")[0]
        return (self.labels[lang], lang) if lang in self.labels else (self.label, "en")


class Placing(NamedTuple):
    """A main heading's discipline, or None, and how it got that."""

    code: str | None
    reason: str = "stated"
    detail: str = ""

    @property
    def guessed(self) -> bool:
        return self.reason != "stated"

    @property
    def why(self) -> Message:
        said = REASONS[self.reason]
        return said.filled(detail=self.detail) if "%" in said else said


@cache
def _rows() -> list[list[str]]:
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines[2:]]


@cache
def groups() -> dict[str, Group]:
    """By code, in the order in which they are shown."""
    return {code: Group(code, {"en": en, "el": el}) for code, en, el, *_ in _rows()}


@cache
def disciplines() -> dict[str, Group]:
    return {code: group for code, group in groups().items() if group.is_discipline}


@cache
def _by_dewey() -> dict[str, str]:
    return {number: row[0] for row in _rows() for number in "".join(row[3:]).split()}


@cache
def _by_caption() -> dict[str, str]:
    named = reversed(disciplines().values())
    return {fold(text): group.code for group in named for text in group.labels.values()}


def of_class_number(number: str, scheme: str = "") -> str | None:
    """The discipline of an LC or a Dewey number. With no scheme, its shape tells which it is."""
    number, scheme = number.strip(), scheme.lower()
    if scheme in ("", "lcc") and (found := _LC.fullmatch(number.partition("-")[0].strip())):
        letters = found[1]
        # Outside law, three letters are a shelf mark, such as `MLC` or `DVD`.
        if len(letters) < 3 or letters.startswith(("K", "DAW", "DJK")):
            return next((x for x in (letters[:2], letters[0]) if x in disciplines()), None)
    if scheme in ("", "ddc") and (found := _DEWEY.match(number)):
        digits = found[1] + re.sub(r"\D", "", found[2] or "")
        starts = (digits[:end] for end in range(len(digits), 1, -1))
        return next(filter(None, map(_by_dewey().get, starts)), None)
    return None


def code_in(text: str) -> str | None:
    """The discipline that someone typed: `QB`, `qb`, `QB Astronomy`, `Αστρονομία` or `QB43`."""
    if code := _by_caption().get(fold(text)):
        return code
    text = text.strip()
    first, space, rest = text.partition(" ")
    if len(first) <= 2:
        text = first.upper().translate(_GREEK_TWINS) + space + rest
    if coded := _CODED.fullmatch(text):
        # A caption that was left beside a retyped code does not count, but `A mess` is no code.
        is_code = coded[1].upper() in disciplines() and fold(coded[2]) in _by_caption()
        return coded[1].upper() if is_code else None
    return text if text in disciplines() else of_class_number(text) if len(text) > 2 else None


def as_cell(code: str, lang: str, *, guessed: bool) -> str:
    """As a sheet and a printed thesaurus have it: `QB Astronomy`, or `QB? Astronomy`."""
    caption = disciplines()[code].label_in(lang)[0] if code in disciplines() else ""
    return f"{code}{'?' * guessed} {caption}".strip()


def from_cell(cell: str) -> tuple[str | None, bool]:
    """A discipline's code, and whether it is marked as a guess."""
    return code_in(cell.replace("?", "")), "?" in cell
