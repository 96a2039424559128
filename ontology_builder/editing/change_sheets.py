"""Applies a sheet with the columns Old and New: renames, merges and subdivisions, as one change."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ontology_builder.editing import (
    descriptions as describing,
    lookup,
    merges,
    renames,
    term_renames,
    typed_text,
)
from ontology_builder.editing.edit import Edit, Renamed
from ontology_builder.errors import EditError, NotFoundError
from ontology_builder.model import Term, parse_label
from ontology_builder.model.records import Location, Rejected
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.plain_tables import named_rows
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches, redirects
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import label_rows
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import key, same_heading
from ontology_builder.text.messages import message

Action = Literal["rename", "merge", "subdivision", "qualifier", "done"]

_TITLES = {
    key(title): name
    for name, titles in {
        "old": "old, old heading, old term, from, παλιά, παλιό, παλιός, παλαιά, παλαιό, παλαιός, "
        "παλιά επικεφαλίδα, παλιός όρος, από",
        "new": "new, new heading, new term, to, νέα, νέο, νέος, νέα επικεφαλίδα, νέος όρος, σε",
    }.items()
    for title in titles.split(", ")
}


class ChangedRow(NamedTuple):
    place: Location
    old: str
    new: str
    action: Action
    """`done` if it was so already."""
    renamed: list[Renamed]


@dataclass
class ChangeReport:
    rows: list[ChangedRow] = field(default_factory=list)
    rejected: list[Rejected] = field(default_factory=list)
    """If there are any, nothing is changed."""
    headings: int = 0
    """How many headings it changes."""
    change: int | None = None
    applied: bool = False

    def to_json(self) -> dict[str, Any]:
        return {
            "applied": self.applied,
            "headings": self.headings,
            "rows": [
                {
                    **row.place.to_json(),
                    "old": row.old,
                    "new": row.new,
                    "action": row.action,
                    "renamed": [
                        {"id": x.id, "old": x.old.text, "new": x.new.text, "into": x.merged_into}
                        for x in row.renamed
                    ],
                }
                for row in self.rows
            ],
            "rejections": [row.to_json() for row in self.rejected],
        }


class _RefusedError(Exception):
    """Raising it rolls the change back."""


def apply_changes(
    store: Store,
    path: Path,
    options: ReadOptions | None = None,
    *,
    author: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> ChangeReport:
    """The rows are applied in their order, and all of them or none."""
    expected = message("Title one column Old and another New.")
    rows = list(named_rows(path, lambda title: _TITLES.get(key(title)), expected, options))
    report = ChangeReport()
    with (
        suppress(_RefusedError),
        changing(store, "change", path.name, author=author, dry_run=dry_run) as change,
    ):
        for row in tracked(rows, progress, "Changing", len(rows)):
            if isinstance(row, Rejected):
                report.rejected.append(row)
                continue
            try:
                with change.attempt():
                    report.rows.append(_apply(Edit(change, drafts_only=False), *row))
            except (EditError, NotFoundError) as refusal:
                report.rejected.append(Rejected(row[0], refusal.args[0]))
        report.headings = len(change.touched)
        if report.rejected:
            raise _RefusedError
    report.applied = not (dry_run or report.rejected)
    report.change = change.n if report.applied and (change.touched or change.other) else None
    return report


def _apply(edit: Edit, place: Location, cells: dict[str, str]) -> ChangedRow:
    old, new = cells.get("old", ""), cells.get("new", "")
    if not (old and new):
        raise EditError.saying("Fill in both Old and New, or clear the row.")
    action: Action
    if old.startswith("--"):
        action = _reword(edit, "subdivision", old[2:], new.removeprefix("--"))
    elif old[0] + old[-1] == "()":
        action = _reword(edit, "context", old[1:-1], new[1:-1] if new[0] == "(" else new)
    elif _headings_named(edit.store, old):
        action = _rename(edit, old, new)
    else:
        action = _reword_or_pass(edit, old, new)
    edit.finish()
    return ChangedRow(place, old, new, action, edit.renamed)


def _headings_named(store: Store, text: str) -> list[HeadingRow]:
    own = matches.by_id(store, text)
    found = matches.by_label(store, parse_label(text).parts)
    return [own] if own else [*found.same, *found.fitting]


def _rename(edit: Edit, old: str, new: str) -> Action:
    heading = edit.find(old)
    labels = edit.shown(heading).values()
    lang = next((x.lang for x in labels if same_heading(x.parts, parse_label(old).parts)), None)
    own = matches.by_id(edit.store, new)
    label = describing.preferred(edit, heading, new, lang or heading.primary_lang)
    others = [own] if own else label_rows.namesakes(edit.store, label, heading.kind)
    if label in labels or (own and own.n == heading.n):
        return "done"
    if others := [other for other in others if other.n != heading.n]:
        merges.merge(edit, heading, others[0] if len(others) == 1 else edit.find(new))
        return "merge"
    renames.rename(edit, heading, label)
    merges.merge_twins(edit, [edit.find(x.id).n for x in edit.renamed if x.id != heading.id])
    return "rename"


def _reword_or_pass(edit: Edit, old: str, new: str) -> Action:
    """What is no heading is a subdivision, or a heading that has been changed already."""
    former = matches.by_label(edit.store, parse_label(old).parts, "variant").same
    if {x.n for x in former} & {x.n for x in _headings_named(edit.store, new)}:
        return "done"
    if len({x.n for x in former}) == 1 and not _term(edit.store, "subdivision", old):
        said = message(
            "“%(label)s” is only a variant of “%(other)s”. Put that heading under Old.",
            label=old,
            other=former[0].label,
        )
        raise EditError(said)
    return _reword(edit, "subdivision", old, new)


def _term(store: Store, table: TermTable, text: str) -> Term | None:
    with suppress(NotFoundError):
        return lookup.term(store, table, text)
    return None


def _reword(edit: Edit, table: TermTable, old: str, new: str) -> Action:
    if (term := _term(edit.store, table, old)) is None:
        now = _term(edit.store, table, new)
        if now and redirects.leads_to(edit.store, table, old) == now.id:
            return "done"
        raise EditError.saying("No heading or subdivision is “%(label)s”.", label=old)
    lang = lookup.language_named(term, old) or term.lang
    rename = term_renames.rename_context if table == "context" else term_renames.rename_subdivision
    rename(edit, term, typed_text.short_text(new), lang)
    merges.merge_twins(edit, [edit.find(x.id).n for x in edit.renamed])
    return "qualifier" if table == "context" else "subdivision"
