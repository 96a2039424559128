"""The OpenAPI 3.1 document of the JSON API. The routes and their parameters are made from it."""

from collections.abc import Iterable
from typing import Any

from browser.protocols.parameters import MOST_OFFSET
from ontology_builder import limits, model
from ontology_builder.search import HeadingSearch

PER_PAGE = 25
MOST_PER_PAGE = 500
FACET_VALUES = 10

_Json = dict[str, Any]
_TEXT: _Json = {"type": "string"}
_COUNT: _Json = {"type": "integer", "minimum": 0}
_FLAG: _Json = {"type": "boolean"}
_FACETS = {
    "discipline": "The letters of a discipline, such as Q or QB, or `unplaced`.",
    "where": "A place, by name or id: all that is about it, or about a place inside it.",
    "when": "A range of years, such as 1800-1899. Years before Christ are negative.",
}


def _ref(name: str) -> _Json:
    return {"$ref": f"#/components/schemas/{name}"}


def _list(member: _Json) -> _Json:
    return {"type": "array", "items": member}


def _maybe(schema: _Json) -> _Json:
    return {"oneOf": [schema, {"type": "null"}]}


def _one_of(values: Iterable[str]) -> _Json:
    return {"type": "string", "enum": list(values)}


def _said(schema: _Json, description: str) -> _Json:
    return {**schema, "description": description}


def _object(**properties: _Json) -> _Json:
    """Every key is always there. Later versions may add keys, so others are not ruled out."""
    return {"type": "object", "properties": properties, "required": list(properties)}


def _page(member: _Json, *, counted: bool = True, **more: _Json) -> _Json:
    return _object(
        **{"total": _COUNT} if counted else {},
        offset=_COUNT,
        limit=_COUNT,
        next=_said(_maybe(_TEXT), "The URL of the next page."),
        items=_list(member),
        **more,
    )


def _schemas() -> _Json:
    named = {
        "id": _TEXT,
        "uri": _said(_TEXT, "As in the SKOS export. An imported concept keeps its own."),
        "label": _said(_TEXT, "In the language asked for, or else in its primary language."),
        "lang": _said(_TEXT, "The language of `label`."),
    }
    public = [status for status in model.STATUSES if status != "draft"]
    ref = named | {"kind": _one_of(model.KINDS), "status": _one_of(public)}
    labels = _said({"type": "object", "additionalProperties": _TEXT}, "By language.")
    kind, refs = _maybe(_one_of(model.SUBDIVISION_KINDS)), _list(_ref("Ref"))
    users = _said(_COUNT, "How many headings use it.")
    use = _object(
        text=_TEXT,
        kind=kind,
        guessed=_said(_FLAG, "Whether the import guessed the kind."),
        subdivision=_said(_maybe(_ref("Subdivision")), "Null in a deprecated heading."),
    )
    note_kinds = [name for name in model.NOTE_KINDS if name != "staff"]
    facet = _object(values=_list(_ref("FacetValue")), more=_FLAG)
    return {
        "Vocabulary": _object(
            id=_TEXT,
            uri=_TEXT,
            title=_TEXT,
            languages=_said(_list(_TEXT), "The fullest first, which is the default for `lang`."),
            catalogue_url=_said(_TEXT, "The library's search, with `{heading}` in it. Or empty."),
            **dict.fromkeys(("headings", "subdivisions", "contexts"), _COUNT),
            openapi=_TEXT,
        ),
        "Ref": _object(**ref),
        "Subdivision": _object(
            **named, labels=labels, kind=_said(kind, "That of most of its uses."), headings=users
        ),
        "Context": _object(
            **named,
            labels=labels,
            heading=_said(_maybe(_ref("Ref")), "The heading of that name."),
            headings=users,
        ),
        "Heading": _object(
            **ref,
            labels=labels,
            variants=_list(_object(label=_TEXT, lang=_TEXT)),
            main=_object(
                text=_TEXT,
                lang=_said(_TEXT, "The language of this text, and of each subdivision's."),
                heading=_said(_maybe(_ref("Ref")), "Null unless this heading is subdivided."),
            ),
            subdivisions=_said(_list(use), "In order."),
            base=_said(_maybe(_ref("Ref")), "The longest other heading that this one extends."),
            contexts=_said(_list(_ref("Context")), "One for each bracketed qualifier."),
            **dict.fromkeys(model.INVERSE, refs),
            notes=_list(_object(kind=_one_of(note_kinds), text=_TEXT, lang=_TEXT)),
            mappings=_list(_object(kind=_one_of(model.MAPPING_KINDS), iri=_TEXT)),
            identifiers=_list(_object(value=_TEXT, scheme=_TEXT)),
            attributes=_list(_object(name=_TEXT, value=_TEXT, scheme=_TEXT)),
            titles=_said(_COUNT, "How many titles are about it."),
            changed={"type": "string", "format": "date-time"},
        ),
        "Hit": _object(
            **ref,
            matched=_said(
                _maybe(_object(label=_TEXT, lang=_TEXT, variant=_FLAG)),
                "The label that matched, if it is not `label`.",
            ),
            replaced_by=refs,
        ),
        "Sharer": _object(**ref, shares=_said(_list(_TEXT), "The ids of the shared subdivisions.")),
        "FacetValue": _object(
            value=_said(_TEXT, "What to give as the facet's parameter."), label=_TEXT, count=_COUNT
        ),
        "Results": _page(
            _ref("Hit"),
            correction=_said(_maybe(_TEXT), "If nothing is found, a like text that finds some."),
            facets={"type": "object", "additionalProperties": facet},
        ),
        "RefPage": _page(_ref("Ref")),
        "SharerPage": _page(_ref("Sharer")),
        "FacetPage": _page(_ref("FacetValue"), counted=False),
        "Error": _object(status={"type": "integer"}, error=_said(_TEXT, "The cause, in English.")),
    }


def _query(name: str, schema: _Json, description: str) -> _Json:
    return {"name": name, "in": "query", "schema": schema, "description": description}


def _path(name: str, schema: _Json = _TEXT) -> _Json:
    return {"name": name, "in": "path", "required": True, "schema": schema}


def _number(default: int, least: int, most: int) -> _Json:
    return {"type": "integer", "default": default, "minimum": least, "maximum": most}


def _reply(schema: str, description: str) -> _Json:
    return {"description": description, "content": {"application/json": {"schema": _ref(schema)}}}


def _operation(name: str, summary: str, schema: str, *given: _Json) -> _Json:
    lang = _query("lang", _TEXT, "The language of labels, and of their alphabetical order.")
    responses = {
        "200": _reply(schema, summary),
        "304": {"description": "The ETag in If-None-Match is still good."},
        "400": _reply("Error", "A parameter is unknown, malformed or past a limit."),
        "503": _reply("Error", "The store cannot be read just now."),
    }
    if _path("id") in given:
        responses["404"] = _reply("Error", "Nothing public has this id.")
    if name in ("heading", "sharing"):
        responses["410"] = _reply("Error", "The heading was deleted.")
    parameters = [*given, lang]
    return {
        "operationId": name,
        "summary": summary,
        "parameters": parameters,
        "responses": responses,
    }


def operations() -> dict[str, _Json]:
    """What a GET does at each path."""
    id, text = _path("id"), {**_TEXT, "maxLength": limits.LABEL_LENGTH}
    paging = [
        _query("offset", _number(0, 0, MOST_OFFSET), "How many to pass over."),
        _query("limit", _number(PER_PAGE, 1, MOST_PER_PAGE), "How many to give."),
    ]
    searching = [
        _query("q", text, "Words, an id or a URI. With none, every heading is found."),
        *(
            _query(
                x,
                _list(_one_of(model.KINDS) if x == "kind" else _TEXT),
                _FACETS.get(x, "Any of these values."),
            )
            for x in HeadingSearch.FACETS
        ),
        _query("all", _list(_one_of(HeadingSearch.FACETS)), "Facets whose values must all hold."),
        *paging,
    ]
    return {
        "/": _operation("vocabulary", "The vocabulary's name, languages and size.", "Vocabulary"),
        "/headings": _operation(
            "search",
            "Headings that match, with the facets that would narrow them.",
            "Results",
            *searching,
            _query("sort", _one_of(HeadingSearch.SORTS), "By default, relevance."),
            _query("facets", _number(FACET_VALUES, 0, MOST_PER_PAGE), "Values of each facet."),
        ),
        "/facets/{name}": _operation(
            "facet",
            "All the values of one facet among a search's results.",
            "FacetPage",
            _path("name", _one_of(HeadingSearch.FACETS)),
            *searching,
            _query("order", _one_of(["count", "name"]), "By name, periods are in date order."),
            _query("holding", text, "Only the values that have this text."),
        ),
        "/headings/{id}": _operation(
            "heading",
            "A heading with its typed parts. A merged id gives the survivor.",
            "Heading",
            id,
        ),
        "/headings/{id}/sharing": _operation(
            "sharing",
            "The headings that share a subdivision with this one, the closest first.",
            "SharerPage",
            id,
            _query("subdivision", _TEXT, "Only those that share the subdivision with this id."),
            *paging,
        ),
        "/subdivisions/{id}": _operation("subdivision", "A subdivision.", "Subdivision", id),
        "/subdivisions/{id}/headings": _operation(
            "subdivision_headings",
            "The headings that use a subdivision, in alphabetical order.",
            "RefPage",
            id,
            _query("with", _list(_TEXT), "The ids of other subdivisions that they must use too."),
            *paging,
        ),
        "/contexts/{id}": _operation("context", "What a bracketed qualifier names.", "Context", id),
        "/contexts/{id}/headings": _operation(
            "context_headings",
            "The headings in a context, in alphabetical order.",
            "RefPage",
            id,
            _query("subdivided", {**_FLAG, "default": True}, "If false, only main headings."),
            *paging,
        ),
    }


def document(title: str, server: str) -> _Json:
    about = "Subject headings with their parts, what they share, and faceted search. Read-only."
    return {
        "openapi": "3.1.0",
        "info": {"title": title, "version": "1", "description": about},
        "servers": [{"url": server}],
        "security": [],
        "paths": {path: {"get": operation} for path, operation in operations().items()},
        "components": {"schemas": _schemas()},
    }
