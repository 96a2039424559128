"""What a heading's attributes are called, and how a reader sees them."""

import re
from typing import NamedTuple
from urllib.parse import quote

from ontology_builder.model import Attribute, Heading
from ontology_builder.model.names.dates import readable_date
from ontology_builder.text.language import language_tag
from ontology_builder.text.messages import message_for

CAPTIONS = {
    "fuller_name": message_for("attribute", "Fuller form of name"),
    "birth_date": message_for("attribute", "Born"),
    "birth_place": message_for("attribute", "Place of birth"),
    "death_date": message_for("attribute", "Died"),
    "death_place": message_for("attribute", "Place of death"),
    "start_date": message_for("attribute", "Established"),
    "end_date": message_for("attribute", "Ended"),
    "active_from": message_for("attribute", "Active from"),
    "active_until": message_for("attribute", "Active until"),
    "created": message_for("attribute", "Created"),
    "completed": message_for("attribute", "Completed"),
    "country": message_for("attribute", "Country"),
    "residence": message_for("attribute", "Residence or seat"),
    "place": message_for("attribute", "Associated place"),
    "origin_place": message_for("attribute", "Place of origin"),
    "address": message_for("attribute", "Address"),
    "occupation": message_for("attribute", "Occupation"),
    "field_of_activity": message_for("attribute", "Field of activity"),
    "group": message_for("attribute", "Associated group"),
    "gender": message_for("attribute", "Gender"),
    "language": message_for("attribute", "Language"),
    "personal_title": message_for("attribute", "Title"),
    "designation": message_for("attribute", "Other designation"),
    "body_type": message_for("attribute", "Type of body"),
    "jurisdiction_type": message_for("attribute", "Type of jurisdiction"),
    "family_type": message_for("attribute", "Type of family"),
    "prominent_member": message_for("attribute", "Prominent member"),
    "hereditary_title": message_for("attribute", "Hereditary title"),
    "form_of_work": message_for("attribute", "Form of work"),
    "content_type": message_for("attribute", "Content type"),
    "characteristic": message_for("attribute", "Distinguishing characteristic"),
    "medium": message_for("attribute", "Medium of performance"),
    "music_number": message_for("attribute", "Number"),
    "music_key": message_for("attribute", "Key"),
    "class_number": message_for("attribute", "Class number"),
    "discipline": message_for("attribute", "Discipline"),
    "notation": message_for("attribute", "Notation"),
    "category": message_for("attribute", "Subject category"),
    "area_code": message_for("attribute", "Geographic area code"),
    "equivalent": message_for("attribute", "In other vocabularies"),
    "nonfiling": message_for("attribute", "Not filed under"),
    "subject_use": message_for("attribute", "Used as a subject"),
    "subdivided_by_place": message_for("attribute", "May be subdivided by place"),
    "free_floating": message_for("attribute", "Also used as a subdivision"),
    "subdivision_usage": message_for("attribute", "As a subdivision, follows"),
    "subdivision_form": message_for("attribute", "Form as a subdivision"),
    "pattern": message_for("attribute", "Pattern of subdivisions"),
    "pattern_heading": message_for("attribute", "Pattern heading"),
    "identifier": message_for("attribute", "Identifier"),
    "website": message_for("attribute", "Website"),
}
"""Each attribute's name, with its caption, in the order that a page shows."""

DATES = frozenset(
    {"birth_date", "death_date", "start_date", "end_date"}
    | {"active_from", "active_until", "created", "completed"}
)
"""Their scheme is `edtf`, or else they are as MARC 21 codes them: `19` is the 20th century."""

NOT_A_SUBJECT = Attribute("subject_use", "no")
A_SUBJECT = Attribute("subject_use", "yes")

_ANSWERED = frozenset({"subject_use", "subdivided_by_place", "free_floating", "pattern_heading"})
_ANSWERS = {"yes": message_for("attribute", "Yes"), "no": message_for("attribute", "No")}
_GENDERS = {"male": message_for("attribute", "Male"), "female": message_for("attribute", "Female")}
_ISO_5218 = {"1": "male", "2": "female"}
_REGISTRIES = {
    "viaf": ("VIAF", "http://viaf.org/viaf/"),
    "isni": ("ISNI", "https://isni.org/isni/"),
    "orcid": ("ORCID", "https://orcid.org/"),
    "wikidata": ("Wikidata", "http://www.wikidata.org/entity/"),
    "gnd": ("GND", "https://d-nb.info/gnd/"),
    "lccn": ("LCCN", "https://lccn.loc.gov/"),
    "idref": ("IdRef", "https://www.idref.fr/"),
    "geonames": ("GeoNames", "https://sws.geonames.org/"),
    "gettyulan": ("ULAN", "http://vocab.getty.edu/ulan/"),
    "issn": ("ISSN", "https://portal.issn.org/resource/ISSN/"),
}
_WEB_ADDRESS = re.compile(r"https?://[^\s<>\"{}|\\^`\x00-\x1f]+")


class Value(NamedTuple):
    text: str
    url: str | None = None


class Captioned(NamedTuple):
    """The values of one attribute, worded for a reader."""

    name: str
    caption: str
    values: list[Value]


def facts(heading: Heading, lang: str) -> list[Captioned]:
    """A heading's attributes by name. It hides none, so give it a heading from a public store."""
    values: dict[str, list[Value]] = {name: [] for name in CAPTIONS}
    for attribute in heading.attributes:
        value = Value(_readable(attribute, lang), url_of(attribute))
        values.setdefault(attribute.name, []).append(value)
    return [
        Captioned(name, caption(name, lang), list(dict.fromkeys(own)))
        for name, own in values.items()
        if own
    ]


def caption(name: str, lang: str) -> str:
    return CAPTIONS[name].into(lang) if name in CAPTIONS else name.replace("_", " ").capitalize()


def url_of(attribute: Attribute) -> str | None:
    """Where a website is, or the IRI that a registry such as VIAF has for an identifier."""
    if attribute.name not in ("identifier", "website"):
        return None
    if _WEB_ADDRESS.fullmatch(attribute.value):
        return attribute.value
    registry = _REGISTRIES.get(attribute.scheme.lower())
    if attribute.name == "identifier" and registry:
        return registry[1] + quote(attribute.value.replace(" ", ""), safe="")
    return None


def _readable(attribute: Attribute, lang: str) -> str:
    name, value, scheme = attribute
    if name in DATES:
        return readable_date(value, lang)
    if name == "language":
        return _language_name(value, lang)
    if name == "gender":
        known = _GENDERS.get(_ISO_5218.get(value, value.lower().removesuffix("s")))
        return known.into(lang) if known else value
    if name in _ANSWERED and value in _ANSWERS:
        return _ANSWERS[value].into(lang)
    if name in ("identifier", "class_number", "equivalent") and scheme:
        return f"{value} ({_REGISTRIES.get(scheme.lower(), (scheme.upper(),))[0]})"
    return value


def _language_name(code: str, lang: str) -> str:
    import icu

    tag = language_tag(code) if len(code) <= 3 else None
    name = str(icu.Locale(tag).getDisplayLanguage(icu.Locale(lang))) if tag else code
    return code if name == tag else name
