"""Finds what a user changed in a row or a record that we exported."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ontology_builder.formats import versions
from ontology_builder.formats.versions import LISTS, Version, digest, value_digest
from ontology_builder.importing.loading import merges
from ontology_builder.model import Heading, Label, Link
from ontology_builder.model.records import Field, Notice, Record, Reference, StatedLink
from ontology_builder.model.reports import ImportReport
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history.tables import HEADING
from ontology_builder.text.messages import message


class Row:
    """A row beside its version and its heading: what it says, what it said, and what holds now."""

    def __init__(self, record: Record, version: Version, report: ImportReport) -> None:
        self.record = record
        self.version = version
        self.report = report
        self.said = {value_digest(*value): value for value in versions.listed(record)}

    def is_edited(self) -> bool:
        stated = {lang for lang, x in self.version.labels.items() if not x.composed}
        return (
            stated != {label.lang for label in self.record.labels}
            or not all(map(self.version.has, self.record.labels))
            or self.said.keys() != self.version.values
        )

    def reduce(self, change: Change, n: int, heading: Heading, overwrite: bool) -> Record:
        """Leave in the record only its user's changes, and give what they removed as a record."""
        record, now = self.record, Version.of(heading)
        self._heading, self._overwrite = heading, overwrite
        # A heading that was never changed, and yet differs, was exported from another store.
        self._foreign = now != self.version and not _was_changed(change, n)
        removed = Record(record.place)
        self._labels(now, removed)
        for field in ("kind", "status"):
            new, was = getattr(record, field), getattr(self.version, field)
            old = getattr(heading, field)
            edits = (digest(new) != was, digest(old) != was)
            if new in (None, old) or not self._wins(*edits, new, old):
                setattr(record, field, None)
        self._lists(removed)
        record.replaces, record.covers, record.id = frozenset(), None, heading.id
        record.status = record.status or heading.status
        return removed

    def _wins(self, ours: bool, theirs: bool, new: str, old: str) -> bool:
        """Whether to apply a value, given who changed it."""
        if self._foreign or not (ours and theirs):
            return ours or self._foreign
        said = _OVERWRITTEN if self._overwrite else _LEFT
        values = {"label": self._heading.label.text, "ours": new, "theirs": old}
        self.report.conflicts.append(Notice(self.record.place, said.filled(**values)))
        return self._overwrite

    def _labels(self, now: Version, removed: Record) -> None:
        record, version, heading = self.record, self.version, self._heading
        labels = {label.lang: label for label in heading.stated}
        typed = {label.lang: label for label in record.labels}
        cleared = (
            lang
            for lang in version.labels.keys() & labels.keys() - set(record.composed)
            if typed and not version.labels[lang].composed and merges.states(record, "labels", lang)
        )
        for lang in dict.fromkeys([*typed, *sorted(cleared)]):
            new, old, was = typed.get(lang), labels.get(lang), version.labels.get(lang)
            if new and old and new.text == old.text:
                if was and versions.kinds_digest(new) != was.kinds:
                    labels[lang] = new
                continue
            ours = not (new and version.has(new))
            theirs = not version.has(old) if old else bool(was and not was.composed)
            theirs |= now.id != version.id
            if not self._wins(ours, theirs, _text(new), _text(old)):
                continue
            if new:
                labels[lang] = new
            else:
                removed.labels = [*removed.labels, labels.pop(lang)]
        record.labels = list(labels.values())

    def _lists(self, removed: Record) -> None:
        record, was = self.record, self.version.values
        held = {value_digest(*value): value for value in versions.listed(self._heading)}
        added = [value for own, value in self.said.items() if own not in was or self._foreign]
        gone = [
            (field, value)
            for own, (field, value) in held.items()
            if own in was and own not in self.said and merges.could_state(record, field, value)
        ]
        if was - self.said.keys() - held.keys():  # Both have removed or reworded something.
            theirs = [value for own, (field, value) in held.items() if own not in was]
            rivals = [x for x in theirs if x in self._heading.notes and ("notes", x) not in added]
            for note in [value for field, value in added if field == "notes"]:
                for rival in [x for x in rivals if (x.kind, x.lang) == (note.kind, note.lang)][:1]:
                    if self._wins(True, True, note.text, rival.text):
                        gone.append(("notes", rival))
                    else:
                        added.remove(("notes", note))
        _fill(record, added)
        _fill(removed, gone)


_LEFT = message(
    "“%(label)s”: the sheet has “%(ours)s”, but someone has since made it “%(theirs)s”, which "
    "stands. To apply the sheet’s, give --overwrite."
)
_OVERWRITTEN = message(
    "“%(label)s”: the sheet’s “%(ours)s” replaces “%(theirs)s”, which someone had made it since."
)


def _text(label: Label | None) -> str:
    return label.text if label else ""


def _fill(record: Record, values: Sequence[tuple[Field, Any]]) -> None:
    lists: defaultdict[str, list[Any]] = defaultdict(list)
    for field, value in values:
        if isinstance(value, Link):
            value = StatedLink(value.type, Reference(id=value.target.id), value.designator)
        lists[field if field in LISTS else "links"].append(value)
    for name in (*LISTS, "links"):
        setattr(record, name, lists[name])


def with_dropped(former: Record | None, record: Record, heading: Heading) -> Record:
    """What a record has taken back: `former`, and what its user took out after its export."""
    former = former or Record(record.place)
    held = versions.withdrawable(heading)
    gone = [held[own] for own in sorted(record.dropped & held.keys())]
    former.labels = [*former.labels, *(value for field, value in gone if field == "labels")]
    _fill(former, [*versions.listed(former), *(own for own in gone if own[0] != "labels")])
    return former


def _was_changed(change: Change, n: int) -> bool:
    sql = """SELECT EXISTS (SELECT * FROM alteration WHERE heading = ?1 AND change < ?2)
        OR EXISTS (SELECT * FROM alteration WHERE other = ?1 AND change < ?2)"""
    return bool(change.store.scalar(sql, n, change.n))


def as_copy(record: Record, version: Version) -> None:
    """A copied row is a new heading, so it keeps none of the names of its original."""
    record.id = record.iri = None
    record.identifiers = [
        x for x in record.identifiers if value_digest("identifiers", x) not in version.values
    ]
    record.status = None if record.status == "implied" else record.status
    record.replaces = frozenset()


def deleted_ids(change: Change) -> set[str]:
    """Those of the headings, drafts too, that an editor has deleted."""
    old_id = HEADING.logged(change.store, "before", "id")
    sql = f"""SELECT id FROM deletion UNION SELECT {old_id} FROM change
        JOIN alteration ON change = n AND fact = 'heading' WHERE kind = 'delete' AND after = '[]'"""
    return {heading_id for (heading_id,) in change.execute(sql)}
