"""What the workbench calls changes, the things that they change, and a suggestion's source."""

from datetime import datetime

from flask import Flask
from flask_babel import format_datetime, gettext, lazy_pgettext

from browser.shell import captions as shared
from browser.shell.languages import interface_lang, language_name
from ontology_builder.editing import Difference, Suggestion
from ontology_builder.model.names import caption

_CHANGES = {
    "build": lazy_pgettext("change", "Built"),
    "import": lazy_pgettext("change", "Imported"),
    "enrich": lazy_pgettext("change", "Enriched"),
    "classify": lazy_pgettext("change", "Classified"),
    "discipline": lazy_pgettext("change", "Moved to a discipline"),
    "settings": lazy_pgettext("change", "Settings changed"),
    "translate": lazy_pgettext("change", "Translated"),
    "change": lazy_pgettext("change", "Changed from a sheet"),
    "accept": lazy_pgettext("change", "Accepted"),
    "create": lazy_pgettext("change", "Created"),
    "edit": lazy_pgettext("change", "Edited"),
    "rename": lazy_pgettext("change", "Renamed"),
    "rename-subdivision": lazy_pgettext("change", "Subdivision renamed"),
    "rename-context": lazy_pgettext("change", "Qualifier renamed"),
    "subdivision-kind": lazy_pgettext("change", "Kind of subdivision set"),
    "merge": lazy_pgettext("change", "Merged"),
    "split": lazy_pgettext("change", "Split"),
    "deprecate": lazy_pgettext("change", "Deprecated"),
    "delete": lazy_pgettext("change", "Deleted"),
    "publish": lazy_pgettext("change", "Published"),
    "establish": lazy_pgettext("change", "Established"),
}
_FIELDS = {
    "heading": lazy_pgettext("field", "Heading"),
    "label": lazy_pgettext("field", "Label"),
    "variant": lazy_pgettext("field", "Variant"),
    "hidden": lazy_pgettext("field", "Hidden variant"),
    "kind": lazy_pgettext("field", "Kind"),
    "status": lazy_pgettext("field", "Status"),
    "lang": lazy_pgettext("field", "Primary language"),
    "iri": "IRI",
    "identifier": lazy_pgettext("field", "Identifier"),
    "subdivisions": lazy_pgettext("field", "Kinds of subdivision"),
    "title": lazy_pgettext("field", "Title"),
    "term": lazy_pgettext("field", "Term"),
    "composed": lazy_pgettext("field", "Composed label"),
    "implied": lazy_pgettext("field", "Implied heading"),
    "guess": lazy_pgettext("field", "Guessed discipline"),
    "setting": lazy_pgettext("field", "Setting"),
    "collection": lazy_pgettext("field", "Collection"),
}
_HOLDINGS = {
    **shared.LINKS,
    "variant": lazy_pgettext("fields", "Variants"),
    "subdivided": lazy_pgettext("fields", "Subdivided headings"),
    "title": lazy_pgettext("fields", "Titles"),
}


def init_app(app: Flask) -> None:
    app.jinja_env.globals["workbench_words"] = {
        "holdings": _HOLDINGS,
        "change": lambda kind: _CHANGES.get(kind, kind),
        "attribute": lambda name: caption(name, interface_lang()),
        "field": field_name,
        "value": _value_name,
        "source": source_name,
        "moment": lambda time: format_datetime(datetime.fromisoformat(time), "d MMM y, HH:mm"),
    }


def source_name(suggestion: Suggestion) -> str:
    names = {
        "pattern": gettext("Pattern: %(heading)s", heading=suggestion.pattern),
        "siblings": gettext("Used by its siblings"),
        "free-floating": gettext("Free-floating"),
        "in-use": gettext("In use"),
    }
    return str(names[suggestion.source])


def field_name(difference: Difference) -> str:
    field, detail = difference.field, difference.detail
    match field:
        case "note":
            return str(shared.NOTE_KINDS.get(detail, detail))
        case "mapping":
            return str(shared.MAPPING_KINDS.get(detail, detail))
        case "attribute":
            return caption(detail, interface_lang())
    name = _FIELDS.get(field) or shared.LINKS.get(field, field)
    return f"{name} ({detail})" if detail else str(name)


def _value_name(field: str, value: str) -> str:
    match field:
        case "kind":
            return str(shared.KINDS.get(value, value))
        case "status":
            return str(shared.STATUSES.get(value, value))
        case "lang":
            return language_name(value)
        case "subdivisions":
            return ", ".join(map(_use_name, value.split()))
    return value


def _use_name(code: str) -> str:
    name = shared.SUBDIVISION_KINDS.get(code.rstrip("?") or None, code)
    return str(gettext("%(kind)s (guessed)", kind=name) if code.endswith("?") else name)
