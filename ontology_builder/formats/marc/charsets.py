"""MARC-8 and ISO 5426, the character sets of MARC 21 and UNIMARC before Unicode.

Both put a diacritic before its letter. The tables of MARC-8 are pymarc's. Its decoder is not used:
it turns what it cannot read into spaces, misreads some escapes, and writes to standard error.
"""

import re
from collections.abc import Iterable, Iterator

UNREADABLE = "\ufffd"

_Character = tuple[str, bool]
"""A character, and whether it is a diacritic."""

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:([gbps])|\$?([(,)-])!?([1-4BENQS])|\$(1))")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,6});")
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}

_ISO_5426_LETTERS = {
    **dict(zip(range(0xA1, 0xB3), "¡„£$¥†§′‘“«♭©℗®ʻʼ‚", strict=True)),
    **dict(zip(range(0xB6, 0xC0), "‡·″’”»♯ʹʺ¿", strict=True)),
    **dict(zip(b"\xe1\xe2\xe6\xe8\xe9\xea\xec", "ÆĐĲŁØŒÞ", strict=True)),
    **dict(zip(b"\xf1\xf2\xf3\xf5\xf6\xf8\xf9\xfa\xfb\xfc", "æđðıĳłøœßþ", strict=True)),
    **_CONTROLS,
}
_ISO_5426_DIACRITICS = dict(
    zip(
        [*range(0xC0, 0xDC), *range(0xDD, 0xE0)],
        "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0312\u030b"
        "\u031b\u030c\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d"
        "\ufe20\ufe21\ufe23",
        strict=True,
    )
)


def from_marc8(data: bytes) -> str:
    """The text of one field, with `UNREADABLE` for each byte that MARC-8 does not define."""
    plain = data.isascii() and b"\x1b" not in data
    return resolve_references(data.decode() if plain else marks_last(_marc8_characters(data)))


def from_iso5426(data: bytes) -> str:
    """The text of one field, with `UNREADABLE` for each byte that ISO 5426 does not define."""
    return marks_last(
        (_ISO_5426_DIACRITICS[byte], True)
        if byte in _ISO_5426_DIACRITICS
        else (chr(byte) if byte < 0x80 else _ISO_5426_LETTERS.get(byte, UNREADABLE), False)
        for byte in data
    )


def resolve_references(text: str) -> str:
    """Read `&#x03B1;`, which is how MARC-8 carries a character that it lacks."""
    return _REFERENCE.sub(lambda found: character(found[1]), text) if "&#" in text else text


def character(hexadecimal: str) -> str:
    code = int(hexadecimal, 16)
    return UNREADABLE if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)


def marks_last(characters: Iterable[_Character]) -> str:
    """Text in Unicode's order, where a diacritic follows its letter."""
    text: list[str] = []
    marks: list[str] = []
    for found, is_mark in characters:
        if is_mark:
            marks.append(found)
        else:
            text += [*marks, found] if found == "\x1f" else [found, *marks]
            marks.clear()
    return "".join(text + marks)


def _marc8_characters(data: bytes) -> Iterator[_Character]:
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    sets = [_ASCII, _ANSEL]
    at = 0
    while at < len(data):
        byte, width = data[at], 1
        if byte == 0x1B:
            width = _switch(sets, data, at)
        elif byte == 0x1F:  # A subfield's code is ASCII, whatever set is in force.
            width = 2
            yield from ((chr(own), False) for own in data[at : at + 2])
        elif byte <= 0x20 or byte in _CONTROLS:
            yield _CONTROLS.get(byte, chr(byte)), False
        elif (name := sets[byte >> 7]) == _EAST_ASIAN:
            width = 3
            code = int.from_bytes(data[at : at + 3]) & 0x7F7F7F
            yield chr(CODESETS[name].get(code, (ODD_MAP.get(code, 0xFFFD),))[0]), False
        else:  # A set may be called into either half of the byte range.
            found = CODESETS[name].get(byte) or CODESETS[name].get(byte ^ 0x80) or (0xFFFD, 0)
            yield chr(found[0]), bool(found[1])
        at += width


def _switch(sets: list[int], data: bytes, at: int) -> int:
    """Act on an escape sequence, and give its length. One that names no set is passed over."""
    escape = _ESCAPE.match(data, at)
    if not escape:
        return 1
    short, half, name, wide = escape.groups()
    sets[half in (b")", b"-")] = _ASCII if short == b"s" else ord(short or name or wide)
    return len(escape[0])
