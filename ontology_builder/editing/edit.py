"""An edit under way: the steps that all edits share, and the rules that each must end within."""

from collections.abc import Container

from ontology_builder.editing import lookup
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.model import STATUSES_IN_USE, Kind, Label, LinkType, Named, Status
from ontology_builder.model.faults import label_fault
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change, LinkRow, link_row
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history import log
from ontology_builder.store.queries import base_rows, heading_rows, hierarchy, label_rows
from ontology_builder.text import identity

SOURCE = "workbench"
_LONGEST_WAY_SHOWN = 8


class Edit:
    def __init__(
        self, change: Change, drafts_only: bool = False, *, described: bool = False
    ) -> None:
        """If the change is `described` already, no operation gives it another name."""
        self.change = change
        self.store = change.store
        self.drafts_only = drafts_only
        self.described = described
        self.relabelled: list[int] = []
        """The headings that the operation under way has given other labels."""
        self.made: list[HeadingRow] = []
        """The headings that the last operation made, or named as successors."""
        self.spared: Container[int] = ()
        """Headings that do not follow a qualifier's or a name's rename: their source words them."""
        self._begun: list[tuple[int, Label]] = []
        self._claims: list[tuple[int, Label]] = []
        self._steps_up: list[tuple[int, int]] = []

    def describe(self, kind: str, summary: str) -> None:
        """Of edits that are made together, the first gives the change its name."""
        if not self.described:
            log.describe(self.change, kind, summary)
            self.described = True

    def find(self, named: Named) -> HeadingRow:
        return lookup.heading(self.store, named)

    def own(self, named: Named) -> HeadingRow:
        """A heading that this editor may change."""
        return self.permit(self.find(named))

    def at(self, n: int) -> HeadingRow:
        heading = heading_rows.by_number(self.store, n)
        assert heading
        return heading

    def permit(self, heading: HeadingRow) -> HeadingRow:
        if self.drafts_only and heading.status != "draft":
            raise RefusalError("drafts-only", label=heading.label, about=[heading.id])
        return heading

    def editors_only(self) -> None:
        if self.drafts_only:
            raise RefusalError("editors-only")

    def labels(self, heading: HeadingRow) -> dict[str, Label]:
        """A heading's stated labels by language, the primary one first."""
        own = self.change.labels(heading.n, "preferred")
        return {x.lang: x for x in sorted(own, key=lambda x: x.lang != heading.primary_lang)}

    def shown(self, heading: HeadingRow) -> dict[str, Label]:
        """The same, and then its composed ones."""
        return self.labels(heading) | self.change.composed(heading.n)

    def create(self, label: Label, kind: Kind, *, draft: bool = False) -> HeadingRow:
        status: Status = "draft" if draft or self.drafts_only else "established"
        n = self.change.create(label, kind, status, SOURCE)
        self._claims.append((n, label))
        self.begin_with(n, label)
        return self.at(n)

    def begin_with(self, n: int, label: Label) -> None:
        """Have it checked at the end that a label's main heading is no outdated name."""
        if label.subdivisions:
            self._begun.append((n, label))

    def relabel(
        self, heading: HeadingRow, old: Label | None, new: Label, *, keep_old: bool = True
    ) -> None:
        """Prefer a label. Unless only its spelling changes, the old one becomes a variant."""
        if new == old:
            return
        self.permit(heading)
        if fault := label_fault(new):
            raise RefusalError("fault", fault=fault)
        self.change.prefer(heading.n, new)
        if old and old.text != new.text:
            self.relabelled.append(heading.n)
        if old and identity.same_heading(old.parts, new.parts):
            return
        self._claims.append((heading.n, new))
        if old and keep_old:
            self.change.add_label(heading.n, "variant", old)

    def claim(self, heading: HeadingRow) -> None:
        """Have all its labels checked for duplicates at the end."""
        self._claims += [(heading.n, label) for label in self.labels(heading).values()]

    def link(self, source: int, link_type: LinkType, target: int, designator: str = "") -> None:
        """Add a link, unless it would lead from a heading to itself."""
        if source != target and self.change.add_link(source, link_type, target, designator):
            lower, stored_type, upper, _ = link_row(source, link_type, target)
            if stored_type == "broader":
                self._steps_up.append((lower, upper))

    def unlink(self, row: LinkRow) -> None:
        self.change.remove_link(row)
        if row[1] == "broader" and (row[0], row[2]) in self._steps_up:
            self._steps_up.remove((row[0], row[2]))

    def finish(self) -> None:
        """Derive what follows, and refuse a duplicate or a cycle that this edit has made."""
        change = self.change
        for n, label in self._claims:
            if label in change.labels(n, "preferred"):
                self._refuse_duplicate(n, label)
        for n, label in self._begun:
            self._refuse_outdated(n, label)
        earlier, change.moved = change.moved, set()
        derive(change)
        moved, change.moved = change.moved, earlier
        earlier |= moved
        for n in base_rows.without_main(self.store, [n for n, _ in self._claims]):
            raise RefusalError("draft-main", label=self.at(n).label)
        for lower, upper in (*self._steps_up, *base_rows.bases(self.store, sorted(moved))):
            self._refuse_cycle(lower, upper)
        self._claims, self._steps_up, self._begun, self.relabelled = [], [], [], []

    def _refuse_duplicate(self, n: int, label: Label) -> None:
        for twin in label_rows.twins(self.store, n, label):
            raise RefusalError("duplicate", label=label.text, other=twin.label, about=[twin.id])

    def _refuse_outdated(self, n: int, label: Label) -> None:
        """Subdividing a variant or a deprecated heading would bring the old name back."""
        named = matches.by_label(self.store, [label.main]).same
        is_current = any(x.status != "deprecated" for x in named)
        if is_current or label not in self.change.labels(n, "preferred"):
            return
        links = (link for old in named for link in self.change.links(old.n) if link[0] == old.n)
        meant = [self.at(link[2]) for link in links if link[1] == "replaced_by"]
        meant += [] if named else matches.by_label(self.store, [label.main], "variant").same
        meant = [x for x in meant if x.status in STATUSES_IN_USE and x.n != n]
        if named or meant:
            reason = "deprecated" if named else "variant-main"
            raise RefusalError(reason, label=label.main, about=[x.id for x in meant or named])

    def _refuse_cycle(self, lower: int, upper: int) -> None:
        if cycle := hierarchy.cycle_through(self.store, lower, upper):
            way = [lower, *cycle[: cycle.index(lower) + 1]]
            half = _LONGEST_WAY_SHOWN // 2
            shown = way if len(way) <= _LONGEST_WAY_SHOWN else [*way[:half], 0, *way[-half:]]
            labels = " → ".join(self.at(n).label if n else "…" for n in shown)
            raise RefusalError("cycle", way=labels, about=[self.at(n).id for n in shown[1:-1] if n])
