"""Writes rows of text as a formatted xlsx workbook."""

import datetime
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.writer.excel import ExcelWriter

from ontology_builder.errors import ExportError
from ontology_builder.formats.sheet.columns import Column, column_for, column_letter
from ontology_builder.model import KINDS, STATUSES
from ontology_builder.text.messages import Count

# Excel's own limits.
_ROWS, _CELL_LENGTH = 1_048_576, 32_767
_NO_DATE = datetime.datetime(1980, 1, 1)
_WIDTHS = {
    "id": 16,
    "language": 11,
    "kind": 12,
    "status": 13,
    "whole": 64,
    "heading": 48,
    "note": 56,
}
_FILLS = {"topical": "DCE8F7", "geographic": "DDF0DF", "chronological": "FBEBD0", "form": "EBE0F4"}
_CHOICES = {"kind": KINDS, "status": STATUSES}
_WRAPPED = Alignment(wrap_text=True, vertical="top")
# XML cannot hold these, so the format spells them `_x0001_`, and must then mark such a spelling.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SPECIAL = re.compile(r"^[=+\-@#']|\n")


class _UndatedZip(zipfile.ZipFile):
    """The same rows give the same bytes, whenever they are written."""

    def open(self, name: Any, mode: Any = "r", *args: Any, **kwargs: Any) -> Any:
        if isinstance(name, zipfile.ZipInfo):
            name.date_time, name.create_system, name.external_attr = _NO_DATE.timetuple()[:6], 0, 0
        return super().open(name, mode, *args, **kwargs)


def write_workbook(
    out: BinaryIO, titles: Sequence[str], rows: Iterable[list[str]], name: str
) -> None:
    workbook = Workbook(write_only=True)
    workbook.properties.title = _UNWRITABLE.sub("", name)
    workbook.properties.creator = "Headings"
    workbook.properties.created = workbook.properties.modified = _NO_DATE
    sheet = workbook.create_sheet("Headings")
    sheet.append(_lay_out(sheet, titles))
    count = 1
    try:
        for count, row in enumerate(rows, 2):
            if count > _ROWS:
                raise ExportError.saying(
                    "A workbook holds at most %(most)s rows. Export as .csv.", most=Count(_ROWS)
                )
            sheet.append([_cell(sheet, text, row) if text else None for text in row])
    except BaseException:
        sheet.close()
        raise
    sheet.auto_filter.ref = f"A1:{column_letter(len(titles) - 1)}{count}"
    with _UndatedZip(out, "w", zipfile.ZIP_DEFLATED) as archive:
        ExcelWriter(workbook, archive).write_data()


def _lay_out(sheet: Any, titles: Sequence[str]) -> list[Any]:
    """Set up the columns, and give the cells of the header."""
    header = []
    for at, title in enumerate(titles):
        column, letter = column_for(title) or Column(""), column_letter(at)
        dimension = sheet.column_dimensions[letter]
        dimension.width = _WIDTHS.get(column.role, 30)
        dimension.number_format = "@"  # What is typed later stays text too.
        if choices := _CHOICES.get(column.role):
            listed = DataValidation("list", formula1=f'"{",".join(choices)}"', allow_blank=True)
            listed.add(f"{letter}2:{letter}{_ROWS}")
            sheet.data_validations.append(listed)
        cell = WriteOnlyCell(sheet, title)
        cell.font = Font(bold=True)
        cell.fill = PatternFill("solid", fgColor=_FILLS.get(column.detail, "ECEAE4"))
        header.append(cell)
    sheet.freeze_panes = "C2" if titles[0] == "id" else "B2"
    return header


def _cell(sheet: Any, text: str, row: list[str]) -> Any:
    text = _UNWRITABLE.sub(lambda found: f"_x{ord(found.group()):04X}_", text)
    if len(text) > _CELL_LENGTH:
        raise ExportError.saying(
            'The row of "%(row)s" has a cell of %(length)s characters, and a workbook holds at '
            "most %(most)s. Export as .csv.",
            row=row[0][:60],
            length=Count(len(text)),
            most=Count(_CELL_LENGTH),
        )
    if not _SPECIAL.search(text):
        return text
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    if "\n" in text:
        cell.alignment = _WRAPPED
    cell.quotePrefix = True
    return cell
