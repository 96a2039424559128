"""The public Python API."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Self

from ontology_builder.model import Heading, Named, Page, Ref, Settings
from ontology_builder.model.titles import Title, TitleRef
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import copies, open_store
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings
from ontology_builder.store.titles import descriptions
from ontology_builder.support import Progress
from ontology_builder.writers import outputs
from ontology_builder.writers.json_shapes import heading_json
from ontology_builder.writers.options import WriteOptions

if TYPE_CHECKING:
    import rdflib

    from ontology_builder.editing import Editor
    from ontology_builder.editing.change_sheets import ChangeReport
    from ontology_builder.editing.proposals import Decided, Proposal
    from ontology_builder.model.reports import ImportReport
    from ontology_builder.quality.catalogue import Judged, ValidationReport
    from ontology_builder.quality.checks import Finding
    from ontology_builder.recommending import Recommendation
    from ontology_builder.references.enrichment import EnrichReport
    from ontology_builder.references.shelf import Added
    from ontology_builder.references.translating import TranslationReport
    from ontology_builder.releasing import Diff, Release
    from ontology_builder.search.sparql import Answer
    from ontology_builder.subjects import ClassifyReport

PathLike = str | os.PathLike[str]
Profile = Literal["compact", "pairwise"]


def build(
    *paths: PathLike,
    out: PathLike = "output",
    db: PathLike | None = None,
    base_iri: str | None = None,
    title: str | None = None,
    profile: Profile = "compact",
    nest: bool = False,
    strict: bool = False,
    force: bool = False,
    progress: Progress | None = None,
    **reading: Any,
) -> "ImportReport":
    """Make a store, SKOS, OWL and a report in `out`, from scratch. See `import_files`."""
    from ontology_builder.importing import builds

    return builds.build(
        _paths(paths),
        ReadOptions(**reading),
        out=Path(out),
        db=Path(db) if db else Path(out) / "headings.db",
        naming=lambda settings: settings.changed(base_iri=base_iri, title=title),
        owl=WriteOptions("owl", profile, nest),
        strict=strict,
        force=force,
        progress=progress,
    )


def validate(
    *paths: PathLike,
    db: PathLike | None = None,
    references: Sequence[PathLike] = (),
    report: PathLike | None = None,
    corrected: PathLike | None = None,
    decisions: PathLike | None = None,
    add_ids: bool = False,
    force: bool = False,
    each: "Callable[[Judged], None] | None" = None,
    progress: Progress | None = None,
    **reading: Any,
) -> "ValidationReport":
    """Judge the subjects of titles, or a list of strings, against a store and any references.

    `reading` takes the reading options of an import. With `each`, every field is handed to that
    function and not kept, so that memory does not grow with the file.
    """
    from ontology_builder.quality import catalogue

    return catalogue.validate_files(
        _paths(paths),
        _path(db),
        _paths(references),
        catalogue.ValidationOptions(ReadOptions(**reading), _path(decisions), add_ids),
        report=_path(report),
        corrected=_path(corrected),
        force=force,
        each=each,
        progress=progress,
    )


def diff(
    old: PathLike,
    new: PathLike,
    *,
    db: PathLike | None = None,
    report: PathLike | None = None,
    force: bool = False,
    progress: Progress | None = None,
) -> "Diff":
    """Compare two stores, files, or releases of the store `db`. `report` names a sheet to write."""
    from ontology_builder import releasing

    return releasing.diff(str(old), str(new), _path(db), _path(report), progress, force=force)


def _paths(paths: Iterable[PathLike]) -> list[Path]:
    return [Path(path) for path in paths]


def _path(path: PathLike | None) -> Path | None:
    return Path(path) if path else None


class Vocabulary:
    """A store of headings. With `create`, a missing one is made when it is first needed."""

    def __init__(self, path: PathLike = "output/headings.db", *, create: bool = False) -> None:
        self.path = Path(path)
        self._listed: dict[str, str] = {}
        """For each proposal that was given out, the id that names it as it was then."""
        if not create or self.path.exists():
            self.store = open_store(self.path, create=create)

    @cached_property
    def store(self) -> Store:
        """For this project's own modules; not part of the public API."""
        return open_store(self.path, create=True)

    def close(self) -> None:
        if "store" in vars(self):
            self.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def import_files(
        self,
        *paths: PathLike,
        dry_run: bool = False,
        strict: bool = False,
        overwrite: bool = False,
        edition: bool = False,
        force: bool = False,
        base_iri: str | None = None,
        title: str | None = None,
        author: str = "",
        progress: Progress | None = None,
        **reading: Any,
    ) -> "ImportReport":
        """Add files in any format, in one transaction.

        `reading` takes `lang`, `encoding`, `sheets`, `columns`, `marc` and `schemes`. With
        `strict`, nothing is imported if a row is rejected. With `overwrite`, an export's changes
        win over those made since. With `edition`, what the files lack is deprecated, and `force`
        takes an edition that looks incomplete.
        """
        from ontology_builder import importing

        options = importing.ImportOptions(
            ReadOptions(**reading),
            author,
            dry_run,
            strict,
            overwrite,
            edition,
            base_iri,
            title,
            force,
        )
        store = self.store if "store" in vars(self) else self.path
        return importing.import_files(store, _paths(paths), options, progress)

    def enrich(
        self,
        *paths: PathLike,
        dry_run: bool = False,
        author: str = "",
        progress: Progress | None = None,
        **reading: Any,
    ) -> "EnrichReport":
        """Add to our headings what a reference vocabulary knows of them, overwriting nothing."""
        from ontology_builder.references.enrichment import enrich

        sources, options = _paths(paths), ReadOptions(**reading)
        return enrich(
            self.store, sources, options, dry_run=dry_run, author=author, progress=progress
        )

    def translate(
        self,
        *glossaries: PathLike,
        building_blocks: bool = False,
        dry_run: bool = False,
        author: str = "",
        progress: Progress | None = None,
        **reading: Any,
    ) -> "TranslationReport":
        """Give terms their labels, from sheets with a column for each language."""
        from ontology_builder.references import translating

        return translating.translate_files(
            self.store,
            _paths(glossaries),
            ReadOptions(**reading),
            building_blocks=building_blocks,
            author=author,
            dry_run=dry_run,
            progress=progress,
        )

    def write_untranslated(self, path: PathLike, lang: str, *, force: bool = False) -> int:
        """Write a glossary of the terms that lack a language, and give how many there are."""
        from ontology_builder.references import translating

        return translating.write_untranslated(self.store, Path(path), lang, force=force)

    def change(
        self,
        path: PathLike,
        *,
        skip_missing: bool = False,
        dry_run: bool = False,
        author: str = "",
        progress: Progress | None = None,
        **reading: Any,
    ) -> "ChangeReport":
        """Apply a sheet with the columns Old and New as one change, or not at all."""
        from ontology_builder.editing.change_sheets import apply_changes

        options = ReadOptions(**reading)
        return apply_changes(
            self.store,
            Path(path),
            options,
            skip_missing=skip_missing,
            author=author,
            dry_run=dry_run,
            progress=progress,
        )

    def suggest(
        self,
        *references: PathLike,
        dictionaries: Sequence[PathLike] = (),
        only: Literal["match", "broader"] | None = None,
        dry_run: bool = False,
        progress: Progress | None = None,
    ) -> "list[Proposal]":
        """File proposals: equivalents in the references, and broader terms from the list itself."""
        from ontology_builder.references import consulting

        found = consulting.suggest(
            self.store, _paths(references), _paths(dictionaries), only, dry_run, progress
        )
        return self._listing(found)

    def recommend(
        self,
        path: PathLike | None = None,
        *,
        text: str = "",
        references: Sequence[PathLike] = (),
        limit: int = 10,
        progress: Progress | None = None,
        **reading: Any,
    ) -> "list[Recommendation]":
        """Headings for a text, or for each title of a MARC file or a sheet. Nothing is changed."""
        from ontology_builder.recommending import recommend

        source, options = Path(path) if path else text, ReadOptions(**reading)
        return recommend(self.store, source, _paths(references), options, limit, progress)

    def classify(
        self,
        *references: PathLike,
        dry_run: bool = False,
        author: str = "",
        progress: Progress | None = None,
    ) -> "ClassifyReport":
        """Give each main topic a discipline, as one change. What someone chose stays as it is."""
        from ontology_builder.subjects import classify

        paths = _paths(references)
        return classify(self.store, paths, author=author, dry_run=dry_run, progress=progress)

    def add_reference(
        self,
        *paths: PathLike,
        name: str = "",
        force: bool = False,
        author: str = "",
        progress: Progress | None = None,
    ) -> "Added":
        """Make a reference beside the store, or update it, and attach it. With no path, or with
        `"lcsh"`, LCSH is downloaded."""
        from ontology_builder.references import shelf

        sources = [] if paths == (shelf.LCSH,) else _paths(paths)
        return shelf.add_reference(
            self.store, sources, name, force=force, author=author, progress=progress
        )

    def follow(
        self, *references: PathLike, dry_run: bool = False, progress: Progress | None = None
    ) -> "list[Proposal]":
        """File proposals for what a newer edition has renamed, split or withdrawn."""
        from ontology_builder.references import consulting

        return self._listing(consulting.follow(self.store, _paths(references), dry_run, progress))

    def validate(self, *paths: PathLike, **options: Any) -> "ValidationReport":
        """`ontology_builder.validate`, against this store."""
        return validate(*paths, db=self.store.path, **options)

    def proposals(self, kind: str | None = None) -> "list[Proposal]":
        """Those that wait for an editor: people's first, then by how many headings they settle."""
        from ontology_builder.editing.proposals import Queue, Selection

        return self._listing(Queue(self.store).all(Selection(kind=kind)))

    def _listing(self, proposals: "list[Proposal]") -> "list[Proposal]":
        self._listed |= {proposal.id: proposal.exact_id for proposal in proposals}
        return proposals

    def settle(
        self,
        accept: Iterable[str] | dict[str, int] = (),
        reject: Iterable[str] = (),
        accept_sure: bool = False,
        *,
        kind: str | None = None,
        dry_run: bool = False,
        author: str = "",
        progress: Progress | None = None,
    ) -> "Decided":
        """Accept proposals as one change, and reject others. A dict picks candidates, from 0."""
        from ontology_builder.editing.proposals import settle

        accept, reject = ([ids] if isinstance(ids, str) else ids for ids in (accept, reject))
        picks = accept if isinstance(accept, dict) else dict.fromkeys(accept, 0)
        return settle(
            self.store,
            {self._listed.get(own, own): at for own, at in picks.items()},
            reject,
            accept_sure,
            kind=kind,
            author=author,
            dry_run=dry_run,
            progress=progress,
        )

    def edit(self, author: str = "", *, drafts_only: bool = False) -> "Editor":
        """An editor whose changes go into the history under this name."""
        from ontology_builder.editing import Editor

        return Editor(self.store, author, drafts_only=drafts_only)

    def check(
        self,
        *rules: str,
        reason: bool = False,
        dismissed: bool = False,
        progress: Progress | None = None,
    ) -> "list[Finding]":
        """What these rules find, or all rules if none is named. It changes nothing."""
        from ontology_builder.quality.checks import run_checks

        return run_checks(self.store, rules, reason=reason, dismissed=dismissed, progress=progress)

    def fix(self, finding: "Finding", author: str = "") -> None:
        """Apply the fix that a finding offers, as an edit that can be undone."""
        from ontology_builder.quality.checks import apply_fixes

        apply_fixes(self.store, [finding], author)

    def dismiss(self, *findings: "Finding", author: str = "") -> None:
        """Leave findings out of later checks."""
        from ontology_builder.quality.checks import dismiss

        dismiss(self.store, findings, author)

    def restore(self, *findings: "Finding") -> None:
        """Bring dismissed findings back."""
        from ontology_builder.quality.checks import restore

        restore(self.store, findings)

    def export(
        self,
        path: PathLike,
        format: str | None = None,
        *,
        profile: Profile = "compact",
        nest: bool = False,
        under: Named | None = None,
        since: str | None = None,
        lang: str | None = None,
        drafts: bool = False,
        force: bool = False,
        base_iri: str | None = None,
        title: str | None = None,
        progress: Progress | None = None,
    ) -> list[str]:
        """Write a file, whole or not at all, and return remarks on what it could not carry."""
        top = self.heading(under).id if under else None
        options = WriteOptions("", profile, nest, top, since=since, lang=lang, drafts=drafts)
        with self.store.snapshot(self.settings.changed(base_iri=base_iri, title=title)):
            return outputs.export(self.store, Path(path), format, options, progress, force=force)

    def release(
        self, name: str, *, dry_run: bool = False, progress: Progress | None = None
    ) -> "Release":
        """Name the present state, and keep its SKOS, its OWL and its changes for good."""
        from ontology_builder import releasing

        return releasing.release(self.store, name, dry_run=dry_run, progress=progress)

    def diff(self, old: PathLike, new: PathLike | None = None, **options: Any) -> "Diff":
        """`ontology_builder.diff`, with this store's releases. `new` is by default its present."""
        return diff(old, new or self.path, db=self.path, **options)

    def backup(self, path: PathLike, *, force: bool = False) -> None:
        """Copy the store to a file, consistently, while others go on using it."""
        copies.back_up(self.store, Path(path), force=force)

    def to_rdflib(
        self,
        format: Literal["skos", "owl"] = "skos",
        *,
        profile: Profile = "compact",
        nest: bool = False,
    ) -> "rdflib.Graph":
        return outputs.to_rdflib(self.store, format, WriteOptions("nt", profile, nest))

    def to_owlready2(self, *, profile: Profile = "compact", nest: bool = False) -> Any:
        """The OWL as an `owlready2.Ontology`, in a world of its own."""
        return outputs.to_owlready2(self.store, WriteOptions("owl", profile, nest))

    def query(
        self,
        text: str,
        *,
        format: Literal["skos", "owl"] = "skos",
        seconds: float = 60,
        progress: Progress | None = None,
    ) -> "Answer":
        """Run SPARQL over the public export."""
        from ontology_builder.search import sparql

        return sparql.run(self.store, text, format=format, seconds=seconds, progress=progress)

    def lookup(self, text: str) -> list[Heading]:
        """Every heading that an id, URI, identifier, label or variant stands for, best first."""
        with self.store.snapshot():
            return headings.lookup(self.store, text)

    def heading(self, text: Named) -> Heading:
        """The one heading that `lookup` finds, or the one of them that is spelled exactly so."""
        with self.store.snapshot():
            return headings.one(self.store, text if isinstance(text, str) else text.id)

    def describe(self, text: Named) -> dict[str, Any]:
        """A heading as the JSON value that `headings show --json` prints."""
        with self.store.snapshot():
            return heading_json(self.store, self.heading(text))

    def __iter__(self) -> Iterator[Heading]:
        return headings.iter_headings(self.store)

    def search(self, text: str, limit: int = 20) -> list[Ref]:
        """Headings that match, best first."""
        from ontology_builder.search import search_headings

        with self.store.snapshot():
            return search_headings(self.store, text, limit)

    def titles(
        self, heading: Named, *, below: bool = False, offset: int = 0, limit: int = 20
    ) -> Page[TitleRef]:
        """The titles about a heading and, with `below`, about its narrower and subdivided ones."""
        with self.store.snapshot():
            heading_id = self.heading(heading).id
            return descriptions.about(
                self.store, heading_id, below=below, offset=offset, limit=limit
            )

    def title(self, title_id: str) -> Title:
        with self.store.snapshot():
            return descriptions.get(self.store, title_id)

    def stats(self) -> dict[str, Any]:
        from ontology_builder.store.queries import statistics

        with self.store.snapshot():
            return statistics.totals(self.store)

    @property
    def settings(self) -> Settings:
        return self.store.settings

    def configure(self, **values: str | None) -> Settings:
        """Change settings. With `lang`, `title`, `description` and `about` are in that language."""
        from ontology_builder.references import consulting

        return consulting.configure(self.store, values)
