"""Several vocabularies on one site: each is a whole app under its id, behind a front page."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import urlencode
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, render_template, request
from werkzeug.wrappers import Response
from werkzeug.wsgi import get_path_info

from browser.app import assemble
from browser.protocols import parameters
from browser.protocols.replies import as_json, refusal
from browser.shell import addresses, errors, headers, languages, siblings
from browser.shell.stores import public_store_of
from ontology_builder.errors import HeadingsError, QueryError
from ontology_builder.model import Settings
from ontology_builder.search import HeadingSearch, Query
from ontology_builder.store import index, open_store

_FOUND = 10
_TAKEN = ("rest", "search", "static")


def assemble_site(paths: Sequence[str | os.PathLike[str]], config: Mapping[str, Any]) -> Flask:
    apps: dict[str, Flask] = {}
    for name, path in _named([Path(path).absolute() for path in paths]).items():
        apps[name] = assemble(path, {**config, "HEADINGS_SITE": apps, "HEADINGS_ID": name})
    front = Flask("browser")
    front.config.update(config, HEADINGS_SITE=apps)
    front.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    for part in (languages, addresses, errors, headers):
        part.init_app(front)
    front.context_processor(lambda: {"without_store": True})
    front.add_url_rule("/", "pages.home", _home)
    front.add_url_rule("/search", "search.search", _home)
    front.add_url_rule(
        "/rest/v1/<any(vocabularies, search, label, data, types):call>", "rest", _rest
    )
    own = front.wsgi_app

    def dispatch(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        path = get_path_info(environ)
        name, _, _ = path.removeprefix("/rest/v1").removeprefix("/").partition("/")
        if name not in apps:
            return own(environ, start)
        if not path.startswith("/rest/v1/"):
            environ["PATH_INFO"] = environ["PATH_INFO"][len(name) + 1 :]
        return apps[name](_under(environ, name), start)

    front.wsgi_app = dispatch  # type: ignore[method-assign, assignment]
    return front


def _under(environ: WSGIEnvironment, name: str) -> WSGIEnvironment:
    return {**environ, "SCRIPT_NAME": f"{environ.get('SCRIPT_NAME', '')}/{name}"}


def _named(paths: list[Path]) -> dict[str, Path]:
    """Each by its vocabulary id. One that has set none is named after its file, or its folder."""
    names, usual = [], Settings().vocabulary_id
    for path in paths:
        with open_store(path, read_only=True) as store:
            chosen = (store.settings.vocabulary_id, path.stem, path.parent.name, usual)
        names.append(next((x for x in chosen if x != usual and _is_id(x)), usual))
    for name, path in zip(names, paths, strict=True):
        if name in _TAKEN or Counter(names)[name] > 1:
            raise HeadingsError(
                f'{path}: the id "{name}" is taken on this site. Give this store another with '
                "`headings settings --vocabulary-id`."
            )
    return dict(zip(names, paths, strict=True))


def _is_id(text: str) -> bool:
    return text.isascii() and text.replace("-", "").replace("_", "").isalnum()


def _home() -> str:
    text, cards = request.args.get("q", "").strip(), []
    lang = languages.chosen().get("clang", languages.interface_lang())
    for name, app in siblings.vocabularies().items():
        with public_store_of(app) as store:
            card = {"name": name, "settings": store.settings, "headings": len(index.in_use(store))}
            if text:
                page = HeadingSearch(store, Query(text, lang=lang)).page(0, _FOUND)
                found = [siblings.concept(name, store, hit.heading, lang) for hit in page.items]
                card |= {"found": found, "headings": page.total}
            cards.append(card)
    return render_template("site.html", cards=cards, text=text, lang=lang)


def _rest(call: str) -> Response:
    """Skosmos's calls that name no vocabulary are put to each."""
    try:
        response = _gathered(call)
    except QueryError as error:
        response = refusal(400, str(error))
    response.headers["Access-Control-Allow-Origin"] = "*"
    return response


def _gathered(call: str) -> Response:
    apps, asked = siblings.vocabularies(), request.args.to_dict()
    names = asked.pop("vocab", "").split() or list(apps)
    if unknown := set(names).difference(apps):
        return refusal(
            404, f'There is no vocabulary "{min(unknown)}". Choose from {", ".join(apps)}.'
        )
    listed = {"vocabularies": "vocabularies", "search": "results"}.get(call)
    offset = parameters.number("offset", 0, 0)
    limit = parameters.number("maxhits", 1000, 0, 2**63) or 1000
    if listed:
        asked |= {"offset": "0", "maxhits": str(offset + limit), "callback": ""}
    replies = []
    for name in names:
        environ = _under(request.environ, name) | {"QUERY_STRING": urlencode(asked)}
        environ.pop("HTTP_IF_NONE_MATCH", None)
        replies.append(Response.from_app(apps[name], environ, buffered=True))
    answers = [reply for reply in replies if reply.status_code != 404] or replies
    if not listed or any(reply.status_code != 200 for reply in answers):
        return max(answers, key=lambda reply: reply.status_code)
    bodies = [reply.get_json() for reply in answers]
    items = [item for body in bodies for item in body[listed]]
    whole = {"@context": bodies[0]["@context"], "uri": "", listed: items[offset : offset + limit]}
    return as_json(whole, padded=True)
