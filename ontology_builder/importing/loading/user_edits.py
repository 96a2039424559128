"""Applies what a user changed in an export, as the operations that the workbench would make."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ontology_builder.editing import operations
from ontology_builder.editing.operations import Operation
from ontology_builder.editing.previews import Renamed, attempt, drop_passing_forms
from ontology_builder.errors import EditError
from ontology_builder.formats.versions import Value
from ontology_builder.importing.loading import merges, notices
from ontology_builder.importing.loading.comparison import is_discipline
from ontology_builder.importing.loading.links import Linking, removed_link
from ontology_builder.importing.loading.returns import Returned, Returns
from ontology_builder.model import INVERSE, STATUSES_IN_USE, Label, Link
from ontology_builder.model.records import Notice, Record, Rejected, StatedLink
from ontology_builder.model.reports import Outcome
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history import log
from ontology_builder.store.queries import headings, label_rows, top
from ontology_builder.text import identity
from ontology_builder.text.messages import joined, message

_MERGED_ALREADY = message(
    "The file merges “%(label)s” into “%(other)s”, but someone has since merged them the other "
    "way, which stands."
)
_STILL_COMPOSED = message(
    "“%(label)s” is no longer stated, but still shows, since it follows from other "
    "headings’ labels."
)
_FOLLOWS_MAIN = message(
    "“%(label)s” follows its main heading, so the discipline %(code)s was ignored. To move them "
    "both, give it to “%(main)s”."
)


@dataclass(eq=False)
class _Row:
    """A changed record, and how far its changes have got."""

    returned: Returned
    labels: dict[str, Label | None]
    """Those that are still to be applied."""
    before: dict[str, Label]
    """Its heading's stated labels, before the import."""
    is_changed: bool = False
    is_refused: bool = False
    postponed: list[Operation] = field(default_factory=list)

    @property
    def record(self) -> Record:
        return self.returned.record


class UserEdits:
    """`begin` comes before the file's new headings are made, and `finish` after their links."""

    def __init__(self, returns: Returns, linking: Linking) -> None:
        self._returns = returns
        self._shared = returns.shared
        self._renamed: list[Renamed] = []
        self._linking = linking
        self._change = linking.change
        self._store = linking.change.store
        self._report = linking.report
        self._rows = [
            _Row(own, dict(own.edits.labels), self._stated(own.heading)) for own in returns.changed
        ]
        self._followers: list[tuple[_Row, str]] = []
        """The subdivided headings that were given a discipline."""
        self._leaving = {x.heading.n for x in returns.changed if x.edits.status == "deprecated"}

    def begin(self) -> None:
        self._drop_rival_labels()
        for row in self._rows:
            heading_id, kind = row.returned.heading.id, row.returned.edits.kind
            for absorbed in row.returned.absorbed:
                self._merge(row, absorbed, heading_id)
            if kind:
                self._apply(row, operations.Describe(heading_id, kind=kind))
        self._rename_all()
        drop_passing_forms(self._change, self._renamed)
        for row in self._rows:
            self._change_values(row)
        # A link is reported at the end that holds it.
        for reverse in (False, True):
            for row in self._rows:
                for _, link in list(row.returned.edits.removed):
                    if isinstance(link, Link) and link.reverse == reverse:
                        self._unlink(row, link)

    def finish(self) -> None:
        for row in self._rows:
            if row.returned.edits.status == "deprecated":
                heading = self._heading(row)
                links = self._change.links(heading.n)
                heirs = [x[2] for x in links if x[:2] == (heading.n, "replaced_by")]
                ids = [self._shared.histories.id_at(n) or "" for n in heirs]
                self._apply(row, operations.Deprecate(heading.id, ids))
        self._leaving.clear()
        for row in self._rows:
            if row.labels:
                self._rename(row)
            for operation in row.postponed:
                self._apply(row, operation)
            if row.returned.base and row.is_changed and not row.is_refused:
                self._returns.applied.keep(row.returned.base, row.returned.edits)
            outcome: Outcome = "updated" if row.is_changed else "unchanged"
            self._report.rows["rejected" if row.is_refused else outcome] += row.record.rows
        for row, code in self._followers:
            self._report_unfollowed(row, code)
        if any(row.is_changed for row in self._rows):
            log.note_edits(self._change)

    def _heading(self, row: _Row) -> HeadingRow:
        """The row's heading as it is now, or the one that it has been merged into."""
        return matches.by_id(self._store, row.returned.heading.id) or row.returned.heading

    def _stated(self, heading: HeadingRow) -> dict[str, Label]:
        return {label.lang: label for label in self._change.labels(heading.n, "preferred")}

    def _apply(self, row: _Row, *steps: Operation, may_wait: bool = False) -> list[Renamed] | None:
        """None if they are refused. With `may_wait`, they are tried again at the end."""
        written = self._store.connection.total_changes
        try:
            renamed = attempt(self._change, *steps)
        except EditError as refusal:
            if may_wait:
                row.postponed += steps
            else:
                row.is_refused = True
                self._report.rejected.append(Rejected(row.record.place, refusal.args[0]))
            return None
        row.is_changed |= self._store.connection.total_changes > written
        self._renamed += renamed
        self._report.notices += notices.carried_along(
            row.record.place, row.returned.heading, renamed
        )
        return renamed

    def _drop_rival_labels(self) -> None:
        """Where two files of one import give a heading different labels, the first stands."""
        given: dict[tuple[int, str], Label | None] = {}
        for row in self._rows:
            for lang, label in list(row.labels.items()):
                first = given.setdefault((row.returned.heading.n, lang), label)
                if first != label:
                    del row.labels[lang]
                    said = message(
                        "Another file of this import makes “%(label)s” “%(other)s”, which stands.",
                        label=row.returned.heading.label,
                        other=first.text if first else "",
                    )
                    self._report.conflicts.append(Notice(row.record.place, said))

    def _rename_all(self) -> None:
        """Main headings go first, and each waits for the heading whose name it takes."""
        waiting = [row for row in self._rows if row.labels]
        waiting.sort(key=lambda row: row.returned.heading.label.count("--"))
        by_number = {row.returned.heading.n: row for row in waiting}
        for first in waiting:
            chain = [first] if first.labels else []
            while chain:
                holders = self._holders_of_names(chain[-1])
                ahead = [by_number[n] for n in holders if n in by_number and by_number[n].labels]
                if not ahead:
                    if self._leaving.isdisjoint(holders):
                        self._rename(chain[-1])
                    by_number.pop(chain.pop().returned.heading.n, None)
                elif ahead[0] in chain:
                    self._step_aside(ahead[0])
                    by_number.pop(ahead[0].returned.heading.n)
                else:
                    chain.append(ahead[0])

    def _holders_of_names(self, row: _Row) -> list[int]:
        n, labels = self._heading(row).n, filter(None, row.labels.values())
        return [twin.n for label in labels for twin in label_rows.twins(self._store, n, label)]

    def _step_aside(self, row: _Row) -> None:
        """Free a heading's names, for when two headings exchange theirs."""
        heading = self._heading(row)
        for label in self._change.labels(heading.n, "preferred"):
            if row.labels.get(label.lang):
                aside = label._replace(main=f"{label.main} {heading.id}")
                self._renamed += attempt(self._change, operations.Rename(heading.id, aside))

    def _rename(self, row: _Row) -> None:
        heading, finder = self._heading(row), self._shared.finder
        typed, row.labels = row.labels, {}
        new = {
            lang: x and finder.under_current_name(x, row.record.place) for lang, x in typed.items()
        }
        old, primary = self._change.shown(heading.n), new.get(heading.primary_lang)
        if primary and (twin := self._twin(heading, primary, old.get(primary.lang))):
            if twin.n != heading.n:
                others = [label for label in new.values() if label and label != primary]
                self._merge(row, heading.id, twin.id, others)
            else:
                said = _MERGED_ALREADY.filled(label=heading.label, other=primary.text)
                self._report.conflicts.append(Notice(row.record.place, said))
            return
        if len(new) == 1 and (label := next(iter(new.values()))):
            step: Operation = operations.Rename(heading.id, label)
        else:
            labels = [label for label in (self._stated(heading) | new).values() if label]
            labels.sort(key=lambda label: label.lang != heading.primary_lang)
            step = operations.Describe(heading.id, labels=labels)
        if self._apply(row, step, operations.MergeDuplicates(but=[heading.id])) is None:
            return
        if primary:
            self._returns.names.setdefault(identity.key(*primary.parts), heading.id)
        for lang, was in row.before.items():
            if (label := new.get(lang, was)) and not identity.same_heading(was.parts, label.parts):
                self._report.warn(row.record.place, merges.was_renamed(was, label))
            elif label is None and self._change.composed(heading.n).get(lang) == was:
                self._report.warn(row.record.place, _STILL_COMPOSED.filled(label=was.text))
            elif label is None:
                self._report_lost(row, [("labels", was)])

    def _twin(self, heading: HeadingRow, new: Label, old: Label | None) -> HeadingRow | None:
        """The heading whose name a row has taken, as the file's user saw it.

        That is the one with this name in the file, whatever a colleague has since called it. One
        that the file has under another name is no twin, and nor is one with the same translation.
        """
        if old and identity.same_heading(old.parts, new.parts):
            return None
        twins = label_rows.twins(self._store, heading.n, new)
        named = matches.by_id(self._store, self._returns.names.get(identity.key(*new.parts), ""))
        if named and named.n == heading.n and not twins and self._was_merged(new):
            return named
        if (
            named
            and named.n != heading.n
            and not twins
            and named.status != "deprecated"
            and self._was_named(named, new)
        ):
            twins = [named]
        twins = [x for x in twins if x.id not in self._returns.ids or (named and x.n == named.n)]
        statuses = {heading.status, *(twin.status for twin in twins)}
        is_alike = len(statuses) == 1 or statuses <= {*STATUSES_IN_USE}
        return twins[0] if len(twins) == 1 and is_alike else None

    def _was_merged(self, label: Label) -> bool:
        """Whether the heading that has this label in the file has been merged into another."""
        own_id = self._returns.names[identity.key(*label.parts)]
        return bool((row := matches.by_id(self._store, own_id)) and row.id != own_id)

    def _was_named(self, heading: HeadingRow, label: Label) -> bool:
        former = self._shared.histories.past(heading.id).former_labels(label.lang)
        return any(identity.same_heading(own.parts, label.parts) for own in former)

    def _merge(self, row: _Row, old: str, into: str, translations: Sequence[Label] = ()) -> None:
        """`translations` are those that the file's user retyped for the heading that goes."""
        if self._apply(row, operations.Merge(old, into)) is None:
            return
        shown = self._change.shown(self._heading(row).n)
        for label in translations:
            if label.lang not in shown:
                self._apply(row, operations.Rename(into, label))
            elif label.text != shown[label.lang].text:
                self._apply(row, operations.AddVariant(into, label), may_wait=True)

    def _change_values(self, row: _Row) -> None:
        heading, (record, _, _, edits, _, original, iri) = self._heading(row), row.returned
        if edits.status == "established":
            self._apply(row, operations.Publish(heading.id), may_wait=True)
        elif edits.status in ("draft", "implied"):
            self._apply(row, operations.Demote(heading.id, edits.status))
        removed = [value for value in edits.removed if self._holds(heading, value)]
        if removed and self._apply(row, *_steps(heading.id, removed, adding=False)) is not None:
            self._report_lost(row, removed)
        for value in list(filter(is_discipline, edits.added)):
            if top.main_of(self._store, heading.n) != heading.n:
                edits.added.remove(value)
                self._followers.append((row, value[1].value))
        for step in _steps(heading.id, edits.added, adding=True):
            self._apply(row, step, may_wait=True)
        if links := [link for _, link in edits.added if isinstance(link, StatedLink)]:
            self._linking.add(heading.n, Record(record.place, links=links, rows=0), None, "updated")
            row.is_changed = True
        if original:
            row.is_changed |= self._change.set_original(heading.n, original)
        if iri:
            row.is_changed |= merges.give_iri(self._change, heading, iri)

    def _report_unfollowed(self, row: _Row, code: str) -> None:
        """A discipline that was filled down from the main heading's row needs no remark."""
        heading = headings.get(self._store, self._heading(row).id)
        placing = top.placing_of(self._store, heading)
        if heading.main and not (placing and placing.code == code):
            said = _FOLLOWS_MAIN.filled(
                label=heading.label.text, code=code, main=heading.main.label
            )
            self._report.warn(row.record.place, said)

    def _holds(self, heading: HeadingRow, value: Value) -> bool:
        """A rename may have made a variant the preferred label meanwhile."""
        name, fact = value
        if name in merges.ROLES:
            return fact in self._change.labels(heading.n, merges.ROLES[name])
        return name in merges.TABLES

    def _report_lost(self, row: _Row, values: Sequence[Value]) -> None:
        listed = joined(", ", [merges.named(name, fact) for name, fact in values])
        self._report.warn(row.record.place, merges.lost(row.returned.heading.label, listed))

    def _unlink(self, row: _Row, link: Link) -> None:
        heading, target = self._heading(row), matches.by_id(self._store, link.target.id)
        if target is None or self._is_stated(heading.id, link.type, target.id, link.designator):
            return
        if self._is_stated(target.id, INVERSE[link.type], heading.id, link.designator):
            if INVERSE[link.type] == link.type and row.record.public and not link.designator:
                said = message(
                    "“%(other)s” still has its link to “%(label)s”, so the link stays. Remove it "
                    "at both ends.",
                    label=heading.label,
                    other=target.label,
                )
                self._report.warn(row.record.place, said)
            if row.record.public:
                row.returned.edits.removed.remove((link.type, link))  # Not to be kept as applied.
                return
        ways = ((heading.n, link.type, target.n), (target.n, INVERSE[link.type], heading.n))
        if any(x[:3] in ways and x[3] == link.designator for x in self._change.links(heading.n)):
            step = operations.Unlink(heading.id, link.type, target.id, link.designator)
            if self._apply(row, step) is not None:
                self._report.warn(row.record.place, removed_link(link.type, target.label))

    def _is_stated(self, source: str, link_type: str, target: str, designator: str) -> bool:
        """Whether a record still has a link, by any id that its two ends have had."""
        stated, ids_of = self._shared.stated_links, self._shared.histories.ids_of
        return (source, link_type, target, designator) in stated or any(
            (one, link_type, other, designator) in stated
            for one in ids_of(source)
            for other in ids_of(target)
        )


def _steps(heading_id: str, values: Sequence[Value], *, adding: bool) -> Iterator[Operation]:
    """The operations that add or remove these variants, notes and the like."""
    for name, fact in values:
        if name in merges.ROLES:
            step = operations.AddVariant if adding else operations.RemoveVariant
            yield step(heading_id, fact, merges.ROLES[name])
        elif adding and is_discipline((name, fact)):
            yield operations.SetDiscipline(heading_id, fact.value)
        elif name in merges.TABLES:
            removed, added = ([], [fact]) if adding else ([fact], [])
            yield operations.ChangeDetails(heading_id, merges.TABLES[name], removed, added)
