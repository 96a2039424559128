"""What must be known of a whole authority record before any one field can be read."""

from dataclasses import dataclass

from ontology_builder.formats.marc.identifiers import identifier
from ontology_builder.formats.marc.labels import (
    SUBDIVISION_CODES,
    Named,
    heading_in,
    holds_a_heading,
)
from ontology_builder.formats.marc.local import AGENCY, local
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.formats.marc.tags import HEADING_BLOCK
from ontology_builder.model import KINDS, STATUSES, Label, Status, Subdivision
from ontology_builder.text.language import language_tag, script_language
from ontology_builder.text.parts import tidy


@dataclass(slots=True, eq=False)
class Context:
    record: MarcRecord
    flavour: Flavour
    field: Field
    """The one that holds the heading."""
    named: Named
    id: str | None
    """The store's own id, if the record has been through an export."""
    generated: bool
    """An export wrote it from nothing. It says all that it means, so nothing is inferred."""

    @property
    def lang(self) -> str:
        return self.named.label.lang

    def infers_from(self, field: Field) -> bool:
        """Whether to take the links and facts that a heading's or a note's wording implies."""
        return not self.generated and local(field, "infer") != "no"

    @property
    def is_deprecated(self) -> bool:
        """Whether it is deleted, or is only there to refer from a term that is not used."""
        leader = self.record.leader
        if self.flavour == "unimarc":
            return leader[5] == "d" or leader[6] in "yz"
        return leader[5] in "dsxo" or self.record.control("008")[9:10] in ("b", "c", "g")

    @property
    def status(self) -> Status:
        if self.is_deprecated:
            return "deprecated"
        stated = local(self.field, "status")
        return stated if stated in STATUSES else "established"


def context_of(record: MarcRecord, flavour: Flavour, lang: str | None = None) -> Context | None:
    """None for a record with no heading. `lang` is for one that names no language."""
    block = HEADING_BLOCK[flavour]
    for field in record.fields:
        if field.tag[0] == block and holds_a_heading(field.tag, flavour):
            cataloguing = _tag(field.get("8")[:3]) if flavour == "unimarc" else None
            stated = cataloguing or language_of(record, flavour) or lang
            if named := stated_heading(field, flavour, stated or ""):
                break
    else:
        return None
    if not stated:
        named = stated_heading(field, flavour, script_language(named.label.text)) or named
    own_id = None
    for numbered in record.tagged("035"):
        if (own := identifier(numbered.get("a"))) and own.scheme == AGENCY:
            own_id = own_id or own.value
    generated = own_id is not None and own_id == record.control("001")
    return Context(record, flavour, field, named, own_id, generated)


def language_of(record: MarcRecord, flavour: Flavour) -> str | None:
    """The language of cataloguing: 040 `$b`, or positions 9 to 11 of UNIMARC's 100."""
    if flavour == "marc21":
        return _tag(record.get("040", "b"))
    # Koha fills in an authority's 100 as if it were a title's, which has the language further on.
    general = record.get("100", "a")
    return next((_tag(x) for x in (general[9:12], general[22:25]) if x.isalpha()), None)


def _tag(code: str) -> str | None:
    return None if code in ("", "und", "mul", "zxx") else language_tag(code)


def field_language(field: Field, flavour: Flavour) -> str | None:
    """The language that a field names for itself."""
    for code, _ in field.subfields:
        if code in "789":
            break
    else:
        return None
    if (own := local(field, "language")) is not None:
        return language_tag(own) or ""
    if flavour == "unimarc":
        return _tag(field.get("8")[3:6]) or _tag(field.get("8")[:3])
    coded = [own.partition(")")[2] for own in field.values("7") if own.startswith("(dpeloe)")]
    coded += [own[2:] for own in field.values("9") if own.startswith("L:")]  # As the GND has it.
    return _tag(coded[0]) if coded else None


def language_by_script(label: Label, lang: str) -> str:
    """The record's language, unless one of the two is Greek and the other is not."""
    script = script_language(label.text)
    differs = (script == "el") != (lang.partition("-")[0] in ("el", "grc"))
    return script if differs and any(map(str.isalpha, label.text)) else lang


def stated_heading(field: Field, flavour: Flavour, lang: str = "") -> Named | None:
    """A field's heading, with what its local subfields add."""
    named = heading_in(field, flavour, lang)
    if not field.get("9"):
        return named
    if local(field, "verbatim") and field.get("a"):
        codes = SUBDIVISION_CODES[flavour]
        parts = [Subdivision(tidy(text), codes[c]) for c, text in field.subfields if c in codes]
        named = Named(Label(tidy(field.get("a")), tuple(parts)), named.kind if named else "topic")
    if named is None:
        return None
    if (own := local(field, "language")) is not None:
        lang = language_tag(own) or ""
    guessed, untyped = ((local(field, name) or "").split(",") for name in ("guessed", "untyped"))
    subdivisions = tuple(
        Subdivision(text, None if str(place) in untyped else kind, str(place) in guessed)
        for place, (text, kind, _) in enumerate(named.label.subdivisions, 1)
    )
    kind = own if (own := local(field, "kind")) in KINDS else named.kind
    return named._replace(label=Label(named.label.main, subdivisions, lang), kind=kind)
