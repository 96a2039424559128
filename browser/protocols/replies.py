"""How a program is answered: JSON, errors that name their cause, CORS and ETags."""

import hashlib
import json
import re
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from flask import Flask, Response, current_app, g, make_response, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from browser.shell.errors import status_of
from browser.shell.stores import public_store
from ontology_builder.errors import HeadingsError, OverloadError, QueryError, StoreError
from ontology_builder.store import time_limit

SECONDS = 10
"""Of processor time, for one request."""
RETRY_SECONDS = 30

_OVERLOADED = "Too many costly requests are being answered. Ask again shortly, or ask for less."
View = Callable[..., ResponseReturnValue]

_JSON_PATHS = ("/api/v1/", "/rest/v1/", "/reconcile/")
_CALLBACK = re.compile(r"[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*", re.ASCII)


def init_app(app: Flask) -> None:
    app.before_request(_refuse_unknown_address)
    app.after_request(_finish)


def route(app: Flask, rule: str, view: View, name: str = "", **options: Any) -> None:
    """Add a view for programs, as the endpoint `protocols.<name>`."""
    endpoint = f"protocols.{name or view.__name__}"
    app.add_url_rule(
        rule, endpoint, app.view_functions.get(endpoint) or for_programs(view), **options
    )


def for_programs(view: View, *, timed: bool = True) -> Callable[..., Response]:
    """Open a view to other origins, hold it to the time limit, and give its errors no page."""

    @wraps(view)
    def answer(**values: Any) -> Response:
        try:
            with public_store().explaining():
                if not timed:
                    return make_response(view(**values))
                with time_limit(public_store(), SECONDS):
                    return make_response(view(**values))
        except OverloadError:
            return refusal(503, _OVERLOADED)
        except StoreError as error:
            # Its message names a path on the server, which is for the log.
            current_app.logger.error("%s", error)
            return refusal(503, "The vocabulary cannot be read just now. Try again later.")
        except HeadingsError as error:
            return refusal(status_of(error), str(error))
        except HTTPException as error:
            return _http_refusal(error)

    vars(answer)["for_programs"] = True
    return answer


def as_json(value: Any, *, padded: bool = False) -> Response:
    """With `padded`, a `callback` parameter gives JSONP, which older clients ask for."""
    text, media_type = json.dumps(value, ensure_ascii=False), "application/json"
    if padded and (callback := request.args.get("callback")):
        if not _CALLBACK.fullmatch(callback):
            raise QueryError('"callback" must be the name of a JavaScript function.')
        text, media_type = f"/**/{callback}({json.dumps(value)});", "text/javascript"
    # A lone surrogate, which a request's JSON can hold, becomes its own JSON escape.
    return Response(text.encode(errors="backslashreplace"), mimetype=media_type)


def refusal(status: int, cause: str) -> Response:
    if _speaks_json():
        response = as_json({"status": status, "error": cause})
    else:
        response = Response(f"{cause}\n", mimetype="text/plain")
    response.status_code = status
    if status == 503:
        response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


def address(endpoint: str, **values: Any) -> str:
    """An absolute URL that does not carry the languages of this request."""
    return url_for(endpoint, **{"lang": None, "clang": None, "_external": True, **values})


def preferred(offered: Sequence[str]) -> str | None:
    """The offered media type that `Accept` likes best, whatever its parameters."""
    g.negotiated = True
    liked: dict[str, float] = {}
    for value, quality in request.accept_mimetypes:
        name = value.partition(";")[0].strip().lower()
        liked[name] = max(quality, liked.get(name, 0))

    def merit(media_type: str) -> tuple[float, int]:
        ranges = (media_type, media_type.partition("/")[0] + "/*", "*/*", "*")
        return next(((liked[x], -at) for at, x in enumerate(ranges) if x in liked), (0, 0))

    best = max(offered, key=merit)
    return best if merit(best)[0] or not liked else None


def _speaks_json() -> bool:
    return f"{request.path}/".startswith(_JSON_PATHS)


def _http_refusal(error: HTTPException) -> Response:
    cause = str(error.description)
    if error.code == 413:
        cause = f"A request may have at most {request.max_content_length:,} bytes."
    response = refusal(error.code or 500, cause)
    for name, value in error.get_headers():
        response.headers.setdefault(name, value)
    return response


def _refuse_unknown_address() -> Response | None:
    error = request.routing_exception
    if not error or (error.code or 0) < 400 or not _speaks_json():
        return None
    if error.code == 404:
        return refusal(404, f"There is nothing at {request.path}.")
    return _http_refusal(error)


def _finish(response: Response) -> Response:
    view = current_app.view_functions.get(request.endpoint or "")
    if g.get("negotiated"):
        response.vary.add("Accept")
    if g.get("for_programs") or _speaks_json() or hasattr(view, "for_programs"):
        _allow_any_origin(response)
    if request.method in ("GET", "HEAD") and response.status_code == 200:
        _tag(response)
    return response


def _allow_any_origin(response: Response) -> None:
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Access-Control-Expose-Headers"] = "*"
    if request.method == "OPTIONS":
        response.headers["Access-Control-Allow-Methods"] = response.headers.get("Allow", "GET")
        response.headers["Access-Control-Allow-Headers"] = "*"
        response.headers["Access-Control-Max-Age"] = "86400"


def _tag(response: Response) -> None:
    """The tag is of the very bytes, so no edit, language or sign-in can leave it stale."""
    if response.is_streamed or "ETag" in response.headers or request.path.startswith("/edit/"):
        return
    digest = hashlib.sha256(response.mimetype.encode() if response.mimetype else b"")
    digest.update(response.get_data())
    response.set_etag(digest.hexdigest()[:32])
    response.headers.setdefault("Cache-Control", "no-cache")
    response.make_conditional(request)
