"""What is said of a sheet as a whole: how it was read, and what in it deserves a look."""

import re
from collections.abc import Iterator

from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.delimited import has_table_ending
from ontology_builder.readers.sheet.header import Layout, unknown_titles
from ontology_builder.readers.sheet.subject_cells import has_semicolon
from ontology_builder.readers.sheet.table import Table
from ontology_builder.text.messages import message

_SPACED_HYPHEN = re.compile(r"[^\s\d-] - (?!-)(?![^()]*\))")


def end_in_stops(cells: list[str]) -> bool:
    """As they do when they were copied from the subject fields of titles."""
    open_ended = [x for x in map(str.rstrip, cells) if not x.endswith((")", "-"))]
    stopped = [x for x in open_ended if x.endswith(".")]
    is_usual = len(stopped) >= max(2, 0.9 * len(open_ended))
    return is_usual and any(without_final_stop(x) != x for x in stopped)


def doubts(table: Table, layout: Layout, options: ReadOptions) -> Iterator[str]:
    for title in unknown_titles(layout, options):
        yield message('--column names "%(title)s", and no column has that title.', title=title)
    if layout.header or options.columns:
        return
    cells = [cell for at, _ in layout.having("heading") for cell in layout.sampled(at)]
    if cells and len(layout.columns) == 1 and (table.sheet or has_table_ending(table.file)):
        yield (
            message(
                'No header was recognised, so "%(cells)s" was taken as a heading. If it '
                "is a title, name it with --column.",
                cells=cells[0].strip()[:40],
            )
        )


def doubts_of_headings(cells: list[str], has_stops: bool, is_placed: bool) -> Iterator[str]:
    if has_stops:
        yield message("The headings end in a full stop, which was taken off.")
    if not is_placed and len({cell.startswith(("\t", "  ")) for cell in cells}) > 1:
        yield message("A few headings are indented, which was not read as a hierarchy.")
    spaced = [cell.strip() for cell in cells if _SPACED_HYPHEN.search(cell)]
    if len(spaced) >= max(1, 0.1 * len(cells)) and not any("--" in cell for cell in cells):
        yield message(
            "Headings such as “%(text)s” were kept whole. If the hyphen parts a subdivision, "
            "replace it with two.",
            text=spaced[0][:60],
        )
    if listed := next((cell for cell in cells if "||" in cell or has_semicolon(cell)), ""):
        yield message(
            "Cells such as “%(text)s” were each read as one heading. If they are several, "
            "give each its own row.",
            text=listed.strip()[:60],
        )


def described(layout: Layout) -> str:
    if not layout.header:
        return message("no header")
    if layout.having("level"):
        shape = message("one column for each level")
    elif any(layout.sampled(at) for at, _ in layout.having("marker")):
        shape = message("marker rows")
    else:
        shape = message("one row for each heading")
    return message("header in row %(header)s; %(shape)s", header=layout.header, shape=shape)
