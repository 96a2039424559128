"""Writes a heading as the subject field of a bibliographic record."""

from ontology_builder.formats.marc.record import Field, Flavour
from ontology_builder.model import Kind, Label
from ontology_builder.writers.marc.heading_fields import heading_field

_UNIMARC_TAGS: dict[Kind, str] = {
    "person": "600", "corporate": "601", "meeting": "601", "family": "602", "name-title": "604",
    "work": "605", "expression": "605", "topic": "606", "period": "606", "place": "607",
    "genre": "608",
}  # fmt: skip
_BY_INDICATOR = {"lcsh": "0", "cyac": "1", "mesh": "2", "nal": "3", "cash": "5", "rvm": "6"}
_CLOSING = (".", ")", "-", "?", "!")


def bare_field(label: Label, kind: Kind, flavour: Flavour) -> Field:
    """Its tag, first indicator and words, with nothing that says whose heading it is."""
    field = heading_field("6", label, kind, flavour)
    subfields = tuple(own for own in field.subfields if own[0] != "9")
    if flavour == "marc21":
        first = "0" if field.tag == "630" else field.indicators[0]
        return Field(field.tag, f"{first} ", subfields)
    is_embedded = subfields[0][0] == "1"
    # A title's embedded fields have other tags than an authority's.
    embedded = {"200": "700", "210": "710", "220": "720", "230": "500"}
    subfields = tuple(
        (c, embedded.get(x[:3], x[:3]) + x[3:] if c == "1" else x) for c, x in subfields
    )
    return Field("604" if is_embedded else _UNIMARC_TAGS[kind], field.indicators, subfields)


def closed(field: Field) -> Field:
    """With the full stop in which a subject field of MARC 21 ends."""
    *rest, (code, text) = field.subfields
    return field._replace(
        subfields=(*rest, (code, text if text.endswith(_CLOSING) else f"{text}."))
    )


def subject_field(
    label: Label, kind: Kind, flavour: Flavour, system: str, number: str | None = None
) -> Field:
    """`system` is the vocabulary's code. `number` is a URI or, in UNIMARC, a record's number."""
    field = bare_field(label, kind, flavour)
    if flavour == "unimarc":
        own = (("3", number),) if number else ()
        return field._replace(subfields=(*own, *field.subfields, ("2", system)))
    field, indicator = closed(field), _BY_INDICATOR.get(system, "7")
    more = [("2", system)] * (indicator == "7") + ([("0", number)] if number else [])
    return Field(field.tag, field.indicators[0] + indicator, (*field.subfields, *more))
