"""Judges the subjects of bibliographic records, or a list of strings, one at a time."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path
from typing import BinaryIO

from ontology_builder.errors import InputError
from ontology_builder.formats.marc import marcxml
from ontology_builder.formats.marc.flavour import content_of, flavour_of
from ontology_builder.formats.marc.record import Damage, Field, Flavour, MarcRecord
from ontology_builder.model import Kind, Label
from ontology_builder.model.records import Location, Notice, Record, Rejected
from ontology_builder.model.titles import TitleRecord
from ontology_builder.quality.catalogue import corrections
from ontology_builder.quality.catalogue.decisions import KEEP, Decisions
from ontology_builder.quality.catalogue.reports import Judged, Outcome, ValidationReport
from ontology_builder.quality.catalogue.rewriting import Layout, Rewritten, layout_of, rewritten
from ontology_builder.quality.catalogue.schemes import advice_on
from ontology_builder.quality.catalogue.subjects import Subject
from ontology_builder.quality.catalogue.verdicts import Case, FieldJudge
from ontology_builder.quality.judging import Judgement
from ontology_builder.readers import ReadOptions, sheet
from ontology_builder.readers.marc.source import open_source
from ontology_builder.readers.marc.titles import subjects
from ontology_builder.store.database import Store
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import joined, message
from ontology_builder.writers import write_table

_REMEMBERED = 1 << 16
_MOST_STEPS = 8


@dataclass(frozen=True)
class ValidationOptions:
    reading: ReadOptions = field(default_factory=ReadOptions)
    """Its `schemes` are the vocabularies to judge, in place of those that the stores seem to be."""
    decisions: Path | None = None
    add_ids: bool = False
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the name of a report's question: `no`, the number of one of its options, or a heading."""


def syntax_for(paths: Sequence[Path]) -> str:
    """That in which corrections are written: the files' own, or `csv` for lists."""
    found = {layout_of(path).syntax for path in paths}
    if len(found) > 1:
        raise InputError.saying("These files differ in syntax. Correct each on its own.")
    return found.pop()


def validate(
    paths: Sequence[Path],
    ours: Store | None,
    references: Sequence[Store],
    options: ValidationOptions,
    *,
    corrected: BinaryIO | None = None,
    sheet_syntax: str = "csv",
    each: Callable[[Judged], None] | None = None,
    progress: Progress | None = None,
) -> ValidationReport:
    """Nothing is changed. With `each`, the fields are handed on, and the report keeps none.

    `sheet_syntax` is that of the sheet of Old and New, in which a list is corrected.
    """
    run = _Run(ours, references, options, corrected, each)
    syntax = syntax_for(paths) if corrected else ""
    if corrected and syntax == "xml":
        corrected.write(marcxml.OPENING)
    for path in paths:
        if (layout := layout_of(path)).syntax == "csv":
            run.list_file(path)
        else:
            run.marc_file(path, layout, progress)
    run.decisions.refuse_bad_rows()
    if corrected and syntax == "xml":
        corrected.write(marcxml.CLOSING)
    elif corrected and syntax == "csv":
        write_table(corrected, sheet_syntax, ["Old", "New"], run.changes(), "Changes")
    run.report.notices += filter(None, map(advice_on, references))
    return run.report


class _Run:
    def __init__(
        self,
        ours: Store | None,
        references: Sequence[Store],
        options: ValidationOptions,
        corrected: BinaryIO | None,
        each: Callable[[Judged], None] | None,
    ) -> None:
        self.options = options
        self.corrected = corrected
        self.report = ValidationReport()
        self.each = each or self.report.judged.append
        self.decisions = Decisions(options.decisions, options.answers)
        self.report.refused_answers = self.decisions.refused_answers
        self.mended_lines: dict[str, str] = {}
        self.kept_lines: set[str] = set()
        self.divided_lines: dict[str, Location] = {}
        self.judge = FieldJudge(ours, references, options.reading.schemes)
        self.outcome = lru_cache(_REMEMBERED)(self._field_outcome)

    def marc_file(self, path: Path, layout: Layout, progress: Progress | None) -> None:
        records, titles = open_source(path, self.options.reading.encoding).records, 0
        for number, record in enumerate(tracked(records, progress, "Validating"), 1):
            place = Location(str(path), number, "record")
            if isinstance(record, Damage):
                self.report.rejected.append(Rejected(place, record.cause))
                continue
            flavour = self.options.reading.marc or flavour_of(record)
            if content_of(record, flavour) == "title":
                titles += 1
                self._record(record, flavour, place, layout)
        self.report.records += titles
        if not titles:
            causes = [row.cause for row in self.report.rejected if row.place.file == str(path)]
            said = message("%(file)s: it has no bibliographic record that can be read.", file=path)
            raise InputError(joined("\n", [said, *causes[:1]]))

    def _record(
        self, record: MarcRecord, flavour: Flavour, place: Location, layout: Layout
    ) -> None:
        number = record.control("001").strip() or f"#{place.number}"
        asked_for = number if self.decisions.depends_on_record else ""
        outcomes: dict[int, Outcome] = {}
        mended: dict[int, Field] = {}
        for at, scheme, is_own in subjects.controlled_fields(record, flavour):
            subject = Subject(record.fields[at], flavour, scheme, is_own)
            if outcome := self.outcome(subject, asked_for):
                outcomes[at] = outcome
                if outcome.corrected.subject and outcome.corrected.subject != subject:
                    mended[at] = outcome.corrected.subject.field
        # A field that only gains its identifier has not become a duplicate.
        reworded = {
            at: x for at, x in mended.items() if outcomes[at].judged.verdict != "established"
        }
        dropped = corrections.duplicates(record, reworded, flavour) if reworded else set()
        changes = {at: None if at in dropped else new for at, new in mended.items()}
        written = self._write(record, changes, flavour, place, layout) if changes else None
        for at, outcome in outcomes.items():
            becomes = outcome.judged.becomes if written else None
            is_dropped = bool(written) and at in dropped
            judged = Judged(number, *outcome.judged[1:-2], becomes, is_dropped)
            self.report.count(judged, outcome, is_recoded=bool(written and written.is_recoded))
            self.each(judged)

    def _write(
        self,
        record: MarcRecord,
        changes: dict[int, Field | None],
        flavour: Flavour,
        place: Location,
        layout: Layout,
    ) -> Rewritten | None:
        written = None if record.doubt else rewritten(record, changes, flavour, layout)
        if written is None:
            why = record.doubt or message("It would be too long for ISO 2709.")
            said = message("It was left as it is. %(why)s", why=why)
            self.report.notices.append(Notice(place, said))
            return None
        if self.corrected:
            self.corrected.write(written.data)
        self.report.corrected += 1
        return written

    def _field_outcome(self, subject: Subject, record: str) -> Outcome | None:
        def step(case: Case, judged: Judgement) -> Case | None:
            new = self.judge.mended(case, judged, add_ids=self.options.add_ids)
            return self.judge.case(subject._replace(field=new)) if new else None

        case = self.judge.case(subject)
        return self._outcome(case, record, step) if case else None

    def _line_step(self, case: Case, judged: Judgement) -> Case | None:
        new = judged.proposed if judged.certain else None
        return self.judge.line(new, case.kind) if new and new != case.label else None

    def _outcome(
        self, case: Case, record: str, step: Callable[[Case, Judgement], Case | None]
    ) -> Outcome:
        """It is mended until nothing more would be, so that a second run has nothing to do."""
        decided = self.decisions.of(case, record)
        last, judged = case, decided or case.judgement
        for _ in range(_MOST_STEPS):
            if (mended := step(last, judged)) is None:
                break
            last, judged = mended, self.decisions.of(mended, record) or mended.judgement
        verdict, why, proposed, _, heading, *_ = decided or case.judgement
        becomes = None if last is case else last.identity or last.label.text
        if becomes and verdict == "established" and not decided:
            why = message("It is given its identifier.")
        subject, text = case.subject, proposed.text if proposed else None
        told = Judged(
            "",
            subject.field.tag if subject else None,
            case.label.text,
            verdict,
            text,
            heading.uri if heading else None,
            why,
            subject.scheme if subject else None,
            case.identity or None,
            becomes,
        )
        decision = "" if not decided else (text if decided.certain else None) or KEEP
        return Outcome(case, told, "yes" if decision == KEEP and becomes else decision, last)

    def list_file(self, path: Path) -> None:
        opener = partial(sheet.open_file, path)
        for entry in sheet.read_headings(str(path), opener, self.options.reading):
            if isinstance(entry, Rejected):
                self.report.rejected.append(entry)
            elif strings := sheet.strings_in(entry):
                self.report.records += entry.rows if isinstance(entry, Record) else 1
                own = entry.number if isinstance(entry, TitleRecord) else None
                number = own.value if own else str(entry.place.number)
                mended = [self._line(*x, entry.place, number) for x in strings]
                self.report.corrected += any(mended)

    def changes(self) -> list[list[str]]:
        """A row of Old and New holds for every title, so it needs them all to agree."""
        for text, place in self.divided_lines.items():
            said = message(
                "“%(text)s” is not corrected alike in every row, so the sheet of Old and New "
                "leaves it out. Change those rows by hand.",
                text=text,
            )
            self.report.notices.append(Notice(place, said))
        return [[x, new] for x, new in self.mended_lines.items() if x not in self.divided_lines]

    def _line(self, label: Label, kind: Kind | None, place: Location, number: str) -> bool:
        """Judge a string, and say whether it was mended."""
        outcome = self._outcome(self.judge.line(label, kind), number, self._line_step)
        self.report.count(judged := outcome.judged._replace(record=number), outcome)
        self.each(judged)
        text, new = judged.text, judged.becomes
        if new:
            self.mended_lines.setdefault(text, new)
        else:
            self.kept_lines.add(text)
        if self.mended_lines.get(text) != new or (new and text in self.kept_lines):
            self.divided_lines.setdefault(text, place)
        return bool(new)
