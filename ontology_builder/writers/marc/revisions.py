"""Brings the record that a heading came from up to date, and leaves the rest of it as it was."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta

from ontology_builder.formats.marc.context import Context, context_of
from ontology_builder.formats.marc.local import with_local
from ontology_builder.formats.marc.marks import field_digests
from ontology_builder.formats.marc.nonfiling import nonfiling_in, with_nonfiling
from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.formats.marc.statements import (
    OwnIri,
    RoleLabel,
    Statement,
    statements_by_field,
)
from ontology_builder.model import (
    INVERSE,
    NONFILING,
    Attribute,
    Heading,
    Identifier,
    Label,
    Link,
    Mapping,
    Note,
)
from ontology_builder.model.names.attributes import A_SUBJECT
from ontology_builder.model.records import StatedLink
from ontology_builder.store.rows import opaque_id
from ontology_builder.text import key, tidy
from ontology_builder.writers.marc import fields, new_records
from ontology_builder.writers.marc.targets import Target

_TIME = "%Y%m%d%H%M%S"


def revise(heading: Heading, kept: Context, targets: dict[str, Target]) -> MarcRecord:
    """The kept record, without what no longer holds and with what has been added since."""
    context = _with_heading(heading, kept)
    revision = _Revision(heading, context, targets)
    record = revision.record()
    if any(field.tag[0] == "5" and field not in record.fields for field in context.record.fields):
        # A note that names a heading is read as a link, once that heading has no 5XX.
        context = context_of(record, kept.flavour, heading.label.lang) or context
        revision, was_cited = _Revision(heading, context, targets), revision.is_cited
        record = revision.record()
        revision.is_cited |= was_cited
    is_changed = (record.leader, list(record.fields)) != (kept.record.leader, kept.record.fields)
    if is_changed:
        record = _stamped(record, heading)
    # Other records may lead here by id, which a reader would not work out from this one.
    is_needed = (is_changed or revision.is_cited) and heading.id != revision.natural_id
    # One with no number at all could not be renamed elsewhere and still be known.
    has_id = kept.id or is_needed or not revision.is_numbered
    if has_id and heading.id != kept.id:
        record = record.adding([fields.id_field(heading.id)])
    if not (has_id or is_changed):
        return record  # An import knows what it held, since the store has it as it is.
    digests = [*new_records.digests_of(revision.written()), *field_digests(record)]
    return record.adding([new_records.export_mark(heading, digests, context)])


def _with_heading(heading: Heading, kept: Context) -> Context:
    """With the heading's label, kind and status, on which the reading of other fields depends."""
    record, flavour = kept.record, kept.flavour
    if kept.is_deprecated != (heading.status == "deprecated"):
        record = _with_status(heading, kept)
    is_plain = {kept.status, heading.status} <= {"established", "deprecated"}
    same = _is_label(kept.named.label, heading.label) and kept.named.kind == heading.kind
    if not (same and (is_plain or kept.status == heading.status)):
        main = new_records.main_field(heading, flavour, kept.lang)
        for article in nonfiling_in(kept.field, flavour) if not nonfiling_in(main, flavour) else ():
            main = with_nonfiling(main, flavour, article.value)
        # These tie it to the same heading in another script.
        ties = [
            own for own in kept.field.subfields if own[0] in ("6", "7" * (flavour == "unimarc"))
        ]
        main = main._replace(subfields=(*ties, *main.subfields))
        record = record._replace(fields=[main if f is kept.field else f for f in record.fields])
    if record is kept.record:
        return kept
    return context_of(record, flavour, heading.label.lang) or kept


def _with_status(heading: Heading, kept: Context) -> MarcRecord:
    leader, own = kept.record.leader, list(kept.record.fields)
    if heading.status == "deprecated":
        status = new_records.record_status(heading, kept.flavour)
        return MarcRecord(leader[:5] + status + leader[6:], own)
    if kept.flavour == "unimarc":
        return MarcRecord(f"{leader[:5]}cx{leader[7:]}", own)
    for at, field in enumerate(own):  # A reference record becomes that of a heading.
        if field.tag == "008" and field.data:
            own[at] = field._replace(data=re.sub(r"^(.{9})[bcg]", r"\1a", field.data))
    return MarcRecord(f"{leader[:5]}c{leader[6:]}", own)


def _stamped(record: MarcRecord, heading: Heading) -> MarcRecord:
    leader = record.leader
    time = re.sub(r"\D", "", heading.changed) + ".0"
    return MarcRecord(
        f"{leader[:5]}c{leader[6:]}" if leader[5] == "n" else leader,
        [field._replace(data=time) if field.tag == "005" else field for field in record.fields],
    )


def dated(record: MarcRecord, heading: Heading, kept: Context | None) -> MarcRecord:
    """With the time of its last change in 005, since Koha passes over a record that is no newer.

    The 005 that it came with may be in local time, which is ahead of ours.
    """
    if kept and (record.leader, list(record.fields)) == (kept.record.leader, kept.record.fields):
        return record
    time = datetime.fromisoformat(heading.changed).replace(tzinfo=None)
    with suppress(ValueError):
        before = datetime.strptime(kept.record.control("005")[:14] if kept else "", _TIME)
        time = max(time, before + timedelta(seconds=1))
    others = record._replace(fields=[field for field in record.fields if field.tag != "005"])
    return others.adding([Field("005", data=f"{time:{_TIME}}.0")])


def _is_label(stated: Label, label: Label) -> bool:
    """Whether a field's label is this one. Kinds that the field leaves open may be any."""
    return (stated.parts, stated.lang) == (label.parts, label.lang) and all(
        own.kind in (None, other.kind)
        for own, other in zip(stated.subdivisions, label.subdivisions, strict=True)
    )


class _Revision:
    def __init__(self, heading: Heading, context: Context, targets: dict[str, Target]) -> None:
        self.heading = heading
        self.context = context
        self.targets = targets
        self.holder = targets[heading.id]
        self.by_field = list(statements_by_field(context))
        self.facts = list(new_records.facts_of(heading))
        self.held = set(self.facts)
        self.terms = {
            (own.role, _spelling(own.label)): own
            for own in (RoleLabel("preferred", heading.label), *self.facts)
            if isinstance(own, RoleLabel)
        }
        self.said: set[Statement | Link] = set()
        """The facts and links that the fields written so far account for."""
        self.is_cited = False
        stated = [own for _, statements in self.by_field for own in statements]
        numbers = [own.value for own in stated if isinstance(own, Identifier)]
        self.natural_id = opaque_id("h", numbers[0] if numbers else key(*heading.label.parts))
        self.is_numbered = bool(numbers)
        self.numbers = {*numbers, *(own.iri for own in stated if isinstance(own, Mapping))}
        # Import keeps one of the forms that a record gives twice, and the others stay with it.
        terms = [own for own in stated if isinstance(own, RoleLabel)]
        self.repeated = {_spelling(own.label) for own in terms if self._term(own)}

    def record(self) -> MarcRecord:
        kept = [own for field, stated in self.by_field if (own := self._revised(field, stated))]
        new = [fact for fact in self.facts if fact not in self.said and not self._is_known(fact)]
        self.said.update(new)
        flavour = self.context.flavour
        for at, field in enumerate(kept):
            if self._is_coded(field) and (coded := fields.coded_among(new, flavour)):
                kept[at] = fields.with_codes(field, flavour, dict.fromkeys(coded, True))
                said = fields.read_back(kept[at], self.context)
                new = [fact for fact in new if fact not in said]
        added = [new_records.fact_field(fact, self.context) for fact in new]
        links = list(self._new_links())
        added += map(self._link_field, links)
        self.said.update(links)
        return MarcRecord(self.context.record.leader, kept).adding(added)

    def written(self) -> list[Statement | Link]:
        """All that `record` has said: as the heading has it, and as its kept fields word it."""
        stated = (own for _, statements in self.by_field for own in statements)
        return [*self.said, *filter(self._current, stated)]

    def _is_known(self, fact: Statement) -> bool:
        """A number that links gave the heading, and that its record has in some other form."""
        return isinstance(fact, Identifier | OwnIri) and fact[0] in self.numbers

    def _is_coded(self, field: Field) -> bool:
        return field.tag == ("008" if self.context.flavour == "marc21" else "106")

    def _new_links(self) -> Iterable[Link]:
        for link in self.heading.links:
            target = self.targets[link.target.id]
            if link not in self.said and not target.states(link, self.holder):
                self.is_cited = True
                if new_records.is_written_here(link, self.heading):
                    yield link

    def _revised(self, field: Field, stated: list[Statement]) -> Field | None:
        """The field as it should now be, if any of it is left."""
        found = [self._current(own) for own in stated]
        gone = [own for own, now in zip(stated, found, strict=True) if now is None]
        if gone:
            return self._without(field, stated, gone)
        self.said.update(now for now in found if now is not None)
        if field.tag[0] == "5" and stated and isinstance(stated[0], StatedLink):
            link, label = found[0], stated[0].target.label
            target = self.targets[link.target.id] if isinstance(link, Link) else None
            is_stale = target and (target.has_left(label) or _cites_merged(field, target))
            if isinstance(link, Link) and is_stale:
                return self._link_field(link, field)
        return field

    def _link_field(self, link: Link, old: Field | None = None) -> Field:
        """In a record from Koha it has Koha's number for its target, which its hierarchy needs."""
        target, record = self.targets[link.target.id], self.context.record
        field = fields.link_field(link, target, self.context)
        numbers = _koha_numbers(old) if old and not _cites_merged(old, target) else []
        links = (own for own in record.fields if own.tag[0] == "5")
        is_from_koha = record.tagged("942") or any(map(_koha_numbers, links))
        if not numbers and is_from_koha and target.number.isdecimal():
            numbers = [target.number]
        return field._replace(subfields=(*field.subfields, *(("9", own) for own in numbers)))

    def _without(
        self, field: Field, stated: list[Statement], gone: list[Statement]
    ) -> Field | None:
        flavour = self.context.flavour
        if field is self.context.field:
            return with_local(field, "infer", "no")
        if self._is_coded(field):
            left = fields.with_codes(
                field, flavour, dict.fromkeys(fields.coded_among(gone, flavour), False)
            )
        elif isinstance(stated[0], Note) and stated[0] not in gone:
            left = with_local(field, "infer", "no")
        else:
            values = {own.value for own in gone if isinstance(own, Attribute)}
            subfields = tuple(own for own in field.subfields if tidy(own[1]) not in values)
            left = field._replace(subfields=subfields)
        found = [self._current(own) for own in fields.read_back(left, self.context)]
        if None in found or not (found or self._is_coded(field)):
            return None
        self.said.update(now for now in found if now is not None)
        return left

    def _current(self, stated: Statement) -> Statement | Link | None:
        """What the heading now has for a statement, or None if it has been removed."""
        if isinstance(stated, StatedLink):
            return self._link(stated)
        if isinstance(stated, RoleLabel):
            is_repeat = stated.role != "preferred" and _spelling(stated.label) in self.repeated
            return self._term(stated) or (stated if is_repeat else None)
        # A store of format 5 has the record, but not these two attributes.
        is_kept = isinstance(stated, Identifier) or stated[0] == NONFILING or stated == A_SUBJECT
        return stated if is_kept or stated in self.held else None

    def _term(self, stated: RoleLabel) -> RoleLabel | None:
        own = self.terms.get((stated.role, _spelling(stated.label)))
        if own is None and stated.role == "hidden":  # A store of format 5 has it as a variant.
            own = self.terms.get(("variant", _spelling(stated.label)))
        return own if own and _is_label(stated.label, own.label) else None

    def _link(self, stated: StatedLink) -> Link | None:
        designated = stated.designator and INVERSE[stated.type] == stated.type
        likeness = {
            link: self.targets[link.target.id].likeness(stated.target)
            for link in self.heading.links
            if (link.type, link.designator) == (stated.type, stated.designator)
            and not (designated and link.reverse)
        }
        best = max(likeness, key=likeness.__getitem__, default=None)
        return best if best and likeness[best] else None


def _koha_numbers(field: Field) -> list[str]:
    return [number for number in field.values("9") if number.isdecimal()]


def _cites_merged(field: Field, target: Target) -> bool:
    """Whether a link has Koha's number for a record that has been merged into its target."""
    former = {own.value for own in target.names.identifiers} - {target.number}
    return not former.isdisjoint(_koha_numbers(field))


def _spelling(label: Label) -> tuple[str, str]:
    return label.text, label.lang
