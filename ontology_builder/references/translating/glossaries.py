"""Gives terms the labels that a glossary has for them, as one change."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any, NamedTuple

from ontology_builder.editing import RefusalError, merges, renames, term_renames, typed_text
from ontology_builder.editing.edit import Edit
from ontology_builder.errors import EditError
from ontology_builder.model import Label
from ontology_builder.model.records import Location, Rejected
from ontology_builder.model.terms import TermRole
from ontology_builder.references.translating.inventory import Inventory, Role, TermUse, inventory
from ontology_builder.store.database import Store
from ontology_builder.store.facts import glossary
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import label_rows
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import same_heading
from ontology_builder.text.messages import message


class GlossaryRow(NamedTuple):
    place: Location
    labels: dict[str, str]
    """One term, by language."""
    only: tuple[TermRole, ...] = ()
    """If it has any, it is for a term that is used in one of these roles. It then only fills gaps,
    and never in a main heading."""
    role: TermRole | None = None
    """The one role in which it translates its term, if it names one."""


_MOST_UNKNOWN = 15


@dataclass
class TranslationReport:
    translated: int = 0
    """How many labels were given to terms that had none in that language."""
    changed: list[tuple[str, str, str]] = field(default_factory=list)
    """Each term whose label was replaced, with the old one and the new."""
    unchanged: int = 0
    unknown: list[Rejected] = field(default_factory=list)
    """The rows whose term no heading has."""
    rejected: list[Rejected] = field(default_factory=list)
    composed: int = 0
    """How many labels of other headings were composed, or composed anew."""
    change: int | None = None
    applied: bool = False

    def to_text(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        yield f"Terms translated: {self.translated:,}"
        yield f"Terms that had that label already: {self.unchanged:,}"
        yield f"Labels composed from them: {self.composed:,}"
        if self.changed:
            yield "\nChanged:"
            yield from (f'  {term}: "{old}" → "{new}"' for term, old, new in self.changed)
        if self.unknown:
            yield f"\nRows that were not used: {len(self.unknown):,}. --json lists them all."
            yield from (f"  {place}: {cause}" for place, cause in self.unknown[:_MOST_UNKNOWN])
        if self.rejected:
            yield "\nRejected:"
            yield from (f"  {place}: {cause}" for place, cause in self.rejected)
        if not self.applied:
            yield "\nThis was a dry run: nothing was changed."

    def to_json(self) -> dict[str, Any]:
        return {
            "applied": self.applied,
            "translated": self.translated,
            "changed": [dict(zip(("term", "old", "new"), x, strict=True)) for x in self.changed],
            "unchanged": self.unchanged,
            "composed": self.composed,
            "unknown": [row.to_json() for row in self.unknown],
            "rejections": [row.to_json() for row in self.rejected],
        }


def translate(
    store: Store,
    rows: Iterable[GlossaryRow | Rejected],
    summary: str,
    *,
    author: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> TranslationReport:
    """A row that cannot be applied is reported, and does not stop the others."""
    report, listed = TranslationReport(applied=not dry_run), list(rows)
    with changing(
        store, "translate", summary, author=author, dry_run=dry_run, progress=progress
    ) as change:
        labelling = _Labelling(Edit(change), report)
        wanted = _wanted(inventory(store), listed, report)
        for term, row, label in tracked(wanted, progress, "Translating", len(wanted)):
            labelling.give(term, label, row)
        labelling.edit.finish()
    report.composed = sum(bool(new and new != old) for old, new in change.recomposed.values())
    report.change = change.n if not dry_run and (change.touched or change.other) else None
    report.rejected.sort(key=lambda row: row.place.number or 0)
    return report


def _wanted(
    terms: Inventory, rows: list[GlossaryRow | Rejected], report: TranslationReport
) -> list[tuple[TermUse, GlossaryRow, Label]]:
    """The label that each term is to have in each language. Where rows disagree, none.

    A row for one role comes after those for all roles, and so wins.
    """
    said: dict[tuple[TermUse, str, TermRole | None], list[tuple[GlossaryRow, Label]]] = {}
    for row in rows:
        try:
            if isinstance(row, Rejected):
                report.rejected.append(row)
                continue
            found = list(_in_row(terms, row))
        except EditError as refusal:
            report.rejected.append(Rejected(row.place, refusal.args[0]))
            continue
        for term, label in found:
            said.setdefault((term, label.lang, row.role), []).append((row, label))
        if len(row.labels) > 1 and not found and not row.only:
            cause = message("No heading has “%(term)s”.", term=next(iter(row.labels.values())))
            report.unknown.append(Rejected(row.place, cause))
    wanted = []
    for (term, _, _), own in sorted(said.items(), key=lambda item: bool(item[0][2])):
        # The building blocks only fill in what a sheet leaves out, the first of them first.
        stated = [x for x in own if not x[0].only]
        if all(same_heading(label.parts, stated[0][1].parts) for _, label in stated):
            wanted.append((term, *(stated or own)[0]))
            continue
        labels = "; ".join(dict.fromkeys(label.text for _, label in stated))
        cause = message(
            "“%(term)s” is given several labels (%(labels)s), and got none. Keep one.",
            term=term.text,
            labels=labels,
        )
        report.rejected += [Rejected(row.place, cause) for row, _ in stated]
    return wanted


def _in_row(terms: Inventory, row: GlossaryRow) -> Iterator[tuple[TermUse, Label]]:
    """A row may hold a place with its chain, or a whole string, if its cells have as many parts.

    Only a term that is a main heading and nothing else may be subdivided in another language.
    """
    labels = [typed_text.label_of(text, lang) for lang, text in row.labels.items()]
    if len({len(label.parts) for label in labels}) > 1:
        named = [x for own in labels for x in terms.find(own.text, own.lang)]
        if [term.roles for term in named] != [["main"]]:
            raise EditError.saying(
                "Its cells have different numbers of parts. Give one term a row."
            )
        yield from ((named[0], label) for label in labels if label.lang != named[0].lang)
        return
    for own, other in permutations(labels, 2):
        for text, label in zip(own.parts, other.parts, strict=True):
            found = terms.find(text, own.lang)
            if len(found) > 1 and not row.only:
                said = message("“%(term)s” fits several terms. Add its accents.", term=text)
                raise EditError(said)
            for term in found:
                if not row.only or set(row.only).intersection(term.roles):
                    yield term, Label(label, (), other.lang)


class _Labelling:
    def __init__(self, edit: Edit, report: TranslationReport) -> None:
        self.edit = edit
        self.report = report
        self.before = Glossary(edit.store)

    def give(self, term: TermUse, label: Label, row: GlossaryRow) -> None:
        olds = []
        for role in (own for own in term.uses if row.role in (None, own.name)):
            try:
                if role.name == "main" and not row.only:
                    olds.append(self._give_main(term, role, label))
                elif role.name != "main" and not (row.only and self._is_settled(term, role, label)):
                    olds.append(self._give_part(term, role.name, label))
            except EditError as refusal:
                self.report.rejected.append(Rejected(row.place, refusal.args[0]))
        if replaced := [old for old in olds if old not in (None, label.text)]:
            self.report.changed.append((term.text, replaced[0] or "", label.text))
        elif None in olds:
            self.report.translated += 1
        elif olds and not row.only:
            self.report.unchanged += 1

    def _is_settled(self, term: TermUse, role: Role, label: Label) -> bool:
        """Whether it has a label, or stated labels have words of their own for it."""
        own = (role.name, term.text, term.lang)
        return label.lang in self.before.labels(*own) or label.lang in self.before.rivals(*own)

    def _give_main(self, term: TermUse, role: Role, label: Label) -> str | None:
        """Gives the label that it had."""
        edit, heading = self.edit, self.edit.at(role.n)
        old = edit.labels(heading).get(label.lang)
        if old and old.text == label.text:
            return old.text
        for twin in label_rows.twins(edit.store, role.n, label):
            # Headings that already share a label may share its translation.
            if Role("main", twin.n) not in term.uses:
                raise RefusalError("duplicate", label=label.text, other=twin.label, about=[twin.id])
        was = edit.shown(heading)
        edit.change.prefer(role.n, label)
        if old:
            if not same_heading(old.parts, label.parts):
                edit.change.add_label(role.n, "variant", old)
            merges.merge_twins(edit, renames.spread(edit, heading, was, label))
        return old.text if old else None

    def _give_part(self, term: TermUse, role: TermRole, label: Label) -> str | None:
        """Stated labels follow only if the label that they have was given, and is now replaced."""
        old = self.before.given(role, term.text, term.lang, chosen=True).get(label.lang)
        if old and old != label.main:
            term_renames.reword_stated(self.edit, role, Label(term.text, (), term.lang), old, label)
        glossary.give(self.edit.change, role, Label(term.text, (), term.lang), label)
        return old
