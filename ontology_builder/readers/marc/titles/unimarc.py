"""The description in a UNIMARC bibliographic record."""

import re
from collections.abc import Iterator

from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.model.records import Location
from ontology_builder.model.titles import Description, Fact, FactName, TitleRecord
from ontology_builder.readers.marc.titles import elements
from ontology_builder.readers.marc.titles.elements import bare, run

_TITLE = {"a": " ;", "c": ".", "h": ".", "i": "."}
_MARKED_ARTICLE = re.compile(r"\s*(?:[\x88\x98]|<<)(.*?)(?:[\x89\x9c]|>>)")
_CLASSIFICATIONS = {"675": "udc", "676": "ddc", "680": "lcc", "686": ""}
_STANDARD_NUMBERS = {"010": "isbn", "011": "issn", "013": "ismn"}
_NOTES: dict[str, FactName] = {
    "330": "summary", "327": "contents", "300": "note", "320": "note", "328": "note"
}  # fmt: skip


def describe(record: MarcRecord, place: Location) -> TitleRecord:
    general = next((text for f in record.tagged("100") for c, text in f.subfields if c == "a"), "")
    statement = next(iter(record.tagged("200")), Field("200"))
    imprints = record.tagged("210", "214")
    imprint = min(imprints, key=lambda x: x.tag == "214" and x.indicators[1] != "0", default=None)
    date = bare(run(imprint, {"d": ","}))
    description = Description(
        title=bare(run(statement, _TITLE)),
        subtitle=bare(run(statement, {"e": " :"})).lstrip(" ,:"),
        responsibility=bare(run(statement, {"f": " ;", "g": " ;"}), personal=True).lstrip(" /"),
        edition=clean(record.get("205", "a")),
        place=bare(run(imprint, {"a": " ;"})),
        publisher=bare(run(imprint, {"c": " :"})),
        date=date,
        extent=run(next(iter(record.tagged("215")), None), {"a": ",", "c": " :", "d": " ;"}),
        year=elements.year_in(general[9:13], date),
    )
    languages = elements.languages(code for x in record.tagged("101") for code in x.values("a"))
    marked = _MARKED_ARTICLE.match(statement.get("a"))
    return TitleRecord(
        place,
        description,
        facts=[*languages, *_facts(record), *_numbers(record), *_locations(record)],
        unfiled=len(clean(marked[1]))
        if marked
        else elements.article_length(description.title, languages),
        entered=general[:8] if general[:8].isdigit() else "",
    )


def _facts(record: MarcRecord) -> Iterator[Fact]:
    stated = [code for field in record.tagged("181") for code in field.values("c")]
    yield from elements.content_types(stated, record.leader[6])
    for field in record.tagged("225"):
        yield Fact("series", bare(run(field, {"a": ".", "h": ".", "i": "."})), bare(field.get("v")))
    for field in [] if record.tagged("225") else record.tagged("410"):
        yield Fact("series", bare(field.get("t") or field.get("a")), bare(field.get("v")))
    yield from elements.links(record.tagged("856"), "2z")
    for field in record.tagged("200"):
        yield from (Fact("other_title", bare(x).lstrip("= ")) for x in field.values("d"))
    for field in record.tagged("454", "500", "510", "517"):
        yield Fact("other_title", bare(field.get("t") or field.get("a")))
    for field in record.tagged(*_NOTES):
        yield Fact(_NOTES[field.tag], run(field, {"a": " ;"}))


def _numbers(record: MarcRecord) -> Iterator[Fact]:
    for field in record.fields:
        if not (number := clean(field.get("a"))):
            continue
        if field.tag in _STANDARD_NUMBERS:
            yield elements.standard_number(number, _STANDARD_NUMBERS[field.tag])
        elif field.tag in ("017", "073"):
            scheme = "ean" if field.tag == "073" else clean(field.get("2")).lower()
            yield Fact("identifier", number, scheme)
        elif field.tag in _CLASSIFICATIONS:
            yield Fact("class_number", number, _CLASSIFICATIONS[field.tag] or clean(field.get("2")))


def _locations(record: MarcRecord) -> Iterator[Fact]:
    yield from (elements.location(field, "ab", "gjk") for field in record.tagged("852"))
    # Items, as French libraries exchange them and as Koha keeps them.
    for field in record.tagged("995"):
        library = next((code for code in "acb" if field.get(code)), "")
        yield elements.location(field, library + "e", "k")
