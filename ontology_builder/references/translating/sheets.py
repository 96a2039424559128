"""The glossary as a sheet, with a column for each language."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from ontology_builder.editing import language
from ontology_builder.model.records import Location, Rejected
from ontology_builder.model.terms import TermRole
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.plain_tables import language_of_column, named_rows, strings_in
from ontology_builder.readers.sheet.subject_cells import has_semicolon
from ontology_builder.references.translating.building_blocks import block_rows
from ontology_builder.references.translating.glossaries import (
    GlossaryRow,
    TranslationReport,
    translate,
)
from ontology_builder.references.translating.inventory import TermUse, lacking
from ontology_builder.store import Store
from ontology_builder.store.copies import files_of
from ontology_builder.support import Progress
from ontology_builder.support.overwriting import Outputs
from ontology_builder.text.messages import message
from ontology_builder.writers import choose_format
from ontology_builder.writers.sheet import write_table

_WRITTEN: dict[TermRole, re.Pattern[str]] = {
    "subdivision": re.compile(r"^--\s*(.+)"),
    "qualifier": re.compile(r"^\(([^()]+)\)$"),
}
_ROLES = {"main": "main heading", "subdivision": "subdivision", "qualifier": "qualifier"}


def translate_files(
    store: Store,
    paths: Sequence[Path],
    options: ReadOptions | None = None,
    *,
    building_blocks: bool = False,
    author: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> TranslationReport:
    """Give terms the labels that these sheets have for them, as one change."""
    rows = [row for path in paths for row in _read_glossary(path, options)]
    rows += block_rows() if building_blocks else ()
    summary = ", ".join([path.name for path in paths] + ["building blocks"] * building_blocks)
    return translate(store, rows, summary, author=author, dry_run=dry_run, progress=progress)


def write_untranslated(store: Store, path: Path, lang: str, *, force: bool = False) -> int:
    """Write a glossary of the terms that lack a language, and give how many there are."""
    outputs = Outputs([path], files_of(store), force=force)
    lang, syntax = language(lang), choose_format(path, "sheet")[1]
    with store.snapshot(), outputs.writing(path) as out:
        terms = lacking(store, lang)
        write_glossary(out, syntax, terms, lang)
    return len(terms)


def _read_glossary(
    path: Path, options: ReadOptions | None = None
) -> Iterator[GlossaryRow | Rejected]:
    expected = message("Title a column with each language, as in: el, en.")
    for row in named_rows(path, language_of_column, expected, options):
        if isinstance(row, Rejected):
            yield row
            continue
        place, texts = row[0], {lang: strings_in(cell) for lang, cell in row[1].items()}
        # A semicolon is part of a term only if each language has it.
        is_usual = all(map(has_semicolon, row[1].values()))
        listed = (
            x for x in texts.values() if x[1:] or (any(map(has_semicolon, x)) and not is_usual)
        )
        if several := next(listed, None):
            cause = message(
                "A cell has several labels (%(labels)s). Keep one, and add the others as variants.",
                labels="; ".join(several),
            )
            yield Rejected(place, cause)
        else:
            yield _in_its_role(place, {lang: own[0] for lang, own in texts.items() if own})


def _in_its_role(place: Location, labels: dict[str, str]) -> GlossaryRow:
    """`--History` is a subdivision, and `(Music)` a qualifier. One cell may say so for all."""
    for role, written in _WRITTEN.items():
        if any(map(written.fullmatch, labels.values())):
            bare = {lang: written.sub(r"\1", text) for lang, text in labels.items()}
            return GlossaryRow(place, bare, role=role)
    return GlossaryRow(place, labels)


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
