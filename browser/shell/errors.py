"""Error pages, which say what went wrong and where to go from here."""

import sqlite3

from flask import Flask, Response, current_app, g, make_response, render_template
from flask_babel import gettext
from werkzeug.exceptions import HTTPException

from browser.shell import job_records
from browser.shell.languages import translated
from browser.shell.stores import public_store
from ontology_builder.errors import (
    DeletedError,
    EditError,
    HeadingsError,
    NotFoundError,
    OverloadError,
    ReadOnlyError,
    StoreBusyError,
    StoreError,
)

_RETRY_SECONDS = "10"


def init_app(app: Flask) -> None:
    app.register_error_handler(HeadingsError, _library_error)
    app.register_error_handler(sqlite3.DatabaseError, _database_error)
    app.register_error_handler(HTTPException, _http_error)


def status_of(error: HeadingsError) -> int:
    statuses = ((DeletedError, 410), (NotFoundError, 404), (StoreError, 503), (EditError, 409))
    return next((status for kind, status in statuses if isinstance(error, kind)), 400)


def _library_error(error: HeadingsError) -> Response:
    if isinstance(error, DeletedError):
        return _page(status_of(error), error.label, sought=error.label)
    if not isinstance(error, StoreError):
        return _page(status_of(error), translated(error))
    is_temporary = not isinstance(error, ReadOnlyError)
    response = _page(status_of(error), public_cause(error), advised=is_temporary)
    if is_temporary:
        response.headers["Retry-After"] = _RETRY_SECONDS
    return response


def public_cause(error: StoreError) -> str:
    """What a page may say of it, if anything. Its message names a path, and so goes to the log."""
    if not isinstance(error, OverloadError):
        current_app.logger.error("%s", error)
    if isinstance(error, StoreBusyError):
        for job in (own for own in job_records.running() if own.folder != g.get("job")):
            said = gettext("A job of %(name)s’s is changing the vocabulary, so nothing was done.")
            return str(said % {"name": job.author})
        return str(gettext("Someone else is changing the vocabulary, so nothing was done."))
    if isinstance(error, ReadOnlyError):
        return str(gettext("The server may not write its store, so no one can sign in or edit."))
    return ""


def _database_error(error: sqlite3.DatabaseError) -> Response:
    try:
        with public_store().explaining():
            raise error
    except StoreError as explained:
        return _library_error(explained)


def _http_error(error: HTTPException) -> Response:
    own = error.description != type(error).description
    response = _page(error.code or 500, str(error.description) if own else "")
    for name, value in error.get_headers():
        response.headers.setdefault(name, value)
    return response


def _page(status: int, detail: str, sought: str = "", *, advised: bool = True) -> Response:
    title, advice = _explanation(status)
    values = {"title": title, "advice": advised and advice, "detail": detail, "sought": sought}
    # When the server is at fault the store may be too, so the page must not read it.
    page = render_template("error.html", status=status, bare=status >= 500, **values)
    return make_response(page, status)


def _explanation(status: int) -> tuple[str, str]:
    match status:
        case 401 | 403:
            return gettext("Not allowed"), gettext("This needs an account with the right to do it.")
        case 410:
            return gettext("This heading was deleted"), gettext(
                "A search may find what is used in its place."
            )
        case 404:
            return gettext("Nothing at this address"), gettext(
                "The address may be mistyped, or what it named may have been removed. "
                "Try a search, or start again from the home page."
            )
        case 413:
            return gettext("Too large"), gettext("What was sent is larger than this server takes.")
        case 429 | 503:
            return gettext("Not available just now"), gettext("Try again in a little while.")
        case _ if status >= 500:
            return gettext("Something went wrong"), gettext(
                "The fault is ours, and has been written to the server's log."
            )
    return gettext("This request cannot be answered"), gettext(
        "Go back and check the address or the form, then try again."
    )
