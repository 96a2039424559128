"""Mends a record's subject fields, and leaves all the rest of it as it came."""

import unicodedata
from collections.abc import Mapping
from typing import Literal

from ontology_builder.formats.marc import iso2709, marcedit, marcxml
from ontology_builder.formats.marc.labels import SUBDIVISION_CODES, Named
from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord, Subfield
from ontology_builder.model import Label
from ontology_builder.quality.judging.authorities import Found
from ontology_builder.readers.splitter import Splitter
from ontology_builder.text.identity import key
from ontology_builder.writers.marc.subject_fields import bare_field, closed
from ontology_builder.writers.marc.syntaxes import marked_as_unicode

_NUMBERS: dict[Flavour, str] = {"marc21": "019", "unimarc": "39"}
"""The subfields that name the authority record. `$9` is Koha's."""


def mended(
    field: Field, flavour: Flavour, old: Named, new: Label, heading: Found | None, same_record: bool
) -> Field:
    """The field with new words. Its vocabulary's code, its role and its links to others stay."""
    kind = heading.heading.kind if heading and heading.is_typed else old.kind
    words = bare_field(_typed(new, old.label), kind, flavour)
    own = [at for at, (code, _) in enumerate(field.subfields) if _is_word(code, field, flavour)]
    if new.main == old.label.main and kind == old.kind:
        codes = SUBDIVISION_CODES[flavour]
        main = [field.subfields[at] for at in own if field.subfields[at][0] not in codes]
        main[-1:] = [(code, without_final_stop(x, kind == "person")) for code, x in main[-1:]]
        words = words._replace(subfields=(*main, *(x for x in words.subfields if x[0] in codes)))
    if flavour == "marc21" and field.subfields[own[-1]][1].rstrip().endswith((".", ")", "-")):
        words = closed(words)
    written = "".join(text for _, text in field.subfields)
    form: Literal["NFC", "NFD"] = "NFC" if unicodedata.is_normalized("NFC", written) else "NFD"
    texts = [(code, unicodedata.normalize(form, text)) for code, text in words.subfields]
    kept = [
        (at, subfield)
        for at, subfield in enumerate(field.subfields)
        if at not in own and (same_record or subfield[0] not in _NUMBERS[flavour])
    ]
    before, after = ([x for at, x in kept if (at > own[0]) == late] for late in (False, True))
    subfields = (*before, *texts, *after)
    if kind == old.kind:
        return field._replace(subfields=subfields)
    indicators = words.indicators[0] + field.indicators[1]
    return Field(words.tag, indicators if flavour == "marc21" else words.indicators, subfields)


def _typed(label: Label, old: Label) -> Label:
    """Subdivisions that were typed as plain text take the codes that they had, or likely ones."""
    coded = {key(use.text): use.kind for use in old.subdivisions}
    uses = (use._replace(kind=use.kind or coded.get(key(use.text))) for use in label.subdivisions)
    return Splitter().classify(label._replace(subdivisions=tuple(uses)))


def _is_word(code: str, field: Field, flavour: Flavour) -> bool:
    if flavour == "unimarc":
        return code.islower() or code == "1"
    return code.islower() and code != ("j" if field.tag == "611" else "e")


def with_number(field: Field, flavour: Flavour, heading: Found) -> Field:
    """With the heading's URI in `$0` or, in UNIMARC, its record's number in `$3`."""
    if flavour == "marc21":
        new: Subfield = ("0", heading.uri)
        return field if field.get("0") else field._replace(subfields=(*field.subfields, new))
    own = heading.heading
    new = ("3", own.identifiers[0].value if own.identifiers else own.id)
    return field if field.get("3") else field._replace(subfields=(new, *field.subfields))


def without_duplicates(record: MarcRecord, new: Mapping[int, Field]) -> dict[int, Field | None]:
    """The mended fields, with None for each that now says what another field says."""

    def said(field: Field) -> tuple[object, ...]:
        words = (f"{code} {key(text)}" for code, text in field.subfields if code not in "01389")
        return field.tag, field.indicators[1], *words

    tags = {field.tag for field in new.values()}
    seen = {said(x) for at, x in enumerate(record.fields) if x.tag in tags and at not in new}
    found: dict[int, Field | None] = {}
    for at, field in new.items():
        found[at] = None if said(field) in seen else field
        seen.add(said(field))
    return found


def rewritten(
    record: MarcRecord, changes: Mapping[int, Field | None], flavour: Flavour, syntax: str
) -> bytes | None:
    """The record with some fields replaced or dropped. None if ISO 2709 has no room for it."""
    kept = [(at, new) for at, old in enumerate(record.fields) if (new := changes.get(at, old))]
    whole = record._replace(fields=[field for _, field in kept])
    if syntax == "xml":
        return marcxml.serialise(whole)
    try:
        if syntax == "mrk":
            lines = [
                marcedit.line_of(x) if at in changes else str(record.raw[at]) for at, x in kept
            ]
            if flavour == "marc21" and record.leader[9] != "a":
                "".join(lines).encode("ascii")  # Its mnemonics stand for MARC-8.
            return marcedit.serialise(whole, lines)
        contents = [
            iso2709.content(x, record.codec) if at in changes else _ended(record.raw[at])
            for at, x in kept
        ]
    except UnicodeEncodeError:
        whole = marked_as_unicode(whole, flavour)
        if syntax == "mrk":
            return marcedit.serialise(whole)
        contents = list(map(iso2709.content, whole.fields))
    size = sum(map(len, contents)) + 12 * len(contents)
    fits = size <= iso2709.ROOM_FOR_FIELDS and max(map(len, contents)) <= iso2709.FIELD_LIMIT
    return iso2709.serialise(whole, contents) if fits else None


def _ended(raw: bytes | str) -> bytes:
    assert isinstance(raw, bytes)
    return raw + b"\x1e"
