"""Puts a record into a syntax, within what that syntax can carry."""

import re
from collections.abc import Callable

from ontology_builder.formats.marc import iso2709, marcedit, marcxml
from ontology_builder.formats.marc.link_locals import moved_out
from ontology_builder.formats.marc.long_fields import divided
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.formats.marc.tags import HEADING_BLOCK
from ontology_builder.text.messages import message

CONTROLS_LOST: str = message(
    "with control characters that were written as U+FFFD (.mrk keeps them)"
)
FIELDS_LOST: str = message(
    "that lost fields to ISO 2709's limit of 99,999 bytes (.xml and .mrk have none)"
)

_FORBIDDEN = {
    "mrc": re.compile("[\x1d-\x1f]"),
    "xml": re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"),
}
_SERIALISERS: dict[str, Callable[[MarcRecord], bytes]] = {
    "mrc": iso2709.serialise,
    "xml": marcxml.serialise,
    "mrk": marcedit.serialise,
}


def serialise(record: MarcRecord, flavour: Flavour, syntax: str) -> tuple[bytes, list[str]]:
    """The record in UTF-8, and what it lost on the way."""
    record = marked_as_unicode(record, flavour)
    losses = []
    forbidden = _FORBIDDEN.get(syntax)
    text = _text(record)
    if forbidden and forbidden.search(text):
        record = record._replace(fields=[_without(forbidden, field) for field in record.fields])
        losses.append(CONTROLS_LOST)
    if record.leader[6] in "xyz":
        record = moved_out(record)
    # Few records are long enough to need measuring: a character has at most four bytes.
    if syntax == "mrc" and 4 * len(text) + 16 * len(record.fields) > iso2709.FIELD_LIMIT // 2:
        record, is_whole = _fitted(record, flavour)
        losses += [] if is_whole else [FIELDS_LOST]
    return _SERIALISERS[syntax](record), losses


def _text(record: MarcRecord) -> str:
    pieces = [record.leader]
    for field in record.fields:
        pieces += [
            field.data or field.indicators,
            *(f"${code}{own}" for code, own in field.subfields),
        ]
    return "".join(pieces)


def _without(forbidden: re.Pattern[str], field: Field) -> Field:
    return Field(
        field.tag,
        forbidden.sub(" ", field.indicators),
        tuple(
            (forbidden.sub("?", c), forbidden.sub("\ufffd", text)) for c, text in field.subfields
        ),
        field.data and forbidden.sub("\ufffd", field.data),
    )


def marked_as_unicode(record: MarcRecord, flavour: Flavour) -> MarcRecord:
    leader = re.sub("[^ -~]", " ", record.leader)
    if flavour == "marc21":
        return record._replace(leader=f"{leader[:9]}a{leader[10:]}")
    fields = list(record.fields)
    start = 13 if leader[6] in "xyz" else 26  # Where an authority, and a title, say so.
    for at, field in enumerate(fields):
        code, data = field.subfields[0] if field.tag == "100" and field.subfields else ("", "")
        is_other = code == "a" and len(data) >= start + 8 and data[start : start + 2] != "50"
        if is_other and not _text(record).isascii():
            general = ("a", f"{data[:start]}50      {data[start + 8 :]}")
            fields[at] = field._replace(subfields=(general, *field.subfields[1:]))
    return MarcRecord(leader, fields)


def _fitted(record: MarcRecord, flavour: Flavour) -> tuple[MarcRecord, bool]:
    """Within both of ISO 2709's limits, and whether it is whole. Notes are the first to go."""
    ranks = {HEADING_BLOCK[flavour]: 0, "0": 1, "7": 2, "5": 3, "4": 4}
    pieces = [list(divided(field)) for field in record.fields]
    room = iso2709.ROOM_FOR_FIELDS
    kept = set()
    for at in sorted(range(len(pieces)), key=lambda at: _rank(record.fields[at].tag, ranks)):
        size = iso2709.length(pieces[at])
        fits = all(len(iso2709.content(own)) <= iso2709.FIELD_LIMIT for own in pieces[at])
        if fits and size <= room:
            kept.add(at)
            room -= size
    fields = [piece for at in sorted(kept) for piece in pieces[at]]
    return record._replace(fields=fields), len(kept) == len(pieces)


def _rank(tag: str, ranks: dict[str, int]) -> int:
    return 1 if tag in ("100", "801") and "1" not in ranks else ranks.get(tag[0], len(ranks))
