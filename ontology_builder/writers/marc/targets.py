"""The headings at the other end of a batch's links."""

from collections.abc import Iterable
from functools import cached_property

from ontology_builder.formats.marc.context import Context, context_of
from ontology_builder.formats.marc.marks import unmarked
from ontology_builder.formats.marc.record import Flavour, MarcRecord
from ontology_builder.formats.marc.statements import statements_by_field
from ontology_builder.model import INVERSE, Heading, Label, Link, Original, Ref
from ontology_builder.model.records import Reference, StatedLink
from ontology_builder.store.database import Store
from ontology_builder.store.queries import details, label_rows
from ontology_builder.store.queries.label_rows import Names
from ontology_builder.text.identity import same_heading


class Target:
    """A heading, as far as a link to it needs to know."""

    def __init__(self, ref: Ref, names: Names, original: Original | None, flavour: Flavour) -> None:
        self.ref = ref
        self.names = names
        self.original = original
        self._flavour = flavour

    @cached_property
    def label(self) -> Label:
        primary = (label for label in self.names.preferred if label.lang == self.ref.lang)
        return next(primary, Label(self.ref.label))

    @cached_property
    def context(self) -> Context | None:
        """The record that it came from, if that is in the format being written."""
        if not self.original or self.original.format != self._flavour:
            return None
        record = unmarked(MarcRecord.from_json(self.original.data))
        return context_of(record, self._flavour, self.ref.lang)

    @property
    def number(self) -> str:
        """The 001 of that record."""
        return self.context.record.control("001").strip() if self.context else ""

    @cached_property
    def _stated_links(self) -> list[StatedLink]:
        fields = statements_by_field(self.context) if self.context else ()
        return [own for _, stated in fields for own in stated if isinstance(own, StatedLink)]

    def likeness(self, reference: Reference) -> int:
        """How surely a reference means it: 3 by number, 2 by label, 1 by variant, 0 not at all."""
        numbers = {own.value for own in self.names.identifiers} | {self.ref.id, self.ref.iri}
        cited = {own.value for own in reference.identifiers} | {reference.id, reference.iri}
        if (numbers & cited) - {None}:
            return 3
        if reference.label is None:
            return 0
        if _among(reference.label, self.names.preferred):
            return 2
        return int(_among(reference.label, self.names.others))

    def has_left(self, label: Label | None) -> bool:
        """Whether a link's label is one that it has since been renamed from."""
        if label is None or _among(label, self.names.preferred):
            return False
        if self.context:
            return self.context.named.label.text != self.label.text
        return self.ref.status != "implied"

    def states(self, link: Link, holder: "Target") -> bool:
        """Whether its own record has a link that `holder` has to it."""
        return any(
            (INVERSE[own.type], own.designator) == (link.type, link.designator)
            and (link.reverse or not link.designator or INVERSE[link.type] != link.type)
            and holder.likeness(own.target)
            for own in self._stated_links
        )


def _among(label: Label, labels: Iterable[Label]) -> bool:
    return any(same_heading(own.parts, label.parts) for own in labels)


def targets_of(store: Store, headings: Iterable[Heading], flavour: Flavour) -> dict[str, Target]:
    """The headings themselves and all that they link to, by id."""
    refs: dict[str, Ref] = {}
    for heading in headings:
        refs[heading.id] = heading.ref
        refs.update((link.target.id, link.target) for link in heading.links)
    names = label_rows.names(store, refs)
    originals = details.originals(store, refs)
    return {id_: Target(ref, names[id_], originals.get(id_), flavour) for id_, ref in refs.items()}
