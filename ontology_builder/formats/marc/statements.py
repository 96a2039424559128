"""What each field of an authority record says about its heading.

Import gathers these statements into a record. Export asks for them again, field by field, to
learn which fields of a kept record still hold after the heading has been edited.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple, cast

from ontology_builder.formats.marc.attributes import attributes_in, attributes_in_link
from ontology_builder.formats.marc.context import (
    Context,
    field_language,
    language_by_script,
    stated_heading,
)
from ontology_builder.formats.marc.identifiers import CANCELLED, identifier, iri_of, is_iri
from ontology_builder.formats.marc.labels import Named, holds_a_heading
from ontology_builder.formats.marc.links import link_in, links_in_heading
from ontology_builder.formats.marc.local import AGENCY, local
from ontology_builder.formats.marc.nonfiling import nonfiling_in
from ontology_builder.formats.marc.note_links import links_in_note
from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import Field
from ontology_builder.formats.marc.tags import (
    ATTRIBUTES,
    HEADING_BLOCK,
    LOCAL_FIELD,
    MAPPING_CODES,
    NOTES,
    OTHER_NUMBERS,
)
from ontology_builder.model import (
    NOTE_KINDS,
    Attribute,
    Identifier,
    Label,
    Mapping,
    MappingKind,
    Note,
    parse_label,
)
from ontology_builder.model.names.attributes import NOT_A_SUBJECT
from ontology_builder.model.names.pseudonyms import forbids_subject_use
from ontology_builder.model.records import StatedLink
from ontology_builder.text.language import language_tag
from ontology_builder.text.parts import tidy


class RoleLabel(NamedTuple):
    """A label, and whether it is `preferred`, a `variant` or `hidden`."""

    role: str
    label: Label


class OwnIri(NamedTuple):
    iri: str


Statement = RoleLabel | OwnIri | StatedLink | Note | Mapping | Attribute | Identifier

# The language of the vocabulary that a 7XX names, by its second indicator or its `$2`.
_VOCABULARIES = {
    "0": "en", "1": "en", "2": "en", "3": "en", "5": "en", "6": "fr", "lcsh": "en", "lcgft": "en",
    "naf": "en", "fast": "en", "mesh": "en", "aat": "en", "sears": "en", "nlgsh": "el",
    "nlgaf": "el", "nlggf": "el", "ram": "fr", "rameau": "fr", "rvm": "fr", "rvmlaval": "fr",
    "gnd": "de", "swd": "de", "tesa": "es", "embne": "es", "bidex": "es", "qlsp": "es",
    "nsbncf": "it", "sao": "sv", "ysa": "fi", "allars": "sv", "humord": "nb", "czenas": "cs",
}  # fmt: skip
_MAPPING_KINDS = {code: kind for kind, code in MAPPING_CODES.items()} | {"EQ": "exact"}
_ABOUT_THE_RECORD = {"marc21": ("003", "005", "040"), "unimarc": ("005", "152", "801")}
"""Nearly every record has these, and they say nothing of its heading."""
_SKOS_MAPPING = re.compile(r"(exact|close|broad|narrow|related)Match$")
_PATTERN_HEADING = re.compile(
    r"^(?:this (?:heading )?is (?:an?|the) )?pattern heading", re.IGNORECASE
)


def statements_by_field(context: Context) -> Iterator[tuple[Field, list[Statement]]]:
    """Every field in order, with what it states. One that is not modelled states nothing."""
    languages, silent = {context.lang}, _ABOUT_THE_RECORD[context.flavour]
    for field in context.record.fields:
        if field.tag in silent:
            yield field, []
            continue
        stated = statements_in(field, context, languages)
        for own in stated:
            if type(own) is RoleLabel and own.role == "preferred":
                languages.add(own.label.lang)
        yield field, stated


def statements_in(field: Field, context: Context, languages: set[str]) -> list[Statement]:
    """`languages` are those in which the heading already has a preferred label."""
    flavour, tag = context.flavour, field.tag
    if field is context.field:
        return _heading(context)
    if tag == "880" and flavour == "marc21" and field.get("6")[:1] in ("1", "4"):
        return _variant(field._replace(tag=field.get("6")[:3]), context)
    if tag[0] in (HEADING_BLOCK[flavour], "4", "5", "7") and field.data is None:
        if flavour == "unimarc" and tag in ("501", "511", "521"):  # Who made a work.
            link = link_in(field._replace(tag=f"{tag[:2]}0"), context)
            return [link._replace(type="creator", designator="")] if link else []
        if holds_a_heading(tag, flavour):
            return _tracing(field, context, languages)
    if (flavour, tag) == ("unimarc", "822"):
        return _french_equivalent(field, context, languages)
    if tag == LOCAL_FIELD and (kind := _mapping_kind(local(field, "mapping") or "")):
        return [Mapping(kind, iri) for iri in field.values("a")]
    if tag in NOTES[flavour]:
        notes = _note(field, context)
        return [*notes, *attributes_in(field, context)] if tag in ATTRIBUTES[flavour] else notes
    numbers = [*_numbers(field, context)] if tag < "040" else []
    return numbers or [*attributes_in(field, context)]


def _heading(context: Context) -> list[Statement]:
    if local(context.field, "label") == "none":
        return []
    found: list[Statement] = [RoleLabel("preferred", context.named.label)]
    if context.named.names_others and context.infers_from(context.field):
        found += [link for link, _ in links_in_heading(context.named)]
    return [*found, *nonfiling_in(context.field, context.flavour)]


def _tracing(field: Field, context: Context, languages: set[str]) -> list[Statement]:
    if field.tag[0] == "4":
        return _variant(field, context)
    if field.tag[0] == "5":
        facts = attributes_in_link(field, context)
        # A date or a degree is a fact alone. A place or a profession has a record to lead to.
        link = link_in(field, context) if not facts or field.get("0") else None
        return [link, *facts] if link else [*facts]
    named = stated_heading(field, context.flavour)
    kinds = [kind for code in field.values("4") if (kind := _mapping_kind(code))] or ["close"]
    is_equivalent = kinds[0] in ("exact", "close")
    found = _equivalent(field, context, named, languages) if named and is_equivalent else []
    if context.flavour == "marc21":
        iris = [iri for number in field.values("0") if (iri := iri_of(number))]
        found += [Mapping(kinds[0], iri) for iri in dict.fromkeys(iris)]
    return found


def _mapping_kind(code: str) -> MappingKind | None:
    found = _SKOS_MAPPING.search(code)
    return cast(MappingKind | None, found[1] if found else _MAPPING_KINDS.get(code))


def _variant(field: Field, context: Context) -> list[Statement]:
    if not (named := stated_heading(field, context.flavour)):
        return []
    lang = field_language(field, context.flavour)
    label = named.label._replace(
        lang=language_by_script(named.label, context.lang) if lang is None else lang
    )
    if context.flavour == "marc21":
        is_hidden = field.get("w")[3:4] in ("a", "b", "c", "d")
    else:
        is_hidden = field.get("5")[1:2] == "0"
    return [
        RoleLabel("hidden" if is_hidden or local(field, "role") == "hidden" else "variant", label)
    ]


def _equivalent(field: Field, context: Context, named: Named, taken: set[str]) -> list[Statement]:
    """The heading as another language has it, or another vocabulary in the same language."""
    vocabulary = field.get("2")
    lang = field_language(field, context.flavour)
    if context.flavour == "unimarc" and lang in taken:
        lang = language_tag(field.get("8")[:3]) or lang
    if lang is None:
        code, _, suffix = vocabulary.lower().partition("/")
        lang = language_tag(suffix) or _VOCABULARIES.get(code or field.indicators[1])
    label = named.label._replace(
        lang=language_by_script(named.label, context.lang) if lang is None else lang
    )
    if label.lang not in taken:
        return [RoleLabel("preferred", label)]
    if not vocabulary and field.indicators[1] in " 4":
        return [RoleLabel("variant", label)]
    return [RoleLabel("hidden", label), Attribute("equivalent", label.text, vocabulary)]


def _french_equivalent(field: Field, context: Context, taken: set[str]) -> list[Statement]:
    """RAMEAU gives the heading of another vocabulary as one string, in 822."""
    label = parse_label(clean(field.get("a")))
    found = _equivalent(field, context, Named(label, "topic"), taken) if label.main else []
    kind = _mapping_kind(local(field, "mapping") or "") or "close"
    return [*found, *(Mapping(kind, iri) for iri in field.values("u") if is_iri(iri))]


def _numbers(field: Field, context: Context) -> Iterator[Statement]:
    """The record's own numbers, and the IRIs of the same thing elsewhere."""
    tag, marc21 = field.tag, context.flavour == "marc21"
    found = None
    if tag == "001" and not context.generated:
        found = identifier(field.data or "", context.record.control("003") if marc21 else "")
    elif marc21 and tag in ("010", "016"):
        found = identifier(field.get("a"), "DLC" if tag == "010" else field.get("2") or "CaOONL")
    elif tag == "035":
        found = _system_number(field, context)
    elif tag == OTHER_NUMBERS[context.flavour] or (not marc21 and tag in ("003", "033")):
        yield from _iris(field, context)
    if found and found.scheme != AGENCY:
        yield found
    for text in field.values("z") if marc21 and tag == "010" else ():
        if cancelled := identifier(text, "DLC"):
            yield cancelled._replace(scheme=CANCELLED)


def _system_number(field: Field, context: Context) -> Identifier | None:
    if (scheme := local(field, "scheme")) is not None and field.get("a"):
        return Identifier(tidy(field.get("a")), scheme)
    found = identifier(field.get("a"))
    # Bare digits from some other system could be taken for another record's 001.
    return None if found and not found.scheme and found.value.isdigit() else found


def _iris(field: Field, context: Context) -> Iterator[Statement]:
    if local(field, "iri") == "own" and field.get("a"):
        yield OwnIri(field.get("a"))
        return
    digits = re.sub(r"^\D+", "", context.record.control("001").strip())
    for iri in filter(is_iri, [(field.data or "").strip(), *field.values("a01")]):
        if iri == field.get("a") and field.get("2") not in ("uri", "") and field.tag != "033":
            return  # A registry's identifier, which is an attribute.
        yield Mapping("exact", iri)
        is_own = len(digits) > 3 and re.search(rf"\D{re.escape(digits)}$", iri)
        if is_own and not context.generated and (own := identifier(iri)):
            yield own
    if field.values("01") and field.get("a") and not is_iri(field.get("a")):
        yield from attributes_in(field, context)


def _note(field: Field, context: Context) -> list[Statement]:
    kind = NOTES[context.flavour][field.tag]
    text = _note_text(field, context)
    if field.get("9"):
        if (stated := local(field, "note")) in NOTE_KINDS:
            kind = stated
        if lines := local(field, "lines"):
            text = _in_lines(text, lines)
    lang = field_language(field, context.flavour)
    found: list[Statement] = [Note(kind, text, context.lang if lang is None else lang)] * bool(text)
    if not context.infers_from(field):
        return found
    if kind in ("staff", "scope", "general"):
        # The note itself may be for staff only, but what it says is for everyone.
        if forbids_subject_use(text):
            found.append(NOT_A_SUBJECT)
        if _PATTERN_HEADING.search(text):
            found.append(Attribute("pattern_heading", "yes"))
    return [*found, *links_in_note(field, context)]


def _in_lines(text: str, counts: str) -> str:
    """Break a note where an export says how many words each line had, if that still fits."""
    lengths = [int(count) for count in re.findall(r"[0-9]{1,6}", counts)]
    if sum(lengths) != len(text.split()):
        return text
    words = iter(text.split())
    return "\n".join(" ".join(islice(words, length)) for length in lengths)


def _note_text(field: Field, context: Context) -> str:
    codes = "a" if (context.flavour, field.tag) == ("unimarc", "340") else "abitu"
    text, before = "", ""
    for code, raw in field.subfields:
        if code in codes and (own := tidy(raw)):
            is_list = before == code and code in "ab" and text[-1] not in ".,;:"
            text += ("; " if is_list else " " if text else "") + own
            before = code
    return text
