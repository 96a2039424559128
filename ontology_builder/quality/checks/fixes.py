"""The fixes that are safe to offer: each loses nothing that a cataloguer would miss.

They go through the `Editor`, so they keep its rules, stand in the history, and can be undone.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, Protocol

from ontology_builder.model import Attribute, Heading, Label, Mapping, Note, SubdivisionKind
from ontology_builder.store.queries.link_rows import LinkRow

if TYPE_CHECKING:
    from ontology_builder.editing import Editor

Read = Callable[[int], Heading]
"""Gives a heading as it now is, from the row number that it had when it was checked."""


class Fix(Protocol):
    def apply(self, editor: "Editor", read: Read) -> None: ...


class Relink(NamedTuple):
    remove: tuple[LinkRow, ...]
    add: tuple[LinkRow, ...] = ()

    def apply(self, editor: "Editor", read: Read) -> None:
        for source, link_type, target, designator in self.remove:
            editor.unlink(read(source), link_type, read(target), designator)
        for source, link_type, target, designator in self.add:
            editor.link(read(source), link_type, read(target), designator)


class Unmap(NamedTuple):
    heading: int
    mapping: Mapping

    def apply(self, editor: "Editor", read: Read) -> None:
        heading = read(self.heading)
        editor.update(heading, mappings=[own for own in heading.mappings if own != self.mapping])


class HandOn(NamedTuple):
    """Gives a deprecated heading's successor what has been left on it."""

    heading: int
    successor: int

    def apply(self, editor: "Editor", read: Read) -> None:
        editor.deprecate(read(self.heading), read(self.successor))


class Establish(NamedTuple):
    heading: int

    def apply(self, editor: "Editor", read: Read) -> None:
        editor.publish(read(self.heading))


class Respell(NamedTuple):
    """Replaces one part wherever these headings have it. The slip is not kept as a variant."""

    headings: tuple[int, ...]
    old: str
    new: str

    def apply(self, editor: "Editor", read: Read) -> None:
        # A rename carries the subdivided headings along, so main headings go first.
        for n in sorted(self.headings, key=lambda n: len(read(n).label.subdivisions)):
            for label in read(n).stated:
                if self.old in label.parts:
                    editor.rename(read(n), self._mended(label), lang=label.lang, keep_old=False)
            for variant in read(n).variants:
                if self.old in variant.parts:
                    editor.remove_variant(read(n), variant)
                    editor.add_variant(read(n), self._mended(variant))

    def _mended(self, label: Label) -> Label:
        subdivisions = (
            own._replace(text=self.new) if own.text == self.old else own
            for own in label.subdivisions
        )
        main = self.new if label.main == self.old else label.main
        return Label(main, tuple(subdivisions), label.lang)


class Refile(NamedTuple):
    uses: tuple[tuple[int, str], ...]
    """Each heading, with the subdivision as it is written there."""
    kind: SubdivisionKind

    def apply(self, editor: "Editor", read: Read) -> None:
        for n, text in self.uses:
            editor.set_subdivision_kind(text, self.kind, heading=read(n))


class Recode(NamedTuple):
    heading: int
    old: Attribute
    new: Attribute

    def apply(self, editor: "Editor", read: Read) -> None:
        heading = read(self.heading)
        attributes = [self.new if own == self.old else own for own in heading.attributes]
        editor.update(heading, attributes=attributes)


class Reword(NamedTuple):
    heading: int
    old: Note
    new: Note

    def apply(self, editor: "Editor", read: Read) -> None:
        heading = read(self.heading)
        editor.update(heading, notes=[self.new if x == self.old else x for x in heading.notes])
