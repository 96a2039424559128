"""MarcEdit's text syntax, of `.mrk` files: a line for each field, as in `=150  \\\\$aPottery`."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ontology_builder.errors import InputError
from ontology_builder.formats.marc.charsets import character, from_marc8, marks_last
from ontology_builder.formats.marc.record import (
    RECORD_BYTES,
    Damage,
    Field,
    MarcRecord,
    whole_leader,
)
from ontology_builder.text.messages import message

_LINE = re.compile(r"\s*=([0-9]{3}|[A-Z][A-Z0-9]{2})(?:[ \xa0]{1,2}|\t|$)(.*)", re.DOTALL)
_OPENING = re.compile(
    r"^[ \t]*=(?:LDR|\d{3})[ \t\xa0].*\s+=\d{3}[ \t\xa0]|\A\s*=LDR\s", re.MULTILINE
)
_LINE_END = re.compile(r"\r\n|\r|\n")
_MNEMONIC = re.compile(r"(\{[\w+]{1,10}\})")
_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,6})")
_BLANKS = str.maketrans("\\#\xa0", "   ")
_SYNTAX = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
_ESCAPES = str.maketrans(
    {own: f"{{{name}}}" for name, own in _SYNTAX.items()}
    | {chr(code): f"{{U+{code:04X}}}" for code in range(0x20)}
)

# The names that the Library of Congress's MARCMaker gives to the bytes of MARC-8.
_MARC8 = {
    name: bytes([start + offset])
    for start, names in {
        0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn "
        "mlrhring",
        0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
        0xBC: "ohorn uhorn",
        0xC0: "deg scriptl phono copy sharp iquest iexcl szlig euro",
        0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac "
        "candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
        0xFE: "commaa",
    }.items()
    for offset, name in enumerate(names.split())
}


def recognises(head: str) -> bool:
    return bool(_OPENING.search("\n".join(_LINE_END.split(head.lstrip()[:4096])[:8])))


def parse(text: Iterable[str]) -> Iterator[MarcRecord | Damage]:
    """Each record in the pieces of a text. A record begins at its leader."""
    lines: list[tuple[int, str]] = []
    size, after_blank, led = 0, False, False
    for number, line in enumerate(_lines(text), 1):
        if not line.strip():
            after_blank = True
            continue
        tag = line.lstrip()[:4]
        # A blank line parts records only if they have no leaders, or the tags start over.
        starts_over = after_blank and (not led or (tag == "=001" and len(lines) > 1))
        if lines and (tag in ("=LDR", "=000") or starts_over):
            yield _record(lines)
            lines, size = [], 0
        led = led if lines else tag in ("=LDR", "=000")
        lines.append((number, line))
        size, after_blank = size + len(line), False
        if size > RECORD_BYTES:
            raise InputError.saying(
                "a record is longer than the limit of %(record_bytes)s MiB.",
                record_bytes=RECORD_BYTES >> 20,
            )
    if lines:
        yield _record(lines)


def _lines(text: Iterable[str]) -> Iterator[str]:
    rest = ""
    for piece in text:
        whole = rest + piece
        held = "\r" if whole.endswith("\r") else ""  # Its `\n` may be in the next piece.
        *lines, rest = _LINE_END.split(whole.removesuffix("\r"))
        rest += held
        yield from (line.lstrip("\ufeff") for line in lines)
        if len(rest) > RECORD_BYTES:
            raise InputError.saying(
                "a line is longer than the limit of %(record_bytes)s MiB.",
                record_bytes=RECORD_BYTES >> 20,
            )
    yield rest.rstrip("\r\x1a")


def _record(lines: list[tuple[int, str]]) -> MarcRecord | Damage:
    leader, fields, raw = "", [], []
    for number, line in lines:
        if not (found := _LINE.fullmatch(line)):
            return Damage(
                message(
                    'line %(number)s does not begin with "=" and a tag. Put each field on '
                    "one line, as in =150  \\\\$aPottery.",
                    number=number,
                )
            )
        tag, rest = found.groups()
        indicators, *pieces = rest.split("$")
        if tag in ("LDR", "000"):
            leader = rest.translate(_BLANKS)
        elif not pieces and (tag < "010" or tag.isalpha()):
            fields.append(Field(tag, data=_text(rest.replace("\\", " "))))
        elif len(indicators := indicators.strip() if len(indicators) > 2 else indicators) > 2:
            return Damage(
                message(
                    "line %(number)s has text before its first subfield. After the tag come "
                    "two indicators, then $ and a code, as in =150  \\\\$aPottery.",
                    number=number,
                )
            )
        else:
            subfields = tuple((text[0], text[1:]) for piece in pieces if (text := _text(piece)))
            fields.append(Field(tag, indicators.translate(_BLANKS).ljust(2), subfields))
        if tag not in ("LDR", "000"):
            raw.append(line)
    return MarcRecord(whole_leader(leader), fields, raw=raw)


def _text(written: str) -> str:
    if "{" not in written:
        return written
    characters: list[tuple[str, bool]] = []
    for position, piece in enumerate(_MNEMONIC.split(written)):
        characters += _mnemonic(piece[1:-1]) if position % 2 else [(own, False) for own in piece]
    return marks_last(characters)


def _mnemonic(name: str) -> list[tuple[str, bool]]:
    """What a name in braces stands for: characters, each with whether it precedes its letter."""
    from html.entities import html5

    byte = bytes.fromhex(name) if re.fullmatch("[0-9A-F]{2}", name) else _MARC8.get(name)
    if byte:
        return [(own, byte >= b"\xe0") for own in from_marc8(byte)]
    if code_point := _CODE_POINT.fullmatch(name):
        return [(character(code_point[1]), False)]
    return [(own, False) for own in _SYNTAX.get(name) or html5.get(f"{name};") or f"{{{name}}}"]


def line_of(field: Field) -> str:
    if field.data is not None:
        rest = field.data.translate(_ESCAPES).replace(" ", "\\")
    else:
        rest = field.indicators.replace(" ", "\\") + "".join(
            ["$" + (code + text).translate(_ESCAPES) for code, text in field.subfields]
        )
    return f"={field.tag}  {rest}"


def serialise(record: MarcRecord, lines: Sequence[str] = ()) -> bytes:
    """Its fields' `lines` may be given, to keep them as they were."""
    leader = "=LDR  " + record.leader.replace(" ", "\\")
    return "\r\n".join([leader, *(lines or map(line_of, record.fields)), "", ""]).encode()
