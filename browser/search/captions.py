"""What facets, fields and sort orders are called, in the language of the interface."""

from flask_babel import format_decimal, gettext, lazy_pgettext

from browser.shell.captions import KINDS
from browser.shell.languages import interface_lang, language_name
from browser.titles.captions import content_type_name
from ontology_builder.model import groups
from ontology_builder.model.names import century_name
from ontology_builder.search import years_in, years_of
from ontology_builder.store.index import SUBDIVISION_FACETS

FACETS = {
    "topical": lazy_pgettext("facet", "Topical subdivision"),
    "place": lazy_pgettext("facet", "Place"),
    "period": lazy_pgettext("facet", "Period"),
    "where": lazy_pgettext("facet", "Place"),
    "when": lazy_pgettext("facet", "Period"),
    "discipline": lazy_pgettext("facet", "Discipline"),
    "subdivision": lazy_pgettext("field", "Subdivision"),
    "about": lazy_pgettext("field", "Subject"),
    "within": lazy_pgettext("facet", "Subject, alone or subdivided"),
    "under": lazy_pgettext("facet", "Subject, or under it"),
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
    "years_in": years_in,
    "COLOURS": {facet: kind for kind, facet in SUBDIVISION_FACETS.items()}
    | {"where": "geographic", "when": "chronological"},
}


def value_name(facet: str, value: str) -> str:
    if facet == "when":
        return _years_name(*years_in(value))
    if facet == "discipline" and value in groups():
        return groups()[value].label_in(interface_lang())[0]
    if facet == "language":
        return language_name(value)
    if facet == "content_type":
        return str(content_type_name(value))
    return str(KINDS.get(value, value)) if facet == "kind" else value


def year_name(year: int) -> str:
    number = format_decimal(abs(year)) if abs(year) > 9999 else str(abs(year) or 1)
    return str(gettext("%(year)s BC", year=number) if year < 0 else number)


def _years_name(first: int, last: int) -> str:
    if (first, last) == years_of(number := first // 100 + (first >= 0)):
        return century_name(number).into(interface_lang())
    ends = (year_name(year) if abs(year) < 999_999 else "" for year in dict.fromkeys((first, last)))
    return "\u2013".join(ends)
