"""What a change does, for an editor to see before it is kept."""

from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import NamedTuple

from ontology_builder.editing.edit import Edit
from ontology_builder.editing.operations import Operation
from ontology_builder.model import Label
from ontology_builder.model.reports import Difference
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change, Shown
from ontology_builder.store.history import log


class Renamed(NamedTuple):
    """One preferred label, stated or composed, that an edit changes."""

    id: str
    old: Label
    """Its text is empty if the heading had no label in this language."""
    new: Label
    """Its text is empty if the heading is left with none."""
    merged_into: str | None = None
    """The id of the heading that this one was merged into."""


@dataclass
class Preview:
    """A change that has been run. Its lists are complete once the change has ended."""

    operations: list[Operation] = field(default_factory=list)
    renamed: list[Renamed] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    """Every fact and composed label that differs, in any heading and language."""

    @property
    def digest(self) -> str:
        """The same for two previews only if they list the same."""
        return blake2b(ascii(self.differences).encode(), digest_size=8).hexdigest()


def perform(edit: Edit, *operations: Operation) -> list[Renamed]:
    """Apply operations, derive what follows, and give the labels that this changed."""
    with noting_renames(edit.change) as renamed:
        for operation in operations:
            operation.apply(edit)
        edit.finish()
    return renamed


def attempt(change: Change, *operations: Operation) -> list[Renamed]:
    """`perform` as one step of a longer change. If it is refused, the change can go on."""
    with change.attempt():
        return perform(Edit(change, described=True), *operations)


def drop_passing_forms(
    change: Change, renamed: Iterable[Renamed], typed: Container[str] = ()
) -> None:
    """A heading that one change renames twice keeps no variant of what it was in between.

    `renamed` is in the order in which it happened. A form that was `typed` stays.
    """
    first: dict[tuple[str, str], str] = {}
    for one in renamed:
        is_passing = first.setdefault((one.id, one.old.lang), one.old.text) != one.old.text
        if (
            is_passing
            and one.old.text not in typed
            and (now := matches.by_id(change.store, one.id))
        ):
            change.remove_label(now.n, "variant", one.old)


@contextmanager
def noting_renames(change: Change) -> Iterator[list[Renamed]]:
    """Give a list that has, after the block, the labels that it changed in existing headings."""
    renamed: list[Renamed] = []
    last = log.marks(change.store).heading
    with change.noting_labels() as before:
        yield renamed
    renamed += _renames(change, {n: shown for n, shown in before.items() if n <= last})


def _renames(change: Change, before: Mapping[int, Shown]) -> Iterator[Renamed]:
    for n, (heading_id, old) in before.items():
        if (now := matches.by_id(change.store, heading_id)) is None:
            continue
        new, survivor = change.shown(now.n), None if now.n == n else now.id
        for lang in sorted(old.keys() | new.keys(), key=lambda x: (x != now.primary_lang, x)):
            was, label = (labels.get(lang, Label("", (), lang)) for labels in (old, new))
            if was.text if survivor else was.text != label.text:
                yield Renamed(heading_id, was, label, survivor)
