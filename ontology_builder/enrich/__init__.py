"""Brings labels, notes, mappings and broader terms in from a reference vocabulary."""

from collections.abc import Sequence
from pathlib import Path

from ontology_builder.enrich.additions import apply
from ontology_builder.enrich.concepts import concepts_of
from ontology_builder.enrich.pairs import pair
from ontology_builder.enrich.report import EnrichReport
from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store.database import Store
from ontology_builder.store.history.transactions import changing
from ontology_builder.support.progress import Progress

__all__ = ["EnrichReport", "enrich"]


def enrich(
    store: Store,
    paths: Sequence[Path],
    options: ReadOptions,
    *,
    dry_run: bool = False,
    author: str = "",
    progress: Progress | None = None,
) -> EnrichReport:
    """One change, which only adds. Other writers wait only once the reference has been read."""
    summary = ", ".join(path.name for path in paths)
    with Store(None) as reference:
        with taking_in(paths, options, progress) as intake:
            report = EnrichReport(load_intake(reference, intake, indexed=False, progress=progress))
        with changing(
            store, "enrich", summary, author=author, dry_run=dry_run, progress=progress
        ) as change:
            pairs = pair(store, reference, report, progress)
            apply(change, concepts_of(reference), pairs, report, progress)
    report.applied = not dry_run
    return report
