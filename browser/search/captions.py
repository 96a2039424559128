"""What facets, fields and sort orders are called, in the language of the interface."""

from flask_babel import lazy_pgettext

from browser.shell.captions import KINDS
from browser.shell.languages import language_name
from browser.titles.captions import content_type_name
from ontology_builder.store.index import SUBDIVISION_FACETS

FACETS = {
    "topical": lazy_pgettext("facet", "Topical subdivision"),
    "place": lazy_pgettext("facet", "Place"),
    "period": lazy_pgettext("facet", "Period"),
    "form": lazy_pgettext("facet", "Form"),
    "context": lazy_pgettext("facet", "Context"),
    "kind": lazy_pgettext("facet", "Kind of heading"),
    "language": lazy_pgettext("facet", "Language"),
    "creator": lazy_pgettext("facet", "Creator"),
    "year": lazy_pgettext("facet", "Year"),
    "content_type": lazy_pgettext("facet", "Content type"),
    "location": lazy_pgettext("facet", "Location"),
}
FIELDS = {
    "any": lazy_pgettext("field", "Any field"),
    "heading": lazy_pgettext("field", "Heading"),
    "variant": lazy_pgettext("field", "Variant"),
    "subdivision": lazy_pgettext("field", "Subdivision"),
    "context": lazy_pgettext("field", "Context"),
    "note": lazy_pgettext("field", "Note"),
    "identifier": lazy_pgettext("field", "Identifier"),
    "title": lazy_pgettext("field", "Title"),
    "creator": lazy_pgettext("field", "Creator"),
    "subject": lazy_pgettext("field", "Subject"),
    "publisher": lazy_pgettext("field", "Publisher"),
    "year": lazy_pgettext("field", "Year"),
}
OPERATORS = {
    "and": lazy_pgettext("operator", "and"),
    "or": lazy_pgettext("operator", "or"),
    "not": lazy_pgettext("operator", "not"),
}
MATCHES = {
    "contains": lazy_pgettext("match", "contains"),
    "begins": lazy_pgettext("match", "begins with"),
    "is": lazy_pgettext("match", "is"),
}
SORTS = {
    "relevance": lazy_pgettext("sort", "Relevance"),
    "az": lazy_pgettext("sort", "A–Z"),
    "za": lazy_pgettext("sort", "Z–A"),
    "newest": lazy_pgettext("sort", "Newest"),
    "oldest": lazy_pgettext("sort", "Oldest"),
    "changed": lazy_pgettext("sort", "Last changed"),
}
FOR_TEMPLATES = {
    "FACETS": FACETS,
    "FIELDS": FIELDS,
    "OPERATORS": OPERATORS,
    "MATCHES": MATCHES,
    "SORTS": SORTS,
    "COLOURS": {facet: kind for kind, facet in SUBDIVISION_FACETS.items()},
}


def value_name(facet: str, value: str) -> str:
    if facet == "language":
        return language_name(value)
    if facet == "content_type":
        return str(content_type_name(value))
    return str(KINDS.get(value, value)) if facet == "kind" else value
