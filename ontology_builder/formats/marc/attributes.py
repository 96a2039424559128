"""Reads the attributes in the fields of an authority record."""

import re
from collections.abc import Iterator

from ontology_builder.formats.marc.context import Context
from ontology_builder.formats.marc.labels import SUBDIVISION_CODES
from ontology_builder.formats.marc.local import local
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.formats.marc.tags import ATTRIBUTES, CLASS_NUMBERS, LOCAL_FIELD, SCHEMES
from ontology_builder.model import AGENT_KINDS, Attribute
from ontology_builder.model.names.attributes import A_SUBJECT, NOT_A_SUBJECT
from ontology_builder.model.names.pseudonyms import forbids_subject_use
from ontology_builder.text.parts import tidy

_BY_PLACE = Attribute("subdivided_by_place", "yes")
_FREE_FLOATING = Attribute("free_floating", "yes")

CODED: dict[Flavour, list[tuple[Attribute, int, str, str]]] = {
    "marc21": [
        (_BY_PLACE, 6, "id", "|"),
        (_FREE_FLOATING, 9, "f", "a"),
        (NOT_A_SUBJECT, 15, "b", "a"),
    ],
    "unimarc": [
        (NOT_A_SUBJECT, 0, "1", "0"),
        (_FREE_FLOATING, 1, "0", "1"),
        (_BY_PLACE, 2, "123", "0"),
    ],
}
"""A position in 008, or a subfield of 106, with the codes that say so and the one that does not."""

_UNIMARC_DATE = re.compile(r"([-# ]?)(\d{4})(\d\d)?(\d\d)?[# ]*(\??)")
_LIFE, _EXISTENCE = ("birth_date", "death_date"), ("start_date", "end_date")
_PLACES = {"1": "birth", "2": "death"}
_GND_CODES = {
    "datl": _LIFE, "datx": _LIFE, "datb": _EXISTENCE, "datw": ("active_from", "active_until"),
    "datj": ("created", "completed"), "ortg": ("birth_place",), "orts": ("death_place",),
    "ortw": ("place",), "orta": ("residence",), "beru": ("occupation",), "berc": ("occupation",),
    "akad": ("personal_title",), "adel": ("personal_title",),
}  # fmt: skip
_GENDERS = {"a": "female", "b": "male"}


def attributes_in(field: Field, context: Context) -> Iterator[Attribute]:
    flavour, tag = context.flavour, field.tag
    if tag == LOCAL_FIELD:
        if (name := local(field, "attribute")) and field.get("a"):
            yield Attribute(name, tidy(field.get("a")), field.get("2"))
    elif tag in CLASS_NUMBERS[flavour]:
        yield from _class_number(field, flavour)
    elif (flavour, tag) in (("marc21", "008"), ("unimarc", "106")):
        codes = field.data or "".join(field.get(code)[:1] or " " for code in "abc")
        for attribute, at, saying, _ in CODED[flavour]:
            if codes[at : at + 1] in tuple(saying):
                yield attribute
        if flavour == "marc21" and codes[15:16] == "a" and _might_be_a_pseudonym(context):
            yield A_SUBJECT
    elif (flavour, tag) == ("marc21", "371"):
        yield from _valued("address", ", ".join(field.values("abcdemz")))
    elif (flavour, tag) == ("marc21", "781"):
        parts = field.values("".join(SUBDIVISION_CODES[flavour]))
        yield from _valued("subdivision_form", "--".join(parts))
    elif tag in ATTRIBUTES[flavour]:
        yield from _listed(field, flavour)
    elif flavour == "unimarc":
        yield from _coded_in_unimarc(field, context)


def takes_place(record: MarcRecord) -> bool | None:
    """Whether a place may follow, by 008/06. In LCSH none may until that has been decided."""
    code = record.control("008")[6:7]
    is_lcsh = (record.get("010", "a") or record.control("001")).startswith("sh")
    return {" ": False, "d": True, "i": True}.get(code, False if is_lcsh and code else None)


def _might_be_a_pseudonym(context: Context) -> bool:
    """Only then is it worth saying that a name may be a subject, as nearly every name may."""
    tagged = context.record.tagged
    is_clustered = "c" in [own.get("w")[3:4] for own in tagged("500")]
    return is_clustered and not any(forbids_subject_use(own.get("a")) for own in tagged("667"))


def attributes_in_link(field: Field, context: Context) -> list[Attribute]:
    """The GND gives dates, places and professions as 5XX, with a code in `$4`."""
    names = _GND_CODES.get(field.get("4"), ()) if context.flavour == "marc21" else ()
    values = field.get("a").split("-", len(names) - 1)
    return [own for pair in zip(names, values, strict=False) for own in _valued(*pair)]


def _valued(name: str, text: str, scheme: str = "") -> list[Attribute]:
    return [Attribute(name, value, scheme)] if (value := tidy(text)) else []


def _listed(field: Field, flavour: Flavour) -> Iterator[Attribute]:
    names = ATTRIBUTES[flavour][field.tag]
    scheme = field.get("2") or SCHEMES[flavour].get(field.tag, "")
    for code, text in field.subfields:
        if name := names.get(code):
            # An LCSH category is the instruction sheet whose subdivisions the heading may take.
            is_pattern = name == "category" and scheme == "lcsh"
            yield from _valued("pattern" if is_pattern else name, text, scheme)


def _class_number(field: Field, flavour: Flavour) -> list[Attribute]:
    is_range = flavour == "unimarc" or field.tag in ("053", "065", "083")
    number = ("-" if is_range else " ").join(field.values("ab"))
    return _valued("class_number", number, CLASS_NUMBERS[flavour][field.tag] or field.get("2"))


def _coded_in_unimarc(field: Field, context: Context) -> Iterator[Attribute]:
    kind = context.named.kind
    if field.tag == "120":
        yield from _valued("gender", _GENDERS.get(field.get("a")[:1], ""))
    elif field.tag in ("103", "104") and kind in AGENT_KINDS:
        for name, code in zip(_LIFE if kind == "person" else _EXISTENCE, "ab", strict=True):
            yield from _date(name, field.get(code))
    elif field.tag == "640" and kind == "person" and (event := _PLACES.get(field.indicators[0])):
        yield from _date(f"{event}_date", field.get("f"))
        yield from _valued(f"{event}_place", ", ".join(reversed(field.values("abcd"))))


def _date(name: str, coded: str) -> list[Attribute]:
    """UNIMARC's `-0384` is 384 BC, where EDTF, which has a year 0, writes `-0383`."""
    if not (date := _UNIMARC_DATE.fullmatch(coded)):
        return _valued(name, coded)
    era, year, month, day, doubt = date.groups()
    year = f"{1 - int(year):05}" if era == "-" and int(year) > 1 else year
    parts = [part for part in (year, month, day) if part and part != "00"]
    return _valued(name, "-".join(parts) + doubt, "edtf")
