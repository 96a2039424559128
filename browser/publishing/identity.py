"""The About page, the logo, and the form in which an editor sets them."""

import hashlib
from collections.abc import Iterable
from typing import Any

from flask import Response, abort, render_template, request
from flask_babel import gettext

from browser.access import author, editors_only
from browser.publishing import releases
from browser.shell.languages import content_languages
from browser.shell.stores import current_store, public_store, writable_store
from browser.workbench import actions, pending_files
from browser.workbench.actions import Reply
from ontology_builder.errors import EditError, HeadingsError
from ontology_builder.model import WORDED, Settings
from ontology_builder.store import history
from ontology_builder.text import languages

_PLAIN = (
    "base_iri",
    "publisher",
    "licence",
    "contact",
    "catalogue_url",
    "record_url",
    "example",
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
        name = author()
        before = history.latest_in_force(current_store(), name)

        def changed(settings: Settings) -> Settings:
            return _with_retyped(settings).changed(logo=logo)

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


def _fields(settings: Settings) -> dict[str, str]:
    """The text of each field of the form, by its name."""
    values = {name: getattr(settings, name) for name in _PLAIN}
    for name in WORDED:
        wordings = settings.wordings(name)
        values |= {f"{name}_{lang}": wordings.get(lang, "") for lang in _languages(settings)}
    return values


def _digest(text: str) -> str:
    """Browsers change the ends of lines."""
    return actions.digest(text.strip().splitlines())


def _retyped(fields: Iterable[str]) -> dict[str, str]:
    """The fields that the user has changed since opening the form."""
    sent = request.form
    return {x: sent[x] for x in fields if x in sent and _digest(sent[x]) != sent.get(f"was_{x}")}


def _with_retyped(settings: Settings) -> Settings:
    """A field that a colleague has changed too is refused."""
    now = _fields(settings)
    for field, text in _retyped(now).items():
        if request.form.get(f"was_{field}") not in (None, _digest(now[field])):
            if _digest(text) == _digest(now[field]):
                continue
            said = gettext(
                "Someone has made this “%(theirs)s” since you opened the page, so nothing was "
                "saved. Save again to make it “%(ours)s”."
            )
            raise EditError(said % {"theirs": now[field][:200], "ours": text[:200]})
        name, _, lang = (field, "", "") if field in _PLAIN else field.partition("_")
        settings = settings.changed(lang, **{name: text})
    return settings


def _page(error: HeadingsError | None = None) -> Reply:
    settings = current_store().settings
    now = _fields(settings)
    values: dict[str, Any] = {
        "values": now | _retyped(now),
        "opened": {field: _digest(text) for field, text in now.items()},
        "languages": _languages(settings),
    }
    return actions.page("settings", error, **values)
