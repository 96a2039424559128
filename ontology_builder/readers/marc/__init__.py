"""Reads MARC 21 and UNIMARC, authorities and titles, as ISO 2709, MARCXML or MarcEdit text."""

import dataclasses
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ontology_builder.formats.marc import iso2709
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
    Flavour,
    MarcRecord,
)
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import Location, Notice, Rejected, Skipped
from ontology_builder.readers.marc.authorities import read_authority
from ontology_builder.readers.marc.source import open_source, syntax_of
from ontology_builder.readers.marc.titles import read_title
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.repairs import Mending, may_be_garbled
from ontology_builder.support.partners import Partner
from ontology_builder.text.messages import Count, Message, joined, message

_WORTH_SHARING = 4 << 20
"""A smaller file is read in about the time that a second process takes to start."""
_RUN = 250
_FROM_RECORD = message("from the record")
_FROM_OPTION = message("from --lang")
_FROM_SCRIPT = message("from the script")


def recognises(head: bytes) -> bool:
    return syntax_of(head) is not None


@dataclasses.dataclass
class _Tally:
    """What is said of a file once, when all its records are read."""

    records: int = 0
    seen: Counter[tuple[Flavour, Message | None]] = dataclasses.field(default_factory=Counter)
    unread: Counter[str] = dataclasses.field(default_factory=Counter)
    mending: Mending = dataclasses.field(default_factory=Mending)

    def add(self, later: "_Tally") -> None:
        self.records += later.records
        self.seen += later.seen
        self.unread += later.unread
        self.mending.add(later.mending)

    def notices(self, place: Location, syntax: str) -> Iterator[Notice]:
        yield from self.mending.notices()
        if self.unread:
            said = message(
                "Fields that are kept for export, but not understood: %(fields)s.",
                fields=", ".join(f"{tag} ({n:,})" for tag, n in sorted(self.unread.items())),
            )
            yield Notice(place, said, "info")
        found = [
            message("%(what)s (%(count)s)", what=_described(*what), count=Count(n))
            for what, n in self.seen.items()
        ]
        if found:
            said = message(
                "Read as %(syntax)s: %(found)s.", syntax=syntax, found=joined("; ", found)
            )
            yield Notice(place, said, "info")


def _described(flavour: Flavour, language: Message | None) -> Message:
    name = FLAVOUR_NAMES[flavour]
    if language is None:
        return message("%(format)s bibliographic records", format=name)
    said = message("%(format)s authority records, language %(language)s")
    return said.filled(format=name, language=language)


def read(paths: Sequence[Path], options: ReadOptions) -> Iterator[Parsed]:
    for path in paths:
        source, tally = open_source(path, options.encoding), _Tally()
        if source.syntax == "ISO 2709" and path.stat().st_size >= _WORTH_SHARING:
            yield from _read_by_two(path, source.codec, options, tally)
        else:
            yield from _read(source.records, str(path), 0, options, tally)
        yield from tally.notices(Location(str(path)), source.syntax)


class _Run(NamedTuple):
    """Some records of an ISO 2709 file, yet to be read."""

    stretches: list[bytes]
    before: int
    """How many records the file has before them."""


def _read_by_two(
    path: Path, codec: str | None, options: ReadOptions, tally: _Tally
) -> Iterator[Parsed]:
    waiting: deque[_Run] = deque()

    def runs(file: BinaryIO) -> Iterator[_Run]:
        found = iso2709.stretches(file)
        while stretches := list(islice(found, _RUN)):
            waiting.append(_Run(stretches, tally.records + _RUN * len(waiting)))
            yield waiting[-1]

    read_run = partial(_read_run, codec, str(path), options)
    with path.open("rb") as file, Partner() as partner:
        for entries, counted in partner.share(read_run, runs(file)):
            run = waiting.popleft()
            if run.before != tally.records:  # Records had run together, so its numbers are wrong.
                entries, counted = read_run(run._replace(before=tally.records))
            tally.add(counted)
            yield from entries


def _read_run(
    codec: str | None, file: str, options: ReadOptions, run: _Run
) -> tuple[list[Parsed], _Tally]:
    records, tally = iso2709.records_in(run.stretches, codec), _Tally()
    return list(_read(records, file, run.before, options, tally)), tally


def _read(
    records: Iterable[MarcRecord | Damage],
    file: str,
    before: int,
    options: ReadOptions,
    tally: _Tally,
) -> Iterator[Parsed]:
    for record in records:
        tally.records += 1
        place = Location(file, before + tally.records, "record")
        if isinstance(record, Damage):
            yield Rejected(place, record.cause)
        else:
            yield from _entries(_restored(record, place, tally.mending), place, options, tally)


def _restored(record: MarcRecord, place: Location, mending: Mending) -> MarcRecord:
    """Most records have neither a local subfield nor a letter that could have been garbled."""
    is_local, is_ascii = False, True
    for field in record.fields:
        for code, text in field.subfields:
            if code == "9":
                is_local = True
            if not (text.isascii() and code.isascii()):
                is_ascii = False
    if is_local:
        record = moved_back(rejoined(record))
    return record if is_ascii else _mended(record, place, mending)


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
    most = max([len(field.subfields) for field in record.fields])
    if most > MOST_SUBFIELDS:
        return message(
            "a field has %(count)s subfields, and the limit is %(limit)s.",
            count=Count(most),
            limit=Count(MOST_SUBFIELDS),
        )
    return None


def _entries(
    record: MarcRecord, place: Location, options: ReadOptions, tally: _Tally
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
        fallback = _FROM_OPTION if options.lang else _FROM_SCRIPT
        tally.seen[flavour, _FROM_RECORD if language_of(record, flavour) else fallback] += 1
        yield from read_authority(record, flavour, place, options, tally.unread)
    else:
        tally.seen[flavour, None] += 1
        yield from read_title(record, flavour, place, options)
