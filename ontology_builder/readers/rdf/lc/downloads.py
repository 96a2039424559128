"""Reads one of LC's downloads record by record, since each record has all that it needs."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import Location, Notice, Rejected, Skipped
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.rdf import parser
from ontology_builder.readers.rdf.concepts import ConceptReader
from ontology_builder.readers.rdf.faults import Faults
from ontology_builder.readers.rdf.lc import blocks
from ontology_builder.readers.rdf.signatures import Syntax
from ontology_builder.readers.rdf.survey import Source, Survey
from ontology_builder.support.partners import Partner
from ontology_builder.text.messages import Count, message

_WORTH_SHARING = 1 << 20
_RUN = 250


def entries(path: Path, syntax: Syntax, options: ReadOptions) -> Iterator[Parsed]:
    faults, records = Faults(), 0
    every = blocks.blocks(path, syntax)
    runs = enumerate(iter(lambda: list(islice(every, _RUN)), []))
    with Partner(path.stat().st_size >= _WORTH_SHARING) as partner:
        for read, counted, size in partner.share(partial(_read, path, syntax, options.lang), runs):
            faults.add_later(counted)
            records += size
            yield from read
    said = message(
        "Read as a download from the Library of Congress: %(records)s records.",
        records=Count(records),
    )
    yield Notice(Location(str(path)), said, "info")
    yield from faults.notices(options.lang)


def _read(
    path: Path, syntax: Syntax, lang: str | None, run: tuple[int, list[bytes]]
) -> tuple[list[Parsed], Faults, int]:
    source, faults = Source(Location(str(path)), parser.NAMES[syntax]), Faults()
    survey = Survey()
    reader = ConceptReader(survey, faults, lang)
    read: list[Parsed] = []
    for number, block in enumerate(run[1], run[0] * _RUN + 1):
        place = Location(str(path), number, "record")
        try:
            name, triples = blocks.triples(block, syntax)
        except (SyntaxError, ValueError) as error:
            cause = message(
                "it is not valid %(syntax)s (%(cause)s).",
                syntax=source.syntax,
                cause=parser.cause_of(error),
            )
            read.append(Rejected(place, cause))
            continue
        survey.turn_to_record(source, name, triples)
        reader.forget()
        for subject in survey.subjects:
            read += reader.entries(subject, survey.describe(subject), place)
        if not survey.subjects:
            read.append(Skipped(place, "empty record"))
    return read, faults, len(run[1])
