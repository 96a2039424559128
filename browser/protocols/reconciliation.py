"""The Reconciliation Service API 0.2, which OpenRefine speaks."""

import json
from importlib.metadata import version
from typing import Any

from flask import Response, make_response, render_template, request
from flask_babel import gettext, pgettext

from browser.access import read_only
from browser.protocols import extension, parameters
from browser.protocols.replies import address, as_json
from browser.shell.captions import KINDS, STATUSES
from browser.shell.headers import POLICY
from browser.shell.languages import chosen, content_lang
from browser.shell.stores import public_store
from ontology_builder.errors import QueryError
from ontology_builder.formats.rdf import expand
from ontology_builder.model import Ref
from ontology_builder.search import HeadingSearch, Query, label_like, reconcile as candidates_for
from ontology_builder.store import queries
from ontology_builder.text import fold

MOST_QUERIES = 100
MOST_CANDIDATES = 50
CANDIDATES = 5
SUGGESTIONS = 10
MOST_SKIPPED = 10_000

_ANY = "heading"
_ANY_TYPE = {_ANY, expand("skos:Concept"), "skos:Concept", ""}
_PREVIEWED = 6
_FRAMEABLE = "; ".join(x for x in POLICY.split("; ") if not x.startswith("frame-ancestors"))


@read_only
def reconcile() -> Response:
    if "queries" in request.values:
        reply = _batch(_json_field("queries"))
    elif "extend" in request.values:
        reply = extension.extend(_json_field("extend"))
    elif request.method == "POST" and (request.content_length or request.form):
        raise QueryError('Send the batch as JSON in the form field "queries".')
    else:
        reply = _manifest()
    return _reply(reply)


def _reply(value: Any) -> Response:
    response = as_json(value, padded=True)
    response.vary.add("Accept-Language")
    return response


def _json_field(name: str) -> dict[str, Any]:
    try:
        value = json.loads(request.values[name])
    except RecursionError:
        raise QueryError(f'"{name}" is nested too deeply.') from None
    except ValueError as error:
        raise QueryError(f'"{name}" is not valid JSON: {error}.') from None
    if not isinstance(value, dict):
        raise QueryError(f'"{name}" must be a JSON object.')
    return value


def _manifest() -> dict[str, Any]:
    settings, root = public_store().settings, address("pages.home")
    languages = "".join(f"&{name}={value}" for name, value in chosen().items())

    def service(path: str) -> dict[str, str]:
        return {"service_url": f"{root}reconcile", "service_path": path}

    return {
        "versions": ["0.2"],
        "name": settings.title,
        "identifierSpace": f"{settings.base_iri}headings/",
        "schemaSpace": expand("skos:Concept"),
        "documentation": address("protocols.guide"),
        "serviceVersion": version("subject-headings"),
        "logo": address("static", filename="icon.svg"),
        "batchSize": MOST_QUERIES,
        "defaultTypes": [_type(_ANY)],
        "view": {"url": f"{root}headings/{{{{id}}}}{languages.replace('&', '?', 1)}"},
        "preview": {
            "url": f"{root}reconcile/preview?id={{{{id}}}}{languages}",
            "width": 430,
            "height": 220,
        },
        "suggest": {name: service(f"/suggest/{name}") for name in ("entity", "type", "property")},
        "extend": {"propose_properties": service("/properties"), "property_settings": []},
    }


def _type(kind: str) -> dict[str, str]:
    name = pgettext("reconciliation", "Any heading") if kind == _ANY else str(KINDS[kind])
    return {"id": kind, "name": name}


def _batch(queries: dict[str, Any]) -> dict[str, Any]:
    if len(queries) > MOST_QUERIES:
        raise QueryError(f"A batch may have at most {MOST_QUERIES} queries, not {len(queries):,}.")
    asked, store, reply = {}, public_store(), {}
    for key, query in queries.items():
        try:
            asked[key] = _query(query)
        except QueryError as error:
            raise QueryError(f'Query "{key[:50]}": {error}') from None
    for key, (text, limit, kinds) in asked.items():
        result = [
            {**_named(heading, text), "score": score, "match": certain, "type": _types(heading)}
            for heading, score, certain in candidates_for(store, text, limit, kinds)
        ]
        reply[key] = {"result": result}
    return reply


def _query(query: Any) -> tuple[str, int, list[str]]:
    if not isinstance(query, dict):
        raise QueryError('it must be an object, such as {"query": "Music"}.')
    properties = query.get("properties") or []
    if not isinstance(properties, list):
        raise QueryError('"properties" must be a list.')
    text = query.get("query", "" if properties else None)
    if not isinstance(text, str):
        raise QueryError('"query" must be given, as a string.')
    limit = CANDIDATES if query.get("limit") is None else query["limit"]
    if type(limit) not in (int, float) or not limit >= 1 or limit % 1:
        raise QueryError('"limit" must be a whole number from 1 up.')
    return text, int(min(limit, MOST_CANDIDATES)), _kinds(query.get("type") or [])


def _kinds(types: Any) -> list[str]:
    """The kinds to keep to. With none, any will do."""
    types = types if isinstance(types, list) else [types]
    for name in types:
        if not isinstance(name, str) or not (name in KINDS or name in _ANY_TYPE):
            raise QueryError(f'each "type" must be one of: {", ".join([_ANY, *KINDS])}.')
    return list(dict.fromkeys(types)) if _ANY_TYPE.isdisjoint(types) else []


def _types(heading: Ref) -> list[dict[str, str]]:
    # OpenRefine proposes the type that comes first most often, and a column mixes kinds.
    return [_type(_ANY), _type(heading.kind)]


def _named(heading: Ref, text: str, via: str | None = None) -> dict[str, str]:
    lang = chosen().get("clang")
    name = heading.label_in(lang)[0] if lang else label_like(heading, via or text)
    remarks = [str(KINDS[heading.kind])]
    if heading.status == "deprecated":
        remarks.append(str(STATUSES[heading.status]))
    if via and via != name:
        remarks.append(gettext("found as “%(text)s”", text=via))
    return {"id": heading.id, "name": name, "description": ", ".join(remarks)}


def suggest_heading() -> Response:
    prefix, cursor = _prefix(), parameters.number("cursor", 0, 0, MOST_SKIPPED)
    kinds = _kinds(request.args.getlist("type"))
    search = HeadingSearch(public_store(), Query(prefix, filters={"kind": kinds}))
    result = [
        {**_named(hit.heading, prefix, hit.via), "notable": [_type(hit.heading.kind)]}
        for hit in search.suggestions(cursor, SUGGESTIONS).items
    ]
    return _suggested(result)


def suggest_type() -> Response:
    return _suggested(_beginning([_type(kind) for kind in (_ANY, *KINDS)]))


def suggest_property() -> Response:
    return _suggested(_beginning(extension.properties()))


def _prefix() -> str:
    return parameters.text("prefix") if "prefix" in request.args else parameters.required("prefix")


def _beginning(named: list[dict[str, str]]) -> list[dict[str, str]]:
    sought = f" {fold(_prefix())}"
    found = [x for x in named if sought in f" {fold(x['id'])} {fold(x['name'])}"]
    return found[parameters.number("cursor", 0, 0, MOST_SKIPPED) :]


def _suggested(result: list[Any]) -> Response:
    # OpenRefine's suggest box dates from Freebase, whose replies had these three keys too.
    older = {"code": "/api/status/ok", "status": "200 OK", "prefix": request.args["prefix"]}
    return _reply({**older, "result": result})


def propose_properties() -> Response:
    every = extension.properties()
    limit = parameters.number("limit", len(every), 1)
    return _reply({"type": parameters.text("type") or _ANY, "properties": every[:limit]})


def preview() -> Response:
    heading = queries.get_heading(public_store(), parameters.required("id"))
    notes = [note for note in heading.notes if note.kind in ("scope", "definition", "biography")]
    note = min(notes, key=lambda note: note.lang != content_lang(), default=None)
    page = render_template("protocols/preview.html", heading=heading, note=note, most=_PREVIEWED)
    response = make_response(page)
    response.headers["Content-Security-Policy"] = _FRAMEABLE
    return response
