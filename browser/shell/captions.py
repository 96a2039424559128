"""What the model's codes are called on a page, in the language of the interface."""

from flask import Flask
from flask_babel import lazy_pgettext

KINDS = {
    "topic": lazy_pgettext("kind", "Topic"),
    "place": lazy_pgettext("kind", "Place"),
    "period": lazy_pgettext("kind", "Period"),
    "genre": lazy_pgettext("kind", "Genre or form"),
    "person": lazy_pgettext("kind", "Person"),
    "family": lazy_pgettext("kind", "Family"),
    "corporate": lazy_pgettext("kind", "Corporate body"),
    "meeting": lazy_pgettext("kind", "Meeting"),
    "work": lazy_pgettext("kind", "Work"),
    "expression": lazy_pgettext("kind", "Expression"),
    "name-title": lazy_pgettext("kind", "Name and title"),
}
SUBDIVISION_KINDS = {
    "topical": lazy_pgettext("subdivision", "Topical"),
    "geographic": lazy_pgettext("subdivision", "Place"),
    "chronological": lazy_pgettext("subdivision", "Period"),
    "form": lazy_pgettext("subdivision", "Form"),
    None: lazy_pgettext("subdivision", "Subdivision"),
}
STATUSES = {
    "established": lazy_pgettext("status", "Established"),
    "implied": lazy_pgettext("status", "Implied"),
    "draft": lazy_pgettext("status", "Draft"),
    "deprecated": lazy_pgettext("status", "Deprecated"),
}
LINKS = {
    "broader": lazy_pgettext("link", "Broader"),
    "narrower": lazy_pgettext("link", "Narrower"),
    "related": lazy_pgettext("link", "Related"),
    "see_also": lazy_pgettext("link", "See also"),
    "replaced_by": lazy_pgettext("link", "Replaced by"),
    "replaces": lazy_pgettext("link", "Replaces"),
    "creator": lazy_pgettext("link", "Creator"),
    "creator_of": lazy_pgettext("link", "Works"),
    "expression_of": lazy_pgettext("link", "Expression of"),
    "expression": lazy_pgettext("link", "Expressions"),
}
NOTE_KINDS = {
    "scope": lazy_pgettext("note", "Scope note"),
    "definition": lazy_pgettext("note", "Definition"),
    "general": lazy_pgettext("note", "Note"),
    "reference": lazy_pgettext("note", "Reference"),
    "example": lazy_pgettext("note", "Example"),
    "history": lazy_pgettext("note", "History note"),
    "change": lazy_pgettext("note", "Change note"),
    "source": lazy_pgettext("note", "Source consulted"),
    "biography": lazy_pgettext("note", "Biography"),
    "editorial": lazy_pgettext("note", "Editorial note"),
    "staff": lazy_pgettext("note", "Staff note"),
}
MAPPING_KINDS = {
    "exact": lazy_pgettext("mapping", "Exact match"),
    "close": lazy_pgettext("mapping", "Close match"),
    "broad": lazy_pgettext("mapping", "Broader match"),
    "narrow": lazy_pgettext("mapping", "Narrower match"),
    "related": lazy_pgettext("mapping", "Related match"),
}


def init_app(app: Flask) -> None:
    app.jinja_env.globals.update(
        KINDS=KINDS,
        SUBDIVISION_KINDS=SUBDIVISION_KINDS,
        STATUSES=STATUSES,
        LINKS=LINKS,
        NOTE_KINDS=NOTE_KINDS,
        MAPPING_KINDS=MAPPING_KINDS,
    )
