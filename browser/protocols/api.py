"""Our own JSON API: typed parts, shared subdivisions, and faceted search."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from flask import Flask, Response, current_app, redirect, request
from flask.typing import ResponseReturnValue

from browser.protocols import openapi, parameters
from browser.protocols.api_shapes import Json, Shapes
from browser.protocols.openapi import FACET_VALUES, MOST_PER_PAGE, PER_PAGE
from browser.protocols.replies import address, as_json, route
from browser.shell.languages import content_languages
from browser.shell.stores import public_store
from ontology_builder import limits
from ontology_builder.errors import QueryError
from ontology_builder.model import KINDS, Page, Term
from ontology_builder.search import HeadingSearch, Query
from ontology_builder.store import queries
from ontology_builder.store.queries import Order

_T = TypeVar("_T")
_ORDERS: tuple[Order, ...] = ("count", "name")


def init_app(app: Flask) -> None:
    """The document says which routes there are, and which parameters each takes."""
    views: dict[str, Callable[..., Json]] = {
        view.__name__: view
        for view in (
            *(vocabulary, search, facet, heading, sharing),
            *(subdivision, subdivision_headings, context, context_headings),
        )
    }
    for path, operation in openapi.operations().items():
        name = operation["operationId"]
        known = [x["name"] for x in operation["parameters"] if x["in"] == "query"]
        rule = "/api/v1" + path.replace("{", "<").replace("}", ">")
        route(app, rule, partial(_answer, views[name], known), f"api_{name}")
    route(app, "/api/v1/openapi.json", _document, "openapi")
    route(app, "/embed.js", _embed, "embed")
    route(app, "/openapi.json", _to_document, "openapi_elsewhere")


def _document() -> Response:
    return as_json(
        openapi.document(public_store().settings.title, f"{address('pages.home')}api/v1")
    )


def _embed() -> Response:
    """The script for other sites, at an address that does not change with its content."""
    return current_app.send_static_file("embed.js")


def _to_document() -> ResponseReturnValue:
    """This is where tools look first."""
    return redirect(address("protocols.openapi"))


def _answer(view: Callable[..., Json], known: list[str], **values: str) -> Response:
    # A misspelled filter that was ignored would give a wrong answer that looks right.
    for name in request.args:
        if name not in known:
            raise QueryError(f'There is no parameter "{name}" here. Use {", ".join(known)}.')
    shapes = Shapes(public_store(), parameters.language() or parameters.main_language())
    return as_json(view(shapes, **values))


def _stretch() -> tuple[int, int]:
    return parameters.number("offset", 0, 0), parameters.number("limit", PER_PAGE, 1, MOST_PER_PAGE)


def _paged(page: Page[_T], shape: Callable[[_T], Any]) -> Json:
    offset, limit = _stretch()
    return {
        "total": page.total,
        "offset": offset,
        "limit": limit,
        "next": parameters.next_address(offset + limit) if offset + limit < page.total else None,
        "items": [shape(one) for one in page.items],
    }


def vocabulary(shapes: Shapes) -> Json:
    settings = shapes.store.settings
    return {
        "id": settings.vocabulary_id,
        "uri": shapes.publication.base,
        "title": settings.title,
        "languages": content_languages(),
        "catalogue_url": settings.catalogue_url,
        **{f"{table}s": count for table, count in queries.count_addresses(shapes.store).items()},
        "openapi": address("protocols.openapi"),
    }


def _search(shapes: Shapes) -> HeadingSearch:
    facets = HeadingSearch.FACETS
    chosen = {x: list(dict.fromkeys(filter(None, request.args.getlist(x)))) for x in facets}
    for name, known in (("kind", KINDS), ("all", facets)):
        if not set(filter(None, request.args.getlist(name))) <= set(known):
            raise QueryError(f'"{name}" must be one of: {", ".join(known)}.')
    query = Query(
        parameters.text("q"),
        filters={name: values for name, values in chosen.items() if values},
        all_of=frozenset(request.args.getlist("all")),
        sort=parameters.choice("sort", HeadingSearch.SORTS),
        lang=shapes.lang,
    )
    return HeadingSearch(shapes.store, query)


def search(shapes: Shapes) -> Json:
    found, size = _search(shapes), parameters.number("facets", FACET_VALUES, 0, MOST_PER_PAGE)
    page = found.page(*_stretch())
    facets = [found.facet(name, limit=size) for name in HeadingSearch.FACETS if size]
    return _paged(page, shapes.hit) | {
        "correction": None if page.total else found.correction(),
        "facets": {
            x.name: {"values": list(map(shapes.facet_value, x.values)), "more": x.more}
            for x in facets
        },
    }


def facet(shapes: Shapes, name: str) -> Json:
    offset, limit = _stretch()
    order, holding = parameters.choice("order", _ORDERS), parameters.text("holding")
    found = _search(shapes).facet(name, order=order, offset=offset, limit=limit, holding=holding)
    return {
        "offset": offset,
        "limit": limit,
        "next": parameters.next_address(offset + limit) if found.more else None,
        "items": list(map(shapes.facet_value, found.values)),
    }


def heading(shapes: Shapes, id: str) -> Json:
    return shapes.heading(queries.get_heading(shapes.store, id))


def sharing(shapes: Shapes, id: str) -> Json:
    found = queries.Sharing(shapes.store, queries.get_heading(shapes.store, id), shapes.lang)
    term = None
    if wanted := parameters.text("subdivision"):
        term = queries.get_subdivision(shapes.store, wanted)
        if term not in found.subdivisions:
            raise QueryError(f'This heading does not use the "subdivision" {wanted}.')
    return _paged(found.page(term, *_stretch()), shapes.sharer)


def subdivision(shapes: Shapes, id: str) -> Json:
    return shapes.subdivision(queries.get_subdivision(shapes.store, id))


def subdivision_headings(shapes: Shapes, id: str) -> Json:
    ids = dict.fromkeys(filter(None, [id, *request.args.getlist("with")]))
    if len(ids) > limits.SUBDIVISIONS:
        raise QueryError(f'"with" may be given at most {limits.SUBDIVISIONS - 1} times.')
    used: list[Term] = [queries.get_subdivision(shapes.store, one) for one in ids]
    return _paged(queries.using(shapes.store, used, shapes.lang, *_stretch()), shapes.ref)


def context(shapes: Shapes, id: str) -> Json:
    return shapes.context(queries.get_context(shapes.store, id))


def context_headings(shapes: Shapes, id: str) -> Json:
    term = queries.get_context(shapes.store, id)
    subdivided = parameters.choice("subdivided", ["true", "false"]) == "true"
    page = queries.in_context(shapes.store, term, shapes.lang, *_stretch(), subdivided=subdivided)
    return _paged(page, shapes.ref)
