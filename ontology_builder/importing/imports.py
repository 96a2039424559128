"""Imports files into a store."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from pathlib import Path

from ontology_builder import readers
from ontology_builder.errors import InputError
from ontology_builder.importing.loading import editions
from ontology_builder.importing.loading.intake import Intake
from ontology_builder.importing.loading.loader import Loaded, load
from ontology_builder.model.reports import ImportReport
from ontology_builder.model.settings import Settings
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import copies, open_store
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history import entries
from ontology_builder.store.history.transactions import changing, save_settings
from ontology_builder.support import files
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress, tracked

_WORTH_MAKING_ASIDE = 5000


@dataclass(frozen=True)
class ImportOptions:
    reading: ReadOptions = field(default_factory=ReadOptions)
    author: str = ""
    dry_run: bool = False
    strict: bool = False
    """Import nothing if a row is rejected."""
    overwrite: bool = False
    """Let the changes in an export of ours win over those made in the store since."""
    edition: bool = False
    """Deprecate what the files lack."""
    base_iri: str | None = None
    title: str | None = None
    force: bool = False
    """Take an edition that looks incomplete."""
    finish: Callable[[Change], None] | None = None
    """A last step, which is part of the same change. A dry run leaves it out."""

    def settings(self, old: Settings) -> Settings:
        return old.changed(base_iri=self.base_iri, title=self.title)


def import_files(
    store: Store | Path,
    paths: Sequence[Path],
    options: ImportOptions,
    progress: Progress | None = None,
) -> ImportReport:
    """Add files to an open store, or to the one at a path, which is made if it is missing."""
    options.settings(Settings())  # Refuse a bad value before the long work.
    while True:  # If another has made the store meanwhile, the files are added to theirs.
        with (
            suppress(copies.OvertakenError),
            taking_in(paths, options.reading, progress) as intake,
        ):
            is_dry = options.dry_run or (options.strict and bool(intake.report.rejected))
            with _receiving(store, len(intake) + len(intake.titles), is_dry) as receiver:
                return load_intake(
                    receiver,
                    intake,
                    settings=options.settings,
                    author=options.author,
                    dry_run=is_dry,
                    strict=options.strict,
                    overwrite=options.overwrite,
                    edition=options.edition,
                    force=options.force,
                    finish=options.finish,
                    progress=progress,
                )


@contextmanager
def _receiving(store: Store | Path, records: int, dry_run: bool) -> Iterator[Store]:
    """The store into which an import goes. A dry run makes none."""
    begun, path = time.time(), store.path if isinstance(store, Store) else store
    opening: AbstractContextManager[Store]
    if isinstance(store, Store):
        opening = nullcontext(store)
    elif dry_run and not store.exists():
        opening = open_store(None)
    elif records >= _WORTH_MAKING_ASIDE and copies.is_vacant(store):
        opening = copies.made_aside(store)
    else:
        opening = open_store(store, create=True)
    with opening as opened:
        yield opened
    if path and not dry_run:  # Now that the store is there, none that was made aside is of use.
        files.sweep(path, begun)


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
    strict: bool = False,
    indexed: bool = True,
    overwrite: bool = False,
    edition: bool = False,
    force: bool = False,
    finish: Callable[[Change], None] | None = None,
    progress: Progress | None = None,
) -> ImportReport:
    """Load what was read, in one transaction."""
    report = intake.report
    if edition and not force:
        editions.refuse_rejections(report)
    summary = ", ".join(Path(name).name for name in report.files)

    def follow(loaded: Loaded) -> None:
        if edition:
            report.withdrawn = editions.withdraw_others(change, loaded.claimed, force=force)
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
        load(change, intake, progress, overwrite=overwrite, edition=edition, then=follow)
        # The rules of editing may have refused a row that could be read.
        change.is_dry |= strict and bool(report.rejected)
        if finish and not change.is_dry:
            finish(change)
    report.applied = not change.is_dry
    report.change = change.n if report.applied and change.has_changed else None
    return report
