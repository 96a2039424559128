"""The description in a MARC 21 bibliographic record."""

from collections.abc import Iterator

from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.model.records import Location
from ontology_builder.model.titles import Description, Fact, TitleRecord
from ontology_builder.readers.marc.titles import elements
from ontology_builder.readers.marc.titles.elements import bare, run

_TITLE = {"a": " ;", "n": ".", "p": "."}
_CLASSIFICATIONS = {"050": "lcc", "060": "nlm", "080": "udc", "082": "ddc", "086": "", "084": ""}
_OTHER_NUMBERS = {"0": "isrc", "1": "upc", "2": "ismn", "3": "ean"}
"""By the first indicator of 024."""
_NOTES = ("500", "502", "504", "508", "511", "518", "521", "546")
"""Those for readers. Others, such as 541 and 59X, may be meant for staff."""


def describe(record: MarcRecord, place: Location) -> TitleRecord:
    # Subjects and added entries are half of most records, and each look-up would pass them.
    record = record._replace(fields=[x for x in record.fields if x.tag[0] not in "67"])
    fixed = record.control("008")
    statement = next(iter(record.tagged("245")), Field("245"))
    imprint = _imprint(record)
    physical = next(iter(record.tagged("300")), None)
    date = bare(run(imprint, {"c": ","}))
    at = next((i for i, (code, _) in enumerate(statement.subfields) if code == "b"), None)
    proper = statement._replace(subfields=statement.subfields[:at])
    rest = statement._replace(subfields=statement.subfields[at:] if at is not None else ())
    description = Description(
        title=bare(run(proper, _TITLE) or statement.get("k")),
        subtitle=bare(run(rest, _TITLE | {"b": " :"})),
        responsibility=bare(statement.get("c"), personal=True),
        edition=clean(record.get("250", "a")).rstrip(" /="),
        place=bare(run(imprint, {"a": " ;"})),
        publisher=bare(run(imprint, {"b": " :"})),
        date=date,
        extent=run(physical, {"a": ",", "b": " :", "c": " ;"}).rstrip(" +:;"),
        year=elements.year_in(fixed[7:11], date or record.get("264", "c")),
    )
    coded = [
        code for field in record.tagged("041") if not field.get("2") for code in field.values("ad")
    ]
    languages = elements.languages([fixed[35:38], *coded])
    return TitleRecord(
        place,
        description,
        facts=[*languages, *_facts(record), *_numbers(record), *_locations(record)],
        unfiled=_unfiled(description.title, statement.indicators[1], languages),
        entered=fixed[:6] if fixed[:6].isdigit() else "",
    )


def _imprint(record: MarcRecord) -> Field | None:
    """The publication statement, or else that of production, distribution or manufacture."""
    stated = [x for x in record.tagged("260", "264") if x.indicators[1] != "4"]
    return min(stated, key=lambda x: x.tag == "264" and x.indicators[1] != "1", default=None)


def _unfiled(title: str, indicator: str, languages: list[Fact]) -> int:
    if indicator not in "123456789":
        length = elements.article_length(title, languages)
        # A zero is often only a default, but before "A is for alibi" it is meant.
        return 0 if indicator == "0" and title[:length] == "A " else length
    # The indicator may count an accent as a character, so cut where a word starts.
    cuts = range(min(int(indicator), len(title) - 1), 0, -1)
    return next((cut for cut in cuts if not title[cut - 1].isalnum()), 0)


def _facts(record: MarcRecord) -> Iterator[Fact]:
    stated = [term for x in record.tagged("336") for term in x.values("b") or x.values("a")]
    yield from elements.content_types(stated, record.leader[6])
    for field in record.tagged("490", "440") or record.tagged("830"):
        yield Fact("series", bare(run(field, _TITLE | {"a": "."})), bare(field.get("v")))
    yield from elements.links(record.tagged("856"), "y3z")
    in_own_script = [x for x in record.tagged("880") if x.get("6").startswith("245")]
    for field in in_own_script + record.tagged("130", "240", "246"):
        yield Fact("other_title", bare(run(field, _TITLE | {"b": " :"})))
    for field in record.tagged("520"):
        yield Fact("summary", clean(" ".join(field.values("ab"))))
    for field in record.tagged("505"):
        yield Fact("contents", clean(" ".join(field.values("agtr"))))
    for field in record.tagged(*_NOTES):
        yield Fact("note", clean(" ".join(field.values("abcd"))))


def _numbers(record: MarcRecord) -> Iterator[Fact]:
    for field in record.fields:
        if field.tag > "099" or not (number := field.get("a")):
            continue
        if field.tag in ("020", "022"):
            yield elements.standard_number(number, "isbn" if field.tag == "020" else "issn")
        elif field.tag == "024":
            scheme = _OTHER_NUMBERS.get(field.indicators[0], clean(field.get("2")).lower())
            yield Fact("identifier", clean(number), scheme)
        elif field.tag == "010":
            yield Fact("identifier", clean(number), "lccn")
        elif field.tag == "035" and number.startswith("(OCoLC)"):
            yield Fact("identifier", clean(number.removeprefix("(OCoLC)")), "oclc")
        elif field.tag in _CLASSIFICATIONS:
            scheme = _CLASSIFICATIONS[field.tag] or clean(field.get("2")).lower()
            if field.tag == "086" and field.indicators[0] == "0":
                scheme = "sudocs"
            # In a Dewey number, a slash only shows where it may be cut short.
            number = number.replace("/", "") if scheme == "ddc" else number
            yield Fact("class_number", clean(f"{number} {field.get('b')}"), scheme)


def _locations(record: MarcRecord) -> list[Fact]:
    held = [elements.location(field, "abc", "khijm") for field in record.tagged("852")]
    # Koha's items. Other systems keep staff notes in 952, and those have no such subfields.
    held += [
        elements.location(x, "bc" if x.get("b") else "ac", "o")
        for x in record.tagged("952")
        if x.values("opy")
    ]
    return held or [elements.location(x, "", "ab") for x in record.tagged("090", "092", "099")]
