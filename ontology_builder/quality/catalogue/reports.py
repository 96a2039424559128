"""What `validate` found, as JSON, as text, and as a workbook whose decisions can be fed back."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ontology_builder.errors import InputError
from ontology_builder.model.records import Notice, Rejected
from ontology_builder.quality.catalogue.decisions import question_of
from ontology_builder.quality.catalogue.verdicts import Case
from ontology_builder.quality.judging import FAULTY, VERDICTS, Verdict
from ontology_builder.readers.sheet.plain_tables import named_rows
from ontology_builder.writers import write_table

_MOST_RECORDS = 500
"""Of one heading, in the workbook."""
_MOST_GROUPS = 200_000
_TITLES = [
    *("Heading", "Verdict", "Titles", "Proposed", "Decision", "Why", "Mended", "Tag", "Records"),
    *("Vocabulary", "Field", "Becomes", "Dropped as a duplicate in", "Made UTF-8"),
]


class Judged(NamedTuple):
    """One subject field, or one line of a list."""

    record: str
    tag: str | None
    text: str
    verdict: Verdict
    proposed: str | None
    uri: str | None
    why: str
    scheme: str | None = None
    field: str | None = None
    """Its tag, indicators, words and identifiers."""
    becomes: str | None = None
    """The same once it is corrected, or None if it stays as it is."""
    dropped: bool = False
    """Whether it is then left out, as a duplicate of another field."""


class Outcome(NamedTuple):
    """What a field or a line comes to, whichever record it is in."""

    case: Case
    judged: Judged
    decision: str
    """As the Decision column would have it."""
    corrected: Case
    """The same case, if nothing changes."""


@dataclass(slots=True)
class Group:
    """All the uses of one field or string that is not in order, or that is changed."""

    first: Judged
    options: list[str]
    decision: str
    count: int = 0
    mended: int = 0
    records: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    recoded: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Question:
    """What can be decided at once: a heading with all its strings, or else one string."""

    name: str
    text: str
    options: list[str]
    is_certain: bool
    groups: list[Group] = field(default_factory=list)

    @property
    def first(self) -> Judged:
        return self.groups[0].first

    @property
    def count(self) -> int:
        return sum(group.count for group in self.groups)


@dataclass
class ValidationReport:
    verdicts: Counter[Verdict] = field(default_factory=Counter)
    """How many fields or lines got each."""
    afterwards: Counter[Verdict] = field(default_factory=Counter)
    """How many would get each, once the corrections are made."""
    records: int = 0
    corrected: int = 0
    """How many records, or lines, have something that is mended for certain or by a decision."""
    decided: int = 0
    """How many fields or lines a decision applied to."""
    judged: list[Judged] = field(default_factory=list)
    """Every field, unless they were handed on one by one."""
    rejected: list[Rejected] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    refused_answers: dict[str, str] = field(default_factory=dict)
    """Why, by question."""
    _groups: dict[tuple[object, ...], Group] = field(default_factory=dict)
    _questions: dict[str, Question] = field(default_factory=dict)

    def count(self, judged: Judged, outcome: Outcome, *, is_recoded: bool = False) -> None:
        is_mended = judged.becomes is not None
        self.verdicts[judged.verdict] += 1
        after = outcome.corrected.judgement.verdict if is_mended else judged.verdict
        self.afterwards[after] += not judged.dropped
        self.decided += bool(outcome.decision) and not self._is_refused(outcome.case)
        is_open = judged.verdict in (*FAULTY, "unknown")
        if not (is_open or is_mended or outcome.decision):
            return
        name = (judged.field or judged.text, judged.why, outcome.judged.becomes, outcome.decision)
        if name not in self._groups:
            if judged.verdict == "unknown" and not is_mended and len(self._groups) >= _MOST_GROUPS:
                return
            options = [label.text for label in outcome.case.judgement.options]
            self._groups[name] = Group(outcome.judged, options, outcome.decision)
            if is_open:
                self._question(outcome.case).groups.append(self._groups[name])
        group = self._groups[name]
        group.count += 1
        group.mended += is_mended
        for records, applies in (
            (group.records, True),
            (group.dropped, judged.dropped),
            (group.recoded, is_recoded and is_mended),
        ):
            if applies and len(records) <= _MOST_RECORDS:
                records.append(judged.record if len(records) < _MOST_RECORDS else "…")

    def _is_refused(self, case: Case) -> bool:
        return bool(self.refused_answers) and question_of(case) in self.refused_answers

    def _question(self, case: Case) -> Question:
        name, judged = question_of(case), case.judgement
        text, options = case.label.text, [label.text for label in judged.options]
        if head := judged.head:
            text, options = "--".join(case.label.parts[: head.length]), list(head.successors)
        return self._questions.setdefault(name, Question(name, text, options, judged.certain))

    @property
    def groups(self) -> list[Group]:
        """The most used first."""
        return sorted(self._groups.values(), key=lambda own: (-own.count, own.first.text))

    @property
    def questions(self) -> list[Question]:
        """The most used first."""
        return sorted(self._questions.values(), key=lambda own: (-own.count, own.text, own.name))

    @property
    def has_faults(self) -> bool:
        return bool(self.rejected) or any(self.verdicts[verdict] for verdict in FAULTY)

    def to_json(self) -> list[dict[str, Any]]:
        return [own._asdict() for own in self.judged]

    def to_text(self, most: int) -> str:
        lines = [f"Records or lines read: {self.records:,}"]
        for verdict in VERDICTS:
            after = f"{self.afterwards[verdict]:>9,} once corrected"
            is_changed = self.afterwards[verdict] != self.verdicts[verdict]
            lines.append(f"  {verdict:<12}{self.verdicts[verdict]:>9,}{after * is_changed}")
        groups = self.groups
        for verdict in (*FAULTY, "unknown"):
            own = [group for group in groups if group.first.verdict == verdict]
            lines += ["", f"{verdict.capitalize()}, the most used of {len(own):,}:"] * bool(own)
            for group in own[:most]:
                first = group.first
                proposed = (
                    f" → {first.proposed}" if first.proposed not in (None, first.text) else ""
                )
                lines += [f"{group.count:>7,}  {first.text}{proposed}", f"         {first.why}"]
        for title, rows in (("Worth a look", self.notices), ("Not read", self.rejected)):
            lines += ["", f"{title}:", *(f"  {row[0]}: {row[1]}" for row in rows)] * bool(rows)
        return "\n".join(lines)

    def write(self, out: BinaryIO, syntax: str) -> None:
        write_table(out, syntax, _TITLES, map(_row, self.groups), "Subjects to look at")


def _row(group: Group) -> list[str]:
    first = group.first
    return [
        first.text,
        first.verdict,
        str(group.count),
        " | ".join(group.options) or first.text * bool(first.becomes and not group.decision),
        group.decision,
        first.why,
        str(group.mended),
        first.tag or "",
        "; ".join(group.records),
        first.scheme or "",
        first.field or "",
        first.becomes or "",
        "; ".join(group.dropped),
        "; ".join(group.recoded),
    ]


def is_report(path: Path) -> bool:
    """Whether a file is a report of ours, and not something to be judged."""
    if path.suffix.lower() not in (".xlsx", ".ods", ".csv"):
        return False
    try:
        rows = named_rows(path, lambda title: title if title in _TITLES else None, "")
        return any(not isinstance(row, Rejected) and "Verdict" in row[1] for row in islice(rows, 3))
    except InputError:
        return False
