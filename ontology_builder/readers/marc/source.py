"""The records of a MARC file, whatever its syntax and encoding."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ontology_builder.errors import InputError
from ontology_builder.formats.marc import iso2709, marcedit, marcxml
from ontology_builder.formats.marc.record import Damage, MarcRecord
from ontology_builder.readers.encodings import detected, encoding_of, is_text_codec
from ontology_builder.text.messages import message

_HEAD_BYTES = 64 * 1024
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")
# MARC-8's diacritics come before their letter, so they are never followed by a space or a stop.
_ACCENT_FIRST = re.compile(rb"[\xe1-\xe5\xe8][aeiou]")
_NOT_MARC8 = re.compile(rb"[\xe0-\xfe](?![A-Za-z\xa1-\xfe])|[\xe0-\xfe]{3}|[\xc9-\xdf\x00]")
_IN = message("%(syntax)s in %(codec)s")


class Source(NamedTuple):
    syntax: str
    records: Iterator[MarcRecord | Damage]
    codec: str | None
    """None if each record says its own."""


def syntax_of(head: bytes) -> str | None:
    if iso2709.recognises(head):
        return "ISO 2709"
    text = head.decode(_wide_codec(head) or "utf-8-sig", "replace")
    if marcxml.recognises(text):
        return "MARCXML"
    return message("MarcEdit text") if marcedit.recognises(text) else None


def open_source(path: Path, encoding: str | None) -> Source:
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    syntax = syntax_of(head) or "ISO 2709"
    own = re.sub(r"[\W_]", "", (encoding or "").lower())
    asked = own if own in iso2709.OWN_ENCODINGS else encoding and _codec(path, encoding)
    if syntax == "ISO 2709":
        return Source(syntax, _binary(path, asked), asked)
    if syntax == "MARCXML":
        codec = _wide_codec(head) or asked or _xml_codec(path, head)
        return Source(
            _IN.filled(syntax=syntax, codec=codec),
            _naming(path, marcxml.parse(_text(path, codec))),
            codec,
        )
    codec = asked if asked in iso2709.OWN_ENCODINGS else _marcedit_codec(path, asked)
    return Source(
        _IN.filled(syntax=syntax, codec=codec),
        _naming(path, marcedit.parse(_text(path, codec))),
        codec,
    )


def _wide_codec(head: bytes) -> str | None:
    """UTF-16 or UTF-32, in which text has null bytes."""
    return detected(head) if b"\0" in head else None


def _codec(path: Path, name: str) -> str:
    if not is_text_codec(name):
        raise InputError.saying(
            '%(file)s: there is no encoding "%(name)s". Try --encoding utf-8, marc-8, iso-5426, '
            "windows-1253 or iso-8859-7.",
            file=path,
            name=name,
        )
    return name


def _xml_codec(path: Path, head: bytes) -> str:
    declared = _DECLARED.match(head)
    name = declared[1].decode().lower() if declared else "utf-8"
    if not name.startswith("utf"):
        return _codec(path, name)
    # Files that declare UTF-8 are often in a code page. A stray byte only costs its record.
    sample = head.decode(errors="replace")
    is_false = sample[:-1].count("\ufffd") * 2 > len(re.findall(r"[^\x00-\x7f]", sample))
    return detected(head) if is_false else "utf-8"


def _marcedit_codec(path: Path, asked: str | None) -> str:
    with path.open("rb") as file:
        sample = file.read(1 << 20)
    if not asked and _ACCENT_FIRST.search(sample) and not _NOT_MARC8.search(sample):
        raise InputError.saying(
            "%(file)s: the file is not UTF-8, and could be MARC-8 or a Windows code page. Say "
            "which, as in --encoding marc-8 or --encoding windows-1252.",
            file=path,
        )
    return encoding_of(path, lambda: path.open("rb"), asked).codec


def _binary(path: Path, encoding: str | None) -> Iterator[MarcRecord | Damage]:
    with path.open("rb") as file:
        yield from iso2709.parse(file, encoding)


def _text(path: Path, codec: str) -> Iterator[str]:
    if codec in iso2709.OWN_ENCODINGS:
        with path.open("rb") as binary:
            while line := binary.readline(1 << 20):
                yield iso2709.OWN_ENCODINGS[codec](line)
        return
    with path.open(encoding=codec, errors="surrogateescape", newline="") as file:
        yield file.read(1).lstrip("\ufeff")
        while piece := file.read(1 << 18):
            yield piece


def _naming(path: Path, records: Iterator[MarcRecord | Damage]) -> Iterator[MarcRecord | Damage]:
    try:
        yield from records
    except InputError as error:
        raise InputError.saying("%(file)s: %(error)s", file=path, error=error) from None
    except UnicodeError:
        raise InputError.saying(
            "%(file)s: its text is damaged. Save it again as UTF-8.", file=path
        ) from None
