"""Remembers which edits of an export have been imported, for when the same file comes again."""

from collections import defaultdict
from functools import cached_property
from pathlib import PurePath

from ontology_builder.formats.versions import Value, Version, digest, value_digest
from ontology_builder.importing.loading.comparison import Edits
from ontology_builder.model import Heading, Label
from ontology_builder.model.records import Notice, Record
from ontology_builder.model.reports import ImportReport
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history.reversals import in_force
from ontology_builder.text.messages import message

_TAKEN_BACK = message(
    "“%(label)s”: what the file changes here was imported before, and someone has changed it "
    "again since. To apply it once more, give --overwrite."
)
_LEFT_BEHIND = message(
    "“%(label)s” is in the file as it was exported, but a file of this name has changed it since, "
    "and that change stands. To take it back, undo that import or edit a new export."
)


class AppliedEdits:
    def __init__(self, change: Change, report: ImportReport, overwrite: bool) -> None:
        self._change = change
        self._report = report
        self._overwrite = overwrite

    @cached_property
    def _earlier(self) -> dict[str, dict[str, str]]:
        """For each version, its edits that are in force, with the files that they came in."""
        sql = "SELECT n, summary FROM change WHERE n IN (SELECT change FROM applied_edit)"
        files = {n: own for n, own in self._change.execute(sql) if in_force(self._change.store, n)}
        found: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for version, edit, n in self._change.execute("SELECT * FROM applied_edit"):
            if n in files:
                found[version][edit] = files[n]
        return dict(found)

    def keep(self, base: Version, edits: Edits) -> None:
        own = [_label_digest(*item) for item in edits.labels.items()]
        own += [*map(_added_digest, edits.added), *map(_removed_digest, edits.removed)]
        own += map(digest, filter(None, (edits.kind, edits.status)))
        rows = [(_version_digest(base), edit, self._change.n) for edit in own]
        sql = "INSERT OR IGNORE INTO applied_edit VALUES (?, ?, ?)"
        self._change.store.connection.executemany(sql, rows)

    def leave_out(self, record: Record, heading: Heading, base: Version, edits: Edits) -> None:
        """An edit that was applied, and differs again, has been overruled by a colleague."""
        earlier = self._earlier.get(_version_digest(base)) if self._earlier else None
        if not earlier or self._overwrite:
            return
        left = Edits(
            {x: new for x, new in edits.labels.items() if _label_digest(x, new) not in earlier},
            None if digest(edits.kind) in earlier else edits.kind,
            None if digest(edits.status) in earlier else edits.status,
            [value for value in edits.added if _added_digest(value) not in earlier],
            [value for value in edits.removed if _removed_digest(value) not in earlier],
        )
        label = heading.label.text
        if left != edits:
            vars(edits).update(vars(left))
            self._report.conflicts.append(Notice(record.place, _TAKEN_BACK.filled(label=label)))
            return
        as_exported = {own.lang for own in record.labels if base.has(own)}
        came_in = {
            earlier.get(_label_digest(own.lang, own))
            for own in heading.stated
            if own.lang in as_exported
        }
        if PurePath(record.place.file).name in came_in:
            self._report.warn(record.place, _LEFT_BEHIND.filled(label=label))


def _version_digest(base: Version) -> str:
    return base.id + digest(base)


def _label_digest(lang: str, label: Label | None) -> str:
    return digest(lang, label.text if label else "")


def _added_digest(value: Value) -> str:
    return f"+{value_digest(*value)}"


def _removed_digest(value: Value) -> str:
    return f"-{value_digest(*value)}"
