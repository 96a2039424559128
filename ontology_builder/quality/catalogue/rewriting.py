"""Writes a corrected record as its file had it, but for the fields that changed."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ontology_builder import readers
from ontology_builder.formats.marc import iso2709, marcedit, marcxml
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.readers.marc.source import syntax_of
from ontology_builder.writers.marc.syntaxes import marked_as_unicode

_ENDINGS = {"ISO 2709": "mrc", "MARCXML": "xml", "MarcEdit text": "mrk"}
_SPACED_LEADER = re.compile(rb"=LDR  [^\\\r\n]+[\r\n]")


class Layout(NamedTuple):
    syntax: str
    """As the ending of a file's name. A list of strings is `csv`."""
    line_end: bytes = b"\r\n"
    blank: bytes = b"\\"
    """How MarcEdit text writes a space in the leader."""


class Rewritten(NamedTuple):
    data: bytes
    is_recoded: bool = False
    """Whether the whole record had to become UTF-8."""


def layout_of(path: Path) -> Layout:
    head = readers.head_of(path)
    syntax = _ENDINGS.get(syntax_of(head) or "", "csv")
    line_end = b"\r\n" if b"\r" in head else b"\n"
    return Layout(syntax, line_end, b" " if _SPACED_LEADER.search(head) else b"\\")


def rewritten(
    record: MarcRecord, changes: Mapping[int, Field | None], flavour: Flavour, layout: Layout
) -> Rewritten | None:
    """The record with some fields replaced or dropped. None if ISO 2709 has no room for it."""
    kept = {at: new for at, old in enumerate(record.fields) if (new := changes.get(at, old))}
    whole = record._replace(fields=list(kept.values()))
    if layout.syntax == "xml":
        return Rewritten(marcxml.serialise(whole))
    if layout.syntax == "mrk":
        lines = [
            _line(record, at, x) if at in changes else str(record.raw[at]) for at, x in kept.items()
        ]
        # Where the leader says MARC-8, letters outside ASCII are written as its mnemonics.
        is_marc8 = flavour == "marc21" and record.leader[9] != "a" and str(record.raw).isascii()
        if is_recoded := is_marc8 and not "".join(lines).isascii():
            whole, lines = marked_as_unicode(whole, flavour), []
        leader, _, rest = marcedit.serialise(whole, lines).partition(b"\r\n")
        data = leader.replace(b"\\", layout.blank) + b"\r\n" + rest
        return Rewritten(data.replace(b"\r\n", layout.line_end), is_recoded)
    try:
        is_recoded = False
        contents = [
            _content(record, at, field) if at in changes else _ended(record.raw[at])
            for at, field in kept.items()
        ]
    except UnicodeEncodeError:
        whole, is_recoded = marked_as_unicode(whole, flavour), True
        contents = list(map(iso2709.content, whole.fields))
    size = sum(map(len, contents)) + 12 * len(contents)
    fits = size <= iso2709.ROOM_FOR_FIELDS and max(map(len, contents)) <= iso2709.FIELD_LIMIT
    return Rewritten(iso2709.serialise(whole, contents), is_recoded) if fits else None


def _line(record: MarcRecord, at: int, field: Field) -> str:
    """A changed field in MarcEdit text. A backslash, as in a link in `$8`, is spelled as it was."""
    line = marcedit.line_of(field)
    return line if "{bsol}" in str(record.raw[at]) else line.replace("{bsol}", "\\")


def _content(record: MarcRecord, at: int, field: Field) -> bytes:
    """A changed field. Its other subfields keep their bytes, which we could not write in MARC-8."""
    raw, old = _ended(record.raw[at])[:-1], record.fields[at].subfields
    pieces = raw.split(b"\x1f")[1:]
    # After an escape to another character set, bytes mean something else in another place.
    is_movable = len(pieces) == len(old) and b"\x1b" not in raw
    known = dict(zip(old, pieces, strict=True)) if is_movable else {}
    subfields = (known.get(x) or "".join(x).encode(record.codec) for x in field.subfields)
    return _ended(b"\x1f".join([field.indicators.encode(record.codec), *subfields]))


def _ended(raw: bytes | str) -> bytes:
    assert isinstance(raw, bytes)
    return raw + b"\x1e"
