"""Reads a sheet that is not a list of headings: a glossary, a dictionary, a list of changes."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.cells import restore, values
from ontology_builder.formats.sheet.columns import column_for
from ontology_builder.formats.strings import is_coded, marc_of, split_heading
from ontology_builder.model.records import Location, Rejected
from ontology_builder.readers import head_of, sheet
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.cleaning import Cleaning
from ontology_builder.readers.sheet.delimited import text_table
from ontology_builder.readers.sheet.header import HEADER_WITHIN
from ontology_builder.readers.sheet.table import RowError, Table
from ontology_builder.text.identity import key
from ontology_builder.text.language import language_meant
from ontology_builder.text.parts import tidy

Naming = Callable[[str], str | None]
"""From a column's title to the name of what it holds, or None if it is of no interest."""
NamedRow = tuple[Location, dict[str, str]]

_NO_LANGUAGES = ("no", "nr", "num", "n", "old", "new", "pos", "sum", "row", "ref")


class NoHeaderError(InputError):
    """No row has the titles that were expected."""


def two_columns(path: Path) -> Iterator[NamedRow | Rejected]:
    """The first two cells of each row of a sheet that has no header."""
    found = False
    for table in _tables(path, lambda _: None, ReadOptions()):
        for number, cells in table.rows():
            if isinstance(cells, RowError):
                yield Rejected(table.place(number), str(cells))
            elif len(cells) > 1:
                found = True
                yield from _row(table, number, cells, {0: "first", 1: "second"}, len(cells))
    if not found:
        raise InputError.saying("%(file)s: it needs two columns.", file=path)


def named_rows(
    path: Path, naming: Naming, expected: str, options: ReadOptions | None = None
) -> Iterator[NamedRow | Rejected]:
    """The filled cells of each row, under a header that has at least two known titles.

    `expected` says what the header should be, for the error if there is none.
    """
    found, options = False, options or ReadOptions()
    for table in _tables(path, naming, options):
        rows = table.rows()
        for number, cells in islice(rows, HEADER_WITHIN):
            if isinstance(cells, list) and len(names := _names(cells, naming, options)) > 1:
                _refuse_repeats(table.place(number), names)
                found, header = True, cells
                break
        else:
            continue
        for number, cells in rows:
            if isinstance(cells, RowError):
                yield Rejected(table.place(number), str(cells))
            elif cells != header:
                yield from _row(table, number, cells, names, len(header))
    if not found:
        raise NoHeaderError.saying(
            "%(file)s: no header was found. %(expected)s", file=path, expected=expected
        )


def _row(
    table: Table, number: int, cells: list[str], names: dict[int, str], width: int
) -> Iterator[NamedRow | Rejected]:
    place = table.place(number)
    try:
        clean = Cleaning(table, width, names).cells(place, cells)
    except RowError as error:
        yield Rejected(place, error.args[0])
        return
    # A line break parts values, as a bar does.
    texts = {
        name: " | ".join(filter(None, map(tidy, clean[at].splitlines())))
        for at, name in names.items()
    }
    if any(texts.values()):
        yield place, {name: text for name, text in texts.items() if text}


def strings_in(cell: str) -> list[str]:
    """The headings that a cell has, each with `--` between its parts however it was written."""
    pieces = [cell] if is_coded(cell) else values(cell)
    labels = ((x, split_heading(x, "", lambda: marc_of([cell]) or "marc21")[0]) for x in pieces)
    is_term = re.compile(r"\s*(--|[—―])").match
    return ["--" * bool(is_term(x)) + restore(label.text).removeprefix("--") for x, label in labels]


def _names(cells: list[str], naming: Naming, options: ReadOptions) -> dict[int, str]:
    titles = {at: options.title_of(at, cell) for at, cell in enumerate(cells) if len(cell) < 80}
    return {at: name for at, title in titles.items() if (name := naming(title))}


def _refuse_repeats(place: Location, names: dict[int, str]) -> None:
    listed = list(names.values())
    for name in (name for name in listed if listed.count(name) > 1):
        raise InputError.saying(
            "%(place)s: two columns hold “%(name)s”. Remove one.", place=place, name=name
        )


def _tables(path: Path, naming: Naming, options: ReadOptions) -> Iterator[Table]:
    head, opener = head_of(path), partial(sheet.open_file, path)
    if not sheet.recognises(head):
        raise InputError.saying("%(file)s: this is not a spreadsheet.", file=path)
    if head.startswith(sheet.WORKBOOKS):
        from ontology_builder.readers.sheet.workbook import workbook_tables

        yield from (x for x in workbook_tables(str(path), opener, options) if isinstance(x, Table))
    else:
        yield text_table(
            str(path), opener, options, strength=lambda x: len(_names(x, naming, options))
        )


def language_of_column(title: str) -> str | None:
    """The language of a column that is titled `el`, `English`, `Term@en` or the like."""
    if column := column_for(title):
        return column.lang if column.gives_heading else None
    return None if key(title) in _NO_LANGUAGES else language_meant(title.lstrip("@"))
