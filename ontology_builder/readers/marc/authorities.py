"""Turns an authority record, of MARC 21 or UNIMARC, into what it says about a heading."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

from ontology_builder.formats import versions
from ontology_builder.formats.marc.attributes import takes_place
from ontology_builder.formats.marc.context import Context, context_of
from ontology_builder.formats.marc.labels import SUBDIVISION_CODES
from ontology_builder.formats.marc.links import headings_above
from ontology_builder.formats.marc.local import COMPOSED, EXPORTED
from ontology_builder.formats.marc.marks import WRITTEN_BY_EXPORT, unmarked
from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import FLAVOUR_NAMES, Field, Flavour, MarcRecord
from ontology_builder.formats.marc.statements import (
    OwnIri,
    RoleLabel,
    Statement,
    statements_by_field,
)
from ontology_builder.model import Attribute, Identifier, Mapping, Note, Original, Subdivision
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import Location, Notice, Record, Rejected, Skipped, StatedLink
from ontology_builder.model.subdivision_records import Chain, SubdivisionRecord
from ontology_builder.model.terms import still_composed
from ontology_builder.readers.options import ReadOptions
from ontology_builder.text.messages import message

_HEADING_TAGS = {"marc21": message("100 to 155"), "unimarc": message("200 to 280")}
_SUBDIVISION_TAGS = ("180", "181", "182", "185")


def read_authority(
    marc: MarcRecord, flavour: Flavour, place: Location, options: ReadOptions, unread: Counter[str]
) -> Iterator[Parsed]:
    if flavour == "marc21" and (fields := marc.tagged(*_SUBDIVISION_TAGS)) and _chain(fields[0]):
        yield _subdivision_record(marc, fields[0], place)
        return
    if flavour == "marc21" and marc.control("008")[9:10] == "e":
        yield Skipped(place, "node label")
        return
    context = context_of(marc, flavour, options.lang)
    if context is None:
        yield from _without_a_heading(marc, flavour, place)
        return
    record = _record(context, place, unread)
    record.reread = partial(_reread, lang=options.lang) if options.lang else _reread
    yield record
    if context.named.names_others and context.infers_from(context.field):
        for above, links in headings_above(context.named):
            yield Record(place, [above.label], above.kind, "implied", links=links, rows=0)


def _reread(original: Original, lang: str | None = None) -> Record | None:
    """What an earlier version of a record said, so that a later one can withdraw it."""
    if original.format not in FLAVOUR_NAMES:
        return None
    context = context_of(MarcRecord.from_json(original.data), original.format, lang)
    return _record(context, Location(""), Counter()) if context else None


def _chain(field: Field) -> Chain:
    codes = SUBDIVISION_CODES["marc21"]
    parts = ((clean(text), codes.get(code)) for code, text in field.subfields)
    return tuple(Subdivision(text, kind) for text, kind in parts if text and kind)


def _subdivision_record(marc: MarcRecord, field: Field, place: Location) -> SubdivisionRecord:
    variants = map(_chain, marc.tagged(*(f"4{tag[1:]}" for tag in _SUBDIVISION_TAGS)))
    return SubdivisionRecord(
        place,
        "".join(marc.control("001").split()),
        _chain(field),
        tuple(filter(None, variants)),
        takes_place(marc),
        tuple(name for own in marc.tagged("073") for name in own.values("a")),
        marc.leader[5] in "dsx",
    )


def _without_a_heading(marc: MarcRecord, flavour: Flavour, place: Location) -> Iterator[Parsed]:
    if marc.leader[5] == "d":
        yield Skipped(place, "deleted record with no heading")
        number = marc.control("001").strip()
        yield Notice(
            place,
            message(
                'It deletes "%(number)s" but gives no heading, so nothing was deprecated.',
                number=number,
            ),
        )
        return
    yield Rejected(
        place,
        message(
            "it has no heading: read as %(flavour)s, it needs a field from "
            "%(other_flavour)s with text in it. If it is in the other format, give "
            "--marc.",
            flavour=FLAVOUR_NAMES[flavour],
            other_flavour=_HEADING_TAGS[flavour],
        ),
    )


def _record(context: Context, place: Location, unread: Counter[str]) -> Record:
    every: list[Statement] = []
    has_more = not context.generated
    for field, statements in statements_by_field(context):
        every += statements
        if not (statements or field.tag in WRITTEN_BY_EXPORT or field is context.field):
            has_more = True
            unread[field.tag] += 1
    said: defaultdict[object, list[Any]] = defaultdict(list)
    # Statements are tuples, so two of different types could be equal.
    for kind, own in dict.fromkeys(zip(map(type, every), every, strict=True)):
        if isinstance(own, RoleLabel):
            said[own.role].append(own.label)
        else:
            said[kind].append(own)
    label, labels, attributes = context.named.label, said["preferred"], said[Attribute]
    if len(labels) > 1:
        # A heading in another language may stand before the heading itself in a disordered record.
        labels.sort(key=lambda own: own != label)
    record = Record(
        place,
        labels,
        context.named.kind,
        context.status,
        id=context.id,
        iri=said[OwnIri][0].iri if OwnIri in said else None,
        identifiers=said[Identifier],
        variants=said["variant"],
        hidden=said["hidden"],
        links=said[StatedLink],
        notes=said[Note],
        mappings=said[Mapping],
        original=Original(context.flavour, unmarked(context.record).to_json())
        if has_more
        else None,
    )
    if attributes:
        record.attributes = [x for x in attributes if x.name not in (COMPOSED, EXPORTED)]
        marks = [x.value for x in attributes if x.name == COMPOSED]
        record.composed = still_composed(labels, marks)
        for mark in (x.value for x in attributes if x.name == EXPORTED):
            if versions.Version.parse(mark):
                record.version = mark
            else:
                left = [*versions.by_digest(versions.values_of(record))]
                left += [versions.value_digest("labels", label) for label in labels]
                record.dropped = versions.digests_in(mark).difference(left)
    return record
