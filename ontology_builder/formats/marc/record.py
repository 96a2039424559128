"""A MARC record as plain data, whatever its syntax and format."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from ontology_builder.support.json_text import from_json, to_json

Flavour = Literal["marc21", "unimarc"]
FLAVOUR_NAMES: dict[Flavour, str] = {"marc21": "MARC 21", "unimarc": "UNIMARC"}

Subfield = tuple[str, str]
"""A code and its text."""

LEADER_LENGTH = 24
RECORD_BYTES = 16 * 1024 * 1024
"""The most that is held for one record. ISO 2709 itself stops at 99,999."""

MOST_FIELDS = 10_000
MOST_SUBFIELDS = 5_000
"""In one field."""

TAG = re.compile(r"[0-9A-Za-z]{3}")

# Some systems squeeze the spaces out of a leader. Status, type and level come first all the same.
_SQUEEZED_LEADER = re.compile(r"[\d ]*([a-z])([a-z])([a-z ]?)(?: *([a-z])(?=22))?")


class Field(NamedTuple):
    """A data field has indicators and subfields; a control field has only `data`."""

    tag: str
    indicators: str = "  "
    subfields: tuple[Subfield, ...] = ()
    data: str | None = None

    def get(self, code: str) -> str:
        """The first subfield with this code, trimmed, or an empty string."""
        for own, text in self.subfields:
            if own == code:
                return text.strip()
        return ""

    def values(self, codes: str) -> list[str]:
        """The subfields with any of these codes, trimmed and in order, leaving out empty ones."""
        return [text for code, raw in self.subfields if code in codes and (text := raw.strip())]


class MarcRecord(NamedTuple):
    """Its text is as the file has it, and may be decomposed."""

    leader: str
    fields: Sequence[Field]
    doubt: str = ""
    """What was odd about it, if it could be read all the same."""
    raw: Sequence[bytes] | Sequence[str] = ()
    """Each field as its file had it: the bytes of ISO 2709, or a line of MarcEdit text."""
    codec: str = "utf-8"
    """That of those bytes. For MARC-8 and ISO 5426 it is `ascii`: we write no more of them."""

    def adding(self, fields: Iterable[Field]) -> "MarcRecord":
        """With more fields, each after the last one whose tag is not higher."""
        merged = list(self.fields)
        for field in sorted(fields, key=lambda own: own.tag):
            at = len(merged)
            while at and merged[at - 1].tag > field.tag:
                at -= 1
            merged.insert(at, field)
        return self._replace(fields=merged)

    def tagged(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def control(self, tag: str) -> str:
        """The data of a control field, or an empty string."""
        for field in self.fields:
            if field.tag == tag:
                return field.data or ""
        return ""

    def get(self, tag: str, code: str) -> str:
        """The first such subfield in any such field, or an empty string."""
        for field in self.fields:
            if field.tag == tag and (text := field.get(code)):
                return text
        return ""

    def to_json(self) -> str:
        fields = [f[:3] if f.data is None else (f.tag, f.data) for f in self.fields]
        return to_json([self.leader, *fields])

    @classmethod
    def from_json(cls, text: str) -> "MarcRecord":
        leader, *fields = from_json(text)
        return cls(
            leader,
            [
                Field(f[0], data=f[1])
                if len(f) == 2
                else Field(f[0], f[1], tuple(map(tuple, f[2])))
                for f in fields
            ],
        )


class Damage(NamedTuple):
    """Stands for a record that could not be read."""

    cause: str


def whole_leader(text: str) -> str:
    """A leader of 24 characters, from one that may have lost or gained spaces."""
    if len(text) == LEADER_LENGTH and text[5:7].isalpha():
        return text
    if text[:5].isdigit() and text[10:12] == "22":
        return text[:LEADER_LENGTH].ljust(LEADER_LENGTH)
    found = _SQUEEZED_LEADER.match(text.strip())
    status, kind, level, ninth = [x or " " for x in found.groups()] if found else "    "
    if kind in "xyz" and level != " " and ninth == " ":
        level, ninth = " ", level
    end = "4500" if text.rstrip().endswith("4500") else "450 "
    return f"00000{status}{kind}{level} {ninth}2200000   {end}"
