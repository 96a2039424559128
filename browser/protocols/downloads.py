"""The whole vocabulary as one file, written once for each state of the store."""

import threading
from pathlib import Path

from flask import Flask, Response, abort, current_app, request, send_file

from browser.protocols.replies import for_programs
from browser.shell import allowance
from browser.shell.stores import public_store
from ontology_builder import writers
from ontology_builder.errors import NotFoundError
from ontology_builder.formats.rdf import MEDIA_TYPES
from ontology_builder.store import Store
from ontology_builder.writers import WriteOptions, export_edition, export_path, kept_export
from ontology_builder.writers.rdf import scheme_rdf

MOST_WAITING = 4
"""Writing a large vocabulary takes minutes, and readers need the server's other threads."""
PATIENCE_SECONDS = 3

_FILES = {
    **{f"{stem}.{x}": MEDIA_TYPES[x] for stem in ("headings", "scheme") for x in MEDIA_TYPES},
    "headings.owl": MEDIA_TYPES["rdf"],
}


class _Queue:
    def __init__(self) -> None:
        self.places = threading.BoundedSemaphore(MOST_WAITING)
        self.turns = {name: threading.Lock() for name in _FILES}


def init_app(app: Flask) -> None:
    app.extensions["downloads"] = _Queue()
    app.add_url_rule("/download/<name>", "protocols.download", for_programs(send, timed=False))


def send(name: str, media_type: str = "") -> Response:
    if name not in _FILES:
        raise NotFoundError(f'There is no download "{name}". Choose from {", ".join(_FILES)}.')
    store = public_store()
    tag = f"{export_edition(store)}.{name}"
    if request.if_none_match.contains_weak(tag):
        unchanged = Response(status=304, mimetype=_FILES[name])
        unchanged.set_etag(tag)
        return unchanged
    try:
        return send_file(
            _file(store, name), media_type or _FILES[name], download_name=name, etag=tag
        )
    except FileNotFoundError:  # A later state of the store has just swept it away.
        abort(503, "The vocabulary has just changed. Ask again.")


def _file(store: Store, name: str) -> Path:
    if (path := export_path(store, name)).exists():
        return path
    allowance.exempt()
    queue: _Queue = current_app.extensions["downloads"]
    if not queue.places.acquire(timeout=PATIENCE_SECONDS):
        if path.exists():
            return path
        abort(503, "This file is being written, and others are waiting for it. Ask again shortly.")
    try:
        with queue.turns[name]:
            return kept_export(store, name, lambda made: _write(store, name, made))
    finally:
        queue.places.release()


def _write(store: Store, name: str, path: Path) -> None:
    stem, _, syntax = name.partition(".")
    with path.open("wb") as out:
        if stem == "scheme":
            out.write(scheme_rdf(store, syntax))
        else:
            writers.write(store, out, "owl" if syntax == "owl" else "skos", WriteOptions(syntax))
