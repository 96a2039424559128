"""Applies a sheet with the columns Old and New: renames, merges and subdivisions, as one change."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ontology_builder.editing import lookup, operations, typed_text
from ontology_builder.editing.operations import Operation
from ontology_builder.editing.previews import Renamed, attempt, drop_passing_forms
from ontology_builder.editing.retirements import Successor
from ontology_builder.errors import EditError, NotFoundError
from ontology_builder.model import Term, parse_label
from ontology_builder.model.records import Location, Rejected
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.plain_tables import NamedRow, named_rows, strings_in
from ontology_builder.readers.sheet.subject_cells import has_semicolon
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches, redirects
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import headings, label_rows
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import key
from ontology_builder.text.language import language_meant, script_language
from ontology_builder.text.messages import message

Action = Literal["rename", "merge", "split", "subdivision", "qualifier", "done", "missing"]
_Plan = tuple[Action, list[Operation]]

_TITLES = {
    key(title): name
    for name, titles in {
        "old": "old, old heading, old term, from, παλιά, παλιό, παλιός, παλαιά, παλαιό, παλαιός, "
        "παλιά επικεφαλίδα, παλιός όρος, από",
        "new": "new, new heading, new term, to, νέα, νέο, νέος, νέα επικεφαλίδα, νέος όρος, σε",
        "language": "language, lang, γλώσσα",
    }.items()
    for title in titles.split(", ")
}


class ChangedRow(NamedTuple):
    place: Location
    old: str
    new: str
    action: Action
    """`done` if it was so already, and `missing` if it was passed over since we lack Old."""
    renamed: list[Renamed]
    """Every label that the row changes, in any language."""


@dataclass
class ChangeReport:
    rows: list[ChangedRow] = field(default_factory=list)
    rejected: list[Rejected] = field(default_factory=list)
    """If there are any, nothing is changed."""
    headings: int = 0
    """How many headings it changes."""
    change: int | None = None
    applied: bool = False

    def to_text(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        for row in self.rows:
            yield f"Row {row.place.number}, {row.action}: {row.old} → {row.new}"
            for own in (x for x in row.renamed if x.old.text != row.old):
                old, new = (x.text or f"(no label in {x.lang})" for x in (own.old, own.new))
                yield f"    {old} → {new}" + " (merged)" * bool(own.merged_into)
        yield f"\nHeadings {'changed' if self.applied else 'that would change'}: {self.headings:,}"
        if self.rejected:
            yield "\nRejected:"
            yield from (f"  {place}: {cause}" for place, cause in self.rejected)
            yield "\nNothing was changed. Put these rows right, and run it again."
        elif not self.applied:
            yield "This was a dry run: nothing was changed."
        elif self.change:
            yield f"To take it back, run `headings undo {self.change}`."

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


class _MissingError(EditError):
    """The store has no heading or term that is called Old."""


def _joined(rows: Iterable[NamedRow | Rejected]) -> list[NamedRow | Rejected]:
    """Rows that have one Old become one row with several News, in the place of the first."""
    found: list[NamedRow | Rejected] = []
    first: dict[tuple[str, str], dict[str, str]] = {}
    for row in rows:
        cells = {} if isinstance(row, Rejected) else row[1]
        is_whole = "old" in cells and "new" in cells
        earlier = (
            first.setdefault((cells["old"], cells.get("language", "")), cells)
            if is_whole
            else cells
        )
        if earlier is cells:
            found.append(row)
        else:
            earlier["new"] += f" | {cells['new']}"
    return found


def apply_changes(
    store: Store,
    path: Path,
    options: ReadOptions | None = None,
    *,
    author: str = "",
    skip_missing: bool = False,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> ChangeReport:
    """The rows are applied in their order, and all of them or none."""
    expected = message("Title one column Old and another New.")
    rows = _joined(named_rows(path, lambda title: _TITLES.get(key(title)), expected, options))
    report, followers, merged = ChangeReport(), dict[str, Renamed](), dict[str, str]()
    with (
        suppress(_RefusedError),
        changing(store, "change", path.name, author=author, dry_run=dry_run) as change,
    ):
        for row in tracked(rows, progress, "Changing", len(rows)):
            if isinstance(row, Rejected):
                report.rejected.append(row)
                continue
            try:
                report.rows.append(_apply(change, *row, followers, merged))
            except _MissingError as missing:
                if skip_missing:
                    old, new = (row[1].get(name, "") for name in ("old", "new"))
                    report.rows.append(ChangedRow(row[0], old, new, "missing", []))
                else:
                    report.rejected.append(Rejected(row[0], missing.args[0]))
            except (EditError, NotFoundError) as refusal:
                report.rejected.append(Rejected(row[0], refusal.args[0]))
        renamed = (one for row in report.rows for one in row.renamed)
        drop_passing_forms(change, renamed, {row.new for row in report.rows})
        report.headings = len(change.touched)
        if report.rejected:
            raise _RefusedError
    report.applied = not (dry_run or report.rejected)
    report.change = change.n if report.applied and change.has_changed else None
    return report


class _Asked(NamedTuple):
    old: str
    new: str
    lang: str
    """Empty if the row does not say."""


def _apply(
    change: Change,
    place: Location,
    cells: dict[str, str],
    followers: dict[str, Renamed],
    merged: dict[str, str],
) -> ChangedRow:
    """`followers` has what the rows above have renamed along, by the key of its old label.

    `merged` has the key of the New of each row above that merged, by that of its Old.
    """
    old, new, lang = (cells.get(name, "") for name in ("old", "new", "language"))
    if not (old and new):
        raise EditError.saying("Fill in both Old and New, or clear the row.")
    lang = lang and typed_text.language(language_meant(lang) or lang)
    olds, news = strings_in(old), _several(change.store, new, old)
    if len(olds) != 1 or not news:
        raise EditError.saying("Put one heading under Old, and give each other one its own row.")
    old, new = olds[0], "; ".join(news)
    asked, moved = _Asked(old, new, lang), followers.get(key(*parse_label(old).parts))
    if moved and not _headings_named(change.store, old):
        asked = _Asked(moved.id, new, lang or moved.old.lang)
    action, steps = _split(change.store, asked, news) if news[1:] else _plan(change.store, asked)
    _refuse_swap(merged, old, new)
    table: TermTable = "context" if action == "qualifier" else "subdivision"
    is_taken = action in ("subdivision", "qualifier") and _term(change.store, table, _bare(new))
    renamed = attempt(change, *steps)
    if action == "merge" or (is_taken and key(old) != key(new)):
        merged[key(old)] = key(new)
    for one in renamed:
        if one.old.text not in ("", old):
            followers.setdefault(key(*one.old.parts), one)
    return ChangedRow(place, old, new, action, renamed)


def _bare(term: str) -> str:
    return term[1:-1] if term[0] + term[-1] == "()" else term.removeprefix("--")


def _refuse_swap(merged: Mapping[str, str], old: str, new: str) -> None:
    """Rows that exchange two names would, taken in their order, make one heading of the two."""
    name = key(new)
    for _ in merged:
        if name not in merged:
            return
        if (name := merged[name]) == key(old):
            raise EditError.saying(
                "A row above merges “%(new)s” into “%(old)s”. To exchange their names, first "
                "give one of them a third name.",
                old=old,
                new=new,
            )


def _several(store: Store, cell: str, old: str) -> list[str]:
    """A semicolon may be part of a heading, so it parts only headings that we have.

    In a new heading it is refused, unless Old has one too.
    """
    found = []
    for text in strings_in(cell):
        parts = [part.strip() for part in text.split(";")]
        are_ours = len(parts) > 1 and all(_headings_named(store, part) for part in parts)
        is_one = not has_semicolon(text) or bool(_headings_named(store, text))
        if not (is_one or are_ours or has_semicolon(old)):
            raise EditError.saying(
                "“%(text)s” may be several headings. Part them with | for a split or, if it is "
                "one, rename the heading in the workbench.",
                text=text,
            )
        found += parts if are_ours and not is_one else [text]
    return list(dict.fromkeys(found))


def _split(store: Store, row: _Asked, news: list[str]) -> _Plan:
    if not _headings_named(store, row.old):
        if _term(store, "subdivision", row.old.removeprefix("--")) or row.old.startswith("("):
            raise EditError.saying("Only a heading can be split. Give this term one New.")
        raise _missing(row.old)
    heading = lookup.heading(store, row.old)
    lang = row.lang or lookup.language_of_heading(store, heading, row.old, news[0])
    heirs: list[Successor] = [
        lookup.heading(store, x).id if _headings_named(store, x) else [typed_text.label_of(x, lang)]
        for x in news
    ]
    replacing = [ref.id for ref in headings.get(store, heading.id).linked("replaced_by")]
    if heading.status == "deprecated" and all(heir in replacing for heir in heirs):
        return "done", []
    return "split", [operations.Split(heading.id, heirs)]


def _missing(old: str) -> _MissingError:
    return _MissingError.saying(
        "No heading or subdivision is “%(label)s”. To pass over such rows, give --skip-missing.",
        label=old,
    )


def _plan(store: Store, row: _Asked) -> _Plan:
    old, new, lang = row
    if old.startswith("--"):
        return _reword(store, "subdivision", _Asked(old[2:], new.removeprefix("--"), lang))
    if old[0] + old[-1] == "()":
        return _reword(
            store, "context", _Asked(old[1:-1], new[1:-1] if new[0] == "(" else new, lang)
        )
    return _rename(store, row) if _headings_named(store, old) else _reword_or_pass(store, row)


def _headings_named(store: Store, text: str) -> list[HeadingRow]:
    own = matches.by_id(store, text)
    found = matches.by_label(store, parse_label(text).parts)
    return [own] if own else [*found.same, *found.fitting]


def _rename(store: Store, row: _Asked) -> _Plan:
    heading = lookup.heading(store, row.old)
    if into := matches.by_id(store, row.new):
        return _merge(heading, into)
    lang = row.lang or lookup.language_of_heading(store, heading, row.old, row.new)
    labels = headings.get(store, heading.id).ref.labels
    label = typed_text.label_of(row.new, lang)
    if labels.get(lang) == label.text:
        return "done", []
    others = {x.n: x for x in label_rows.namesakes(store, label, heading.kind) if x.n != heading.n}
    if len(others) > 1:
        return _merge(heading, lookup.heading(store, row.new))
    if others:
        return _merge(heading, *others.values())
    if not row.lang:
        _refuse_another_language(labels, lang, row)
    return "rename", [
        operations.Rename(heading.id, label),
        operations.MergeDuplicates([heading.id]),
    ]


def _refuse_another_language(labels: Mapping[str, str], lang: str, row: _Asked) -> None:
    """With Old in English and New in Greek, a row may be meant for either label."""
    fitting = [x for x, text in labels.items() if key(text) == key(row.old)]
    turns_greek = lang != "el" and script_language(row.new) == "el" != script_language(row.old)
    if fitting and (lang not in fitting or turns_greek):
        raise EditError.saying(
            "“%(old)s” and “%(new)s” are in different languages. Say which label is to change: "
            "add a column Language.",
            old=row.old,
            new=row.new,
        )


def _merge(heading: HeadingRow, into: HeadingRow) -> _Plan:
    if heading.n == into.n:
        return "done", []
    return "merge", [operations.Merge(heading.id, into.id)]


def _reword_or_pass(store: Store, row: _Asked) -> _Plan:
    """What is no heading is a subdivision, or a heading that has been changed already."""
    former = matches.by_label(store, parse_label(row.old).parts, "variant").same
    if {x.n for x in former} & {x.n for x in _headings_named(store, row.new)}:
        return "done", []
    if len({x.n for x in former}) == 1 and not _term(store, "subdivision", row.old):
        said = message(
            "“%(label)s” is only a variant of “%(other)s”. Put that heading under Old.",
            label=row.old,
            other=former[0].label,
        )
        raise EditError(said)
    return _reword(store, "subdivision", row)


def _term(store: Store, table: TermTable, text: str) -> Term | None:
    with suppress(NotFoundError):
        return lookup.term(store, table, text)
    return None


def _reword(store: Store, table: TermTable, row: _Asked) -> _Plan:
    if (term := _term(store, table, row.old)) is None:
        now = _term(store, table, row.new)
        if now and redirects.leads_to(store, table, row.old) == now.id:
            return "done", []
        raise _missing(row.old)
    lang = row.lang or lookup.language_of_term(term, row.old, row.new)
    if not row.lang:
        _refuse_another_language(term.labels, lang, row)
    rename = operations.TERM_RENAMES[table](term.id, row.new, lang, merge=True)
    return "qualifier" if table == "context" else "subdivision", [rename]
