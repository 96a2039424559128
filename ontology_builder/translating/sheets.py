"""The glossary as a sheet, with a column for each language."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from ontology_builder.model.records import Rejected
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.plain_tables import language_of_column, named_rows
from ontology_builder.text.messages import message
from ontology_builder.translating.glossaries import GlossaryRow
from ontology_builder.translating.inventory import TermUse
from ontology_builder.writers.sheet import write_table

_ROLES = {"main": "main heading", "subdivision": "subdivision", "qualifier": "qualifier"}


def read_glossary(
    path: Path, options: ReadOptions | None = None
) -> Iterator[GlossaryRow | Rejected]:
    expected = message("Title a column with each language, as in: el, en.")
    for row in named_rows(path, language_of_column, expected, options):
        yield row if isinstance(row, Rejected) else GlossaryRow(*row)


def write_glossary(out: BinaryIO, syntax: str, terms: Sequence[TermUse], lang: str) -> None:
    """A row for each term, with its cell in `lang` left to be filled in."""
    langs = [*dict.fromkeys(term.lang for term in terms), lang]
    rows = (
        [
            *(term.text if own == term.lang else "" for own in langs),
            ", ".join(_ROLES[role] for role in term.roles),
            str(term.headings),
            str(term.completes),
            " | ".join(term.rivals),
        ]
        for term in terms
    )
    write_table(out, syntax, [*langs, "Used as", "Uses", "Completes", "Seen as"], rows, "Glossary")
