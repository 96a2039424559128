"""What a heading's attributes are called, and how a reader sees them."""

import re
from typing import NamedTuple
from urllib.parse import quote

from ontology_builder.model import Attribute, Heading
from ontology_builder.names.dates import readable_date
from ontology_builder.text.language import language_tag

CAPTIONS: dict[str, tuple[str, str]] = {
    "fuller_name": ("Fuller form of name", "Πληρέστερη μορφή ονόματος"),
    "birth_date": ("Born", "Γέννηση"),
    "birth_place": ("Place of birth", "Τόπος γέννησης"),
    "death_date": ("Died", "Θάνατος"),
    "death_place": ("Place of death", "Τόπος θανάτου"),
    "start_date": ("Established", "Ίδρυση"),
    "end_date": ("Ended", "Λήξη"),
    "active_from": ("Active from", "Έναρξη δραστηριότητας"),
    "active_until": ("Active until", "Λήξη δραστηριότητας"),
    "created": ("Created", "Δημιουργία"),
    "completed": ("Completed", "Ολοκλήρωση"),
    "country": ("Country", "Χώρα"),
    "residence": ("Residence or seat", "Κατοικία ή έδρα"),
    "place": ("Associated place", "Σχετικός τόπος"),
    "origin_place": ("Place of origin", "Τόπος προέλευσης"),
    "address": ("Address", "Διεύθυνση"),
    "occupation": ("Occupation", "Επάγγελμα"),
    "field_of_activity": ("Field of activity", "Πεδίο δραστηριότητας"),
    "group": ("Associated group", "Σχετική ομάδα"),
    "gender": ("Gender", "Φύλο"),
    "language": ("Language", "Γλώσσα"),
    "personal_title": ("Title", "Τίτλος προσώπου"),
    "designation": ("Other designation", "Άλλος προσδιορισμός"),
    "body_type": ("Type of body", "Είδος οργάνου"),
    "jurisdiction_type": ("Type of jurisdiction", "Είδος δικαιοδοσίας"),
    "family_type": ("Type of family", "Είδος οικογένειας"),
    "prominent_member": ("Prominent member", "Επιφανές μέλος"),
    "hereditary_title": ("Hereditary title", "Κληρονομικός τίτλος"),
    "form_of_work": ("Form of work", "Μορφή έργου"),
    "content_type": ("Content type", "Τύπος περιεχομένου"),
    "characteristic": ("Distinguishing characteristic", "Διακριτικό χαρακτηριστικό"),
    "medium": ("Medium of performance", "Μέσο εκτέλεσης"),
    "music_number": ("Number", "Αριθμός"),
    "music_key": ("Key", "Τονικότητα"),
    "class_number": ("Class number", "Ταξινομικός αριθμός"),
    "notation": ("Notation", "Συμβολισμός"),
    "category": ("Subject category", "Θεματική κατηγορία"),
    "area_code": ("Geographic area code", "Κωδικός γεωγραφικής περιοχής"),
    "equivalent": ("In other vocabularies", "Σε άλλα λεξιλόγια"),
    "subject_use": ("Used as a subject", "Χρησιμοποιείται ως θέμα"),
    "subdivided_by_place": ("May be subdivided by place", "Υποδιαιρείται γεωγραφικά"),
    "free_floating": ("Also used as a subdivision", "Χρησιμοποιείται και ως υποδιαίρεση"),
    "subdivision_usage": ("As a subdivision, follows", "Ως υποδιαίρεση, ακολουθεί"),
    "subdivision_form": ("Form as a subdivision", "Μορφή ως υποδιαίρεση"),
    "pattern": ("Pattern of subdivisions", "Πρότυπο υποδιαιρέσεων"),
    "pattern_heading": ("Pattern heading", "Πρότυπη επικεφαλίδα"),
    "identifier": ("Identifier", "Αναγνωριστικό"),
    "website": ("Website", "Ιστότοπος"),
}
"""Each attribute's name, with its caption in English and Greek, in the order that a page shows."""

DATES = frozenset(
    {"birth_date", "death_date", "start_date", "end_date"}
    | {"active_from", "active_until", "created", "completed"}
)
"""Their scheme is `edtf`, or else they are as MARC 21 codes them: `19` is the 20th century."""

NOT_A_SUBJECT = Attribute("subject_use", "no")

_ANSWERED = frozenset({"subject_use", "subdivided_by_place", "free_floating", "pattern_heading"})
_ANSWERS = {"yes": ("Yes", "Ναι"), "no": ("No", "Όχι")}
_GENDERS = {"male": ("Male", "Άνδρας"), "female": ("Female", "Γυναίκα")}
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
    return CAPTIONS[name][lang == "el"] if name in CAPTIONS else name.replace("_", " ").capitalize()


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
        return known[lang == "el"] if known else value
    if name in _ANSWERED and value in _ANSWERS:
        return _ANSWERS[value][lang == "el"]
    if name in ("identifier", "class_number", "equivalent") and scheme:
        return f"{value} ({_REGISTRIES.get(scheme.lower(), (scheme.upper(),))[0]})"
    return value


def _language_name(code: str, lang: str) -> str:
    import icu

    tag = language_tag(code) if len(code) <= 3 else None
    name = str(icu.Locale(tag).getDisplayLanguage(icu.Locale(lang))) if tag else code
    return code if name == tag else name
