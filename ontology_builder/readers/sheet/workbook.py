"""The sheets of an xlsx, xls or ods workbook, as text.

A small file can unpack to any size, and the parser ends its process when memory runs out. So a
workbook is read in a process of its own, with a cap on its memory and its time.
"""

import datetime
import io
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple
from xml.etree import ElementTree

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    MergedCellsNotSupported,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from ontology_builder import limits
from ontology_builder.errors import HeadingsError, InputError
from ontology_builder.formats.sheet.columns import column_for, language_in_title
from ontology_builder.model.records import Location, Notice
from ontology_builder.readers.encodings import Opener
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.appearances import Look, Looks, formatted, looks_of
from ontology_builder.readers.sheet.table import Row, Table
from ontology_builder.support import processes
from ontology_builder.text.identity import key
from ontology_builder.text.messages import Count, message

Span = tuple[tuple[int, int], tuple[int, int]]
"""Merged cells: the row and column of the first and of the last, counted from 0."""

# Real workbooks unpack to some 10 to 50 times their size.
_SMALL_BYTES, _PACKING = 64 << 20, 150
_LEAST_MEMORY, _MEMORY_PER_BYTE = 400 << 20, 25
_LEAST_SECONDS, _BYTES_PER_SECOND = 60, 1 << 20
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


class _Sheet(NamedTuple):
    name: str
    rows: list[Row]
    lang: tuple[str, str] | None


def workbook_tables(name: str, opener: Opener, options: ReadOptions) -> Iterator[Table | Notice]:
    with opener() as file:
        data = file.read()
    size = _unpacked_size(name, data)
    caps = {
        "seconds": _LEAST_SECONDS + size // _BYTES_PER_SECOND,
        "memory": _LEAST_MEMORY + _MEMORY_PER_BYTE * size,
    }
    try:
        found = processes.call(_read_all, name, data, options.sheets, **caps)
    except (TimeoutError, ChildProcessError):
        found = _too_large(name)
    if isinstance(found, InputError):
        raise found
    for own in found:
        if isinstance(own, Notice):
            yield own
        else:
            rows = partial(_copies, own.rows)
            yield Table(name, rows, message("A workbook's sheet"), own.name, lang=own.lang)


def _copies(rows: list[Row]) -> Iterator[Row]:
    """Readers change the cells that they are given."""
    return ((number, list(cells) if isinstance(cells, list) else cells) for number, cells in rows)


def _too_large(name: str) -> InputError:
    return InputError.saying(
        "%(name)s: reading it would pass the limit on memory or time. It has a stray cell far "
        "from the table (Ctrl+End finds it), or it is damaged. Delete that cell, or save the "
        "table as CSV.",
        name=name,
    )


def _unpacked_size(name: str, data: bytes) -> int:
    """As the file declares it. One that understates it meets the cap on memory."""
    if not data.startswith(b"PK"):
        return len(data)
    with _parsing(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = {part.lower().replace("\\", "/") for part in archive.namelist()}
        if not names & {"xl/workbook.xml", "content.xml"}:
            raise ValueError(message("it is a zip file with no xlsx or ods workbook in it"))
        size = sum(part.file_size for part in archive.infolist())
    if size > min(limits.UNPACKED_BYTES, max(_SMALL_BYTES, _PACKING * len(data))):
        raise InputError.saying(
            "%(name)s: the workbook unpacks to more than the limit (%(unpacked_bytes)s MiB, or "
            "%(packing)s times its size). Save the table as CSV, and import that.",
            name=name,
            unpacked_bytes=Count(limits.UNPACKED_BYTES >> 20),
            packing=_PACKING,
        )
    return size


def _read_all(name: str, data: bytes, asked: Sequence[str]) -> list[_Sheet | Notice] | InputError:
    try:
        with _parsing(name):
            return list(_sheets(name, data, asked))
    except InputError as error:
        return error


def _sheets(name: str, data: bytes, asked: Sequence[str]) -> Iterator[_Sheet | Notice]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [s for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    chosen = _chosen(name, [sheet.name for sheet in sheets], asked)
    languages = _languages([sheet.name for sheet in sheets])
    for about in sheets:
        if about.name not in chosen:
            continue
        if about.visible != SheetVisibleEnum.Visible and not asked:
            yield Notice(
                Location(name, sheet=about.name),
                message("The sheet is hidden, and was not read. Name it with --sheet to read it."),
                "info",
            )
            continue
        try:
            sheet = workbook.get_sheet_by_name(about.name, load_merged_cells=True)
            spans = sheet.merged_cell_ranges or []
        except MergedCellsNotSupported:
            sheet = workbook.get_sheet_by_name(about.name, load_merged_cells=False)
            spans = list(_merged_in_ods(data, about.name))
        looks = looks_of(io.BytesIO(data), about.name)
        if looks is None and _has_numbers(sheet):
            said = message(
                "Its number formats could not be read, so what shows as 007 is read as 7. If "
                "that matters, save the file as xlsx."
            )
            yield Notice(Location(name, sheet=about.name), said)
        yield _Sheet(about.name, list(_rows(sheet, spans, looks or {})), languages.get(about.name))


def _merged_in_ods(data: bytes, sheet: str) -> Iterator[Span]:
    """The parser does not give these."""

    def count(element: ElementTree.Element, what: str) -> int:
        return int(element.get(f"{_ODS}number-{what}", 1))

    content = zipfile.ZipFile(io.BytesIO(data)).read("content.xml")
    tables = ElementTree.fromstring(content).iter(f"{_ODS}table") if b"-spanned" in content else ()
    top = 0
    for row in (
        x for own in tables if own.get(f"{_ODS}name") == sheet for x in own.iter(f"{_ODS}table-row")
    ):
        left = 0
        for cell in row:
            height, width = count(cell, "rows-spanned"), count(cell, "columns-spanned")
            if height * width > 1:
                yield (top, left), (top + height - 1, left + width - 1)
            left += count(cell, "columns-repeated")
        top += count(row, "rows-repeated")


def _has_numbers(sheet: CalamineSheet) -> bool:
    rows = sheet.iter_rows() if sheet.start else ()
    return any(type(value) in (int, float) for row in rows for value in row)


@contextmanager
def _parsing(name: str) -> Iterator[None]:
    try:
        yield
    except (HeadingsError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except MemoryError:
        raise _too_large(name) from None
    except BaseException as error:  # A panic in the parser is no `Exception`.
        raise InputError.saying(
            "%(name)s: this is not a workbook that can be read (%(error)s). If it opens in a "
            "spreadsheet program, delete any stray cell far from the table (Ctrl+End finds it), "
            "and save it again as xlsx, with no password.",
            name=name,
            error=error.args[0] if error.args else str(error),
        ) from None


def _chosen(name: str, names: list[str], asked: Sequence[str]) -> set[str]:
    """The sheets asked for, by name in any case or by number."""
    chosen = set()
    for wanted in asked:
        found = (
            [sheet for sheet in names if sheet == wanted]
            or [sheet for sheet in names if key(sheet) == key(wanted)]
            or [sheet for number, sheet in enumerate(names, 1) if str(number) == wanted]
        )
        if not found:
            listed = ", ".join(f'"{sheet}"' for sheet in names)
            raise InputError.saying(
                '%(name)s: there is no sheet "%(wanted)s". Its sheets are %(listed)s.',
                name=name,
                wanted=wanted,
                listed=listed,
            )
        chosen.update(found)
    return chosen or set(names)


def _rows(sheet: CalamineSheet, spans: Sequence[Span], looks: Looks) -> Iterator[Row]:
    if sheet.start is None or sheet.end is None:
        return
    width = sheet.end[1] + 1
    starting = defaultdict(list)
    for (top, left), (bottom, right) in spans:
        starting[top].append((left, right, bottom))
    held: dict[int, tuple[str, int]] = {}
    for index, values in enumerate(sheet.iter_rows()):
        cells = [value if type(value) is str else _text(value) for value in values]
        # The parser leaves out empty columns on the left, but not empty rows at the top.
        if len(cells) < width:
            cells[:0] = [""] * (width - len(cells))
        if index in looks:
            _show(cells, [None] * (len(cells) - len(values)) + list(values), looks[index])
        for left, right, bottom in starting.get(index, ()):
            held.update(_merged(cells, left, right, bottom))
        if held:
            held = {at: kept for at, kept in held.items() if kept[1] >= index}
            for at, (text, _) in held.items():
                cells[at] = text
        yield index + 1, cells
    for index in sorted(at for at in looks if at > sheet.end[0]):  # The parser saw nothing in them.
        _show(cells := [], [], looks[index])
        yield index + 1, cells


def _show(cells: list[str], values: list[object], looks: dict[int, Look]) -> None:
    """Make cells what the user saw. An indent becomes tabs."""
    for at, look in looks.items():
        if look.text:
            cells += [""] * (at + 1 - len(cells))
            cells[at] = look.text
        elif at < len(values) and cells[at]:
            shown = formatted(values[at], look.number_format) if look.number_format else None
            cells[at] = "\t" * look.indent + (shown or cells[at])


def _languages(names: list[str]) -> dict[str, tuple[str, str]]:
    """If several sheets are named after languages: each one's, and that of the first."""
    found = {name: lang for name in names if (lang := language_in_title(name))}
    if len(set(found.values())) < 2:
        return {}
    return {name: (lang, next(iter(found.values()))) for name, lang in found.items()}


def _merged(cells: list[str], left: int, right: int, bottom: int) -> dict[int, tuple[str, int]]:
    """A merged cell stands in each of its rows. Only a title stands in each of its columns too."""
    if left >= len(cells):
        return {}
    column = column_for(cells[left])
    wide = column is not None and column.repeats
    columns = range(left, min(right + 1, len(cells))) if wide else [left]
    return dict.fromkeys(columns, (cells[left], bottom))


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e18 else f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    return str(value)
