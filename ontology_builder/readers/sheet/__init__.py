"""Reads workbooks, delimited text and plain lists of headings."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import BinaryIO

from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.columns import Column
from ontology_builder.model.records import Notice
from ontology_builder.readers.encodings import Opener, looks_like_text
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.delimited import has_table_ending, text_table
from ontology_builder.readers.sheet.entries import SheetEntry, entries
from ontology_builder.readers.sheet.header import Layout, NoHeadingColumnError, find_layout
from ontology_builder.readers.sheet.table import Table

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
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
        raise InputError(f"{name}: this is neither a list of headings nor a spreadsheet.")
    if head.startswith(WORKBOOKS) or has_table_ending(name):
        return _read_source(name, opener, options)
    table = text_table(name, opener, options, plain=True)
    return entries(table, Layout(0, [], {0: Column("heading")}, []), options)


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
        table = text_table(name, opener, options)
        if layout := find_layout(table, options):
            yield from entries(table, layout, options)


def _read_sheets(tables: Iterator[Table | Notice], options: ReadOptions) -> Iterator[SheetEntry]:
    """Read each sheet that has headings. A bare column is a list only if no sheet has a header."""
    unread: list[tuple[Table, NoHeadingColumnError | None]] = []
    found = False
    for table in tables:
        if isinstance(table, Notice):
            yield table
            continue
        try:
            layout = find_layout(table, options)
        except NoHeadingColumnError as error:
            if options.sheets:
                raise
            unread.append((table, error))
            continue
        if layout is None:
            yield Notice(table.place(), "The sheet is empty.", "info")
        elif layout.header or options.sheets or options.columns:
            found = True
            yield from entries(table, layout, options)
        else:
            unread.append((table, None))
    if not found:
        yield from _read_only_list(unread, options)
    for table, _ in unread:
        yield Notice(table.place(), "The sheet has no heading column, and was not read.")


def _read_only_list(
    unread: list[tuple[Table, NoHeadingColumnError | None]], options: ReadOptions
) -> Iterator[SheetEntry]:
    for _, error in unread:
        if error:
            raise error
    if len(unread) > 1:
        names = ", ".join(f'"{table.sheet}"' for table, _ in unread)
        raise InputError(
            f"{unread[0][0].file}: no sheet has a header, and any of {names} could be the list "
            "of headings. Choose with --sheet."
        )
    if unread:
        table, _ = unread.pop()
        if layout := find_layout(table, options):
            yield from entries(table, layout, options)
