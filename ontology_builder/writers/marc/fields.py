"""Writes one fact about a heading as a field.

Each is tried in the field that the format has for it and read back. Where that would give
something else, a local subfield says what is meant.
"""

from collections.abc import Collection

from ontology_builder.formats.marc.attributes import CODED
from ontology_builder.formats.marc.context import Context, language_by_script
from ontology_builder.formats.marc.identifiers import reference_in
from ontology_builder.formats.marc.links import TYPED_DESIGNATORS, UNIMARC_RELATIONS, link_in
from ontology_builder.formats.marc.local import AGENCY, with_control, with_local
from ontology_builder.formats.marc.record import Field, Flavour, Subfield
from ontology_builder.formats.marc.statements import RoleLabel, Statement, statements_in
from ontology_builder.formats.marc.tags import (
    ATTRIBUTES,
    CLASS_NUMBERS,
    LOCAL_FIELD,
    MAPPING_CODES,
    NOTES,
    OTHER_NUMBERS,
    SCHEMES,
)
from ontology_builder.model import Attribute, Identifier, Link, Mapping, Note, NoteKind
from ontology_builder.model.names.designators import designator
from ontology_builder.text.language import language_code, language_tag
from ontology_builder.text.parts import tidy
from ontology_builder.writers.marc.heading_fields import heading_field
from ontology_builder.writers.marc.targets import Target

_WORDS = {link_type: words for words, link_type in TYPED_DESIGNATORS.items()}
_CONTROL = {"broader": "g", "narrower": "h", "replaces": "a", "replaced_by": "b"}
_UNIMARC_CONTROL = {words: code for code, words in UNIMARC_RELATIONS.items()} | {
    "Predecessor": "a",
    "Successor": "b",
    "Earlier name": "a",
    "Later name": "b",
}
_NEAREST_NOTE: dict[Flavour, dict[NoteKind, str]] = {
    "marc21": {"general": "680", "editorial": "667"},
    "unimarc": {"definition": "330", "editorial": "830", "history": "300"},
}


def has_code(tag: str) -> bool:
    return language_code(tag) != "und" and language_tag(language_code(tag)) == tag


def _in_language(field: Field, lang: str, context: Context) -> Field:
    if not has_code(lang):
        return with_local(field, "language", lang)
    if context.flavour == "marc21":
        is_note = field.tag[0] not in "47"  # Few notes have a `$7`.
        code = f"(dpeloe){language_code(lang)}"
        return with_local(field, "language", lang) if is_note else with_control(field, "7", code)
    codes = language_code(context.lang) + language_code(lang)
    return field._replace(subfields=(("8", codes), *field.subfields))


def read_back(field: Field, context: Context) -> list[Statement]:
    return statements_in(field, context, {context.lang})


def term_field(term: RoleLabel, context: Context) -> Field:
    """A variant, a hidden form, or the preferred label in another language."""
    role, label = term
    flavour = context.flavour
    field = heading_field("7" if role == "preferred" else "4", label, context.named.kind, flavour)
    if role == "preferred" and flavour == "marc21":
        field = field._replace(indicators=f"{field.indicators[0]}4")
    if role == "hidden":
        not_shown = ("w", "nnna") if flavour == "marc21" else ("5", "z0")
        field = field._replace(subfields=(not_shown, *field.subfields))
    if label.lang == context.lang == language_by_script(label, context.lang):
        return field
    return _in_language(field, label.lang, context)


def link_field(link: Link, target: Target, context: Context) -> Field:
    flavour = context.flavour
    field = heading_field("5", target.label, target.ref.kind, flavour)
    control = _marc21_control(link) if flavour == "marc21" else _unimarc_control(link)
    field = _numbered(field._replace(subfields=(*control, *field.subfields)), target, flavour)
    if target.ref.status == "implied" and target.label.lang != context.lang:
        field = with_local(field, "language", target.label.lang)
    read = link_in(field, context)
    if not read or read.type != link.type:
        field = with_local(field, "link", link.type)
    if not read or read.designator != link.designator:
        field = with_local(field, "designator", link.designator)
    return field


def _marc21_control(link: Link) -> list[Subfield]:
    if link.type in _CONTROL:
        return [("w", _CONTROL[link.type])]
    words = link.designator or _WORDS.get(link.type)
    return [("w", "r"), ("i", f"{words}:")] if words else []


def _unimarc_control(link: Link) -> list[Subfield]:
    if link.type in _CONTROL or link.type == "creator":
        return [("5", _CONTROL.get(link.type, "xxxxa"))]
    words = link.designator or _WORDS.get(link.type, "")
    known = designator(words)
    # With no `$5` it is a plain "see also". Koha shows nothing for `$5z`, which means "other".
    code = _UNIMARC_CONTROL.get(known.english if known else "")
    return [own for own in (("0", words), ("5", code or "")) if own[1]]


def _numbered(field: Field, target: Target, flavour: Flavour) -> Field:
    """With the numbers of the record that it leads to."""
    ref, kept, number = target.ref, target.context, target.number
    if flavour == "unimarc":
        field = field._replace(subfields=(("3", number or ref.id), *field.subfields))
        if reference_in(field, flavour, None, None).id != ref.id:
            field = with_local(field, "id", ref.id)
    else:
        if kept and number and (agency := kept.record.control("003")) not in ("", AGENCY):
            field = with_control(field, "0", f"({agency}){number}")
        field = with_control(field, "0", f"({AGENCY}){ref.id}")
    if ref.status == "implied":  # It has no record in which to say more.
        for value, scheme in target.names.identifiers:
            field = with_local(field, "number", f"{scheme}|{value}")
        field = with_local(field, "iri", ref.iri) if ref.iri else field
    return field


def note_field(note: Note, context: Context) -> Field:
    flavour = context.flavour
    nearest = _NEAREST_NOTE[flavour].get(note.kind)
    tag = nearest or next(tag for tag, kind in NOTES[flavour].items() if kind == note.kind)
    code = "i" if flavour == "marc21" and tag in ("360", "680", "681", "682") else "a"
    indicators = "0 " if flavour == "unimarc" and tag in ("300", "305") else "  "
    field = Field(tag, indicators, ((code, tidy(note.text)),))
    if len(lines := note.text.splitlines()) > 1:  # A field has no line breaks.
        field = with_local(field, "lines", ",".join(str(len(line.split())) for line in lines))
    if nearest:
        field = with_local(field, "note", note.kind)
    if note.lang != context.lang:
        field = _in_language(field, note.lang, context)
    return with_local(field, "infer", "no") if len(read_back(field, context)) > 1 else field


def attribute_field(attribute: Attribute, context: Context) -> Field:
    name, value, scheme = attribute
    flavour = context.flavour
    source = (("2", scheme),) if scheme else ()
    places = [
        (tag, code)
        for tag, names in ATTRIBUTES[flavour].items()
        for code, own in names.items()
        if own == ("category" if name == "pattern" else name)
    ]
    places += [(tag, "a") for tag in CLASS_NUMBERS[flavour] if name == "class_number"]
    for tag, code in places:
        fixed = SCHEMES[flavour].get(tag) or CLASS_NUMBERS[flavour].get(tag)
        indicators = ("7 " if scheme else "8 ") if tag == OTHER_NUMBERS[flavour] else "  "
        indicators = {"856": "4 ", "053": " 4", "083": "04", "072": " 7"}.get(tag, indicators)
        field = Field(tag, indicators, ((code, value), *(() if fixed else source)))
        if read_back(field, context) == [attribute]:
            return field
    return with_local(Field(LOCAL_FIELD, "  ", (("a", value), *source)), "attribute", name)


def with_codes(field: Field, flavour: Flavour, answers: dict[Attribute, bool]) -> Field:
    """An 008, or UNIMARC's 106, that says yes or no to each of these attributes."""
    codes = list(field.data or (field.get(code)[:1] or " " for code in "abc"))
    for attribute, at, yes, no in CODED[flavour]:
        if attribute in answers and at < len(codes):
            codes[at] = yes[0] if answers[attribute] else no
    if flavour == "marc21":
        return field._replace(data="".join(codes))
    return field._replace(subfields=tuple(zip("abc", codes, strict=False)))


def coded_among(attributes: Collection[object], flavour: Flavour) -> list[Attribute]:
    return [attribute for attribute, *_ in CODED[flavour] if attribute in attributes]


def mapping_field(mapping: Mapping, context: Context) -> Field:
    code = MAPPING_CODES[mapping.kind]
    if mapping.kind == "exact":
        field = Field(OTHER_NUMBERS[context.flavour], "7 ", (("a", mapping.iri), ("2", "uri")))
    elif context.flavour == "marc21":
        field = Field("750", " 4", (("4", code), ("0", mapping.iri)))
    else:
        field = with_local(Field("822", "  ", (("u", mapping.iri),)), "mapping", code)
    if read_back(field, context) == [mapping]:
        return field
    return with_local(Field(LOCAL_FIELD, "  ", (("a", mapping.iri),)), "mapping", code)


def iri_field(iri: str, context: Context) -> Field:
    field = Field(OTHER_NUMBERS[context.flavour], "7 ", (("a", iri), ("2", "uri")))
    return with_local(field, "iri", "own")


def identifier_field(identifier: Identifier, context: Context) -> Field:
    value, scheme = identifier
    field = Field("035", "  ", (("a", f"({scheme}){value}" if scheme else value),))
    if read_back(field, context) == [identifier]:
        return field
    return with_local(Field("035", "  ", (("a", value),)), "scheme", scheme)


def id_field(heading_id: str) -> Field:
    return Field("035", "  ", (("a", f"({AGENCY}){heading_id}"),))
