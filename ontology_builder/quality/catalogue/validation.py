"""Judges the subjects of bibliographic records, or a list of strings, one at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ontology_builder import readers
from ontology_builder.errors import InputError
from ontology_builder.formats.marc import marcxml
from ontology_builder.formats.marc.flavour import content_of, flavour_of
from ontology_builder.formats.marc.labels import Named, heading_in
from ontology_builder.formats.marc.record import Damage, Field, Flavour, MarcRecord
from ontology_builder.model import Kind, Label
from ontology_builder.model.faults import label_fault
from ontology_builder.model.records import Location, Notice, Record, Rejected
from ontology_builder.quality.catalogue import corrections
from ontology_builder.quality.catalogue.reports import Decisions, Judged, ValidationReport
from ontology_builder.quality.catalogue.schemes import OWN, schemes_of
from ontology_builder.quality.judging import Authorities, Judge, Judgement
from ontology_builder.readers import ReadOptions, sheet
from ontology_builder.readers.marc.source import open_source, syntax_of
from ontology_builder.readers.marc.titles import subjects
from ontology_builder.store.database import Store
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import joined, message
from ontology_builder.writers import write_table

_REMEMBERED = 1 << 16
_ENDINGS = {"ISO 2709": "mrc", "MARCXML": "xml", "MarcEdit text": "mrk"}


@dataclass(frozen=True)
class ValidationOptions:
    reading: ReadOptions = field(default_factory=ReadOptions)
    """Its `schemes` are the vocabularies to judge, in place of those that the stores seem to be."""
    decisions: Path | None = None
    add_ids: bool = False


class _Outcome(NamedTuple):
    """What any field with the same content comes to."""

    named: Named
    judgement: Judgement
    judged: Judged
    mended: Field | None


def syntax_for(paths: Sequence[Path]) -> str:
    """That in which corrections are written: the files' own, or `csv` for lists."""
    found = {_ENDINGS.get(syntax_of(readers.head_of(path)) or "", "csv") for path in paths}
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
    each: Callable[[Judged], None] | None = None,
    progress: Progress | None = None,
) -> ValidationReport:
    """Nothing is changed. With `each`, the fields are handed on, and the report keeps none."""
    run = _Run(ours, references, options, corrected, each)
    syntax = syntax_for(paths) if corrected else ""
    if corrected and syntax == "xml":
        corrected.write(marcxml.OPENING)
    for path in paths:
        if named := syntax_of(readers.head_of(path)):
            run.marc_file(path, _ENDINGS[named], progress)
        else:
            run.list_file(path)
    if corrected and syntax == "xml":
        corrected.write(marcxml.CLOSING)
    elif corrected and syntax == "csv":
        write_table(corrected, syntax, ["Old", "New"], map(list, run.mended_lines.items()), "")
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
        self.decisions = Decisions(options.decisions)
        self.mended_lines: dict[str, str] = {}
        self.whole = Judge(Authorities(ours, references))
        asked = {
            subjects.scheme_named(x) for own in options.reading.schemes for x in own.split(",")
        }
        schemes = {
            store: schemes_of(store, ours=store is ours) for store in self.whole.known.stores
        }

        @cache
        def judge_for(scheme: str, is_own: bool) -> Judge | None:
            if asked:
                return self.whole if asked & {"all", scheme, OWN if is_own else ""} else None
            able = [x for x, own in schemes.items() if scheme in own or (is_own and OWN in own)]
            # What the library has established holds in every field that any store can judge.
            others = [store for store in able if store is not ours]
            return Judge(Authorities(ours, others)) if able else None

        self.judge_for = judge_for
        self.outcome = lru_cache(_REMEMBERED)(self._outcome)

    def marc_file(self, path: Path, syntax: str, progress: Progress | None) -> None:
        records, titles = open_source(path, self.options.reading.encoding).records, 0
        for number, record in enumerate(tracked(records, progress, "Validating"), 1):
            place = Location(str(path), number, "record")
            if isinstance(record, Damage):
                self.report.rejected.append(Rejected(place, record.cause))
                continue
            flavour = self.options.reading.marc or flavour_of(record)
            if content_of(record, flavour) == "title":
                titles += 1
                self._record(record, flavour, place, syntax)
        self.report.records += titles
        if not titles:
            causes = [row.cause for row in self.report.rejected if row.place.file == str(path)]
            said = message("%(file)s: it has no bibliographic record that can be read.", file=path)
            raise InputError(joined("\n", [said, *causes[:1]]))

    def _record(self, record: MarcRecord, flavour: Flavour, place: Location, syntax: str) -> None:
        number = record.control("001").strip() or f"#{place.number}"
        mended: dict[int, Field] = {}
        numbered: dict[int, Field | None] = {}
        for at, own, scheme, is_own in subjects.controlled_fields(record, flavour):
            if (outcome := self.outcome(own, flavour, scheme, is_own)) is None:
                continue
            named, judgement, judged, new = outcome
            for decided in self.decisions.of(named.label, number):
                judgement = self._decided(judgement, decided, named.kind)
                new = self._mended(own, flavour, named, judgement)
                judged = _judged(own.tag, named.label, judgement)
            self._tell(Judged(number, record.fields[at].tag, *judged[2:]), judgement)
            if new and judgement.certain:
                mended[at] = new._replace(tag=record.fields[at].tag) if new.tag == own.tag else new
            elif new:
                numbered[at] = new._replace(tag=record.fields[at].tag)
        if mended or numbered:
            changes = numbered | corrections.without_duplicates(record, mended)
            self._write(record, changes, flavour, place, syntax)

    def _write(
        self,
        record: MarcRecord,
        changes: dict[int, Field | None],
        flavour: Flavour,
        place: Location,
        syntax: str,
    ) -> None:
        if self.corrected:
            data = None if record.doubt else corrections.rewritten(record, changes, flavour, syntax)
            if data is None:
                why = record.doubt or message("It would be too long for ISO 2709.")
                said = message("It was left as it is. %(why)s", why=why)
                self.report.notices.append(Notice(place, said))
                return
            self.corrected.write(data)
        self.report.corrected += 1

    def _outcome(self, own: Field, flavour: Flavour, scheme: str, is_own: bool) -> _Outcome | None:
        if (named := heading_in(own, flavour, in_title=True)) is None:
            return None
        if judge := self.judge_for(scheme, is_own):
            judgement = _judge(judge, named.label, named.kind)
        else:
            why = message("It is from %(scheme)s, which is not at hand.", scheme=scheme)
            judgement = Judgement("unchecked", why)
        judged = _judged(own.tag, named.label, judgement)
        return _Outcome(named, judgement, judged, self._mended(own, flavour, named, judgement))

    def _mended(
        self, own: Field, flavour: Flavour, named: Named, judgement: Judgement
    ) -> Field | None:
        new, label, heading = own, named.label, judgement.heading
        if judgement.certain and judgement.proposed:
            label = judgement.proposed
            new = corrections.mended(own, flavour, named, label, heading, judgement.same_record)
        elif judgement.verdict != "established":
            return None
        if self.options.add_ids and heading and len(heading.label.parts) == len(label.parts):
            new = corrections.with_number(new, flavour, heading)
        return new if new != own else None

    def _decided(self, judgement: Judgement, decided: Label | None, kind: Kind | None) -> Judgement:
        if decided is None:
            return judgement._replace(certain=False)
        # A proposal that is only confirmed keeps the codes that it came with.
        known = (
            x for x in (judgement.proposed, *judgement.choices) if x and x.text == decided.text
        )
        decided = next(known, decided)
        heading = self.whole.judge(decided, kind).heading
        return judgement._replace(
            proposed=decided, certain=True, heading=heading, same_record=False
        )

    def _tell(self, judged: Judged, judgement: Judgement) -> None:
        self.report.count(judged, judgement, mended=judgement.certain)
        self.each(judged)

    def list_file(self, path: Path) -> None:
        opener = partial(sheet.open_file, path)
        judge = lru_cache(_REMEMBERED)(partial(_judge, self.whole))
        for entry in sheet.read_headings(str(path), opener, self.options.reading):
            if isinstance(entry, Rejected):
                self.report.rejected.append(entry)
            elif isinstance(entry, Record) and entry.labels:
                label, number = entry.labels[0], str(entry.place.number)
                judgement = judge(label, entry.kind)
                for decided in self.decisions.of(label, number):
                    judgement = self._decided(judgement, decided, entry.kind)
                self.report.records += 1
                self._tell(_judged(None, label, judgement)._replace(record=number), judgement)
                if judgement.certain and judgement.proposed:
                    self.report.corrected += 1
                    self.mended_lines[label.text] = judgement.proposed.text


def _judge(judge: Judge, label: Label, kind: Kind | None) -> Judgement:
    fault = label_fault(label)
    return Judgement("invalid", fault) if fault else judge.judge(label, kind)


def _judged(tag: str | None, label: Label, judgement: Judgement) -> Judged:
    verdict, why, proposed, _, heading, _, _ = judgement
    uri = heading.uri if heading else None
    return Judged("", tag, label.text, verdict, proposed.text if proposed else None, uri, why)
