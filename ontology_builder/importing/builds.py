"""Builds a store and its exports from scratch."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, nullcontext, suppress
from pathlib import Path

from ontology_builder import writers
from ontology_builder.errors import StoreError
from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.model.records import Location, Notice
from ontology_builder.model.reports import ImportReport
from ontology_builder.model.settings import Settings
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import copies, open_store
from ontology_builder.store.build_helper import Indexer
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.history import log
from ontology_builder.support import files
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.overwriting import Outputs, is_in_use, refuse_an_input
from ontology_builder.support.progress import Progress
from ontology_builder.writers.options import WriteOptions

_FILES = ("headings.skos.ttl", "headings.owl", "report.txt")


@collecting_less()
def build(
    paths: Sequence[Path],
    options: ReadOptions,
    *,
    out: Path,
    db: Path,
    naming: Callable[[Settings], Settings],
    owl: WriteOptions,
    strict: bool,
    force: bool,
    progress: Progress | None,
) -> ImportReport:
    """Make everything aside, and put it in place only when all of it is ready."""
    naming(Settings())  # Refuse a bad value before the long work.
    refuse_an_input(db, paths)
    # Whatever it holds, a store that someone has open is never replaced by force.
    may_lose = force and not is_in_use(db)
    with ExitStack() as stack:
        old = stack.enter_context(open_store(db, create=True)) if db.exists() else None
        if old and not may_lose:
            _refuse_to_lose(old, paths)
        settings = naming(old.settings if old else Settings())
        needed = [*paths, db, *(copies.files_of(old) if old else ())]
        outputs = Outputs([out / name for name in _FILES], needed, force=force)
        new = stack.enter_context(open_store(None))
        with taking_in(paths, options, progress) as intake:
            refused = strict and bool(intake.report.rejected)
            indexer = Indexer(new, len(intake), writers.FORMATS["owl"].module)
            stack.callback(indexer.close)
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
        skos_file, owl_file, report_file = (
            stack.enter_context(outputs.writing(out / name)) for name in _FILES
        )
        remarks = writers.write(
            new, owl_file, "owl", owl, progress, skos=skos_file, share=indexer.share
        )
        for remark in remarks:
            report.warn(Location(str(out)), remark)
        for remark in writers.address_remarks(new, "owl"):
            report.notices.append(Notice(Location(str(out)), remark, "info"))
        report.change = None  # A build is not undone, but made again.
        report_file.write(f"{report.to_text()}\n".encode())
        # A full disk must show itself before anything is put in place.
        for file in (skos_file, owl_file, report_file):
            file.flush()
        _install(indexer.finish(progress), old, db, None if may_lose else paths)
    return report


def _install(new: Store, old: Store | None, db: Path, paths: Sequence[Path] | None) -> None:
    """`paths` are the build's files, or None if whatever the old store holds may be lost."""
    with suppress(copies.OvertakenError):
        if old is None and copies.is_vacant(db):
            with files.replacing(db, copies.install_first) as temporary:
                copies.copy_to_file(new, temporary)
            return
    with nullcontext(old) if old else open_store(db, create=True) as there:
        if paths is not None:
            _refuse_to_lose(there, paths, new)  # Someone may have worked on it during the build.
        copies.overwrite(there, new)


def _refuse_to_lose(store: Store, paths: Sequence[Path], new: Store | None = None) -> None:
    """Files in two folders may have one name, so only the `new` store shows what would go."""
    names = {path.name for path in paths}
    others = [x for x in log.imported_files(store) if not names.issuperset(x.split(", "))]
    if log.holds_edits(store) or log.holds_revisions(store):
        held = "edits or accounts"
    elif others := [summary for summary in others if summary not in names]:
        held = f"what was imported from {'; '.join(others)}"
    elif new and not all(matches.by_id(new, own) for own in log.imported_headings(store)):
        held = f"headings from an earlier import of {'; '.join(log.imported_files(store))}"
    else:
        return
    raise StoreError(
        f"{store.path}: this store holds {held}, which a build would lose. Add to it with "
        "`headings import`, or build elsewhere with --out. To replace it all the same, see that "
        "nothing has it open, and give --force."
    )
