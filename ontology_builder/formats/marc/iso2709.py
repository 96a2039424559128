"""ISO 2709, the exchange syntax of `.mrc` files.

Records are found by their terminators, not by their stated lengths, so that a wrong length costs
one record and not the rest of the file.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import BinaryIO

from ontology_builder.errors import WordedError
from ontology_builder.formats.marc.charsets import UNREADABLE, from_iso5426, from_marc8
from ontology_builder.formats.marc.record import (
    LEADER_LENGTH,
    RECORD_BYTES,
    Damage,
    Field,
    MarcRecord,
)
from ontology_builder.support.tuples import new
from ontology_builder.text.messages import message

FIELD_LIMIT = 9_999
ROOM_FOR_FIELDS = 99_999 - LEADER_LENGTH - 2
OWN_ENCODINGS = {"marc8": from_marc8, "iso5426": from_iso5426}

_ENTRY = 12
_END_OF_RECORD, _END_OF_FIELD = b"\x1d", b"\x1e"
_PADDING = b"\r\n\t\x00\x1a\xef\xbb\xbf"
_LEADER = re.compile(rb"(?=\d{5}[a-z ][a-zA-Z][ -~]{5}\d{5}[ -~]{7}(?:\w{3}\d{9})+\x1e)")
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z]{3}\d{9})+")
_TAGS, _EXTENTS = re.compile("(...).{9}"), re.compile(rb"...(.{9})")
_LENGTH = 100_000
"""A field's extent is its length and its start, read as one number. This is the length's unit."""
_NO_LENGTH = re.compile(rb" {5}[a-z]")
_SUBFIELDS = re.compile("\x1f([^\x1f])([^\x1f]*)")
_DIRECTORY_END = re.compile(rb"(?:\d{12}){2}\x1e")
# Greek or Cyrillic in a one-byte code page, which would be read as heaps of diacritics.
_CODE_PAGE = re.compile(rb"[\xdc-\xfe]{4}|[\xc1-\xd9]{4}")
_REEXPORT = message("Export it again from the system that it came from.")


class _DamagedError(WordedError):
    """Says what is wrong with one record."""


def recognises(head: bytes) -> bool:
    start = head.lstrip(_PADDING + b" ")
    if start[:1] in (b"<", b"{") or start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return False
    cut_short = re.match(rb"\d{5}[a-z]{2}[ -~]{3}22\d{5}[ -~]{3}45[0 ]{2}\d{3}", start)
    return bool(cut_short or (b"\x1f" in head and _DIRECTORY_END.search(head)))


def parse(file: BinaryIO, encoding: str | None = None) -> Iterator[MarcRecord | Damage]:
    """Each record of a file. `encoding` is a codec's name, or one of `OWN_ENCODINGS`."""
    return records_in(stretches(file), encoding)


def records_in(found: Iterable[bytes], encoding: str | None) -> Iterator[MarcRecord | Damage]:
    """One for each stretch, unless some have run into each other."""
    for stretch in found:
        try:
            yield _record(stretch, encoding)
        except _DamagedError:
            # A record that lost its end runs into the next, which may be sound.
            starts = sorted({0, *(found.start() for found in _LEADER.finditer(stretch))})
            for start, end in zip(starts, [*starts[1:], None], strict=True):
                try:
                    yield _record(stretch[start:end].rstrip(b"\r\n"), encoding)
                except _DamagedError as error:
                    yield Damage(error.args[0])


def stretches(file: BinaryIO) -> Iterator[bytes]:
    """What stands between the terminators of records."""
    rest = b""
    while block := file.read(1 << 20):
        *whole, rest = (rest + block).split(_END_OF_RECORD)
        if len(rest) > RECORD_BYTES:
            whole, rest = [*whole, rest], b""
        yield from filter(None, map(_unpadded, whole))
    if rest := _unpadded(rest):
        yield rest


def _unpadded(stretch: bytes) -> bytes:
    stretch = stretch.lstrip(_PADDING)
    # Spaces are padding too, unless they stand for a length that was never filled in.
    return stretch if _NO_LENGTH.match(stretch) else stretch.lstrip(_PADDING + b" ")


def _record(data: bytes, encoding: str | None) -> MarcRecord:
    head, _, body = data.partition(_END_OF_FIELD)
    leader, directory = head[:LEADER_LENGTH], head[LEADER_LENGTH:]
    if not (leader.isascii() and _DIRECTORY.fullmatch(directory)):
        raise _DamagedError.saying(
            "its leader or directory is damaged. %(advice)s", advice=_REEXPORT
        )
    tags, extents = _TAGS.findall(directory.decode()), list(map(int, _EXTENTS.findall(directory)))
    contents = _contents(extents, body)
    if not contents:
        raise _DamagedError.saying(
            "it is cut short, or its fields' lengths are wrong. %(advice)s", advice=_REEXPORT
        )
    stated = leader[:5].decode()
    if (
        stated.strip(" 0")
        and stated != f"{len(data) + 1:05}"
        and stated != f"{len(head) + sum(x // _LENGTH for x in extents) + 2:05}"
    ):
        raise _DamagedError.saying(
            'its leader gives its length as "%(stated)s", but it has %(length)s bytes. %(advice)s',
            stated=stated,
            length=len(data) + 1,
            advice=_REEXPORT,
        )
    decoder = _decoder(leader, tags, body, encoding)
    texts, doubt = _decode(contents, decoder)
    codec = "ascii" if decoder in OWN_ENCODINGS.values() else encoding or "utf-8"
    return MarcRecord(leader.decode(), list(map(_field, tags, texts)), doubt, contents, codec)


def _contents(extents: list[int], body: bytes) -> list[bytes] | None:
    """The fields, if the directory accounts for all the bytes."""
    *contents, rest = body.split(_END_OF_FIELD)
    if rest:
        return None
    found, start = [], 0
    for own in contents:
        size = len(own) + 1
        found.append(size * _LENGTH + start)
        start += size
    # As nearly all records have them: each field starts where the one before it ends.
    if extents == found:
        return contents
    if sorted(extents) == sorted(found):
        by_extent = dict(zip(found, contents, strict=True))
        return [by_extent[extent] for extent in extents]
    # A file that was converted to UTF-8 as text has lengths that count characters, not bytes.
    characters = [len(content.decode(errors="replace")) + 1 for content in contents]
    return contents if [extent // _LENGTH for extent in extents] == characters else None


def _decoder(
    leader: bytes, tags: Sequence[str], body: bytes, encoding: str | None
) -> Callable[[bytes], str]:
    if encoding:
        return OWN_ENCODINGS.get(encoding) or (lambda content: content.decode(encoding))
    is_marc21 = leader[20:] == b"4500" and ("008" in tags or "801" not in tags)
    if body.isascii():
        return (
            from_marc8 if b"\x1b" in body or (is_marc21 and leader[9:10] == b" ") else bytes.decode
        )
    try:
        body.decode()  # Leader/09 is often wrong, and other bytes are almost never valid UTF-8.
    except UnicodeDecodeError:
        pass
    else:
        return bytes.decode
    says_unicode = (
        leader[9:10] == b"a" if is_marc21 else re.search(rb"\x1fa\d{8}.[a-z]{3}.50", body)
    )
    if says_unicode or (_CODE_PAGE.search(body) and b"\x1b" not in body):
        raise _DamagedError.saying(
            "its text is not in the character set that it claims. Name the one that it is in, as "
            "in --encoding windows-1253 or --encoding marc-8."
        )
    return from_marc8 if is_marc21 else from_iso5426


def _decode(contents: list[bytes], decoder: Callable[[bytes], str]) -> tuple[list[str], str]:
    try:
        texts = list(map(decoder, contents))
    except UnicodeError:
        raise _DamagedError.saying(
            "its text is not in the encoding that --encoding names."
        ) from None
    if decoder in OWN_ENCODINGS.values() and any(UNREADABLE in text for text in texts):
        name = "MARC-8" if decoder is from_marc8 else "ISO 5426"
        return texts, (
            message(
                "Some of its bytes are not %(name)s, and were read as %(mark)s. If the "
                "file is in another character set, name it with --encoding.",
                name=name,
                mark=UNREADABLE,
            )
        )
    return texts, ""


def _field(tag: str, text: str) -> Field:
    first = text.find("\x1f")
    if first == 2:
        return new(Field, (tag, text[:2], tuple(_SUBFIELDS.findall(text)), None))
    if first < 0 and (tag < "010" or len(text) > 2):
        return new(Field, (tag, "  ", (), text))
    indicators, *pieces = text.split("\x1f")
    subfields = [(piece[0], piece[1:]) for piece in pieces if piece]
    if indicators[2:].strip():  # Text before the first delimiter has lost its `$a`.
        subfields.insert(0, ("a", indicators[2:]))
    return Field(tag, indicators[:2].ljust(2), tuple(subfields))


def content(field: Field, codec: str = "utf-8") -> bytes:
    """A field as it stands in a record, with its terminator."""
    text = field.data
    if text is None:
        text = field.indicators + "".join([f"\x1f{code}{own}" for code, own in field.subfields])
    return text.encode(codec) + _END_OF_FIELD


def length(fields: Iterable[Field]) -> int:
    """The bytes that fields take, with their entries in the directory."""
    return sum(_ENTRY + len(content(field)) for field in fields)


def serialise(record: MarcRecord, contents: Sequence[bytes] = ()) -> bytes:
    """A record in UTF-8, unless its fields' `contents` are given.

    The caller keeps it within `FIELD_LIMIT` and `ROOM_FOR_FIELDS`.
    """
    contents = contents or [content(field) for field in record.fields]
    entries, start = [], 0
    for field, own in zip(record.fields, contents, strict=True):
        entries.append(f"{field.tag}{len(own):04}{start:05}")
        start += len(own)
    base = LEADER_LENGTH + _ENTRY * len(entries) + 1
    old = record.leader
    leader = f"{base + start + 1:05}{old[5:10]}22{base:05}{old[17:20]}45{old[22:]}"
    head = (leader + "".join(entries)).encode("ascii", "replace")
    return b"".join([head, _END_OF_FIELD, *contents, _END_OF_RECORD])
