"""Tells how a text file is encoded, and says how it knows."""

import codecs
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ontology_builder.errors import InputError
from ontology_builder.text.messages import message

Opener = Callable[[], BinaryIO]

_CHUNK = 1 << 20
# UTF-32 first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1e]")
_ALLOWED = (
    *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("cp1253", "iso8859-7", "cp1252"),
)
_TO_BE_NAMED = ("cp1250", "cp1251")
"""Text in these would pass for Western or Greek, and some Western text passes for them."""


class Encoding(NamedTuple):
    codec: str
    reason: str

    @property
    def description(self) -> str:
        name = self.codec.removesuffix("-sig").upper().replace("WINDOWS", "Windows")
        return message("%(name)s (%(reason)s)", name=name, reason=self.reason)


def looks_like_text(head: bytes) -> bool:
    """Whether the start of a file is text in some encoding, and not a picture or a program."""
    text = head.decode(detected(head) if b"\0" in head else "latin-1", errors="replace")
    return len(_CONTROLS.findall(text)) * 50 <= len(text)


def encoding_of(path: Path | str, opener: Opener, asked: str | None) -> Encoding:
    """An encoding in which the whole file can be read. Nothing is ever replaced or dropped."""
    if marked := marked_codec(next(_chunks(opener), b"")):
        encoding = Encoding(marked, message("from its byte-order mark"))
    elif asked:
        encoding = Encoding(text_codec(asked), message("from --encoding"))
    else:
        telling = (x for x in _chunks(opener) if not x.isascii() or b"\0" in x)
        encoding = Encoding(detected(next(telling, b"")), message("detected"))
        if codecs.lookup(encoding.codec).name in _TO_BE_NAMED:
            raise InputError.saying(
                "%(file)s: the file is not UTF-8, and may be %(other)s. Name its encoding, as in "
                "--encoding %(other)s or --encoding windows-1252, or save it as UTF-8.",
                file=path,
                other=encoding.codec,
            )
    if (line := _first_bad_line(opener, encoding.codec)) is not None:
        raise InputError.saying(
            "%(file)s, line %(line)s: this is not valid %(encoding)s. Save the file as UTF-8, or "
            "name its encoding with --encoding.",
            file=path,
            line=line,
            encoding=encoding.description,
        )
    return encoding


def detected(sample: bytes) -> str:
    if not sample:
        return "utf-8"
    import chardet

    allowed = (*_ALLOWED, *_TO_BE_NAMED)
    found = chardet.detect(sample, max_bytes=len(sample), include_encodings=allowed)
    codec = (found["encoding"] or "utf-8").lower()
    # Central European and Western text share many letters, and a file may have only those.
    is_western = sample.decode(codec, "replace") == sample.decode("cp1252", "replace")
    return "windows-1252" if is_western and codec.endswith("1250") else codec


def is_text_codec(name: str) -> bool:
    """Whether Python knows the name as an encoding of text, as `base64` is not."""
    try:
        "a".encode(name).decode(name)
    except (LookupError, ValueError):
        return False
    return True


def text_codec(name: str) -> str:
    if not is_text_codec(name):
        raise InputError.saying(
            'There is no encoding "%(name)s". Try utf-8, windows-1253, iso-8859-7 or windows-1252.',
            name=name,
        )
    return name


def marked_codec(head: bytes) -> str | None:
    """The codec that a byte-order mark names."""
    return next((codec for mark, codec in _MARKS if head.startswith(mark)), None)


def _chunks(opener: Opener) -> Iterator[bytes]:
    with opener() as file:
        while chunk := file.read(_CHUNK):
            yield chunk


def _first_bad_line(opener: Opener, codec: str) -> int | None:
    decoder = codecs.getincrementaldecoder(codec)()
    line = 1
    try:
        for chunk in _chunks(opener):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object[: error.start].count(b"\n")
    except UnicodeError:
        return line
    return None
