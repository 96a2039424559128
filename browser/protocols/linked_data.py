"""Each URI answers with its page or with RDF, by `Accept` or by file ending."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import quote

from flask import Flask, Response, abort, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext

from browser.protocols import downloads
from browser.protocols.replies import address, for_programs, preferred, refusal, route
from browser.shell import slots
from browser.shell.stores import public_store
from ontology_builder.errors import NotFoundError
from ontology_builder.formats.rdf import MEDIA_TYPES
from ontology_builder.model import Heading
from ontology_builder.store import Store, facts, queries
from ontology_builder.store.queries import headings_by_id
from ontology_builder.writers import rdf

NAMES = {"ttl": "Turtle", "rdf": "RDF/XML", "nt": "N-Triples", "jsonld": "JSON-LD"}
SYNTAXES = {media_type: syntax for syntax, media_type in MEDIA_TYPES.items()} | {
    "application/json": "jsonld",
    "application/x-turtle": "ttl",
    "text/n3": "ttl",
    "application/xml": "rdf",
    "text/plain": "nt",
}
"""With the older and looser names that clients still send."""

_ENDINGS = {**MEDIA_TYPES, "json": "application/json"}
_PAGES = ("text/html", "application/xhtml+xml")
_IN_URI = "%/:?#[]@!$&'()*+,;="


class _Kind(NamedTuple):
    get: Callable[[Store, str], Any]
    describe: Callable[[Store, Any, str], bytes]


_KINDS = {
    "heading": _Kind(queries.get_heading, rdf.heading_rdf),
    "subdivision": _Kind(queries.get_subdivision, rdf.subdivision_rdf),
    "context": _Kind(queries.get_context, rdf.context_rdf),
}
_KIND_OF_PAGE = {
    endpoint: kind for kind in _KINDS for endpoint in (f"pages.{kind}", f"protocols.{kind}_page")
}


def init_app(app: Flask) -> None:
    for kind in _KINDS:
        rule = f"/{kind}s/<id>.<any({', '.join(_ENDINGS)}):ending>"
        route(app, rule, partial(_by_ending, kind), f"{kind}_data")
        page = app.view_functions[f"pages.{kind}"]
        app.add_url_rule(f"/{kind}s/<id>.html", f"protocols.{kind}_page", page)
    app.add_url_rule("/label/<path:text>", "protocols.label", label, merge_slashes=False)
    app.before_request(_negotiate)
    app.after_request(_link_alternates)
    slots.fill(app, "head", "protocols/head.html", lambda: {"alternates": _alternates()})
    slots.fill(app, "heading-aside", "protocols/formats.html", _formats, order=90)


def _by_ending(kind: str, id: str, ending: str) -> ResponseReturnValue:
    return _described(kind, id, _ENDINGS[ending], ending=ending)


def _described(kind: str, id: str, media_type: str, **values: Any) -> ResponseReturnValue:
    store = public_store()
    found = _KINDS[kind].get(store, id)
    if found.id != id:
        moved = redirect(url_for(str(request.endpoint), id=found.id, **values), 301)
        moved.cache_control.no_cache = True  # The edit may be undone.
        return moved
    syntax = SYNTAXES[media_type]
    response = Response(_KINDS[kind].describe(store, found, syntax), mimetype=media_type)
    if not values and media_type in MEDIA_TYPES.values():
        response.content_location = _data_url(kind, id, syntax)
    page = address(f"pages.{kind}", id=id)
    response.headers["Link"] = f'<{page}>; rel="alternate"; type="text/html"'
    return response


def _negotiate() -> ResponseReturnValue | None:
    """Answers in place of a page, when RDF is wanted more."""
    endpoint = request.endpoint or ""
    if request.routing_exception is not None:
        return _imported_here() if request.routing_exception.code == 404 else None
    kind = _KIND_OF_PAGE.get(endpoint) if endpoint.startswith("pages.") else None
    if not kind and endpoint != "pages.home":
        return None
    if request.method == "OPTIONS":
        g.for_programs = True
        return None
    media_type = preferred([*_PAGES, *SYNTAXES])
    if media_type in _PAGES:
        return None
    g.for_programs = True
    if media_type is None:
        return refusal(406, f"Accept one of: text/html, {', '.join(MEDIA_TYPES.values())}.")
    if kind:
        return for_programs(partial(_described, kind))(
            media_type=media_type, **request.view_args or {}
        )
    name = f"scheme.{SYNTAXES[media_type]}"
    return for_programs(downloads.send, timed=False)(name=name, media_type=media_type)


def _imported_here() -> ResponseReturnValue | None:
    """A thesaurus that is moved to this server keeps IRIs that are not of our making."""
    store = public_store()
    iri = store.settings.base_iri + request.path.removeprefix("/")
    for spelling in dict.fromkeys([iri, quote(iri, safe=":/")]):
        for found in facts.by_identifiers(store, spelling, ()):
            if found.status != "draft":
                g.for_programs = True
                return redirect(url_for("pages.heading", id=found.id), 303)
    return None


def label(text: str) -> ResponseReturnValue:
    """Lead from a label or a variant to its heading or, failing that, to a subdivision."""
    g.for_programs, store = True, public_store()
    try:
        return _to_heading(store, queries.one_heading(store, text))
    except NotFoundError:
        found = queries.headings_named(store, text)
    if not found:
        if term := queries.subdivision_named(store, text):
            return redirect(url_for("pages.subdivision", id=term.id), 302)
        abort(404, gettext("No heading or variant is “%(text)s”.", text=text))
    return render_template("protocols/choices.html", text=text, found=found), 300


def _to_heading(store: Store, heading: Heading) -> ResponseReturnValue:
    response, text = redirect(url_for("pages.heading", id=heading.id), 302), heading.label.text
    response.headers["X-URI"] = quote(store.settings.heading_uri(heading), safe=_IN_URI)
    response.headers["X-PrefLabel-Encoded"] = quote(text, safe="")
    if text.isascii() and text.isprintable():
        response.headers["X-PrefLabel"] = text
    return response


def _data_url(kind: str, id: str, ending: str) -> str:
    return address(f"protocols.{kind}_data", id=id, ending=ending, _external=False)


def _alternates() -> dict[str, str]:
    """The URL of this page's RDF, by media type. A draft has none."""
    kind, id = _KIND_OF_PAGE.get(request.endpoint or ""), (request.view_args or {}).get("id", "")
    if request.endpoint == "pages.home":
        return {
            media_type: address("protocols.download", name=f"scheme.{syntax}", _external=False)
            for syntax, media_type in MEDIA_TYPES.items()
        }
    if not kind or (kind == "heading" and not headings_by_id(public_store(), [id])):
        return {}
    return {media_type: _data_url(kind, id, syntax) for syntax, media_type in MEDIA_TYPES.items()}


def _link_alternates(response: Response) -> Response:
    if response.status_code == 200 and response.mimetype == "text/html":
        links = (f'<{url}>; rel="alternate"; type="{x}"' for x, url in _alternates().items())
        if header := ", ".join(links):
            response.headers.add("Link", header)
    return response


def _formats(heading: Heading) -> dict[str, Any] | None:
    if heading.status == "draft":
        return None
    return {"formats": {name: _data_url("heading", heading.id, x) for x, name in NAMES.items()}}
