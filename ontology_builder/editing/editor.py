"""Every edit that the workbench offers, as a call. Here names become ids, and calls operations."""

from collections import abc
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from ontology_builder.editing import lookup, operations, successors, typed_text, undo_rules
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.operations import Operation
from ontology_builder.editing.previews import Preview, Renamed, perform
from ontology_builder.editing.questions import Consulting
from ontology_builder.editing.refusals import ConflictError, RefusalError
from ontology_builder.editing.successors import Assignment, Given
from ontology_builder.model import (
    Attribute,
    Heading,
    Kind,
    Label,
    LinkType,
    Mapping,
    Named,
    Note,
    Ref,
    SubdivisionKind,
    Term,
)
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history import entries
from ontology_builder.store.history.entries import Entry
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import heading_rows, headings
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.text.parts import tidy

_T = TypeVar("_T")
Review = Callable[[Preview], None]
"""Sees a change before it is kept. If it raises, nothing is changed."""


def _listed(values: Iterable[_T]) -> list[_T]:
    """One value that is given for a list is not gone through letter by letter."""
    return [cast(_T, values)] if isinstance(values, str | Label | Ref | Heading) else list(values)


class Editor(Consulting):
    """Edits in one author's name. With `drafts_only`, as a contributor.

    A heading is given as a `Heading`, a `Ref`, or the text of its id, URI, label or variant. Each
    call is one change, made wholly or not at all: it raises `EditError` if it is refused, and
    `NotFoundError` if a heading is not there.
    """

    def __init__(self, store: Store, author: str = "", *, drafts_only: bool = False) -> None:
        super().__init__(store)
        self._author = author
        self._drafts_only = drafts_only
        self._edit: Edit | None = None
        self._so_far = Preview()
        self._is_broken_off = False
        self.last_change: int | None = None
        """The number of the change that the last call made. None if it changed nothing."""

    @contextmanager
    def together(
        self, expect: abc.Mapping[str, int] | None = None, *, review: Review | None = None
    ) -> Iterator[list[Renamed]]:
        """Make all the edits of a block one change, and give a list of the labels changed so far.

        `expect` holds the `version` of each heading when it was read. If one has changed since,
        `ConflictError` is raised.
        """
        with self._editing(review=review) as edit:
            self._check_versions(edit, expect)
            yield self._so_far.renamed

    @contextmanager
    def previewing(self, expect: abc.Mapping[str, int] | None = None) -> Iterator[Preview]:
        """Make the edits of a block and take them back. The preview then lists what they did."""
        with self._editing(dry_run=True, review=lambda _: None) as edit:
            self._check_versions(edit, expect)
            yield self._so_far

    def _check_versions(self, edit: Edit, expect: abc.Mapping[str, int] | None) -> None:
        for named, version in (expect or {}).items():
            heading = edit.find(named)
            if (now := heading_rows.version(self._store, heading.n)) != version:
                what = undo_rules.in_brief(undo_rules.entry(self._store, now))
                raise ConflictError("conflict", label=heading.label, later=now, what=what)

    def apply(self, *steps: Operation) -> list[Renamed]:
        """Carry out operations, and give the labels that they changed."""
        with self._editing() as edit:
            renamed = perform(edit, *steps)
            self._so_far.operations += steps
            self._so_far.renamed += renamed
        return renamed

    def create(
        self,
        label: str | Label,
        *,
        lang: str | None = None,
        kind: Kind | None = None,
        draft: bool = False,
        broader: Iterable[Named] = (),
    ) -> Heading:
        """A new heading. Subdivisions follow `--`, and their kinds are guessed unless given."""
        with self._editing() as edit:
            above = [edit.find(named).id for named in _listed(broader)]
            self.apply(operations.Create(typed_text.label_of(label, lang), kind, draft, above))
        return self._read(edit.made[0].id)

    def update(
        self,
        heading: Named,
        *,
        kind: Kind | None = None,
        labels: Sequence[str | Label] | None = None,
        variants: Sequence[str | Label] | None = None,
        hidden: Sequence[str | Label] | None = None,
        notes: Iterable[Note] | None = None,
        attributes: Iterable[Attribute] | None = None,
        mappings: Iterable[Mapping] | None = None,
    ) -> Heading:
        """Replace each thing that is given. Of `labels`, one a language, the first is primary."""
        with self._editing() as edit:
            old = self._read(edit.own(heading).id)
            given = {
                "labels": _labels(labels, [*old.labels.values()], ""),
                "variants": _labels(variants, [*old.variants, *old.hidden], old.label.lang),
                "hidden": _labels(hidden, [*old.variants, *old.hidden], old.label.lang),
                "notes": notes,
                "attributes": attributes,
                "mappings": mappings,
            }
            self.apply(
                *_updates(old, kind, {x: list(y) for x, y in given.items() if y is not None})
            )
        return self._read(old.id)

    def add_variant(self, heading: Named, variant: str | Label, lang: str | None = None) -> None:
        with self._editing() as edit:
            own = edit.find(heading)
            label = typed_text.label_of(variant, lang, own.primary_lang)
            self.apply(operations.AddVariant(own.id, label))

    def remove_variant(self, heading: Named, variant: str | Label) -> None:
        """Given as text, it is removed in every language."""
        with self._editing() as edit:
            own = edit.find(heading)
            wanted = Label(tidy(variant)) if isinstance(variant, str) else variant
            held = [x for x in edit.change.labels(own.n, "variant") if x.text == wanted.text]
            meant = [x for x in held if wanted.lang in ("", x.lang)] or [wanted]
            self.apply(*(operations.RemoveVariant(own.id, label) for label in meant))

    def link(self, heading: Named, type: LinkType, target: Named, designator: str = "") -> None:
        """`link("Cats", "broader", "Pets")`. A designator says what the target is to it."""
        with self._editing() as edit:
            self.apply(
                operations.Link(edit.find(heading).id, type, edit.find(target).id, designator)
            )

    def unlink(
        self, heading: Named, type: LinkType, target: Named, designator: str | None = None
    ) -> None:
        """Remove a link, whichever end stated it."""
        with self._editing() as edit:
            one, other = edit.find(heading), edit.find(target)
            self.apply(operations.Unlink(one.id, type, other.id, designator))

    def rename(
        self,
        heading: Named,
        label: str | Label,
        *,
        lang: str | None = None,
        keep_old: bool = True,
        qualifiers: bool = True,
        preview: bool = False,
    ) -> list[Renamed]:
        """Change a label, wherever a heading begins with it. With `preview`, nothing is changed.

        Unless a language is given, it is that of the label by which the heading was named, or else
        the primary one. With `qualifiers`, it changes too where it is a qualifier.
        """
        with self._editing(dry_run=preview) as edit:
            own, new = edit.find(heading), Label(label) if isinstance(label, str) else label
            lang = (
                new.lang or lang or lookup.language_of_heading(self._store, own, heading, new.text)
            )
            new = new if new.lang else typed_text.label_of(new, lang)
            return self.apply(operations.Rename(own.id, new, keep_old, qualifiers))

    def rename_subdivision(
        self,
        subdivision: str | Term,
        text: str,
        *,
        lang: str | None = None,
        merge: bool = False,
        preview: bool = False,
    ) -> list[Renamed]:
        """With `merge`, a heading that would become a duplicate is merged into its twin."""
        return self._rename_term("subdivision", subdivision, text, lang, merge, preview)

    def rename_context(
        self,
        context: str | Term,
        text: str,
        *,
        lang: str | None = None,
        merge: bool = False,
        preview: bool = False,
    ) -> list[Renamed]:
        """Reword a qualifier in every heading that has it. See `rename_subdivision`."""
        return self._rename_term("context", context, text, lang, merge, preview)

    def _rename_term(
        self,
        table: TermTable,
        named: str | Term,
        text: str,
        lang: str | None,
        merge: bool,
        preview: bool,
    ) -> list[Renamed]:
        with self._editing(dry_run=preview):
            term = lookup.term(self._store, table, named)
            lang = typed_text.language(lang) if lang else lookup.language_of_term(term, named, text)
            return self.apply(operations.TERM_RENAMES[table](term.id, text, lang, merge))

    def set_subdivision_kind(
        self, subdivision: str | Term, kind: SubdivisionKind, *, heading: Named | None = None
    ) -> None:
        """State what kind a subdivision is: in one heading, or wherever it is used."""
        with self._editing() as edit:
            if heading is None:
                term = lookup.term(self._store, "subdivision", subdivision)
                self.apply(operations.SetSubdivisionKind(term.id, kind))
            else:
                text = subdivision if isinstance(subdivision, str) else subdivision.label
                self.apply(operations.SetKindInHeading(edit.find(heading).id, text, kind))

    def set_discipline(
        self, heading: Named, discipline: str | None, *, branch: bool = False
    ) -> None:
        """Move a topic to a discipline, given by its code or its caption. None takes that back.

        Its subdivided headings follow it and, with `branch`, so do all its narrower topics.
        """
        with self._editing() as edit:
            code = None if discipline is None else typed_text.discipline(discipline)
            self.apply(operations.SetDiscipline(edit.find(heading).id, code, branch))

    def merge(
        self,
        heading: Named,
        into: Named,
        *,
        prefer: Collection[str] = (),
        leave_out: Collection[object] = (),
    ) -> Heading:
        """Give `into` all that a heading has, its ids and its subdivided headings included.

        Its labels become variants, but in the languages of `prefer`. `leave_out` holds variants,
        notes, attributes, mappings, identifiers and links of either, as `Heading` gives them.
        """
        with self._editing() as edit:
            old, survivor = edit.find(heading), edit.find(into)
            self.apply(operations.Merge(old.id, survivor.id, _listed(prefer), list(leave_out)))
        return self._read(survivor.id)

    def split(
        self, heading: Named, into: Sequence[Given], *, assign: Assignment | None = None
    ) -> list[Heading]:
        """`deprecate`, with successors that are made if need be. One may be the heading itself.

        A new successor is a label, a list of its labels, or a dict of them by language.
        """
        with self._editing() as edit:
            old = edit.find(heading)
            heirs = [successors.successor_of(self._store, old, given) for given in _listed(into)]
            shares = successors.shares_of(self._store, old, heirs, assign)
            self.apply(operations.Split(old.id, heirs, shares))
        return [self._read(part.id) for part in edit.made]

    def deprecate(self, heading: Named, *heirs: Named, assign: Assignment | None = None) -> None:
        """Take a heading out of use. Its page stays, and leads to its successors.

        They all get its broader headings, and the first gets the rest, unless `assign` names the
        successors for a linked heading, a subdivided heading, a variant or a title's id.
        """
        with self._editing() as edit:
            old, ids = edit.find(heading), [edit.find(heir).id for heir in heirs]
            shares = successors.shares_of(self._store, old, ids, assign)
            self.apply(operations.Deprecate(old.id, ids, shares))

    def delete(self, heading: Named, successor: Named | None = None) -> None:
        """Remove a heading. A successor takes its links, titles, subdivided headings and URL.

        Without one, its narrower headings and its titles move up, and its URL says it is deleted.
        """
        with self._editing() as edit:
            heir = None if successor is None else edit.find(successor).id
            self.apply(operations.Delete(edit.find(heading).id, heir))

    def publish(self, heading: Named) -> Heading:
        """Establish a draft, an implied heading, or one that was deprecated."""
        with self._editing() as edit:
            own = edit.find(heading)
            self.apply(operations.Publish(own.id))
        return self._read(own.id)

    def undo(self, number: int | None = None, *, preview: bool = False) -> Entry:
        """Take back a change, and give it: by default, this author's last. To redo, undo the undo.

        With `preview`, it is only tried.
        """
        self._alone()
        with self._editing(dry_run=preview) as edit:
            return undo_rules.undo(edit, number, self._author)

    def _read(self, heading_id: str) -> Heading:
        with self._store.snapshot():
            return headings.get(self._store, heading_id)

    def _alone(self) -> None:
        if self._edit:
            raise RefusalError("alone")

    @contextmanager
    def _editing(self, *, dry_run: bool = False, review: Review | None = None) -> Iterator[Edit]:
        """The edit that is under way or, if there is none, a new change."""
        if dry_run or review:
            self._alone()
        if self._edit:
            try:
                yield self._edit
            except BaseException:
                self._is_broken_off = True
                raise
            return

        def look_over(change: Change) -> None:
            if review:
                self._so_far.differences += entries.all_differences(change)
                review(self._so_far)

        self.last_change, self._so_far, self._is_broken_off = None, Preview(), False
        with changing(
            self._store, "edit", "", author=self._author, dry_run=dry_run, review=look_over
        ) as change:
            self._edit = Edit(change, self._drafts_only)
            try:
                yield self._edit
            finally:
                self._edit = None
            if self._is_broken_off:  # The caller caught a refusal, and half an edit is written.
                raise RefusalError("broken-off")
        if not dry_run and change.has_changed:
            self.last_change = change.n


def _labels(
    given: Sequence[str | Label] | None, held: Sequence[Label], usual: str
) -> list[Label] | None:
    """Each with its language. One that the heading has already is left exactly as it is."""
    if given is None:
        return None
    return [
        x if isinstance(x, Label) and x in held else typed_text.label_of(x, None, usual)
        for x in _listed(given)
    ]


def _updates(old: Heading, kind: Kind | None, given: dict[str, Any]) -> Iterator[Operation]:
    """Only what differs is replaced, and variants that are only added replace nothing.

    So a proposal made with a form leaves alone all that its author did not change.
    """
    held = {name: old.stated if name == "labels" else list(getattr(old, name)) for name in given}
    changed = {name: new for name, new in given.items() if new != held[name]}
    added = []
    if set(changed.get("variants", ())) > set(old.variants) and not {"labels", "hidden"} & {
        *changed
    }:
        added = [label for label in changed.pop("variants") if label not in old.variants]
    if changed or kind not in (None, old.kind):
        yield operations.Describe(old.id, None if kind == old.kind else kind, **changed)
    yield from (operations.AddVariant(old.id, label) for label in added)
