"""Brings the ways of writing one record's number to one form, so that links meet their targets.

`001 sh 85012345` with `003 DLC`, `010 $ash85-12345`, `$0(DLC)sh 85012345` and
`$0http://id.loc.gov/authorities/subjects/sh85012345` are all `Identifier("sh85012345", "DLC")`.
"""

import re

from ontology_builder.formats.marc.local import AGENCY, local, local_values
from ontology_builder.formats.marc.record import Field, Flavour
from ontology_builder.model import Identifier, Kind, Label
from ontology_builder.model.records import Reference
from ontology_builder.text.parts import tidy

CANCELLED = "DLC cancelled"
"""The scheme of a number that the Library of Congress has withdrawn in favour of this heading."""
_OWN_ID = re.compile("h[0-9a-f]{12}")
_PREFIXED = re.compile(r"\(([^()]*)\)\s*(.+)")
_IRI = re.compile(r"(?:https?://|urn:)[^\s<>\"{}|\\^`\x00-\x1f\x7f-\x9f]+")
_LCCN = re.compile(r"(?:n[bors]?|s[hjp]|gf|dg|mp) *\d{8}(?:\d\d)?")
_USUAL_IRI = re.compile(r"http://id\.loc\.gov/authorities/subjects/(sh\d{8}(?:\d\d)?)")
"""As LC writes it, half a million times in a download."""
_KNOWN_IRIS = (
    (re.compile(r"https?://(?:id\.loc\.gov/authorities/(?:\w+/)?|lccn\.loc\.gov/)(\w+)"), "DLC"),
    (re.compile(r"https?://d-nb\.info/gnd/([\dX-]+)"), "DE-588"),
    (re.compile(r"https?://(?:www\.)?idref\.fr/(\d{8}[\dX])"), ""),
)
_LC_VOCABULARIES = {
    "sh": "subjects",
    "sj": "childrensSubjects",
    "gf": "genreForms",
    "dg": "demographicTerms",
    "mp": "performanceMediums",
}


def is_iri(text: str) -> bool:
    return bool(_IRI.fullmatch(text))


def identifier(text: str, agency: str = "") -> Identifier | None:
    """A control number, bare, after its `(agency)` or as an IRI. `agency` is that of a bare one."""
    if usual := _USUAL_IRI.fullmatch(text):
        return Identifier(usual[1], "DLC")
    text = tidy(text)
    if text[:1] == "(" and (prefixed := _PREFIXED.fullmatch(text)):
        agency, text = prefixed[1].strip(), prefixed[2]
    if ":" in text and is_iri(text):
        for pattern, known in _KNOWN_IRIS:
            if (found := pattern.match(text)) and text[found.end() :][:1] in ("", ".", "#", "/"):
                return Identifier(found[1], known)
        return Identifier(text, "uri")
    if agency.upper() == "DLC" or (not agency and _LCCN.fullmatch(text)):
        text, agency = _normal_lccn(text), "DLC"
    return Identifier(text, agency) if text else None


def _normal_lccn(text: str) -> str:
    """As the Library of Congress normalises them: no blanks, no revision, no hyphen."""
    year, hyphen, serial = text.replace(" ", "").partition("/")[0].partition("-")
    return year + serial.zfill(6) if hyphen else year


def iri_of(text: str) -> str | None:
    """The IRI in a `$0`, or the one that its agency gives to that number."""
    bare = text.strip().removeprefix("(uri)").strip()
    if is_iri(bare):
        return bare
    found = identifier(text)
    if found and found.scheme == "DLC" and _LCCN.fullmatch(found.value):
        return f"http://{_lc_place(found.value)}"
    return f"https://d-nb.info/gnd/{found.value}" if found and found.scheme == "DE-588" else None


def _lc_place(lccn: str) -> str:
    return f"id.loc.gov/authorities/{_LC_VOCABULARIES.get(lccn[:2], 'names')}/{lccn}"


def spellings(given: Identifier) -> list[Identifier]:
    """All the ways in which a store may hold it: as a number, and as an IRI with http or https."""
    if given.scheme == "DLC" and given.value.isalnum() and _LCCN.fullmatch(given.value):
        place = _lc_place(given.value)  # As nearly all of LC's are: in their normal form already.
        return [given, Identifier(f"http://{place}"), Identifier(f"https://{place}")]
    if (usual := _USUAL_IRI.fullmatch(given.value)) and not given.scheme:
        return [given, Identifier(usual[1], "DLC"), Identifier(f"https{given.value[4:]}")]
    number = (
        identifier(given.value, given.scheme)
        if given.value.startswith(("http", "sh", "n"))
        else given
    )
    iri = (
        iri_of(f"({number.scheme}){number.value}")
        if number and number.scheme in ("DLC", "DE-588")
        else None
    )
    if not (number and iri):
        return [given]
    forms = (Identifier(f"{start}:{iri.partition(':')[2]}") for start in ("http", "https"))
    return list(dict.fromkeys([given, number, *forms]))


def reference_in(
    field: Field, flavour: Flavour, label: Label | None, kind: Kind | None
) -> Reference:
    """The heading that a field points to: by `$0` in MARC 21, by `$3` in UNIMARC, and by label."""
    numbers = field.values("0")
    if flavour == "unimarc":
        # After a `$1`, a `$3` is that of the embedded field.
        codes = [code for code, _ in field.subfields] + ["1"]
        numbers = field._replace(subfields=field.subfields[: codes.index("1")]).values("3")
        if len(numbers) > 1:  # One for each part of a string, and none for the whole.
            numbers = []
    found = [own for number in numbers if (own := identifier(number))]
    ours = (own.value for own in found if not own.scheme and _OWN_ID.fullmatch(own.value))
    own_id = local(field, "id") or next(ours, None)
    found = [own for own in found if own.value != own_id]
    for number in local_values(field, "number"):
        scheme, _, value = number.partition("|")
        found += [Identifier(value, scheme)] if value else []
    return Reference(
        label,
        tuple(dict.fromkeys(own for own in found if own.scheme != AGENCY)),
        iri=local(field, "iri") or next((own.value for own in found if own.scheme == "uri"), None),
        id=own_id or next((own.value for own in found if own.scheme == AGENCY), None),
        kind=kind,
    )
