"""Writes the store as a workbook, CSV or TSV that imports again without loss."""

import csv
import io
from collections.abc import Iterable, Sequence
from contextlib import closing
from typing import BinaryIO

from ontology_builder.formats.sheet.cells import guard
from ontology_builder.formats.sheet.columns import Column
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings, top
from ontology_builder.support.spool import Spool
from ontology_builder.text.messages import message
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.sheet.rows import cells_of, columns_for, title_of

_ADVANCE_EVERY = 1000


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    # Which columns there are is known only once every heading has been seen.
    rows: Spool[dict[Column, str]] = Spool()
    with closing(rows):
        used: set[Column] = set()
        between = "\n" if options.syntax == "xlsx" else " | "
        guesses = {x: own.code for x, own in top.placings(store).items() if own.guessed}
        for heading in headings.iter_headings(store, options.under):
            rows.append(cells := cells_of(heading, between, guesses.get(heading.id)))
            used.update(cells)
        columns = columns_for(used)

        def grid() -> Iterable[list[str]]:
            for number, cells in enumerate(rows, 1):
                yield [cells.get(column, "") for column in columns]
                if options.advance and number % _ADVANCE_EVERY == 0:
                    options.advance(_ADVANCE_EVERY)
            if options.advance:
                options.advance(len(rows) % _ADVANCE_EVERY)

        write_table(
            out, options.syntax, [title_of(c) for c in columns], grid(), store.settings.title
        )
    if next(headings.collections(store), None):
        return [message("A sheet cannot carry collections. SKOS does.")]
    return []


def write_table(
    out: BinaryIO, syntax: str, titles: Sequence[str], rows: Iterable[list[str]], name: str
) -> None:
    """Write rows of text under their titles, so that no spreadsheet runs any of it."""
    if syntax == "xlsx":
        from ontology_builder.writers.sheet.workbook import write_workbook

        write_workbook(out, titles, rows, name)
        return
    # Without a byte-order mark, Excel reads UTF-8 as the local code page.
    text = io.TextIOWrapper(out, encoding="utf-8-sig", newline="")
    try:
        writer = csv.writer(text, delimiter="\t" if syntax == "tsv" else ",")
        writer.writerow(titles)
        writer.writerows([cell and guard(cell) for cell in row] for row in rows)
    finally:
        text.detach()
