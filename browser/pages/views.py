"""The routes of the reader's pages."""

from collections.abc import Callable
from typing import TypeVar
from urllib.parse import urlencode

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext

from browser.pages import entry, maps
from browser.shell.addresses import page_offset
from browser.shell.languages import content_lang
from browser.shell.stores import current_store, public_store, until_changed
from ontology_builder import limits
from ontology_builder.errors import QueryError
from ontology_builder.model import Heading, Term
from ontology_builder.store import Store, queries
from ontology_builder.store.queries import Collections, further_afield, overview

PER_PAGE = 50
_COMPANIONS = 6
_PLACES = 12

_T = TypeVar("_T", Heading, Term)

blueprint = Blueprint("pages", __name__)
collections = until_changed(Collections)
_overview = until_changed(overview)


@blueprint.get("/")
def home() -> str:
    store, whole = public_store(), _overview()
    groups = further_afield(store, whole.example) if whole.example else []
    drawing = maps.of_heading(store, whole.example) if whole.example and not groups else None
    return render_template("pages/home.html", overview=whole, groups=groups, drawing=drawing)


@blueprint.get("/headings/<id>")
def heading(id: str) -> str:
    store, found = current_store(), _found(queries.get_heading, id)
    return render_template(
        "pages/heading.html",
        heading=found,
        collections=entry.alphabetical(collections().holding(store, found)),
        **entry.entry(store, found),
    )


@blueprint.get("/headings/<id>/map")
@blueprint.get("/headings/<id>/map.svg", endpoint="heading_svg")
def heading_map(id: str) -> ResponseReturnValue:
    found = _found(queries.get_heading, id)
    return maps.answer(maps.of_heading(current_store(), found), "heading", heading=found)


@blueprint.get("/subdivisions/<id>")
def subdivision(id: str) -> str:
    store, term = current_store(), _found(queries.get_subdivision, id)
    others = [
        other for other in dict.fromkeys(request.args.getlist("with")) if other not in (id, "")
    ]
    if len(others) >= limits.SUBDIVISIONS:
        raise QueryError(gettext("No heading has as many subdivisions as that."))
    chosen = [term, *[queries.get_subdivision(current_store(), other) for other in others]]
    return render_template(
        "pages/subdivision.html",
        term=term,
        narrowed=chosen[1:],
        page=queries.using(store, chosen, content_lang(), page_offset(PER_PAGE), PER_PAGE),
        size=PER_PAGE,
        companions=queries.companions(store, chosen, _COMPANIONS),
        facets=_as_facets(chosen),
        namesakes=queries.namesakes(store, term),
        above=queries.places_above(store, term),
        within=queries.places_within(store, term, page_offset(_PLACES, "places"), _PLACES),
        places_size=_PLACES,
    )


def _as_facets(subdivisions: list[Term]) -> dict[str, list[str]]:
    """The parameters of a search for the headings that use them all."""
    ids = [term.id for term in subdivisions]
    return {"subdivision": ids, "all": ["subdivision"] * (len(ids) > 1)}


@blueprint.get("/subdivisions/<id>/map")
@blueprint.get("/subdivisions/<id>/map.svg", endpoint="subdivision_svg")
def subdivision_map(id: str) -> ResponseReturnValue:
    term = _found(queries.get_subdivision, id)
    return maps.answer(maps.of_subdivision(current_store(), term), "subdivision", term=term)


@blueprint.get("/contexts/<id>")
def context(id: str) -> str:
    store, term = current_store(), _found(queries.get_context, id)
    main_headings = queries.in_context(store, term, limit=0).total
    subdivided = "subdivided" in request.args or not main_headings
    page = queries.in_context(
        store, term, content_lang(), page_offset(PER_PAGE), PER_PAGE, subdivided=subdivided
    )
    return render_template(
        "pages/context.html",
        term=term,
        page=page,
        size=PER_PAGE,
        main_headings=main_headings,
        subdivided=subdivided,
    )


@blueprint.get("/contexts/<id>/map")
@blueprint.get("/contexts/<id>/map.svg", endpoint="context_svg")
def context_map(id: str) -> ResponseReturnValue:
    term = _found(queries.get_context, id)
    return maps.answer(maps.of_context(current_store(), term), "context", term=term)


@blueprint.get("/collections")
def collection_list() -> str:
    listing = entry.stretch("page", None, entry.alphabetical(collections().all()), PER_PAGE)
    return render_template("pages/collections.html", page=listing.page, size=PER_PAGE)


@blueprint.get("/collections/<id>")
def collection(id: str) -> str:
    known = collections()
    term = _found(lambda _, collection_id: known.get(collection_id), id)
    return render_template(
        "pages/collection.html",
        term=term,
        page=known.members(public_store(), term, content_lang(), page_offset(PER_PAGE), PER_PAGE),
        size=PER_PAGE,
        above=known.above(term),
        within=known.within(term),
    )


def _found(get: Callable[[Store, str], _T], wanted: str) -> _T:
    """What a URL names. If that was merged or renamed, the reader is sent on to its new URL."""
    found = get(current_store(), wanted)
    if found.id != wanted:
        path = url_for(str(request.endpoint), id=found.id, lang=None, clang=None)
        query = urlencode(list(request.args.items(multi=True)))
        moved = redirect(f"{path}?{query}" if query else path, 301)
        moved.cache_control.no_cache = True  # The edit may be undone.
        abort(moved)
    return found
