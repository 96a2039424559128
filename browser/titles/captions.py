"""What a title's codes are called on a page, in the language of the interface."""

from flask import Flask
from flask_babel import lazy_pgettext

_CONTENT_TYPES = {
    "text": lazy_pgettext("content type", "Text"),
    "notated music": lazy_pgettext("content type", "Notated music"),
    "performed music": lazy_pgettext("content type", "Performed music"),
    "spoken word": lazy_pgettext("content type", "Spoken word"),
    "sounds": lazy_pgettext("content type", "Sounds"),
    "still image": lazy_pgettext("content type", "Still image"),
    "two-dimensional moving image": lazy_pgettext("content type", "Moving image"),
    "three-dimensional moving image": lazy_pgettext("content type", "Moving image in 3D"),
    "three-dimensional form": lazy_pgettext("content type", "Object"),
    "cartographic image": lazy_pgettext("content type", "Map"),
    "cartographic dataset": lazy_pgettext("content type", "Map data"),
    "computer dataset": lazy_pgettext("content type", "Data set"),
    "computer program": lazy_pgettext("content type", "Computer program"),
    "tactile text": lazy_pgettext("content type", "Tactile text"),
}
_ROLES = {
    "actor": lazy_pgettext("role", "actor"),
    "adapter": lazy_pgettext("role", "adapter"),
    "annotator": lazy_pgettext("role", "annotator"),
    "arranger": lazy_pgettext("role", "arranger"),
    "artist": lazy_pgettext("role", "artist"),
    "author": lazy_pgettext("role", "author"),
    "writer of afterword": lazy_pgettext("role", "writer of afterword"),
    "writer of introduction": lazy_pgettext("role", "writer of introduction"),
    "cartographer": lazy_pgettext("role", "cartographer"),
    "choreographer": lazy_pgettext("role", "choreographer"),
    "contributor": lazy_pgettext("role", "contributor"),
    "commentator": lazy_pgettext("role", "commentator"),
    "compiler": lazy_pgettext("role", "compiler"),
    "composer": lazy_pgettext("role", "composer"),
    "conductor": lazy_pgettext("role", "conductor"),
    "creator": lazy_pgettext("role", "creator"),
    "dedicatee": lazy_pgettext("role", "dedicatee"),
    "degree granting institution": lazy_pgettext("role", "degree granting institution"),
    "director": lazy_pgettext("role", "director"),
    "donor": lazy_pgettext("role", "donor"),
    "editor": lazy_pgettext("role", "editor"),
    "engraver": lazy_pgettext("role", "engraver"),
    "former owner": lazy_pgettext("role", "former owner"),
    "honoree": lazy_pgettext("role", "honoree"),
    "illustrator": lazy_pgettext("role", "illustrator"),
    "interviewee": lazy_pgettext("role", "interviewee"),
    "interviewer": lazy_pgettext("role", "interviewer"),
    "issuing body": lazy_pgettext("role", "issuing body"),
    "librettist": lazy_pgettext("role", "librettist"),
    "lyricist": lazy_pgettext("role", "lyricist"),
    "musician": lazy_pgettext("role", "musician"),
    "narrator": lazy_pgettext("role", "narrator"),
    "organizer": lazy_pgettext("role", "organizer"),
    "performer": lazy_pgettext("role", "performer"),
    "photographer": lazy_pgettext("role", "photographer"),
    "printer": lazy_pgettext("role", "printer"),
    "producer": lazy_pgettext("role", "producer"),
    "publisher": lazy_pgettext("role", "publisher"),
    "publishing director": lazy_pgettext("role", "publishing director"),
    "screenwriter": lazy_pgettext("role", "screenwriter"),
    "singer": lazy_pgettext("role", "singer"),
    "sponsor": lazy_pgettext("role", "sponsor"),
    "thesis advisor": lazy_pgettext("role", "thesis advisor"),
    "translator": lazy_pgettext("role", "translator"),
}
_SCHEMES = {"ddc": "Dewey", "sudocs": "SuDoc"}


def init_app(app: Flask) -> None:
    for function in (content_type_name, role_name, scheme_name):
        app.add_template_global(function)


def content_type_name(term: str) -> str:
    return str(_CONTENT_TYPES.get(term, term))


def role_name(term: str) -> str:
    return str(_ROLES.get(term, term))


def scheme_name(code: str) -> str:
    """That of an identifier or a class number. Most are known by their initials."""
    return _SCHEMES.get(code, code if " " in code else code.upper())
