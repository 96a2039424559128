"""A hierarchy that stands in the heading column itself: by indents, or by numbers such as 1.2."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from ontology_builder.model import Attribute, Label
from ontology_builder.model.records import Record, Reference, StatedLink
from ontology_builder.readers.sheet.table import Row, Table

_LEAD = re.compile(r"(\s*(?:\. )*+\s*)(?:[-*•+] +)?")
_NUMBERED = re.compile(
    r"\s*([A-ZΑ-Ω]{0,3}\d+(?:[.-]\d+)*|[A-ZΑ-Ω](?:\.\d+)*(?=\.))([.)]?)\s+(\S.*)"
)
_SAMPLE_ROWS = 500


def in_one_column(table: Table) -> Table:
    """A table whose rows have one cell each, further right for each level, as indented lines."""
    sample = (cells for _, cells in islice(table.rows(), _SAMPLE_ROWS) if isinstance(cells, list))
    filled = [own for cells in sample if (own := [at for at, x in enumerate(cells) if x.strip()])]
    starts = [own[0] for own in filled]
    is_numbered = bool(filled) and all(own == [0, 1] for own in filled)
    if is_numbered:
        lines = (" ".join(x) for _, x in islice(table.rows(), _SAMPLE_ROWS) if isinstance(x, list))
        is_numbered = _has_parents(_numbers([line for line in lines if line.strip()]))
    is_staggered = len(set(starts)) > 1 and starts[0] == min(starts) and max(map(len, filled)) == 1
    if not (is_numbered or is_staggered):
        return table

    def joined(row: Row) -> Row:
        number, cells = row
        return (
            (number, ["\t".join(cells[starts[0] :]).rstrip()]) if isinstance(cells, list) else row
        )

    return replace(table, rows=lambda: map(joined, table.rows()), delimiter="")


def _numbers(cells: Sequence[str]) -> list[re.Match[str]]:
    """The number of each cell, if nearly all have one and none has another's."""
    found = [own for cell in cells if (own := _NUMBERED.match(cell))]
    is_numbered = len(found) >= max(2, 0.9 * len(cells)) and len({x[1] for x in found}) == len(
        found
    )
    return found if is_numbered else []


def _above(number: str) -> list[str]:
    """The numbers that it may stand under, the nearest first."""
    return [number[: found.start()] for found in re.finditer(r"[.-]", number)][::-1]


def _has_parents(found: Sequence[re.Match[str]]) -> bool:
    numbers = {own[1] for own in found}
    return any(above in numbers for number in numbers for above in _above(number))


def _depth(cell: str) -> tuple[int, str]:
    lead = _LEAD.match(cell)
    depth = len(lead[1].expandtabs()) if lead else 0
    return depth if depth > 1 else 0, cell[lead.end() if lead else 0 :]


class Outline:
    """Give each heading cell to `bare`, and then its record to `place`."""

    def __init__(self, cells: Sequence[str]) -> None:
        found, depths = _numbers(cells), [_depth(cell)[0] for cell in cells]
        self.is_numbered = _has_parents(found) or (
            len(found) > 2 and all(own[2] for own in found) and found[0][1][0].isdigit()
        )
        deeper = sum(depth > depths[0] for depth in depths)
        self.is_indented = deeper > 0 and deeper >= 0.1 * len(cells) and depths[0] == min(depths)
        self._path: list[tuple[int, Label]] = []
        self._numbered: dict[str, Label] = {}
        self._depth, self._number = 0, ""

    def __bool__(self) -> bool:
        return self.is_numbered or self.is_indented

    def bare(self, cell: str) -> str:
        self._depth, text = _depth(cell) if self.is_indented else (0, cell)
        found = _NUMBERED.match(text) if self.is_numbered else None
        self._number = found[1] if found else ""
        return found[3] if found else text

    def place(self, record: Record) -> None:
        label = record.labels[0]
        self._path = [step for step in self._path if step[0] < self._depth]
        known = (self._numbered[x] for x in _above(self._number) if x in self._numbered)
        broader = next(known, self._path[-1][1] if self._path else None)
        self._path.append((self._depth, label))
        if self._number:
            self._numbered[self._number] = label
            record.attributes = [*record.attributes, Attribute("notation", self._number)]
        if broader and broader.parts != label.parts[: len(broader.parts)]:
            record.links = [*record.links, StatedLink("broader", Reference(broader))]
