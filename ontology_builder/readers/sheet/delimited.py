"""CSV, TSV and plain lists: finds the delimiter, and cuts lines into cells."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.cells import unguard
from ontology_builder.readers.encodings import Opener, encoding_of
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.header import HEADER_WITHIN, header_strength
from ontology_builder.readers.sheet.table import Row, RowError, Table
from ontology_builder.text.messages import Count, message

_DELIMITERS = {
    "\t": message("tabs"),
    ";": message("semicolons"),
    ",": message("commas"),
    "|": message("bars"),
}
_NO_DELIMITER = "\0"
_LINE_LENGTH = 40 * limits.TEXT_LENGTH
_COLUMNS = 16_384
_LINES_TAKEN_BACK = 1_000_000
_SAMPLE_ROWS = 200
_PADDING = re.compile(r'(?<!\0)\0++(?=[\t;,|"\n]|$)')
_FENCE = re.compile(r"`{3,}\w*\s*")
_DECLARED = re.compile(r'"?sep=([\t;,|])"?\s*$', re.IGNORECASE)


def text_table(
    name: str,
    opener: Opener,
    options: ReadOptions,
    plain: bool = False,
    strength: Callable[[list[str]], int] | None = None,
) -> Table:
    """The table in a text file. A `plain` file has one cell to a line, whatever it looks like.

    `strength` counts the known titles in a row, if they are not those of a list of headings.
    """
    encoding = encoding_of(name, opener, options.encoding)

    def lines() -> Iterator[str]:
        with io.TextIOWrapper(opener(), encoding=encoding.codec) as file:
            number = 0
            while line := file.readline(_LINE_LENGTH):
                number += 1
                if len(line) == _LINE_LENGTH:
                    raise InputError.saying(
                        "%(name)s, line %(number)s: the line is longer than the limit of "
                        "%(line_length)s characters. Put each heading on a line of its own.",
                        name=name,
                        number=number,
                        line_length=Count(_LINE_LENGTH),
                    )
                # Files that were joined keep their byte-order marks, and DOS ends with Ctrl-Z.
                line = line.strip("\ufeff\x1a")
                yield "\n" if line.startswith("```") and _FENCE.fullmatch(line) else line

    sample = list(islice(lines(), _SAMPLE_ROWS))
    delimiter = (
        _NO_DELIMITER
        if plain
        else _delimiter(sample, strength or partial(header_strength, options=options))
    )
    if delimiter == _NO_DELIMITER:
        quoted = has_table_ending(name)
        form = message("Text in %(encoding)s, one heading to a line", encoding=encoding.description)
        return Table(name, lambda: _rows(lines(), delimiter, quoted), form, unit="line")
    form = message(
        "Text in %(encoding)s, with cells parted by %(signs)s",
        encoding=encoding.description,
        signs=_DELIMITERS[delimiter],
    )
    return Table(name, lambda: _rows(lines(), delimiter, True), form, delimiter=delimiter)


def has_table_ending(name: str) -> bool:
    return name.lower().endswith((".csv", ".tsv"))


def _delimiter(sample: list[str], strength: Callable[[list[str]], int]) -> str:
    """The one that gives the best header, or else the one that cuts the lines evenly."""
    if sample and (declared := _DECLARED.match(sample[0])):
        return declared[1]
    grids = {
        delimiter: [
            cells for _, cells in _rows(iter(sample), delimiter, True) if isinstance(cells, list)
        ]
        for delimiter in _DELIMITERS
    }
    strengths = {
        delimiter: max((strength(x) for x in grid[:HEADER_WITHIN] if len(x) > 1), default=0)
        for delimiter, grid in grids.items()
    }
    best = max(strengths, key=strengths.__getitem__)
    if strengths[best] and (best == "\t" or _parts_cells(grids[best], 0.5, strengths[best] > 1)):
        return best
    return next((d for d in "\t;," if _parts_cells(grids[d], 0.8, d == "\t")), _NO_DELIMITER)


def _parts_cells(grid: list[list[str]], share: float, spaced: bool) -> bool:
    """Whether most rows have one width. Commas in `Art, French` are told by their spaces."""
    rows = [cells for cells in grid if any(map(str.strip, cells))]
    widths = Counter(
        len(cells)
        for cells in rows
        if len(cells) > 1 and (spaced or any(not cell.startswith(" ") for cell in cells[1:]))
    )
    if share <= 0.5:  # A header was found, so rows may well be ragged.
        return spaced or widths.total() >= share * len(rows)
    return bool(widths) and max(widths.values()) >= share * len(rows)


class _Lines:
    """Feeds the CSV parser, and takes back the lines that a stray quotation mark swallowed."""

    def __init__(self, lines: Iterator[str], delimiter: str) -> None:
        self._lines = lines
        self._delimiter = delimiter
        self._parser = csv.reader(self, delimiter=delimiter, strict=True, skipinitialspace=True)
        self._waiting: deque[str] = deque()
        self._taken: list[str] = []
        self._taken_back = 0

    def first(self) -> str | None:
        """The line that starts the next row."""
        return self._waiting.popleft() if self._waiting else next(self._lines, None)

    def quoted_row(self, line: str) -> list[str] | RowError:
        self._waiting.appendleft(line)
        self._taken.clear()
        try:
            return next(self._parser)
        except csv.Error:
            self._waiting.extendleft(reversed(self._taken[1:]))
            self._taken_back += len(self._taken) - 1
            return _with_stray_quotes(line.rstrip("\n"), self._delimiter)

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> str:
        # Marks that never close would otherwise have each line read the rest of the file again.
        spent = self._taken and self._taken_back + len(self._taken) > _LINES_TAKEN_BACK
        if spent or (line := self.first()) is None:
            raise StopIteration
        self._taken.append(line)
        return line


def _rows(lines: Iterator[str], delimiter: str, quoted: bool) -> Iterator[Row]:
    feed = _Lines(lines, delimiter)
    for number, line in enumerate(iter(feed.first, None), 1):
        # Fixed-width exports pad their cells with null bytes.
        if "\0" in line and "\0" in (line := _PADDING.sub("", line)):
            yield number, RowError(message("The line holds a null byte. Retype it."))
            continue
        cells: list[str] | RowError
        if quoted and '"' in line:
            cells = feed.quoted_row(line)
        else:
            cells = line.rstrip("\n").split(delimiter)
        if isinstance(cells, list) and len(cells) > _COLUMNS:
            cells = RowError(
                message(
                    "The row has more cells than the limit of %(columns)s.", columns=Count(_COLUMNS)
                )
            )
        elif isinstance(cells, list) and ("'" in line or '"' in line):
            cells = [unguard(cell) for cell in cells]
        yield number, cells


def _with_stray_quotes(line: str, delimiter: str) -> list[str] | RowError:
    """Read a line such as `"Star wars" films`, whose quotation marks are part of the text."""
    sign = re.escape(delimiter)
    cells = []
    for cell in re.finditer(
        rf'(?:^|{sign})(?: *"((?:[^"]|"")*+)" *(?={sign}|$)|([^{sign}]*))', line
    ):
        if cell[1] is not None:
            cells.append(cell[1].replace('""', '"'))
        elif cell[2].lstrip().startswith('"') and cell[2].count('"') % 2:
            return RowError.saying(
                "A quotation mark opens a cell and is never closed, or the cell is longer than "
                "the limit of %(text_length)s characters. Close it, or remove it.",
                text_length=Count(limits.TEXT_LENGTH),
            )
        else:
            cells.append(cell[2])
    return cells
