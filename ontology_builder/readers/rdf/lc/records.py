"""Reads in one of LC's records what MARC says in its tags and codes, and RDF has no term for.

LC makes its RDF from MARC. Its kinds of record and its rules arrive as membership of collections,
and `bflc:marcKey` repeats the 1XX field.
"""

import re
from collections.abc import Iterator

from ontology_builder.formats.marc.identifiers import identifier, iri_of
from ontology_builder.formats.marc.labels import SUBDIVISION_CODES, Named, heading_in
from ontology_builder.formats.marc.links import headings_above, links_in_heading
from ontology_builder.formats.marc.record import Field
from ontology_builder.model import (
    LC_RECORD,
    Attribute,
    Label,
    Original,
    Subdivision,
    SubdivisionKind,
    parse_label,
)
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import Location, Record, Reference, StatedLink
from ontology_builder.model.subdivision_records import Chain, PlaceForm, SubdivisionRecord
from ontology_builder.readers.rdf import vocabularies as known
from ontology_builder.readers.rdf.graph import Description, Graph, resources, text, texts
from ontology_builder.readers.rdf.labels import kind_of
from ontology_builder.readers.rdf.links import record_numbers
from ontology_builder.support.json_text import from_json, to_json
from ontology_builder.text import key, split_parts, tidy

PROPERTIES = frozenset(
    {
        "bflc:marcKey",
        "madsrdf:isMemberOfMADSCollection",
        "madsrdf:usePatternCollection",
        "skosxl:literalForm",
        # These are about the record, or repeat its IRI.
        "madsrdf:adminMetadata",
        "identifiers:lccn",
    }
)

_PLACE_FORM = "-781"
_PATTERN = re.compile(r"PatternHeading([A-Z])(.+)")
_AREA_CODE = re.compile(r"[a-z][a-z-]{6}")
_OLD_IRI = re.compile(r"info:lc/authorities/(\w+)|https?://id\.loc\.gov/authorities/(\w+)#concept")
_SUCCESSOR = re.compile(r"\{([^{}]+)\}(?:\s*\(DLC\)\s*([a-z]+ *\d+))?|\(DLC\)\s*([a-z]+ *\d+)")
_DELETED_SUBDIVISION = re.compile(r"because (?:the|this) (?:[\w-]+ ){0,2}subdivision\b")
_CLASS_SCHEDULES = "id.loc.gov/authorities/classification/"
_KINDS_BY_COLLECTION: dict[str, SubdivisionKind] = {
    "TopicSubdivisions": "topical",
    "LanguageSubdivisions": "topical",
    "GenreFormSubdivisions": "form",
    "TemporalSubdivisions": "chronological",
    "GeographicSubdivisions": "geographic",
}
_BY_PLACE = "SubdivideGeographically"
_ONCE_BY_PLACE = ("SubdivideGeographicalIndirect", "SubdivideGeographicalDirect")
_MARKS = {
    _BY_PLACE: Attribute("subdivided_by_place", "yes"),
    "Subdivisions": Attribute("free_floating", "yes"),
}


def entries(record: Record, description: Description, graph: Graph) -> Iterator[Parsed]:
    """What a record of LC's comes to, given what any concept with its description would."""
    iri, collections = record.iri or "", _collections(description)
    field = _marc_key(description)
    if record.labels and iri.endswith(_PLACE_FORM):
        yield PlaceForm(record.place, iri.removesuffix(_PLACE_FORM), record.labels[0].text)
        return
    if "skosxl:literalForm" in description or "UntracedReference" in collections:
        record.status = "deprecated"
    if record.labels and _is_subdivision(record, field, collections):
        yield _subdivision_record(record, description, field, collections)
        return
    if record.status == "deprecated":
        record.links = _with_successors(record)
    record.attributes = list(dict.fromkeys(_attributes(record, description, graph, collections)))
    record.mappings = [x for x in record.mappings if not _is_own_iri(x.iri, iri)]
    named = _named(record, field)
    if named:
        record.labels, record.kind = [named.label, *record.labels[1:]], named.kind
        record.links = [*record.links, *(link for link, _ in links_in_heading(named))]
    is_deleted = "madsrdf:DeprecatedAuthority" in description.get("rdf:type", ())
    if field or is_deleted or "madsrdf:isMemberOfMADSCollection" in description:
        record.original, record.reread = _original(record), reread
    yield record
    for above, links in headings_above(named) if named and named.names_others else ():
        yield Record(record.place, [above.label], above.kind, "implied", links=links, rows=0)


def is_bare(description: Description) -> bool:
    """Whether it is in SKOS alone, and so has none of this."""
    types = description.get("rdf:type", ())
    return "skos:Concept" in types and "madsrdf:Authority" not in types


def _collections(description: Description) -> list[str]:
    groups = resources(description, "madsrdf:isMemberOfMADSCollection", "skos:inScheme")
    names = (group.partition("/collection_")[2] for group in groups)
    return [_BY_PLACE if name in _ONCE_BY_PLACE else name for name in names if name]


def _marc_key(description: Description) -> Field | None:
    head, *subfields = text(description, "bflc:marcKey").split("$")
    coded = tuple((subfield[0], subfield[1:]) for subfield in subfields if subfield)
    return Field(head[:3], head[3:5].ljust(2), coded) if coded else None


def _named(record: Record, field: Field | None) -> Named | None:
    """The heading in the 1XX, whose codes are surer than the types of the record's components."""
    if not (field and record.labels):
        return None
    label = record.labels[0]
    named = heading_in(field, "marc21", label.lang)
    is_same = named and (named.label == label or key(*named.label.parts) == key(*label.parts))
    return named if is_same else None


def _is_subdivision(record: Record, field: Field | None, collections: list[str]) -> bool:
    if field:
        return field.tag.startswith("18")
    if record.status == "deprecated":
        # A deleted record is in no collection, but LCSH has forms and periods only as subdivisions.
        is_lcsh = "/subjects/" in (record.iri or "")
        is_said = any(_DELETED_SUBDIVISION.search(note.text) for note in record.notes)
        return is_said or (is_lcsh and record.kind in ("genre", "period"))
    is_listed = any(name.endswith("Subdivisions") for name in collections)
    return is_listed and "LCSHAuthorizedHeadings" not in collections


def _subdivision_record(
    record: Record, description: Description, field: Field | None, collections: list[str]
) -> SubdivisionRecord:
    codes = SUBDIVISION_CODES["marc21"]
    stated = [codes[code] for code, _ in field.subfields if code in codes] if field else []
    listed = (_KINDS_BY_COLLECTION[name] for name in collections if name in _KINDS_BY_COLLECTION)
    by_type = known.SUBDIVISION_KINDS.get(kind_of(description) or record.kind or "topic", "topical")
    first = stated[0] if stated else next(listed, by_type)

    def chain(label: Label) -> Chain:
        rest = (Subdivision(use.text, use.kind or first) for use in label.subdivisions)
        return (Subdivision(label.main, first), *rest)

    parts, is_deleted = record.labels[0].parts, record.status == "deprecated"
    return SubdivisionRecord(
        record.place,
        record.identifiers[0].value if record.identifiers else "",
        tuple(map(Subdivision, parts, stated))
        if len(parts) == len(stated)
        else chain(record.labels[0]),
        tuple(map(chain, (*record.variants, *record.hidden))),
        None if is_deleted else _BY_PLACE in collections,
        tuple(_patterns(collections)),
        is_deleted,
    )


def _patterns(collections: list[str]) -> list[str]:
    """`PatternHeadingH1147` is the list that MARC calls `H 1147`."""
    return [f"{found[1]} {found[2]}" for name in collections if (found := _PATTERN.match(name))]


def _attributes(
    record: Record, description: Description, graph: Graph, collections: list[str]
) -> Iterator[Attribute]:
    for attribute in record.attributes:
        if attribute.name == "notation" and _AREA_CODE.fullmatch(attribute.value):
            yield Attribute("area_code", attribute.value)
        elif attribute.name != "class_number":
            yield attribute
    numbers = [written for written, _ in texts(description, "madsrdf:classification")]
    for node in resources(description, "madsrdf:classification"):
        numbers.append(
            text(graph.describe(node), "skos:notation") or node.partition(_CLASS_SCHEDULES)[2]
        )
    yield from (Attribute("class_number", tidy(number), "lcc") for number in numbers if number)
    yield from (_MARKS[name] for name in collections if name in _MARKS)
    if used := resources(description, "madsrdf:usePatternCollection"):
        names = [group.partition("/collection_")[2] for group in used]
        yield from (Attribute("pattern", name, "lcsh") for name in _patterns(names))


def _is_own_iri(other: str, iri: str) -> bool:
    """Each record is said to be the same as the two IRIs that it once had."""
    found = _OLD_IRI.fullmatch(other)
    return bool(found and iri.endswith(f"/{found[1] or found[2]}"))


def _with_successors(record: Record) -> list[StatedLink]:
    """SKOS says only "see also" of a successor. A note has its label and its number."""
    leading = ("replaced_by", "see_also")
    successors = {x.target.iri or x.target: x.target for x in record.links if x.type in leading}
    own = record.labels[0] if record.labels else None
    lang = own.lang if own else "en"
    for note in (note for note in record.notes if note.kind == "change"):
        for words, number, bare_number in _SUCCESSOR.findall(note.text):
            found = identifier(number or bare_number, "DLC")
            iri = iri_of(f"(DLC){found.value}") if found else None
            label = parse_label(words, lang) if split_parts(words) else None
            label = label or (own if "identical" in note.text else None)
            target = Reference(label, record_numbers(iri), iri)
            if iri or (label and not any(x.type in leading for x in record.links)):
                successors[iri or target] = target
    others = [link for link in record.links if link.type not in leading]
    return [*others, *(StatedLink("replaced_by", target) for target in successors.values())]


def _original(record: Record) -> Original:
    """What a newer edition may withdraw. That there is one also says that its rules were given."""
    forms = [[(x.text, x.lang) for x in role] for role in (record.variants, record.hidden)]
    links = [(link.type, link.target.iri) for link in record.links if link.target.iri]
    return Original(LC_RECORD, to_json([*forms, record.attributes, links]))


def reread(original: Original) -> Record | None:
    if original.format != LC_RECORD:
        return None
    variants, hidden, attributes, links = from_json(original.data)
    return Record(
        Location(""),
        variants=[parse_label(*form) for form in variants],
        hidden=[parse_label(*form) for form in hidden],
        attributes=list(map(Attribute._make, attributes)),
        links=[StatedLink(link_type, Reference(iri=iri)) for link_type, iri in links],
    )
