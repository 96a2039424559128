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
_SAMPLE = 1 << 16
# UTF-32 first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1e]")
_HIGH = re.compile(rb"[\x80-\xff]")
_HIGH_WORD = re.compile(rb"[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]{0,60}+|[A-Za-z]++")
_LETTER = re.compile(rb"[\xc0-\xfe]")
_MISSPELT = re.compile(
    r"[£¥¹³¼½¾±¤¦¨¯¸×÷\ufffd]|[À-ÿ]{4}"
    r"|ς\w|ΰ|(?<![αεουάέόύ])[ϊϋΐ]|[α-ωά-ώ][Α-Ω]|[Α-Ω]{2}[α-ω]{2}|(?:[άέήίόύώ]\w*){3}|\w{3}σ$"
)
_UTF8_RUN = re.compile(rb"(?:[\xc3-\xd1][\x80-\xbf]){3}|[a-z]\xc3[\xa0-\xbc][a-z]")


class Encoding(NamedTuple):
    codec: str
    reason: str

    @property
    def description(self) -> str:
        name = self.codec.removesuffix("-sig").upper().replace("WINDOWS", "Windows")
        return message("%(name)s (%(reason)s)", name=name, reason=self.reason)


def looks_like_text(head: bytes) -> bool:
    """Whether the start of a file is text in some encoding, and not a picture or a program."""
    marked = _unicode_codec(head)
    text = head.decode(marked.codec if marked else "latin-1", errors="replace")
    return len(_CONTROLS.findall(text)) * 50 <= len(text)


def encoding_of(path: Path | str, opener: Opener, asked: str | None) -> Encoding:
    """An encoding in which the whole file can be read. Nothing is ever replaced or dropped."""
    with opener() as file:
        known = _unicode_codec(file.read(_SAMPLE))
    if asked and not (known and "mark" in known.reason):
        known = Encoding(_text_codec(asked), message("from --encoding"))
    encoding = known or Encoding("utf-8", message("detected"))
    line = _first_bad_line(opener, encoding.codec)
    if line is not None and not known:
        encoding = _code_page(path, opener, line)
        line = _first_bad_line(opener, encoding.codec)
    if line is not None:
        raise InputError.saying(
            "%(file)s, line %(line)s: this is not valid %(encoding)s. Save the file as UTF-8, or "
            "name its encoding with --encoding.",
            file=path,
            line=line,
            encoding=encoding.description,
        )
    return encoding


def is_text_codec(name: str) -> bool:
    """Whether Python knows the name as an encoding of text, as `base64` is not."""
    try:
        "a".encode(name).decode(name)
    except (LookupError, ValueError):
        return False
    return True


def _text_codec(name: str) -> str:
    if not is_text_codec(name):
        raise InputError.saying(
            'There is no encoding "%(name)s". Try utf-8, windows-1253, iso-8859-7 or windows-1252.',
            name=name,
        )
    return name


def marked_codec(head: bytes) -> str | None:
    """The codec that a byte-order mark names."""
    return next((codec for mark, codec in _MARKS if head.startswith(mark)), None)


def _unicode_codec(head: bytes) -> Encoding | None:
    if marked := marked_codec(head):
        return Encoding(marked, message("from its byte-order mark"))
    if b"\0" in head:
        # In UTF-16, every other byte of Latin or Greek text is below 4.
        for codec, upper in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
            if sum(upper.count(byte) for byte in range(4)) > 0.8 * len(upper):
                return Encoding(codec, message("detected"))
    return None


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


def _code_page(path: Path | str, opener: Opener, bad_line: int) -> Encoding:
    sample = b""
    for chunk in _chunks(opener):
        sample += b"\n".join(line for line in chunk.splitlines() if _HIGH.search(line))
        if len(sample) > _SAMPLE:
            break
    sample = sample[:_SAMPLE]
    if _UTF8_RUN.search(sample) and _mostly_utf8(sample):
        raise InputError.saying(
            "%(file)s, line %(bad_line)s: the file is UTF-8, but this line is damaged or in "
            "another encoding. Retype the line and save the file as UTF-8, or give --encoding.",
            file=path,
            bad_line=bad_line,
        )
    words = [word for word in _HIGH_WORD.findall(sample) if _LETTER.search(word)]
    # Western words have an accented letter here and there; Greek ones have no ASCII letter.
    foreign = [min(word) > 0x7F for word in words if len(word) > 1]
    codec = _greek_code_page(sample) if 2 * sum(foreign) > len(foreign) else "windows-1252"
    if other := _rival(sample, codec):
        raise InputError.saying(
            "%(file)s: the file is not UTF-8, and could be %(codec)s or %(other)s. Say which with "
            "--encoding, as in --encoding %(other)s, or save it as UTF-8.",
            file=path,
            codec=codec,
            other=other,
        )
    if not _reads_well(words, codec):
        raise InputError.saying(
            "%(file)s, line %(bad_line)s: the file is not UTF-8, and its encoding cannot be told. "
            "Name it, as in --encoding windows-1253 (Greek), windows-1252 (Western) or "
            "windows-1250 (Central European), or save the file as UTF-8.",
            file=path,
            bad_line=bad_line,
        )
    return Encoding(codec, message("guessed; --encoding overrules it"))


def _reads_well(words: list[bytes], codec: str) -> bool:
    """Whether most words are spelled as words can be. Single letters could be anything."""
    spelt = [word.decode(codec, "replace") for word in words if len(word) > 1]
    if not spelt:
        return all(word == b"\xe0" for word in words)  # The French `à`, which in Greek is no word.
    return 4 * sum(bool(_MISSPELT.search(word)) for word in spelt) <= len(spelt)


def _mostly_utf8(sample: bytes) -> bool:
    return any(
        len(line.decode("utf-8", "ignore").encode()) == len(line) for line in sample.splitlines()
    )


def _greek_code_page(sample: bytes) -> str:
    """The two differ in one letter: Ά is A2 in Windows and B6 in ISO, where A2 is an apostrophe."""
    if re.search(rb"[\x80-\x9f]", sample):
        return "windows-1253"
    iso = len(re.findall(rb"\xb6[\xc1-\xfe]|[A-Za-z\xc1-\xfe]\xa2(?![\xc1-\xd9])", sample))
    windows = len(re.findall(rb"(?<![A-Za-z\xdc-\xfe])\xa2[\xc1-\xfe]", sample))
    return "iso-8859-7" if iso > windows else "windows-1253"


def _rival(sample: bytes, codec: str) -> str | None:
    """Another encoding that explains the bytes well and reads them differently, as Cyrillic may."""
    import chardet

    guess = chardet.detect(sample)
    other = (guess["encoding"] or codec).lower()
    if other in ("windows-1252", "windows-1253", "iso-8859-7") or guess["confidence"] < 0.5:
        return None
    try:
        return other if sample.decode(other) != sample.decode(codec, "replace") else None
    except (LookupError, UnicodeError):
        return None
