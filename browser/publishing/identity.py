"""The About page, the logo, and the form in which an editor sets them."""

import hashlib
from typing import Any

from flask import Response, abort, render_template, request

from browser.access import author, editors_only
from browser.publishing import releases
from browser.shell.languages import content_languages
from browser.shell.stores import current_store, public_store, writable_store
from browser.workbench import actions, pending_files
from browser.workbench.actions import Reply
from ontology_builder.errors import HeadingsError
from ontology_builder.model import WORDED, Settings
from ontology_builder.store import history
from ontology_builder.text import languages

_PLAIN = (
    "base_iri",
    "publisher",
    "licence",
    "contact",
    "catalogue_url",
    "agency",
    "subject_system",
)


def about() -> str:
    return render_template("publishing/about.html", **releases.latest())


def logo() -> Response:
    media_type, data = public_store().settings.picture()
    if not data:
        abort(404)
    response = Response(data, mimetype=media_type)
    response.set_etag(hashlib.sha256(data).hexdigest()[:32])
    response.cache_control.no_cache = True
    # An SVG picture can hold a script, which must not run if it is opened on its own.
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; style-src 'unsafe-inline'; sandbox"
    )
    response.make_conditional(request)
    return response


@editors_only
def form() -> Reply:
    if request.method != "POST":
        return _page()
    upload, token = request.files.get("logo"), ""
    try:
        token = pending_files.keep([upload]) if upload and upload.filename else ""
        logo = next(map(str, pending_files.files(token)), "" if "no_logo" in request.form else None)
        name, languages = author(), _languages(current_store().settings)
        before = history.latest_in_force(current_store(), name)

        def changed(settings: Settings) -> Settings:
            settings = settings.changed(logo=logo, **{x: request.form.get(x) for x in _PLAIN})
            for lang in languages:
                settings = settings.changed(
                    lang, **{x: request.form.get(f"{x}_{lang}") for x in WORDED}
                )
            return settings

        with writable_store() as store:
            history.configure(store, changed, name)
    except HeadingsError as error:
        return _page(error)
    finally:
        pending_files.discard(token)
    number = history.latest_in_force(current_store(), name)
    actions.announce(None if number == before else number)
    return actions.go("publishing.form")


def _languages(settings: Settings) -> list[str]:
    """With no code first, which stands for every language that has no wording of its own."""
    worded = (lang for name in WORDED for lang in settings.wordings(name))
    return list(dict.fromkeys(["", *languages(), *content_languages()[:4], *worded]))


def _page(error: HeadingsError | None = None) -> Reply:
    settings = current_store().settings
    values: dict[str, Any] = {name: getattr(settings, name) for name in _PLAIN}
    values |= {f"{x}_{lang}": text for x in WORDED for lang, text in settings.wordings(x).items()}
    values |= request.form.to_dict()
    return actions.page("settings", error, values=values, languages=_languages(settings))
