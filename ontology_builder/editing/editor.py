"""Every edit that the workbench offers, as a call."""

from collections import abc
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar, cast

from ontology_builder.editing import (
    descriptions,
    lookup,
    merges,
    renames,
    retirements,
    term_renames,
    typed_text,
    undo_rules,
)
from ontology_builder.editing.edit import Edit, Renamed
from ontology_builder.editing.questions import Consulting
from ontology_builder.editing.refusals import ConflictError, RefusalError, check_choice
from ontology_builder.editing.retirements import Assignment
from ontology_builder.model import (
    KINDS,
    SUBDIVISION_KINDS,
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
from ontology_builder.store.facts.changes import Role
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import heading_rows, headings, term_uses
from ontology_builder.text.parts import split_parts

_T = TypeVar("_T")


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
        self.last_change: int | None = None
        """The number of the change that the last call made. None if it changed nothing."""

    @contextmanager
    def together(self, expect: abc.Mapping[str, int] | None = None) -> Iterator[list[Renamed]]:
        """Make all the edits of a block one change, and give a list of the labels changed so far.

        `expect` holds the `version` of each heading when it was read. If one has changed since,
        `ConflictError` is raised.
        """
        with self._editing() as edit:
            for named, version in (expect or {}).items():
                heading = edit.find(named)
                if (now := heading_rows.version(self._store, heading.n)) != version:
                    what = undo_rules.in_brief(undo_rules.entry(self._store, now))
                    raise ConflictError("conflict", label=heading.label, later=now, what=what)
            yield edit.all_renamed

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
            new = typed_text.label_of(label, lang)
            check_choice(kind := kind or descriptions.usual_kind(edit, new), KINDS)
            edit.describe("create", new.text)
            heading = edit.create(typed_text.typed(self._store, new, kind), kind, draft=draft)
            for above in _listed(broader):
                descriptions.link(edit, heading, "broader", edit.find(above), "")
        return self._read(heading.id)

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
            own = edit.own(heading)
            edit.describe("edit", own.label)
            if kind is not None:
                descriptions.set_kind(edit, own, kind)
            roles: dict[Role, Sequence[str | Label] | None] = {
                "variant": variants,
                "hidden": hidden,
            }
            descriptions.set_variants(
                edit, own, {role: _listed(x) for role, x in roles.items() if x is not None}
            )
            if labels is not None:
                descriptions.set_labels(edit, own, _listed(labels))
            descriptions.set_details(edit, own.n, notes, attributes, mappings)
        return self._read(own.id)

    def add_variant(self, heading: Named, variant: str | Label, lang: str | None = None) -> None:
        with self._editing() as edit:
            own = edit.own(heading)
            edit.describe("edit", own.label)
            descriptions.add_variant(
                edit, own, typed_text.label_of(variant, lang, own.primary_lang)
            )

    def remove_variant(self, heading: Named, variant: str | Label) -> None:
        """Given as text, it is removed in every language."""
        with self._editing() as edit:
            own = edit.own(heading)
            edit.describe("edit", own.label)
            descriptions.remove_variant(edit, own, variant)

    def link(self, heading: Named, type: LinkType, target: Named, designator: str = "") -> None:
        """`link("Cats", "broader", "Pets")`. A designator says what the target is to it."""
        with self._editing() as edit:
            own = edit.find(heading)
            edit.describe("edit", own.label)
            descriptions.link(edit, own, type, edit.find(target), designator)

    def unlink(
        self, heading: Named, type: LinkType, target: Named, designator: str | None = None
    ) -> None:
        """Remove a link, whichever end stated it."""
        with self._editing() as edit:
            own = edit.find(heading)
            edit.describe("edit", own.label)
            descriptions.unlink(edit, own, type, edit.find(target), designator)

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
        """Change the label in `lang`, or the primary one, wherever a heading begins with it.

        With `qualifiers`, also where it is a qualifier. With `preview`, nothing is changed.
        """
        with self._editing(preview) as edit:
            own = edit.own(heading)
            new = descriptions.preferred(edit, own, label, lang or own.primary_lang)
            edit.describe("rename", f"{edit.shown(own).get(new.lang, new).text} → {new.text}")
            renames.rename(edit, own, new, keep_old=keep_old, contexts=qualifiers)
        return edit.renamed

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
        table: term_uses.TermTable,
        named: str | Term,
        text: str,
        lang: str | None,
        merge: bool,
        preview: bool,
    ) -> list[Renamed]:
        with self._editing(preview) as edit:
            edit.editors_only()
            term, text = lookup.term(self._store, table, named), typed_text.short_text(text)
            lang = typed_text.language(lang) if lang else lookup.language_named(term, named)
            lang = lang or term.lang
            edit.describe(f"rename-{table}", f"{term.label_in(lang)[0]} → {text}")
            if table == "context":
                term_renames.rename_context(edit, term, text, lang)
            else:
                term_renames.rename_subdivision(edit, term, text, lang)
            if merge:
                merges.merge_twins(edit, [edit.find(x.id).n for x in edit.renamed])
        return edit.renamed

    def set_subdivision_kind(
        self, subdivision: str | Term, kind: SubdivisionKind, *, heading: Named | None = None
    ) -> None:
        """State what kind a subdivision is: in one heading, or wherever it is used."""
        with self._editing() as edit:
            check_choice(kind, SUBDIVISION_KINDS)
            if heading is None:
                edit.editors_only()
                term = lookup.term(self._store, "subdivision", subdivision)
                edit.describe("subdivision-kind", term.label)
                term_renames.set_kind_everywhere(edit, term, kind)
                return
            own = edit.own(heading)
            edit.describe("edit", own.label)
            text = subdivision if isinstance(subdivision, str) else subdivision.label
            chains = {own.primary_lang: split_parts(text)}
            if not term_renames.set_kind(edit, chains, kind, [own.n], exact=False):
                raise RefusalError("no-subdivision", label=own.label, value=text)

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
            old, survivor = edit.own(heading), edit.own(into)
            edit.describe("merge", f"{old.label} → {survivor.label}")
            merges.merge(edit, old, survivor, prefer, leave_out)
        return self._read(survivor.id)

    def split(
        self, heading: Named, into: Sequence[str | Label], *, assign: Assignment | None = None
    ) -> list[Heading]:
        """`deprecate`, with successors that are made if need be. One may be the heading itself."""
        with self._editing() as edit:
            edit.editors_only()
            old = edit.find(heading)
            parts = retirements.parts_of_split(edit, old, into)
            edit.describe("split", f"{old.label} → {'; '.join(x.label for x in parts)}")
            retirements.hand_on(edit, old, parts, assign or {})
        return [self._read(part.id) for part in parts]

    def deprecate(
        self, heading: Named, *successors: Named, assign: Assignment | None = None
    ) -> None:
        """Take a heading out of use. Its page stays, and leads to its successors.

        They all get its broader headings, and the first gets the rest, unless `assign` names the
        successors for a linked heading, a subdivided heading, a variant or a title's id.
        """
        with self._editing() as edit:
            edit.editors_only()
            old = edit.find(heading)
            heirs = list({x.n: x for x in map(edit.find, successors)}.values())
            if old in heirs:
                raise RefusalError("into-itself", label=old.label)
            names = "; ".join(x.label for x in heirs)
            edit.describe("deprecate", f"{old.label} → {names}" if names else old.label)
            retirements.hand_on(edit, old, heirs, assign or {})

    def delete(self, heading: Named, successor: Named | None = None) -> None:
        """Remove a heading. A successor takes its links, titles, subdivided headings and URL.

        Without one, its narrower headings and its titles move up, and its URL says it is deleted.
        """
        with self._editing() as edit:
            old = edit.own(heading)
            if successor is None:
                edit.describe("delete", old.label)
                retirements.delete(edit, old)
            else:
                heir = edit.own(successor)
                edit.describe("delete", f"{old.label} → {heir.label}")
                merges.merge(edit, old, heir, describing=False)

    def publish(self, heading: Named) -> Heading:
        """Establish a draft, an implied heading, or one that was deprecated."""
        with self._editing() as edit:
            edit.editors_only()
            own = edit.find(heading)
            edit.describe("publish" if own.status == "draft" else "establish", own.label)
            retirements.establish(edit, own)
        return self._read(own.id)

    def undo(self, number: int | None = None) -> None:
        """Take back a change: by default, this author's last. To redo, undo the undo."""
        self._alone()
        with self._editing() as edit:
            undo_rules.undo(edit, number, self._author)

    def _read(self, heading_id: str) -> Heading:
        with self._store.snapshot():
            return headings.get(self._store, heading_id)

    def _alone(self) -> None:
        if self._edit:
            raise RefusalError("alone")

    @contextmanager
    def _editing(self, preview: bool = False) -> Iterator[Edit]:
        if preview:
            self._alone()
        if edit := self._edit:
            edit.renamed = []
            edit.unfinished += 1
            yield edit
            edit.finish()
            edit.all_renamed += edit.renamed
            edit.unfinished -= 1
            return
        self.last_change = None
        with changing(self._store, "edit", "", author=self._author, dry_run=preview) as change:
            edit = self._edit = Edit(change, self._drafts_only)
            try:
                yield edit
            finally:
                self._edit = None
            if edit.unfinished:  # The caller caught a refusal, and half an edit is written.
                raise RefusalError("broken-off")
            edit.finish()
        if not preview and (change.touched or change.titles or change.other):
            self.last_change = change.n
