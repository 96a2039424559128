"""Reads a bibliographic record: what a reader needs of the title, and its subjects."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from ontology_builder import limits
from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import FLAVOUR_NAMES, Flavour, MarcRecord
from ontology_builder.model import Identifier
from ontology_builder.model.faults import text_fault
from ontology_builder.model.records import Location, Rejected
from ontology_builder.model.titles import TitleRecord, digest
from ontology_builder.readers.marc.titles import marc21, unimarc
from ontology_builder.readers.marc.titles.names import names_in
from ontology_builder.readers.marc.titles.subjects import harvest
from ontology_builder.readers.options import ReadOptions
from ontology_builder.support.json_text import to_json
from ontology_builder.text.messages import message


def read_title(
    record: MarcRecord, flavour: Flavour, place: Location, options: ReadOptions
) -> Iterator[TitleRecord | Rejected]:
    title = (marc21 if flavour == "marc21" else unimarc).describe(record, place)
    title.facts = list(dict.fromkeys(fact for fact in title.facts if fact.value or fact.detail))
    title.names = names_in(record, flavour, title.description.title[title.unfiled :])
    title.format, uses = flavour, _field_use(record)
    title.deleted = record.leader[5] == "d"
    title.revised = record.control("005").strip()
    if number := clean(record.control("001")):
        # UNIMARC's 003 is the record's own URL, and names no agency.
        agency = clean(record.control("003")) if flavour == "marc21" else ""
        title.number = Identifier(number, agency)
    about = [] if title.deleted else harvest(record, flavour, options, title)
    if fault := next(_faults(title, flavour, ["".join(uses), *about]), None):
        yield Rejected(place, fault)
        return
    title.fields, title.harvest = to_json({"": 1, **uses}), digest(title.subjects)
    title.digest = digest(
        title.description, title.names, title.facts, title.unfiled, title.revised, about
    )
    yield title


def _field_use(record: MarcRecord) -> dict[str, int]:
    tags = [field.tag for field in record.fields]
    return Counter(tags + [f.tag + code for f in record.fields for code, _ in f.subfields])


def _faults(title: TitleRecord, flavour: Flavour, more: list[str]) -> Iterator[str]:
    if not title.description.title and not (title.deleted and title.number):
        yield (
            message(
                "It has no title in %(tag)s $a. Add one or, if the record is not "
                "%(format)s, say what it is with --marc.",
                tag="245" if flavour == "marc21" else "200",
                format=FLAVOUR_NAMES[flavour],
            )
        )
    texts = [*title.description[:-1], *chain(*title.facts), *(title.number or ()), *more]
    for name in title.names:
        texts += name.label, *name.roles, *(name.identifier or ())
    texts += title.entered, title.revised
    if text_fault("".join(texts), limits.TEXT_LENGTH):
        yield from filter(None, (text_fault(text, limits.TEXT_LENGTH) for text in texts))
