"""Reads workbooks, delimited text and plain lists of headings."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.columns import Column
from ontology_builder.model import Kind, Label
from ontology_builder.model.records import Notice, Record
from ontology_builder.model.titles import TitleRecord
from ontology_builder.readers.encodings import Opener, looks_like_text
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.catalogue import CatalogueReader, catalogue_strength, header_of
from ontology_builder.readers.sheet.delimited import has_table_ending, text_table
from ontology_builder.readers.sheet.entries import SheetEntry, entries
from ontology_builder.readers.sheet.header import (
    HEADER_WITHIN,
    Layout,
    NoHeadingColumnError,
    find_layout,
    header_strength,
)
from ontology_builder.readers.sheet.other_text import refuse_other_text
from ontology_builder.readers.sheet.outlines import in_one_column
from ontology_builder.readers.sheet.table import Table
from ontology_builder.readers.sheet.tagged import TaggedReader, tags_of
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
_SAMPLE_LINES = 500
_NO_HEADINGS = ("collection", "collections", "concept scheme", "conceptscheme")
_OF_COLLECTIONS = message("The sheet lists collections or a scheme, and was not read.")
_OTHER_TEXT = (b"<?xml", b"<!doctype", b"<html", b"<table", b"%pdf", b"{", b"[{", b"[\n", b"#!")


def recognises(head: bytes) -> bool:
    if head.startswith(WORKBOOKS):
        return True
    start = head[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    return looks_like_text(head) and not start.startswith(_OTHER_TEXT)


def read(paths: Sequence[Path], options: ReadOptions) -> Iterator[SheetEntry]:
    for path in paths:
        yield from _read_source(str(path), partial(open_file, path), options)


def open_file(path: Path) -> BinaryIO:
    return path.open("rb")


def read_headings(name: str, opener: Opener, options: ReadOptions) -> Iterator[SheetEntry]:
    """Every line as a heading, with no header looked for, unless it is a workbook, CSV or TSV."""
    with opener() as file:
        head = file.read(4096)
    if not recognises(head):
        raise InputError.saying(
            "%(name)s: this is neither a list of headings nor a spreadsheet.", name=name
        )
    if head.startswith(WORKBOOKS) or has_table_ending(name):
        return _read_source(name, opener, options)
    table = text_table(name, opener, options, plain=True)
    return entries(table, Layout(0, [], {0: Column("heading")}, []), options)


def strings_in(entry: SheetEntry) -> list[tuple[Label, Kind | None]]:
    """The heading that a row of a list gives, or the subjects that a row of a catalogue does."""
    if isinstance(entry, TitleRecord):
        return [(subject.label, subject.kind) for subject in entry.subjects if subject.label]
    return [(entry.labels[0], entry.kind)] if isinstance(entry, Record) and entry.labels else []


def _read_source(name: str, opener: Opener, options: ReadOptions) -> Iterator[SheetEntry]:
    with opener() as file:
        is_workbook = file.read(8).startswith(WORKBOOKS)
    if is_workbook:
        from ontology_builder.readers.sheet.workbook import workbook_tables

        yield from _read_sheets(workbook_tables(name, opener, options), options)
    elif options.plain:
        table = text_table(name, opener, options, plain=True)
        yield from entries(table, Layout(0, [], {0: Column("heading")}, []), options)
    else:
        yield from _read_text(name, opener, options)


def _read_text(name: str, opener: Opener, options: ReadOptions) -> Iterator[SheetEntry]:
    """What has no header of several columns must be seen to be a list, before it is read as one."""
    table = text_table(name, opener, options, strength=partial(_strength, options))
    if header := header_of(table, options):
        yield from CatalogueReader(table, header, options).entries()
        return
    top = (cells for _, cells in islice(table.rows(), HEADER_WITHIN) if isinstance(cells, list))
    if not (options.columns or any(header_strength(cells, options) > 1 for cells in top)):
        lines = table if table.unit == "line" else text_table(name, opener, options, plain=True)
        if tags := tags_of(_lines(lines, None if name.lower().endswith(".txt") else _SAMPLE_LINES)):
            yield from TaggedReader(lines, tags, options.lang).entries()
            return
        refuse_other_text(name, list(_lines(lines, _SAMPLE_LINES)))
        table = in_one_column(table)
    if layout := find_layout(table, options):
        yield from entries(table, layout, options)


def _strength(options: ReadOptions, cells: list[str]) -> int:
    return catalogue_strength(cells, options) or header_strength(cells, options)


def _lines(table: Table, most: int | None) -> Iterator[str]:
    rows = (cells for _, cells in islice(table.rows(), most) if isinstance(cells, list))
    return (line for cells in rows if (line := "\t".join(cells)).strip())


def _read_sheets(tables: Iterator[Table | Notice], options: ReadOptions) -> Iterator[SheetEntry]:
    """Read each sheet that has headings. A bare column is a list only if no sheet has a header."""
    unread: list[tuple[Table, NoHeadingColumnError | None]] = []
    found = False
    for table in tables:
        if isinstance(table, Notice):
            yield table
            continue
        if header := header_of(table, options):
            found = True
            yield from CatalogueReader(table, header, options).entries()
            continue
        if not options.sheets and key(table.sheet or "") in _NO_HEADINGS:
            yield Notice(table.place(), _OF_COLLECTIONS)
            continue
        try:
            table = table if options.columns else in_one_column(table)
            layout = find_layout(table, options)
        except NoHeadingColumnError as error:
            if options.sheets:
                raise
            unread.append((table, error))
            continue
        if layout is None:
            yield Notice(table.place(), message("The sheet is empty."), "info")
        elif layout.having("members") and not layout.having("type") and not options.sheets:
            yield Notice(table.place(), _OF_COLLECTIONS)
        elif layout.header or options.sheets or options.columns or table.lang:
            found = True
            yield from entries(table, layout, options)
        else:
            unread.append((table, None))
    if not found:
        yield from _read_only_list(unread, options)
    for table, _ in unread:
        yield Notice(table.place(), message("The sheet has no heading column, and was not read."))


def _read_only_list(
    unread: list[tuple[Table, NoHeadingColumnError | None]], options: ReadOptions
) -> Iterator[SheetEntry]:
    for _, error in unread:
        if error:
            raise error
    if len(unread) > 1:
        names = ", ".join(f'"{table.sheet}"' for table, _ in unread)
        raise InputError.saying(
            "%(file)s: no sheet has a header, and any of %(names)s could be the list of headings. "
            "Choose with --sheet.",
            file=unread[0][0].file,
            names=names,
        )
    if unread:
        table, _ = unread.pop()
        if not options.plain and (tags := tags_of(_lines(table, _SAMPLE_LINES))):
            yield from TaggedReader(table, tags, options.lang).entries()
        elif layout := find_layout(table, options):
            yield from entries(table, layout, options)
