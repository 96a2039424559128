"""Brings labels, notes, mappings and broader terms in from a reference vocabulary."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ontology_builder.editing.adoption.additions import apply
from ontology_builder.editing.adoption.concepts import concepts_of
from ontology_builder.editing.adoption.pairs import pair
from ontology_builder.editing.adoption.report import EnrichReport
from ontology_builder.errors import InputError
from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.importing.references import is_store, open_references
from ontology_builder.model import ImportReport
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import open_store
from ontology_builder.store.database import Store
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import headings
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
    with (
        _opened(paths, options, progress) as (reference, reading),
        changing(
            store, "enrich", summary, author=author, dry_run=dry_run, progress=progress
        ) as change,
    ):
        report = EnrichReport(reading)
        pairs = pair(store, reference, report, progress)
        apply(change, concepts_of(reference), pairs, report, progress)
    report.applied = not dry_run
    return report


@contextmanager
def _opened(
    paths: Sequence[Path], options: ReadOptions, progress: Progress | None
) -> Iterator[tuple[Store, ImportReport]]:
    """The reference, and how it was read: a store as it is, or files as one scratch store."""
    if not (stores := list(filter(is_store, paths))):
        with open_store(None) as scratch:
            with taking_in(paths, options, progress) as intake:
                reading = load_intake(scratch, intake, indexed=False, progress=progress)
            yield scratch, reading
    elif len(paths) > 1:
        raise InputError(f"{stores[0]}: a store is a whole reference. Enrich from it alone.")
    else:
        with open_references(stores) as (made,):
            yield made, ImportReport([str(stores[0])], headings=headings.count(made))
