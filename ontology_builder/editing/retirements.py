"""Takes a heading out of use, and hands on what it had."""

from collections.abc import Mapping, Sequence

from ontology_builder.editing import merges, renames, typed_text
from ontology_builder.editing.descriptions import add_variant, preferred
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.model import STATUSES_IN_USE, Label
from ontology_builder.store.facts import redirects
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.facts.subjects import (
    copy_subjects,
    move_subjects,
    remove_subjects,
    titles_of,
)
from ontology_builder.store.queries import base_rows, label_rows
from ontology_builder.store.titles import descriptions
from ontology_builder.text.identity import same_heading

Successor = str | Sequence[Label]
"""A heading's id or, for one that may have to be made, its label in each language."""
Shares = Mapping[str, Sequence[int]]
"""For a linked or subdivided heading's id, a title's id or a variant's text, the positions of the
successors that get it."""


def successor_for(edit: Edit, old: HeadingRow, given: Successor) -> HeadingRow:
    """The heading with this id or first label. If there is none, it is made."""
    if isinstance(given, str):
        return edit.find(given)
    first, *others = map(typed_text.label_of, given)
    if namesakes := label_rows.namesakes(edit.store, first, old.kind):
        heading = namesakes[0] if len(namesakes) == 1 else edit.find(first.text)
    else:
        like = list(edit.labels(old).values())
        heading = edit.create(typed_text.typed(edit.store, first, old.kind, like), old.kind)
    for label in others:
        if (held := edit.labels(heading).get(label.lang)) and held.text != label.text:
            raise RefusalError("one-label", lang=label.lang)
        renames.rename(edit, heading, preferred(edit, heading, label))
    return heading


def hand_on(edit: Edit, old: HeadingRow, successors: Sequence[HeadingRow], assign: Shares) -> None:
    """Deprecate a heading, unless it is one of its own successors.

    What is not assigned goes to the first successor, but for broader headings, which go to all.
    """
    if old.status == "draft":
        raise RefusalError("draft-retired", label=old.label)
    shares = {name: [successors[at] for at in places] for name, places in assign.items()}
    _Succession(edit, old, list({x.n: x for x in successors}.values()), shares).run()


class _Succession:
    def __init__(
        self,
        edit: Edit,
        old: HeadingRow,
        successors: Sequence[HeadingRow],
        shares: Mapping[str, Sequence[HeadingRow]],
    ) -> None:
        self.edit = edit
        self.change = edit.change
        self.old = old
        self.successors = successors
        self.others = [heading for heading in successors if heading.n != old.n]
        self.shares = shares
        self.unused = set(shares)
        self.labels = edit.shown(old)

    def run(self) -> None:
        edit, old = self.edit, self.old
        subdivided = base_rows.subdivided(edit.store, old, self.labels.values())
        for successor in self.others:
            merges.check_successor(old._replace(status="established"), successor, subdivided)
        if self.successors:
            self._links()
            self._titles()
            self._variants()
            self._subdivided(subdivided)
        for value in sorted(self.unused):
            raise RefusalError("unassignable", value=value, label=old.label)
        if len(self.others) == len(self.successors):
            # Nothing is composed for a heading that is out of use, and readers know it by these.
            for label in self.labels.values():
                self.change.prefer(old.n, label)
            self.change.update(old.n, "status", "deprecated")
            for successor in self.others:
                edit.link(old.n, "replaced_by", successor.n)

    def _share(self, name: str, default: Sequence[HeadingRow]) -> Sequence[HeadingRow]:
        self.unused.discard(name)
        return self.shares.get(name) or default

    def _stays(self, heirs: Sequence[HeadingRow]) -> bool:
        return any(heir.n == self.old.n for heir in heirs)

    def _links(self) -> None:
        edit, n = self.edit, self.old.n
        successors = {heading.n for heading in self.others}
        for row in self.change.links(n):
            source, link_type, target, designator = row
            other = edit.at(target if source == n else source)
            if (source, link_type) == (n, "replaced_by"):
                edit.unlink(row)
                continue
            to_all = (source, link_type) == (n, "broader") or link_type == "replaced_by"
            heirs = self._share(other.id, self.successors[: None if to_all else 1])
            if other.n in successors:
                # Successors do not become each other's broader or related headings.
                heirs = [self.old] if self._stays(self.successors) else []
            if not self._stays(heirs):
                edit.unlink(row)
            for heir in heirs:
                ends = [heir.n if end == n else end for end in (source, target)]
                edit.link(ends[0], link_type, ends[1], designator)

    def _titles(self) -> None:
        for title_id, title in descriptions.titles_on(self.edit.store, self.old.n).items():
            heirs = self._share(title_id, self.successors[:1])
            for heir in heirs:
                copy_subjects(self.change, self.old.n, heir.n, [title])
            if not self._stays(heirs):
                remove_subjects(self.change, self.old.n, [title])

    def _variants(self) -> None:
        names = [x for heir in self.others for x in self.edit.shown(heir).values()]
        for variant in self.change.labels(self.old.n, "variant"):
            heirs = self._share(variant.text, self.successors[:1])
            if any(same_heading(variant.parts, name.parts) for name in names):
                heirs = []  # It has become a heading.
            for heir in heirs:
                self.change.add_label(heir.n, "variant", variant)
            if not self._stays(heirs):
                self.change.remove_label(self.old.n, "variant", variant)

    def _subdivided(self, numbers: list[int]) -> None:
        edit = self.edit
        bases = dict(base_rows.bases(edit.store, numbers))
        heirs: dict[int | None, HeadingRow] = {}
        for heading in map(edit.at, numbers):
            # `Mercury--Research--France` goes where `Mercury--Research` does.
            default = heirs.get(bases.get(heading.n), self.successors[0])
            heir, *more = self._share(heading.id, [default])
            if more:
                raise RefusalError("one-successor", value=heading.label)
            heirs[heading.n] = heir
            renames.follow(edit, [heading.n], self.labels, edit.shown(heir))
        merges.merge_twins(edit, [n for n in numbers if heirs[n].n != self.old.n])


def heir_of_titles(edit: Edit, heading: HeadingRow) -> HeadingRow | None:
    """Where a deleted heading's titles go: to its base, or else to its one broader heading."""
    bases = [base for _, base in base_rows.bases(edit.store, [heading.n])]
    above = map(edit.at, bases or _broader(edit, heading.n))
    in_use = [x for x in above if x.status in STATUSES_IN_USE]
    return in_use[0] if len(in_use) == 1 else None


def _broader(edit: Edit, n: int) -> list[int]:
    return [row[2] for row in edit.change.links(n) if row[:2] == (n, "broader") and row[2] != n]


def delete(edit: Edit, heading: HeadingRow) -> None:
    """Its narrower headings move up to its broader ones, so that no branch is cut off."""
    change, n = edit.change, heading.n
    if count := base_rows.count_subdivided(edit.store, n):
        raise RefusalError("has-subdivided", label=heading.label, count=count)
    if titles := titles_of(change, n):
        edit.editors_only()
        if (heir := heir_of_titles(edit, heading)) is None:
            raise RefusalError("has-titles", label=heading.label, count=len(titles))
        move_subjects(change, n, heir.n)
    if heading.status != "draft":
        redirects.note_deletion(change, n)
        broader = _broader(edit, n)
        for source, link_type, target, _ in change.links(n):
            for above in broader if (link_type, target) == ("broader", n) else ():
                # No check for a cycle: any that these close was there before.
                if source not in (above, n):
                    change.add_link(source, "broader", above)
    change.delete(n)


def establish(edit: Edit, heading: HeadingRow) -> None:
    if heading.status in ("draft", "deprecated"):
        edit.claim(heading)
        for label in list(edit.labels(heading).values())[:1]:
            edit.begin_with(heading.n, label)
    for row in edit.change.links(heading.n):
        other = edit.at(row[2] if row[0] == heading.n else row[0])
        if row[:2] == (heading.n, "replaced_by"):
            edit.unlink(row)
        elif (heading.status, other.status) == ("draft", "deprecated") and row[1] != "replaced_by":
            raise RefusalError("deprecated", label=other.label, about=[other.id])
    # What the form allowed when the draft was typed, it may not allow today.
    for variant in edit.change.labels(heading.n, "variant") if heading.status == "draft" else ():
        add_variant(edit, heading, variant)
    edit.change.update(heading.n, "status", "established")
