"""Imports files into a store, and builds a store and its exports from scratch."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from ontology_builder import files, writers
from ontology_builder.errors import InputError
from ontology_builder.intake import Intake
from ontology_builder.memory import collecting_less
from ontology_builder.progress import Progress
from ontology_builder.readers.options import ReadOptions
from ontology_builder.records import Place
from ontology_builder.report import ImportReport
from ontology_builder.settings import Settings
from ontology_builder.store import copying, history
from ontology_builder.store.database import Store
from ontology_builder.store.indexing_apart import Indexer
from ontology_builder.store.loading import load
from ontology_builder.store.writing import changing, save_settings
from ontology_builder.writers.options import WriteOptions


@contextmanager
def taking_in(
    paths: Sequence[Path], options: ReadOptions, progress: Progress | None
) -> Iterator[Intake]:
    """Read the files, and hold their records for the length of the block."""
    if not paths:
        raise InputError("No file was given to import.")
    with collecting_less(), closing(Intake.of_files(paths, options, progress)) as intake:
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
    progress: Progress | None = None,
) -> ImportReport:
    """Load what was read, in one transaction."""
    summary = ", ".join(Path(name).name for name in intake.report.files)
    with changing(
        store, kind, summary, author=author, dry_run=dry_run, indexed=indexed, progress=progress
    ) as change:
        if settings:
            save_settings(change, settings(store.settings))
        load(change, intake, progress)
    intake.report.applied = not dry_run
    return intake.report


@collecting_less()
def build(
    paths: Sequence[Path],
    options: ReadOptions,
    *,
    out: Path,
    db: Path,
    settings: Settings,
    owl: WriteOptions,
    strict: bool,
    progress: Progress | None,
) -> ImportReport:
    """Make everything aside, and put it in place only when all of it is ready."""
    with ExitStack() as stack:
        old = stack.enter_context(Store(db, create=True)) if db.exists() else None
        if old:
            copying.refuse_if_edited(old)
        new = stack.enter_context(Store(None))
        with taking_in(paths, options, progress) as intake:
            refused = strict and bool(intake.report.rejected)
            indexer = stack.enter_context(closing(Indexer(new, len(intake))))
            report = load_intake(
                new,
                intake,
                kind="build",
                settings=lambda _: settings,
                dry_run=refused,
                indexed=False,
                progress=progress,
            )
        if refused:
            return report
        indexer.begin()
        if old and (lost := history.additions(old)):
            named = "; ".join(dict.fromkeys(f"{kind}: {summary}" for kind, summary in lost))
            report.warn(Place(str(db)), f"The store was made anew, and so no longer has: {named}.")
        skos_file, owl_file, report_file = (
            stack.enter_context(files.writing(out / name))
            for name in ("headings.skos.ttl", "headings.owl", "report.txt")
        )
        for remark in writers.write(new, owl_file, "owl", owl, progress, skos=skos_file):
            report.warn(Place(str(out)), remark)
        report_file.write(f"{report.to_text()}\n".encode())
        # A full disk must show itself before anything is put in place.
        for file in (skos_file, owl_file, report_file):
            file.flush()
        _install(indexer.finish(progress), old, db)
    return report


def _install(new: Store, old: Store | None, db: Path) -> None:
    if old:
        copying.refuse_if_edited(old)  # Someone may have edited it during the build.
        copying.overwrite(old, new)
        return
    # SQLite would apply the log of a deleted store to the new file.
    for ending in ("-wal", "-shm"):
        db.with_name(db.name + ending).unlink(missing_ok=True)
    with files.replacing(db) as temporary:
        copying.copy_to_file(new, temporary)
