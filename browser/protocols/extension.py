"""Reconciliation's data extension: more columns for the headings that have been matched."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from flask_babel import gettext, pgettext

from browser.shell.captions import LINKS, MAPPING_KINDS, NOTE_KINDS, SUBDIVISION_KINDS
from browser.shell.languages import chosen, content_languages, language_name
from browser.shell.stores import public_store
from ontology_builder import model
from ontology_builder.errors import NotFoundError, QueryError
from ontology_builder.model import Heading, LinkType
from ontology_builder.search import writable
from ontology_builder.store import queries

MOST_IDS = 500

_Values = Callable[[Heading], Iterable[str | model.Ref]]
_LINKED: tuple[LinkType, ...] = ("broader", "narrower", "related", "see_also", "replaced_by")


def _known() -> dict[str, tuple[object, _Values]]:
    known: dict[str, tuple[object, _Values]] = {
        "uri": ("URI", lambda h: [public_store().settings.heading_uri(h)]),
    }
    for lang in filter(None, content_languages()):
        name = gettext("Heading (%(language)s)", language=language_name(lang))
        known[f"label@{lang}"] = (name, partial(_label, lang))
    known["variants"] = (gettext("Used for"), lambda h: [x.text for x in h.variants])
    known["main"] = (gettext("Main heading"), lambda h: [_shown(h).main])
    for kind in model.SUBDIVISION_KINDS:
        name = gettext("Subdivision (%(kind)s)", kind=SUBDIVISION_KINDS[kind])
        known[kind] = (name, partial(_subdivisions, kind))
    for link_type in _LINKED:
        known[link_type] = (LINKS[link_type], partial(Heading.linked, link_type=link_type))
    return known | {
        "scope_note": (
            NOTE_KINDS["scope"],
            lambda h: [x.text for x in h.notes if x.kind == "scope"],
        ),
        "identifiers": (
            pgettext("record", "Identifiers"),
            lambda h: [x.value for x in h.identifiers],
        ),
        "exact_match": (
            MAPPING_KINDS["exact"],
            lambda h: [x.iri for x in h.mappings if x.kind == "exact"],
        ),
    }


def _label(lang: str, heading: Heading) -> list[str]:
    return [heading.labels[lang].text] if lang in heading.labels else []


def _shown(heading: Heading) -> model.Label:
    return heading.labels.get(chosen().get("clang", ""), heading.label)


def _subdivisions(kind: str, heading: Heading) -> list[str]:
    return [use.text for use in _shown(heading).subdivisions if use.kind == kind]


def properties() -> list[dict[str, str]]:
    return [{"id": key, "name": str(name)} for key, (name, _) in _known().items()]


def extend(query: dict[str, Any]) -> dict[str, Any]:
    ids, wanted, known = query.get("ids"), query.get("properties"), _known()
    if not isinstance(ids, list) or not all(isinstance(x, str) for x in ids):
        raise QueryError('"extend" must have "ids", a list of strings.')
    if len(ids) > MOST_IDS:
        raise QueryError(f'"extend" may have at most {MOST_IDS} ids, not {len(ids):,}.')
    if not isinstance(wanted, list) or not all(isinstance(x, dict) for x in wanted):
        raise QueryError('"extend" must have "properties", a list such as [{"id": "uri"}].')
    keys: list[Any] = [one.get("id") for one in wanted]
    if not all(isinstance(key, str) and key in known for key in keys):
        raise QueryError(f'The "id" of each property must be one of: {", ".join(known)}.')
    columns = {key: known[key][1] for key in keys}
    return {
        "meta": [{"id": key, "name": str(known[key][0])} for key in keys],
        "rows": {heading_id: _row(heading_id, columns) for heading_id in dict.fromkeys(ids)},
    }


def _row(heading_id: str, columns: dict[str, _Values]) -> dict[str, list[dict[str, str]]]:
    try:
        heading = queries.get_heading(public_store(), writable(heading_id))
    except NotFoundError:  # One heading that is gone should not fail the whole column.
        return {key: [] for key in columns}
    return {key: [_cell(value) for value in values(heading)] for key, values in columns.items()}


def _cell(value: str | model.Ref) -> dict[str, str]:
    if isinstance(value, str):
        return {"str": value}
    return {"id": value.id, "name": value.label_in(chosen().get("clang", ""))[0]}
