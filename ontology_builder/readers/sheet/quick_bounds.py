"""A quick proof that an ordinary xlsx workbook is small, which spares it the exact measure."""

import re
from collections.abc import Iterable, Iterator

from ontology_builder import limits
from ontology_builder.readers.sheet.extents import SMALL_CELLS, SPARSENESS, column_number

# Anything but what spreadsheet programs write: declarations, UTF-16, prefixed cells or texts,
# a cell with no address, an address that is oddly written, or a huge count of texts.
_UNUSUAL = (b"<!", b"\0", b":c ", b":c>", b":si>", b":si ", b"<si ", b"<c>", b"r='", b"r =")
_ODD_CELL = re.compile(rb'<c\s(?!r="[A-Z]{1,3}\d{1,7}"(?: (?:s|t|cm|vm|ph)="\w*")* ?/?>)')
_ADDRESS = re.compile(rb'<c r="([A-Z]+)')
_ROW = re.compile(rb'<c r="[A-Z]+(\d+)')
_HUGE_COUNT = re.compile(rb"uniqueCount\W+\d{8}")


def is_plainly_small(parts: Iterable[Iterable[bytes]]) -> bool:
    """Whether no sheet can be past a limit. False means only that it takes a closer look."""
    longest = shared = area = 0
    for chunks in parts:
        rows = columns = cells = 0
        for text in _whole_tags(chunks):
            if any(sign in text for sign in _UNUSUAL) or _ODD_CELL.search(text):
                return False
            if b"<si>" in text or b"</si>" in text or b"uniqueCount" in text:
                longest = max(longest, *map(len, text.split(b"<si>")))
                if _HUGE_COUNT.search(text):
                    return False
            if numbers := _ROW.findall(text):
                rows = max(rows, *map(int, set(numbers)))
                letters = set(_ADDRESS.findall(text))
                columns = max(columns, *(column_number(x.decode()) for x in letters))
                cells += text.count(b"</c>")
                shared += text.count(b't="s"')
        area += rows * columns
        if rows * columns > max(SMALL_CELLS, SPARSENESS * cells):
            return False
    return area <= limits.SHEET_CELLS and longest * shared <= limits.UNPACKED_BYTES // 2


def _whole_tags(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, cut only where a row or a text starts."""
    rest = b""
    for chunk in chunks:
        text = rest + chunk
        cut = max(text.rfind(b"<row "), text.rfind(b"<si>"), 0)
        if not cut and rest:  # Nothing ordinary runs this long.
            yield _UNUSUAL[0]
        yield text[:cut]
        rest = text[cut:]
    yield rest
