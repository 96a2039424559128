"""Reads MARC 21 and UNIMARC, authorities and titles, as ISO 2709, MARCXML or MarcEdit text."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ontology_builder.formats.marc.context import language_of
from ontology_builder.formats.marc.flavour import content_of, flavour_of
from ontology_builder.formats.marc.link_locals import moved_back
from ontology_builder.formats.marc.local import AGENCY
from ontology_builder.formats.marc.long_fields import rejoined
from ontology_builder.formats.marc.record import (
    FLAVOUR_NAMES,
    MOST_FIELDS,
    MOST_SUBFIELDS,
    Damage,
    MarcRecord,
)
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import Location, Notice, Rejected, Skipped
from ontology_builder.readers.marc.authorities import read_authority
from ontology_builder.readers.marc.source import open_source, syntax_of
from ontology_builder.readers.mending import Mending
from ontology_builder.readers.options import ReadOptions
from ontology_builder.text.garbling import may_be_garbled
from ontology_builder.text.messages import Count, joined, message


def recognises(head: bytes) -> bool:
    return syntax_of(head) is not None


def read(paths: Sequence[Path], options: ReadOptions) -> Iterator[Parsed]:
    for path in paths:
        source = open_source(path, options.encoding)
        seen: Counter[str] = Counter()
        unread: Counter[str] = Counter()
        mending = Mending()
        for number, record in enumerate(source.records, 1):
            place = Location(str(path), number, "record")
            if isinstance(record, Damage):
                yield Rejected(place, record.cause)
            else:
                record = _mended(moved_back(rejoined(record)), place, mending)
                yield from _entries(record, place, options, seen, unread)
        yield from mending.notices()
        if unread:
            said = message(
                "Fields that are kept for export, but not understood: %(fields)s.",
                fields=", ".join(f"{tag} ({count:,})" for tag, count in sorted(unread.items())),
            )
            yield Notice(Location(str(path)), said, "info")
        if seen:
            found = joined(
                "; ",
                (
                    message("%(what)s (%(count)s)", what=what, count=Count(n))
                    for what, n in seen.items()
                ),
            )
            yield Notice(
                Location(str(path)),
                message("Read as %(syntax)s: %(found)s.", syntax=source.syntax, found=found),
                "info",
            )


def _mended(record: MarcRecord, place: Location, mending: Mending) -> MarcRecord:
    """What we wrote ourselves is as the store had it, and is left so."""
    fields = list(record.fields)
    for at, field in enumerate(fields):
        for code, text in field.subfields:
            if not (text.isascii() and code.isascii()) and (
                may_be_garbled(text) or not code.isascii()
            ):
                if record.get("035", "a").startswith(f"({AGENCY})"):
                    return record
                own = (
                    (mending.code(c, place), mending.mend(x, place), x) for c, x in field.subfields
                )
                fields[at] = field._replace(
                    subfields=tuple((c, x) for c, x, old in own if x or not old)
                )
                break
    return record._replace(fields=fields)


def _past_a_limit(record: MarcRecord) -> str | None:
    if len(record.fields) > MOST_FIELDS:
        return message(
            "it has %(count)s fields, and the limit is %(limit)s.",
            count=Count(len(record.fields)),
            limit=Count(MOST_FIELDS),
        )
    most = max(len(field.subfields) for field in record.fields)
    if most > MOST_SUBFIELDS:
        return message(
            "a field has %(count)s subfields, and the limit is %(limit)s.",
            count=Count(most),
            limit=Count(MOST_SUBFIELDS),
        )
    return None


def _entries(
    record: MarcRecord,
    place: Location,
    options: ReadOptions,
    seen: Counter[str],
    unread: Counter[str],
) -> Iterator[Parsed]:
    if not record.fields:
        yield Skipped(place, "empty record")
        return
    if cause := _past_a_limit(record):
        yield Rejected(place, cause)
        return
    if record.doubt:
        yield Notice(place, record.doubt)
    flavour = options.marc or flavour_of(record)
    content = content_of(record, flavour)
    if content == "other":
        yield Skipped(place, "holdings or classification record")
    elif content == "authority":
        fallback = message("from --lang") if options.lang else message("from the script")
        language = message("from the record") if language_of(record, flavour) else fallback
        seen[
            message(
                "%(format)s authority records, language %(language)s",
                format=FLAVOUR_NAMES[flavour],
                language=language,
            )
        ] += 1
        yield from read_authority(record, flavour, place, options, unread)
    else:
        from ontology_builder.readers.marc.titles import read_title

        seen[message("%(format)s bibliographic records", format=FLAVOUR_NAMES[flavour])] += 1
        yield from read_title(record, flavour, place, options)
