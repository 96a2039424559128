"""Which field holds what, in the authority formats of MARC 21 and UNIMARC."""

from ontology_builder.formats.marc.record import Flavour
from ontology_builder.model import Kind, MappingKind, NoteKind

HEADING_BLOCK: dict[Flavour, str] = {"marc21": "1", "unimarc": "2"}

KIND_TAGS: dict[Flavour, dict[Kind, str]] = {
    "marc21": {
        "topic": "50", "place": "51", "period": "48", "genre": "55", "person": "00",
        "family": "00", "corporate": "10", "meeting": "11", "work": "30", "expression": "30",
        "name-title": "00",
    },
    "unimarc": {
        "topic": "50", "place": "15", "period": "50", "genre": "80", "person": "00",
        "family": "20", "corporate": "10", "meeting": "10", "work": "30", "expression": "30",
        "name-title": "40",
    },
}  # fmt: skip
"""The last two digits of the tag under which each kind is written.

UNIMARC's newer 231, 232, 241 and 242 are read but not written: Koha has no type for them.
"""

NOTES: dict[Flavour, dict[str, NoteKind]] = {
    "marc21": {
        "680": "scope", "677": "definition", "360": "reference", "260": "reference",
        "663": "reference", "664": "reference", "665": "reference", "666": "reference",
        "667": "staff", "670": "source", "675": "source", "678": "biography", "681": "example",
        "682": "change", "688": "history",
    },
    "unimarc": {
        "330": "scope", "300": "general", "356": "general", "305": "reference",
        "310": "reference", "320": "reference", "340": "biography", "810": "source",
        "815": "source", "830": "staff", "820": "staff", "825": "example", "835": "change",
        "836": "history",
    },
}  # fmt: skip
"""The first tag of a kind is the one that is written."""

ATTRIBUTES: dict[Flavour, dict[str, dict[str, str]]] = {
    "marc21": {
        "022": {"a": "identifier"},
        "024": {"a": "identifier"},
        "043": {"a": "area_code"},
        "046": {
            "f": "birth_date", "g": "death_date", "q": "start_date", "r": "end_date",
            "s": "active_from", "t": "active_until", "k": "created", "l": "completed",
        },
        "072": {"a": "category"},
        "073": {"a": "subdivision_usage"},
        "336": {"a": "content_type"},
        "368": {
            "a": "body_type", "b": "jurisdiction_type", "c": "designation", "d": "personal_title",
        },
        "370": {
            "a": "birth_place", "b": "death_place", "c": "country", "e": "residence",
            "f": "place", "g": "origin_place",
        },
        "371": {"a": "address"},
        "372": {"a": "field_of_activity"},
        "373": {"a": "group"},
        "374": {"a": "occupation"},
        "375": {"a": "gender"},
        "376": {"a": "family_type", "b": "prominent_member", "c": "hereditary_title"},
        "377": {"a": "language", "l": "language"},
        "378": {"q": "fuller_name"},
        "380": {"a": "form_of_work"},
        "381": {"a": "characteristic"},
        "382": {"a": "medium"},
        "383": {"a": "music_number", "b": "music_number", "c": "music_number"},
        "384": {"a": "music_key"},
        "856": {"u": "website"},
    },
    "unimarc": {
        "010": {"a": "identifier"},
        "017": {"a": "identifier"},
        "101": {"a": "language"},
        "102": {"a": "country"},
        "160": {"a": "area_code"},
        "340": {"b": "field_of_activity", "c": "occupation", "p": "group"},
        "856": {"u": "website"},
    },
}  # fmt: skip
"""By tag and subfield code. The scheme is in `$2`, unless it is one of `SCHEMES`."""

SCHEMES: dict[Flavour, dict[str, str]] = {"marc21": {"022": "issn"}, "unimarc": {"010": "isni"}}

CLASS_NUMBERS: dict[Flavour, dict[str, str]] = {
    "marc21": {
        "053": "lcc", "050": "lcc", "060": "nlm", "065": "", "080": "udc", "083": "ddc",
        "082": "ddc",
    },
    "unimarc": {"675": "udc", "676": "ddc", "680": "lcc", "686": ""},
}  # fmt: skip

OTHER_NUMBERS: dict[Flavour, str] = {"marc21": "024", "unimarc": "017"}
LOCAL_FIELD = "990"
"""Holds an attribute or a mapping that the format has no field for. Its `$9` says which."""

MAPPING_CODES: dict[MappingKind, str] = {
    "exact": "=EQ",
    "close": "~EQ",
    "broad": "BM",
    "narrow": "NM",
    "related": "RM",
}
"""ISO 25964's, for `$4`."""
