"""Writes a record for a heading that has none in this format."""

from collections.abc import Collection, Iterable, Iterator

from ontology_builder.formats import versions
from ontology_builder.formats.marc.context import Context
from ontology_builder.formats.marc.labels import Named
from ontology_builder.formats.marc.local import COMPOSED, EXPORTED, with_local
from ontology_builder.formats.marc.nonfiling import nonfiling_in, with_nonfiling
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.formats.marc.statements import OwnIri, RoleLabel, Statement
from ontology_builder.formats.marc.tags import HEADING_BLOCK
from ontology_builder.model import (
    INVERSE,
    NAME_KINDS,
    NONFILING,
    Attribute,
    Heading,
    Identifier,
    Kind,
    Link,
    LinkType,
    Mapping,
    Note,
    Ref,
)
from ontology_builder.model.settings import Settings
from ontology_builder.model.terms import composed_marks
from ontology_builder.text.language import language_code
from ontology_builder.writers.marc import fields
from ontology_builder.writers.marc.heading_fields import heading_field
from ontology_builder.writers.marc.targets import Target

_MOST_RECIPROCALS = 200
"""Past this many links, a record leaves to the other ends those that they state anyway."""

_FIELDS: dict[object, str] = {
    "variant": "variants", "hidden": "hidden", Note: "notes", Mapping: "mappings",
    Attribute: "attributes", Identifier: "identifiers",
}  # fmt: skip
_SYSTEMS = {
    "lcsh": "a", "cyac": "b", "mesh": "c", "nal": "d", "cash": "k", "aat": "r", "sears": "s",
    "rvm": "v",
}  # fmt: skip
"""Those that have a code of their own in 008/11. Any other is named in 040 `$f`."""
_UNIMARC_ENTITIES: dict[Kind, str] = {
    "person": "a", "corporate": "b", "meeting": "b", "place": "c", "family": "e", "work": "f",
    "expression": "f", "name-title": "h", "topic": "j", "period": "j", "genre": "l",
}  # fmt: skip


def compose(
    heading: Heading, flavour: Flavour, targets: dict[str, Target], settings: Settings
) -> MarcRecord:
    facts = list(facts_of(heading))
    coded = fields.coded_among(facts, flavour)
    record = (_marc21_frame if flavour == "marc21" else _unimarc_frame)(heading, coded, settings)
    main = main_field(
        heading, flavour, heading.label.lang if fields.has_code(heading.label.lang) else None
    )
    context = Context(record, flavour, main, Named(heading.label, heading.kind), heading.id, True)
    said = [*coded, *nonfiling_in(main, flavour)]
    written = [fact_field(fact, context) for fact in facts if fact not in said]
    holder, links = targets[heading.id], []
    for link in heading.links:
        target = targets[link.target.id]
        is_wanted = flavour == "unimarc" and link.type == "narrower"
        if is_written_here(link, heading, wanted=is_wanted) and not (
            target.states(link, holder) and INVERSE[link.type] != link.type
        ):
            links.append(link)
            written.append(fields.link_field(link, target, context))
    written.append(export_mark(heading, digests_of([*facts, *links]), context))
    return record.adding([fields.id_field(heading.id), main, *written])


def export_mark(heading: Heading, digests: Iterable[str], context: Context) -> Field:
    """The field by which an import knows what has been changed in a record since."""
    version = versions.Version.of(heading, digests)
    return fields.attribute_field(Attribute(EXPORTED, str(version)), context)


def digests_of(written: Iterable[Statement | Link]) -> Iterator[str]:
    for fact in written:
        if isinstance(fact, RoleLabel):
            if fact.role != "preferred":
                yield versions.value_digest(_FIELDS[fact.role], fact.label)
        elif not isinstance(fact, OwnIri):
            yield versions.value_digest(_FIELDS.get(type(fact), "links"), fact)


def main_field(heading: Heading, flavour: Flavour, record_lang: str | None) -> Field:
    label = heading.label
    field = heading_field(
        HEADING_BLOCK[flavour], label, heading.kind, flavour, heading.linked("creator")
    )
    states = [ref.label for ref in heading.linked("broader") if ref.kind == "place"]
    if heading.kind == "corporate" and field.get("a").removesuffix(".") in states:
        field = field._replace(indicators="1 " if flavour == "marc21" else "01")
    for article in (x.value for x in heading.attributes if x.name == NONFILING):
        field = with_nonfiling(field, flavour, article)
    if label.lang != record_lang:
        field = with_local(field, "language", label.lang)
    if heading.status in ("implied", "draft"):
        field = with_local(field, "status", heading.status)
    return field if heading.labels else with_local(field, "label", "none")


def facts_of(heading: Heading) -> Iterator[Statement]:
    """All that a record must say of a heading, but for its primary label and its links."""
    others = (label for label in heading.labels.values() if label.lang != heading.label.lang)
    yield from (RoleLabel("preferred", label) for label in others)
    yield from (RoleLabel("variant", label) for label in heading.variants)
    yield from (RoleLabel("hidden", label) for label in heading.hidden)
    yield from heading.identifiers
    yield from heading.mappings
    yield from heading.attributes
    yield from (Attribute(COMPOSED, mark) for mark in composed_marks(heading))
    yield from heading.notes
    if heading.iri:
        yield OwnIri(heading.iri)


def fact_field(fact: Statement, context: Context) -> Field:
    match fact:
        case RoleLabel():
            return fields.term_field(fact, context)
        case Note():
            return fields.note_field(fact, context)
        case Attribute():
            return fields.attribute_field(fact, context)
        case Mapping():
            return fields.mapping_field(fact, context)
        case Identifier():
            return fields.identifier_field(fact, context)
        case OwnIri():
            return fields.iri_field(fact.iri, context)
    raise TypeError(fact)


def is_written_here(link: Link, heading: Heading, *, wanted: bool = False) -> bool:
    """A link stands in the record of the heading that stated it, and a plain RT in both."""
    if not link.reverse:
        return True
    symmetric = INVERSE[link.type] == link.type
    if symmetric and link.designator:
        return False
    if link.target.status == "implied":
        return not is_named_after(link.target, heading.label.text, INVERSE[link.type])
    return (symmetric or wanted) and len(heading.links) <= _MOST_RECIPROCALS


def is_named_after(source: Ref, target: str, link_type: LinkType) -> bool:
    """Whether a link is one that a reader may infer from the subfields of a name."""
    is_upward = link_type in ("broader", "creator", "expression_of")
    return is_upward and source.kind in NAME_KINDS and source.label.startswith(target)


def record_status(heading: Heading, flavour: Flavour) -> str:
    """Leader/05. MARC 21 also says whether a deleted heading was replaced, or split."""
    if heading.status != "deprecated":
        return "n"
    return "dxs"[min(len(heading.linked("replaced_by")), 2)] if flavour == "marc21" else "d"


def _day(heading: Heading) -> str:
    return heading.changed[:10].replace("-", "")


def _marc21_frame(heading: Heading, coded: Collection[Attribute], settings: Settings) -> MarcRecord:
    level = {"implied": "d", "draft": "c"}.get(heading.status, "a")
    as_entry = "a" if heading.kind in NAME_KINDS and not heading.label.subdivisions else "b"
    agency, system = settings.agency, _SYSTEMS.get(settings.subject_system.lower(), "z")
    named = [("f", settings.subject_system)] * (system == "z")
    data = f"{_day(heading)[2:]}|||a|{system}nn{as_entry}abn          || a|{level}     d"
    language = language_code(heading.label.lang)
    return MarcRecord(
        f"00000{record_status(heading, 'marc21')}z  a2200000{'n' if level == 'a' else 'o'}  4500",
        [
            Field("001", data=heading.id),
            Field("003", data=agency),
            Field("005", data=f"{_day(heading)}000000.0"),
            fields.with_codes(Field("008", data=data), "marc21", dict.fromkeys(coded, True)),
            Field("040", "  ", (("a", agency), ("b", language), ("c", agency), *named)),
        ],
    )


def _unimarc_frame(
    heading: Heading, coded: Collection[Attribute], settings: Settings
) -> MarcRecord:
    level = "c" if heading.status in ("implied", "draft") else "a"
    language = language_code(heading.label.lang)
    script = "ga" if language in ("gre", "grc") else "ba"
    use = Field("106", "  ", (("a", "0"), ("b", "1"), ("c", " ")))
    status, entity = record_status(heading, "unimarc"), _UNIMARC_ENTITIES[heading.kind]
    return MarcRecord(
        f"00000{status}x  {entity}2200000{' ' if level == 'a' else '3'}  45  ",
        [
            Field("001", data=heading.id),
            Field("005", data=f"{_day(heading)}000000.0"),
            Field("100", "  ", (("a", f"{_day(heading)}{level}{language}y50      {script}0"),)),
            *([fields.with_codes(use, "unimarc", dict.fromkeys(coded, True))] if coded else []),
            Field("152", "  ", (("b", settings.subject_system),)),
            Field("801", " 0", (("b", settings.agency), ("c", _day(heading)))),
        ],
    )
