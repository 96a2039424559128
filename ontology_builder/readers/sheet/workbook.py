"""The sheets of an xlsx, xls or ods workbook, as text."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    MergedCellsNotSupported,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from ontology_builder.errors import HeadingsError, InputError
from ontology_builder.formats.sheet.columns import column_for, language_in_title
from ontology_builder.model.records import Location, Notice
from ontology_builder.readers.encodings import Opener
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.appearances import Look, Looks, formatted, looks_of
from ontology_builder.readers.sheet.bounds import measure
from ontology_builder.readers.sheet.extents import Span
from ontology_builder.readers.sheet.table import Row, Table
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message


def workbook_tables(name: str, opener: Opener, options: ReadOptions) -> Iterator[Table | Notice]:
    with opener() as file, _parsing(name):
        merged = measure(name, file)
        workbook = CalamineWorkbook.from_filelike(file)
    sheets = [s for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    chosen = _chosen(name, [sheet.name for sheet in sheets], options.sheets)
    languages = _languages([sheet.name for sheet in sheets])
    for about in sheets:
        if about.name not in chosen:
            continue
        if about.visible != SheetVisibleEnum.Visible and not options.sheets:
            yield Notice(
                Location(name, sheet=about.name),
                message("The sheet is hidden, and was not read. Name it with --sheet to read it."),
                "info",
            )
            continue
        with opener() as file, _parsing(name):
            looks = looks_of(file, about.name)
            try:
                sheet = workbook.get_sheet_by_name(about.name, load_merged_cells=True)
                spans = sheet.merged_cell_ranges
            except MergedCellsNotSupported:  # It is an ods file.
                sheet = workbook.get_sheet_by_name(about.name, load_merged_cells=False)
                spans = merged.get(about.name, [])
            has_numbers = looks is None and _has_numbers(sheet)
        if has_numbers:
            said = message(
                "Its number formats could not be read, so what shows as 007 is read as 7. If "
                "that matters, save the file as xlsx."
            )
            yield Notice(Location(name, sheet=about.name), said)
        rows = partial(_rows, name, sheet, spans, looks or {})
        yield Table(
            name, rows, message("A workbook's sheet"), about.name, lang=languages.get(about.name)
        )


def _has_numbers(sheet: CalamineSheet) -> bool:
    rows = sheet.iter_rows() if sheet.start else ()
    return any(type(value) in (int, float) for row in rows for value in row)


@contextmanager
def _parsing(name: str) -> Iterator[None]:
    try:
        yield
    except (HeadingsError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # A panic in the parser is no `Exception`.
        raise InputError.saying(
            "%(name)s: this is not a workbook that can be read (%(error)s). If it opens in a "
            "spreadsheet program, save it again as xlsx, with no password.",
            name=name,
            error=error,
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


def _rows(name: str, sheet: CalamineSheet, spans: Sequence[Span], looks: Looks) -> Iterator[Row]:
    if sheet.start is None or sheet.end is None:
        return
    width = sheet.end[1] + 1
    starting = defaultdict(list)
    for (top, left), (bottom, right) in spans:
        starting[top].append((left, right, bottom))
    held: dict[int, tuple[str, int]] = {}
    with _parsing(name):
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
