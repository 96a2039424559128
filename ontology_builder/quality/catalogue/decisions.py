"""What a cataloguer has decided: in the Decision column of a report, or on the page."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ontology_builder.errors import InputError
from ontology_builder.model import Label, parse_label
from ontology_builder.model.faults import label_fault
from ontology_builder.model.records import Location, Rejected
from ontology_builder.quality.catalogue.verdicts import Case
from ontology_builder.quality.judging import FAULTY, SOUND, Judgement
from ontology_builder.quality.judging.verdicts import with_head
from ontology_builder.readers.sheet.plain_tables import named_rows
from ontology_builder.text import key, message, split_parts, tidy
from ontology_builder.text.messages import joined

KEEP = "no"
_YES, _NO = {"yes", "y", "ok", "ναι"}, {KEEP, "n", "keep", "οχι"}
_TITLES = ("Heading", "Proposed", "Decision", "Records", "Tag", "Field")
_MOST_REFUSALS = 20


class _Row(NamedTuple):
    place: Location
    records: frozenset[str]
    said: str
    """A heading, or `KEEP`. Empty if the row was left undecided."""


def question_of(case: Case) -> str:
    """A name for what is to be decided, which all the strings of one heading at fault share."""
    head, subject = case.judgement.head, case.subject
    if head is None:
        about = [case.identity or case.label.text, *(x.text for x in case.judgement.options)]
    else:
        about = [key(*case.label.parts[: head.length]), *head.successors]
    about += [subject.field.tag, subject.scheme] if subject else []
    return hashlib.sha256(repr([case.judgement.verdict, *about]).encode()).hexdigest()[:16]


class Decisions:
    """A row holds for all the fields that it is about. A copied row holds for those that it lists.

    `answers` are from the page, by question: `KEEP`, the number of an option, or a heading.
    """

    def __init__(self, path: Path | None, answers: Mapping[str, str]) -> None:
        self._answers = answers
        self._rows: defaultdict[tuple[str, str], list[_Row]] = defaultdict(list)
        self._refused_rows: dict[Location, str] = {}
        self.refused_answers: dict[str, str] = {}
        for place, cells in _rows_in(path) if path else ():
            records = frozenset(own.strip() for own in cells.get("Records", "").split(";"))
            name = (
                ("field", cells["Field"])
                if "Field" in cells
                else (cells.get("Tag", ""), key(*split_parts(cells.get("Heading", ""))))
            )
            self._rows[name].append(_Row(place, records, self._said(place, cells)))
        self.depends_on_record = any(len(rows) > 1 for rows in self._rows.values())

    def _said(self, place: Location, cells: dict[str, str]) -> str:
        said, choices = cells.get("Decision", ""), cells.get("Proposed", "").split(" | ")
        if key(said) in _NO:
            return KEEP
        if key(said) not in _YES and not said.isdecimal():
            return said
        at = int(said[:9]) if said.isdecimal() else 1 if len(choices) == 1 else 0
        if 0 < at <= len(choices) and choices[0]:
            return choices[at - 1]
        self._refused_rows[place] = message(
            "“%(value)s” does not say which heading is meant. Type the heading, or its place among "
            "those proposed.",
            value=said,
        )
        return ""

    def of(self, case: Case, record: str) -> Judgement | None:
        """The judgement as it was decided, if it was. One that is not certain keeps the field."""
        if not (self._rows or self._answers) or case.judge is None:
            return None
        is_open = case.judgement.verdict in (*FAULTY, "unknown")
        if is_open and (answer := tidy(self._answers.get(question := question_of(case), ""))):
            try:
                return _answered(case, answer)
            except InputError as refusal:
                self.refused_answers[question] = refusal.args[0]
                return _kept(case)
        rows = self._rows.get(("field", tidy(case.identity)), [])
        if (
            not rows and is_open
        ):  # A list has no fields, and nor has a report of an earlier release.
            name = key(*case.label.parts)
            tag = case.subject.field.tag if case.subject else ""
            rows = self._rows.get((tag, name)) or self._rows.get(("", name), [])
        rows = [x for x in rows if x.said and (len(rows) == 1 or record in x.records)]
        if len({row.said for row in rows}) > 1:
            said = message(
                "Another row decides otherwise for the record %(number)s.", number=record
            )
            self._refused_rows[rows[-1].place] = said
        try:
            return _decided(case, rows[0].said) if rows else None
        except InputError as refusal:
            self._refused_rows[rows[0].place] = refusal.args[0]
            return None

    def refuse_bad_rows(self) -> None:
        refused = sorted(self._refused_rows.items(), key=lambda row: row[0].number or 0)
        lines = [message("%(place)s: %(cause)s", place=x, cause=cause) for x, cause in refused]
        if lines:
            raise InputError(joined("\n", lines[:_MOST_REFUSALS]))


def _rows_in(path: Path) -> Iterator[tuple[Location, dict[str, str]]]:
    titles, seen = {key(title): title for title in _TITLES}, set()

    def naming(cell: str) -> str | None:
        seen.add(title := titles.get(key(cell)))
        return title

    expected = message("Give a report of validate, with its columns Heading and Decision.")
    for row in named_rows(path, naming, expected):
        if not {"Heading", "Decision"} <= seen:
            raise InputError.saying(
                "%(file)s: no header was found. %(expected)s", file=path, expected=expected
            )
        if isinstance(row, Rejected):
            raise InputError.saying("%(place)s: %(cause)s", place=row.place, cause=row.cause)
        yield row


def _kept(case: Case) -> Judgement:
    return case.judgement._replace(certain=False, heading=None)


def _answered(case: Case, answer: str) -> Judgement:
    options, head = case.judgement.options, case.judgement.head
    if chosen := [label for at, label in enumerate(options, 1) if str(at) == answer]:
        return _chosen(case, chosen[0])
    if answer == KEEP or head is None:
        return _decided(case, answer)
    typed = _authorised(case, parse_label(answer))
    return _chosen(case, with_head(case.label, head.length, typed))


def _decided(case: Case, said: str) -> Judgement:
    if said == KEEP:
        return _kept(case)
    # A proposal that is only confirmed keeps the codes that it came with.
    if proposals := [label for label in case.judgement.options if label.text == said]:
        return _chosen(case, proposals[0])
    typed = parse_label(said)
    if typed.text == case.label.text:
        return case.judgement if case.judgement.verdict in SOUND else _kept(case)
    return _chosen(case, _authorised(case, with_head(case.label, len(case.label.parts), typed)))


def _chosen(case: Case, label: Label) -> Judgement:
    assert case.judge
    old = case.judgement
    if old.certain and label == old.proposed:
        return old
    heading = case.judge.judge(label, case.kind).heading
    return old._replace(proposed=label, certain=True, heading=heading, same_record=False)


def _authorised(case: Case, typed: Label) -> Label:
    """What was typed, as the vocabularies spell it. A remark, or any other text, is refused.

    It may keep subdivisions that the field had, although no vocabulary at hand has them.
    """
    assert case.judge
    if fault := label_fault(typed):
        raise InputError(fault)
    judged = case.judge.judge(typed, case.kind)
    had, uses = {key(use.text) for use in case.label.subdivisions}, typed.subdivisions
    while judged.verdict == "unknown" and uses and key(uses[-1].text) in had:
        uses = uses[:-1]
        judged = case.judge.judge(typed._replace(subdivisions=uses), case.kind)
    is_respelled = (
        judged.certain and judged.proposed and key(judged.proposed.text) == key(typed.text)
    )
    if not (judged.heading and (judged.verdict in SOUND or is_respelled)):
        raise InputError.saying(
            "“%(value)s” is not a valid heading. %(why)s Give a heading, yes or no.",
            value=typed.text,
            why=judged.why,
        )
    return case.judge.authorised(typed, judged.heading)
