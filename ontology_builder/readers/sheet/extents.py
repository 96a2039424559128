"""Follows the XML of an xlsx or ods workbook, and notes how far each sheet's cells reach."""

from array import array
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Protocol

from ontology_builder import limits
from ontology_builder.text.messages import Count, message

SMALL_CELLS, SPARSENESS = 3_000_000, 50
"""A range of more cells than the first must have one filled in every so many."""

Span = tuple[tuple[int, int], tuple[int, int]]
"""Merged cells: the row and column of the first and of the last, counted from 0."""


@dataclass(slots=True)
class Extent:
    sheet: str
    rows: int = 0
    columns: int = 0
    cells: int = 0
    """How many hold something."""
    characters: int = 0
    spans: list[Span] = field(default_factory=list)

    @property
    def area(self) -> int:
        return self.rows * self.columns


class Scan(Protocol):
    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def end(self, tag: str) -> None: ...

    def text(self, text: str) -> None: ...


def _refuse_depth(depth: int) -> None:
    if depth > limits.NESTING:
        raise ValueError(
            message("its XML is nested deeper than the limit of %(limit)s", limit=limits.NESTING)
        )


@lru_cache(maxsize=256)
def column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper().replace("$", "")[:8]:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


class XlsxScan:
    """Takes each part in turn, the shared strings first."""

    def __init__(self) -> None:
        self.part = ""
        self._extents: dict[str, Extent] = {}
        self._extent = Extent("")
        self._lengths = array("q")
        self._names: dict[str, str] = {}
        self._targets: dict[str, str] = {}
        self._depth = self._row = self._column = self._cell_row = 0
        self._shared = self._in_string = self._in_index = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if ":" in tag:
            tag = tag.partition(":")[2]
        if tag == "c":
            self._shared = attributes.get("t") == "s"
            if name := attributes.get("r"):
                letters = name.rstrip("0123456789")
                self._column, self._cell_row = column_number(letters), int(name[len(letters) :])
            else:
                self._column, self._cell_row = self._column + 1, self._row
        elif tag in ("v", "is"):
            self._in_index = self._shared
            extent = self._extent
            extent.cells += 1
            if self._cell_row > extent.rows:
                extent.rows = self._cell_row
            if self._column > extent.columns:
                extent.columns = self._column
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag == "si":
            self._lengths.append(0)
            self._in_string = True
        else:
            self._start_other(tag, attributes)
        if self._depth > limits.NESTING:
            _refuse_depth(self._depth)

    def _start_other(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "sheetData":
            self._extent = self._extents.setdefault(self.part, Extent(self.part))
            self._row = 0
        elif tag == "sheet":
            ids = [value for name, value in attributes.items() if name.endswith(":id")]
            self._names.update(dict.fromkeys(ids, attributes.get("name", "")))
        elif tag == "Relationship" and self.part.endswith("workbook.xml.rels"):
            self._targets[attributes.get("Target", "").rpartition("/")[2]] = attributes.get(
                "Id", ""
            )
        elif tag == "sst" and int(attributes.get("uniqueCount", 0)) > limits.SHEET_CELLS:
            raise ValueError(
                message(
                    "it claims more texts than the limit of %(limit)s",
                    limit=Count(limits.SHEET_CELLS),
                )
            )

    def end(self, tag: str) -> None:
        self._depth -= 1
        self._in_index = False
        if self._depth == 1:
            self._in_string = False

    def text(self, text: str) -> None:
        if self._in_index:
            index = int(text) if text.strip().isdecimal() else 0
            if index < len(self._lengths):
                self._extent.characters += self._lengths[index]
        elif self._in_string:
            self._lengths[-1] += len(text)

    def extents(self) -> list[Extent]:
        for part, extent in self._extents.items():
            extent.sheet = self._names.get(self._targets.get(part.rpartition("/")[2], ""), part)
        return list(self._extents.values())


class OdsScan:
    """In an ods file a row, a cell or a space may say that it is repeated any number of times."""

    def __init__(self) -> None:
        self._extents = [Extent("")]
        self._depth = self._row = self._column = 0
        self._rows = self._columns = 1

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        _refuse_depth(self._depth)
        extent = self._extents[-1]
        if tag == "table:table":
            self._extents.append(Extent(attributes.get("table:name", "")))
            self._row = 0
        elif tag == "table:table-row":
            self._rows, self._column = _count(attributes, "table:number-rows-repeated"), 0
            self._row += self._rows
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._columns = _count(attributes, "table:number-columns-repeated")
            self._column += self._columns
            if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                self._fill(extent, attributes)
        elif tag == "text:s":
            extent.characters += _count(attributes, "text:c") * self._rows * self._columns

    def _fill(self, extent: Extent, attributes: dict[str, str]) -> None:
        extent.rows, extent.columns = self._row, max(extent.columns, self._column)
        extent.cells += 1  # Repeats cost the file nothing, so they earn no room.
        self.text(attributes.get("office:string-value", ""))
        height = _count(attributes, "table:number-rows-spanned")
        width = _count(attributes, "table:number-columns-spanned")
        if height > 1 or width > 1:
            top, left = self._row - 1, self._column - 1
            extent.spans.append(((top, left), (top + height - 1, left + width - 1)))

    def end(self, tag: str) -> None:
        self._depth -= 1

    def text(self, text: str) -> None:
        if not text.isspace() or len(text) > limits.NESTING:
            self._extents[-1].characters += len(text) * self._rows * self._columns

    def extents(self) -> list[Extent]:
        return self._extents


def _count(attributes: dict[str, str], name: str) -> int:
    return max(1, int(attributes.get(name, 1)))
