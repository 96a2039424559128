"""Validates files that are named by their paths, and writes the report and the corrections."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from ontology_builder import writers
from ontology_builder.errors import InputError
from ontology_builder.importing import open_references
from ontology_builder.model.records import Location, Notice
from ontology_builder.quality.catalogue.reports import Judged, ValidationReport
from ontology_builder.quality.catalogue.validation import ValidationOptions, syntax_for, validate
from ontology_builder.store import open_store
from ontology_builder.store.copies import files_of
from ontology_builder.support import Progress
from ontology_builder.support.overwriting import Outputs
from ontology_builder.text.messages import message

_SHEETS = writers.FORMATS["sheet"].syntaxes


def validate_files(
    sources: Sequence[Path],
    db: Path | None,
    references: Sequence[Path],
    options: ValidationOptions,
    *,
    report: Path | None = None,
    corrected: Path | None = None,
    force: bool = False,
    each: Callable[[Judged], None] | None = None,
    progress: Progress | None = None,
) -> ValidationReport:
    """With no references named, those of the store's settings are used."""
    if not (sources and (db or references)):
        raise InputError("Give a file to validate, and a store or a reference to judge it by.")
    syntax = writers.choose_format(report, "sheet")[1] if report else ""
    written = syntax_for(sources if corrected else sources[:1])  # Refuse before the long work.
    ending = corrected.suffix.lower().removeprefix(".") if corrected else ""
    if written == "csv" and ending in _SHEETS:
        written = ending
    with ExitStack() as stack:
        ours = stack.enter_context(open_store(db, read_only=True)).public() if db else None
        inputs = [*sources, *references, options.decisions, *(files_of(ours) if ours else ())]
        outputs = Outputs([report, corrected], inputs, force=force)
        references = references or (ours.settings.reference_paths() if ours else [])
        opened = stack.enter_context(open_references(references, None, progress))
        for store in (*filter(None, [ours]), *opened):
            stack.enter_context(store.snapshot())
        out = stack.enter_context(outputs.writing(corrected)) if corrected else None
        found = validate(
            sources,
            ours,
            opened,
            options,
            corrected=out,
            sheet_syntax=written,
            each=each,
            progress=progress,
        )
        if ending != written and ending in (*_SHEETS, *writers.FORMATS["marc21"].syntaxes):
            said = message(
                "Corrections keep their source's syntax, so its name should end in .%(ending)s.",
                ending=written,
            )
            found.notices.append(Notice(Location(str(corrected)), said))
        if report:
            found.write(stack.enter_context(outputs.writing(report)), syntax)
    return found
