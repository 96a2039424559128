"""Builds a store and its exports from scratch."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from ontology_builder import writers
from ontology_builder.errors import StoreError
from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.model.records import Location
from ontology_builder.model.reports import ImportReport
from ontology_builder.model.settings import Settings
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import copies, open_store
from ontology_builder.store.build_helper import Indexer
from ontology_builder.store.database import Store
from ontology_builder.store.history import log
from ontology_builder.support import files
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress
from ontology_builder.writers.options import WriteOptions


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
        old = stack.enter_context(open_store(db, create=True)) if db.exists() else None
        if old:
            refuse_if_edited(old)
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
        if old and (lost := log.additions(old)):
            named = "; ".join(dict.fromkeys(f"{kind}: {summary}" for kind, summary in lost))
            report.warn(
                Location(str(db)), f"The store was made anew, and so no longer has: {named}."
            )
        skos_file, owl_file, report_file = (
            stack.enter_context(files.writing(out / name))
            for name in ("headings.skos.ttl", "headings.owl", "report.txt")
        )
        remarks = writers.write(new, owl_file, "owl", owl, progress, skos=skos_file, helper=indexer)
        for remark in remarks:
            report.warn(Location(str(out)), remark)
        report_file.write(f"{report.to_text()}\n".encode())
        # A full disk must show itself before anything is put in place.
        for file in (skos_file, owl_file, report_file):
            file.flush()
        _install(indexer.finish(progress), old, db)
    return report


def _install(new: Store, old: Store | None, db: Path) -> None:
    if old:
        refuse_if_edited(old)  # Someone may have edited it during the build.
        copies.overwrite(old, new)
        return
    copies.remove_stale_log(db)
    with files.replacing(db) as temporary:
        copies.copy_to_file(new, temporary)


def refuse_if_edited(store: Store) -> None:
    if log.holds_edits(store) or log.holds_revisions(store):
        raise StoreError(
            f"{store.path}: this store holds edits or accounts, which a build would lose. "
            "Add to it with `headings import`, or build elsewhere with --out."
        )
