"""Every change that can be made to a heading, as data.

An operation names a heading or a term by its id, and a label by its language. The form, a sheet
of changes, an edited export and a proposal all come down to these. Proposals store each
operation's `name` and fields, so those change only with a migration.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

from ontology_builder.editing import (
    descriptions,
    disciplines,
    lookup,
    merges,
    renames,
    retirements,
    term_renames,
    typed_text,
)
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError, check_choice
from ontology_builder.model import (
    KINDS,
    SUBDIVISION_KINDS,
    Attribute,
    Kind,
    Label,
    LinkType,
    Mapping as ConceptMapping,
    Note,
    SubdivisionKind,
)
from ontology_builder.store.facts.changes import Detail, Role
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.text.parts import split_parts


class Operation(ABC):
    name: ClassVar[str]
    named: ClassVar[dict[str, type["Operation"]]] = {}
    """Each kind of operation, by its name."""

    def __init_subclass__(cls) -> None:
        if "name" in vars(cls):
            Operation.named[cls.name] = cls

    @abstractmethod
    def apply(self, edit: Edit) -> None:
        """Write it, or raise the reason why it is refused."""

    @property
    def headings(self) -> Sequence[str]:
        """The ids of the headings that it names."""
        return ()


@dataclass(frozen=True)
class OnHeading(Operation):
    heading: str

    @property
    def headings(self) -> Sequence[str]:
        return (self.heading,)


@dataclass(frozen=True)
class Create(Operation):
    name = "create"
    label: Label
    kind: Kind | None = None
    draft: bool = False
    broader: Sequence[str] = ()

    def apply(self, edit: Edit) -> None:
        check_choice(kind := self.kind or descriptions.usual_kind(edit, self.label), KINDS)
        edit.describe(self.name, self.label.text)
        made = edit.create(typed_text.typed(edit.store, self.label, kind), kind, draft=self.draft)
        for above in self.broader:
            descriptions.link(edit, made, "broader", edit.find(above), "")
        edit.made = [made]


@dataclass(frozen=True)
class Describe(OnHeading):
    """Replaces each thing that is not None. The first of `labels` is the primary one."""

    name = "describe"
    kind: Kind | None = None
    labels: Sequence[Label] | None = None
    variants: Sequence[Label] | None = None
    hidden: Sequence[Label] | None = None
    notes: Sequence[Note] | None = None
    attributes: Sequence[Attribute] | None = None
    mappings: Sequence[ConceptMapping] | None = None

    def apply(self, edit: Edit) -> None:
        heading = edit.own(self.heading)
        edit.describe("edit", heading.label)
        if self.kind is not None:
            descriptions.set_kind(edit, heading, self.kind)
        descriptions.set_variants(edit, heading, {"variant": self.variants, "hidden": self.hidden})
        if self.labels is not None:
            with term_renames.following_place(edit, heading):
                descriptions.set_labels(edit, heading, self.labels)
        descriptions.set_details(edit, heading.n, self.notes, self.attributes, self.mappings)


@dataclass(frozen=True)
class AddVariant(OnHeading):
    name = "add-variant"
    variant: Label
    role: Role = "variant"

    def apply(self, edit: Edit) -> None:
        heading = edit.own(self.heading)
        edit.describe("edit", heading.label)
        descriptions.add_variant(edit, heading, self.variant, self.role)


@dataclass(frozen=True)
class RemoveVariant(OnHeading):
    name = "remove-variant"
    variant: Label
    role: Role = "variant"

    def apply(self, edit: Edit) -> None:
        heading = edit.own(self.heading)
        edit.describe("edit", heading.label)
        if not edit.change.remove_label(heading.n, self.role, self.variant):
            raise RefusalError("no-variant", label=heading.label, variant=self.variant.text)


@dataclass(frozen=True)
class ChangeDetails(OnHeading):
    """Removes and adds some notes, attributes, mappings or identifiers, and leaves the others."""

    name = "change-details"
    table: Detail
    removed: Sequence[tuple[str, ...]] = ()
    added: Sequence[tuple[str, ...]] = ()

    def apply(self, edit: Edit) -> None:
        heading = edit.own(self.heading)
        edit.describe("edit", heading.label)
        for value in self.removed:
            edit.change.remove_detail(heading.n, self.table, value)
        edit.change.add_details(heading.n, self.table, self.added)


@dataclass(frozen=True)
class SetDiscipline(OnHeading):
    """States the discipline of a main heading. With no code, it is left to be guessed again."""

    name = "set-discipline"
    code: str | None
    branch: bool = False
    """Whether every topic that is narrower goes with it."""

    def apply(self, edit: Edit) -> None:
        disciplines.move(edit, edit.find(self.heading), self.code, branch=self.branch)


@dataclass(frozen=True)
class Link(OnHeading):
    name = "link"
    type: LinkType
    target: str
    designator: str = ""

    @property
    def headings(self) -> Sequence[str]:
        return self.heading, self.target

    def apply(self, edit: Edit) -> None:
        heading = edit.find(self.heading)
        edit.describe("edit", heading.label)
        descriptions.link(edit, heading, self.type, edit.find(self.target), self.designator)


@dataclass(frozen=True)
class Unlink(OnHeading):
    name = "unlink"
    type: LinkType
    target: str
    designator: str | None = None
    """None stands for any."""

    @property
    def headings(self) -> Sequence[str]:
        return self.heading, self.target

    def apply(self, edit: Edit) -> None:
        heading = edit.find(self.heading)
        edit.describe("edit", heading.label)
        descriptions.unlink(edit, heading, self.type, edit.find(self.target), self.designator)


@dataclass(frozen=True)
class Rename(OnHeading):
    """Changes the label in one language, there and wherever a heading begins with it."""

    name = "rename"
    label: Label
    keep_old: bool = True
    qualifiers: bool = True
    """Whether it changes too where it is a qualifier."""

    def apply(self, edit: Edit) -> None:
        heading = edit.own(self.heading)
        new = descriptions.preferred(edit, heading, self.label)
        edit.describe(self.name, f"{edit.shown(heading).get(new.lang, new).text} → {new.text}")
        with term_renames.following_place(edit, heading):
            renames.rename(edit, heading, new, keep_old=self.keep_old, contexts=self.qualifiers)


@dataclass(frozen=True)
class MergeDuplicates(Operation):
    """Merges each heading that was just renamed along into the one that it now duplicates."""

    name = "merge-duplicates"
    but: Sequence[str] = ()

    def apply(self, edit: Edit) -> None:
        spared = {edit.find(heading).n for heading in self.but}
        merges.merge_twins(edit, [n for n in dict.fromkeys(edit.relabelled) if n not in spared])


@dataclass(frozen=True)
class RenameTerm(Operation):
    """Rewords a term in one language, in every heading that has it."""

    table: ClassVar[TermTable]
    term: str
    text: str
    lang: str
    merge: bool = False
    """Whether a heading that would become a duplicate is merged into its twin."""

    def apply(self, edit: Edit) -> None:
        edit.editors_only()
        term = lookup.term_by_id(edit.store, self.table, self.term)
        text = typed_text.short_text(self.text)
        edit.describe(self.name, f"{term.label_in(self.lang)[0]} → {text}")
        if self.table == "context":
            term_renames.rename_context(edit, term, text, self.lang)
        else:
            term_renames.rename_subdivision(edit, term, text, self.lang)
        if self.merge:
            MergeDuplicates().apply(edit)


class RenameSubdivision(RenameTerm):
    name = "rename-subdivision"
    table = "subdivision"


class RenameContext(RenameTerm):
    name = "rename-context"
    table = "context"


@dataclass(frozen=True)
class SetSubdivisionKind(Operation):
    """States a subdivision's kind wherever it is used."""

    name = "set-subdivision-kind"
    term: str
    kind: SubdivisionKind

    def apply(self, edit: Edit) -> None:
        check_choice(self.kind, SUBDIVISION_KINDS)
        edit.editors_only()
        term = lookup.term_by_id(edit.store, "subdivision", self.term)
        edit.describe("subdivision-kind", term.label)
        term_renames.set_kind_everywhere(edit, term, self.kind)


@dataclass(frozen=True)
class SetKindInHeading(OnHeading):
    """States the kind of the subdivision that a heading's primary label words so."""

    name = "set-kind-in-heading"
    text: str
    kind: SubdivisionKind

    def apply(self, edit: Edit) -> None:
        check_choice(self.kind, SUBDIVISION_KINDS)
        heading = edit.own(self.heading)
        edit.describe("edit", heading.label)
        chains = {heading.primary_lang: split_parts(self.text)}
        if not term_renames.set_kind(edit, chains, self.kind, [heading.n], exact=False):
            raise RefusalError("no-subdivision", label=heading.label, value=self.text)


@dataclass(frozen=True)
class Merge(OnHeading):
    name = "merge"
    into: str
    prefer: Sequence[str] = ()
    """The languages in which the label of `heading` wins."""
    leave_out: Sequence[Any] = ()

    @property
    def headings(self) -> Sequence[str]:
        return self.heading, self.into

    def apply(self, edit: Edit) -> None:
        old, survivor = edit.own(self.heading), edit.own(self.into)
        edit.describe(self.name, f"{old.label} → {survivor.label}")
        with term_renames.following_place(edit, old):
            merges.merge(edit, old, survivor, self.prefer, self.leave_out)
            merged = len(edit.relabelled)
        merges.merge_twins(edit, dict.fromkeys(edit.relabelled[merged:]))


@dataclass(frozen=True)
class Split(OnHeading):
    name = "split"
    successors: Sequence[retirements.Successor]
    assign: retirements.Shares = field(default_factory=dict)

    @property
    def headings(self) -> Sequence[str]:
        return self.heading, *(own for own in self.successors if isinstance(own, str))

    def apply(self, edit: Edit) -> None:
        edit.editors_only()
        old = edit.find(self.heading)
        heirs = [retirements.successor_for(edit, old, own) for own in self.successors]
        edit.made = list({heir.n: heir for heir in heirs}.values())
        if len(edit.made) < 2:
            raise RefusalError("too-few")
        edit.describe(self.name, f"{old.label} → {'; '.join(x.label for x in edit.made)}")
        retirements.hand_on(edit, old, heirs, self.assign)


@dataclass(frozen=True)
class Deprecate(OnHeading):
    name = "deprecate"
    successors: Sequence[str] = ()
    assign: retirements.Shares = field(default_factory=dict)

    @property
    def headings(self) -> Sequence[str]:
        return self.heading, *self.successors

    def apply(self, edit: Edit) -> None:
        edit.editors_only()
        old, heirs = edit.find(self.heading), list(map(edit.find, self.successors))
        if old in heirs:
            raise RefusalError("into-itself", label=old.label)
        names = "; ".join(heir.label for heir in dict.fromkeys(heirs))
        edit.describe(self.name, f"{old.label} → {names}" if names else old.label)
        retirements.hand_on(edit, old, heirs, self.assign)


@dataclass(frozen=True)
class Delete(OnHeading):
    name = "delete"
    successor: str | None = None

    @property
    def headings(self) -> Sequence[str]:
        return self.heading, *filter(None, [self.successor])

    def apply(self, edit: Edit) -> None:
        old = edit.own(self.heading)
        if self.successor is None:
            edit.describe(self.name, old.label)
            retirements.delete(edit, old)
        else:
            heir = edit.own(self.successor)
            edit.describe(self.name, f"{old.label} → {heir.label}")
            merges.merge(edit, old, heir, describing=False)


@dataclass(frozen=True)
class Publish(OnHeading):
    """Establishes a draft, an implied heading, or one that was deprecated."""

    name = "publish"

    def apply(self, edit: Edit) -> None:
        edit.editors_only()
        heading = edit.find(self.heading)
        edit.describe("publish" if heading.status == "draft" else "establish", heading.label)
        retirements.establish(edit, heading)


@dataclass(frozen=True)
class Demote(OnHeading):
    """Makes a heading a draft again, or one that is only implied."""

    name = "demote"
    status: Literal["draft", "implied"]

    def apply(self, edit: Edit) -> None:
        edit.editors_only()
        heading = edit.find(self.heading)
        edit.describe("edit", heading.label)
        edit.change.update(heading.n, "status", self.status)


TERM_RENAMES: Mapping[TermTable, type[RenameTerm]] = {
    "subdivision": RenameSubdivision,
    "context": RenameContext,
}
