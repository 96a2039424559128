"""How values are written inside a cell. The sheet writer uses the same rules backwards.

A backslash makes the next sign plain text. While a cell is taken apart, each sign so marked is
stood in for by a lone surrogate, which no decoded text can hold.
"""

import re

from ontology_builder.formats.strings import is_plain
from ontology_builder.text.parts import tidy

_SIGNS = "\\|\n<{-\u2013—―$‡ǂ\u2010\u2011"
_STAND_INS = {sign: chr(0xD800 + number) for number, sign in enumerate(_SIGNS)}
_RESTORED = str.maketrans({stand_in: sign for sign, stand_in in _STAND_INS.items()})
_ESCAPED = re.compile(rf"\\([{re.escape(_SIGNS)}])")
_BETWEEN_VALUES = re.compile(r"[|\n\r\v]")
_FORMULA = re.compile(r"'*[=+\-@]")
_SUFFIXES = re.compile(r"(.*?)(?:(?:^| )<([^<>\s]+)>)?(?: \{([^{]*)\})?", re.DOTALL)
IRI = re.compile(r"(?:[a-z][a-z0-9+.-]*://|urn:|ark:|info:|tag:)[^\s<>\"{}|\\^`]+", re.IGNORECASE)


def shield(cell: str) -> str:
    return _ESCAPED.sub(lambda found: _STAND_INS[found[1]], cell) if "\\" in cell else cell


def restore(text: str) -> str:
    return text if text.isascii() else text.translate(_RESTORED)


def escape(text: str, signs: str) -> str:
    """Text in which these signs, and backslashes, stand for themselves."""
    for sign in "\\" + signs:
        if sign in text:
            text = text.replace(sign, "\\" + sign)
    return text


def values(cell: str) -> list[str]:
    """The values that line breaks or bars part, tidied and still shielded."""
    if is_plain(cell) and "\\" not in cell:
        return [cell]
    return [value for piece in _BETWEEN_VALUES.split(shield(cell)) if (value := tidy(piece))]


def suffixes(value: str) -> tuple[str, str, str]:
    """The pieces of `text <id> {remark}`. The text is still shielded."""
    found = _SUFFIXES.fullmatch(value) if value.endswith((">", "}")) else None
    if not found:
        return value, "", ""
    return found[1], restore(found[2] or ""), restore(found[3] or "")


def whole_number(text: str) -> str:
    """`1945` for `1945.0`, as a program writes a year or an id that it took for a number."""
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def guard(cell: str) -> str:
    """An apostrophe in front keeps a spreadsheet program from running CSV text as a formula."""
    return "'" + cell if _FORMULA.match(cell) else cell


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
