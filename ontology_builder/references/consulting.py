"""Runs a command on the references and dictionaries that it names, or else on the store's own."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ontology_builder.errors import InputError
from ontology_builder.importing import open_references
from ontology_builder.model import Settings
from ontology_builder.store import Store, history
from ontology_builder.support import Progress

if TYPE_CHECKING:
    from ontology_builder.editing.proposals import Proposal


def suggest(
    store: Store,
    references: Sequence[Path],
    dictionaries: Sequence[Path],
    only: Literal["match", "broader"] | None,
    dry_run: bool,
    progress: Progress | None,
) -> "list[Proposal]":
    from ontology_builder.references import matching

    references = [] if only == "broader" else references or store.settings.reference_paths()
    words = dictionaries or store.settings.dictionary_paths()
    with open_references(references, None, progress) as opened:
        return matching.suggest(store, opened, words, only=only, dry_run=dry_run, progress=progress)


def follow(
    store: Store, references: Sequence[Path], dry_run: bool, progress: Progress | None
) -> "list[Proposal]":
    from ontology_builder.references import following

    if not (references := references or store.settings.reference_paths()):
        raise InputError("Name the reference to follow: a store, or a file that import reads.")
    with open_references(references, None, progress) as opened:
        return following.follow(store, opened, dry_run=dry_run, progress=progress)


def configure(store: Store, values: Mapping[str, str | None]) -> Settings:
    """Change settings. A dictionary that cannot be read is refused now, not at its first use."""
    if values.get("dictionaries"):
        from ontology_builder.references.matching import read_dictionary

        for path in store.settings.changed(**values).dictionary_paths():
            read_dictionary(path)
    history.configure(store, lambda settings: settings.changed(**values))
    return store.settings
