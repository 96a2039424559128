"""Imports files into a store."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from ontology_builder import readers
from ontology_builder.errors import InputError
from ontology_builder.model.reports import ImportReport
from ontology_builder.model.settings import Settings
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history import entries
from ontology_builder.store.history.transactions import changing, save_settings
from ontology_builder.store.loading import editions
from ontology_builder.store.loading.intake import Intake
from ontology_builder.store.loading.loader import Loaded, load
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress, tracked


@contextmanager
def taking_in(
    paths: Sequence[Path], options: ReadOptions, progress: Progress | None
) -> Iterator[Intake]:
    """Read the files, and hold their records for the length of the block."""
    if not paths:
        raise InputError.saying("No file was given to import.")
    with collecting_less(), closing(Intake([str(path) for path in paths])) as intake:
        intake.take(tracked(readers.read(paths, options), progress, "Reading"))
        intake.refuse_barren_files()
        yield intake


def load_intake(
    store: Store,
    intake: Intake,
    *,
    kind: str = "import",
    settings: Callable[[Settings], Settings] | None = None,
    author: str = "",
    dry_run: bool = False,
    indexed: bool = True,
    overwrite: bool = False,
    edition: bool = False,
    progress: Progress | None = None,
) -> ImportReport:
    """Load what was read, in one transaction."""
    report = intake.report
    summary = ", ".join(Path(name).name for name in report.files)

    def follow(loaded: Loaded) -> None:
        if edition:
            report.withdrawn = editions.withdraw_others(change, loaded.claimed)
        if loaded.revised:
            from ontology_builder.importing.follow_ups import follow_up

            follow_up(change, loaded, report)

    def review(change: Change) -> None:
        report.changes = entries.all_differences(change)

    with changing(
        store,
        kind,
        summary,
        author=author,
        dry_run=dry_run,
        indexed=indexed,
        progress=progress,
        review=review if dry_run else None,
    ) as change:
        if settings:
            save_settings(change, settings(store.settings))
        load(change, intake, progress, overwrite=overwrite, then=follow)
    report.applied = not dry_run
    return report
