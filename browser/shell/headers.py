"""Safe response headers. A route that needs others sets its own, and those are kept."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Flask, Response, request

POLICY = (
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)

_DEFAULTS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}
_STATIC = Path(__file__).parents[1] / "static"


def init_app(app: Flask) -> None:
    app.after_request(_add_headers)
    app.url_defaults(_add_version)


def _add_version(endpoint: str, values: dict[str, Any]) -> None:
    """A static file's URL changes with the file, so a browser need not ask again at each page."""
    if endpoint == "static":
        with suppress(OSError):
            file = (_STATIC / values["filename"]).stat()
            values["v"] = f"{int(file.st_mtime):x}{file.st_size:x}"


def _add_headers(response: Response) -> Response:
    for name, value in _DEFAULTS.items():
        response.headers.setdefault(name, value)
    if response.mimetype == "text/html":
        response.vary.add("Accept-Language")
    if request.endpoint == "static" and "v" in request.args and response.status_code < 400:
        response.headers["Cache-Control"] = "max-age=31536000, immutable"
    return response
