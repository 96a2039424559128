"""Keeps costly requests from taking every thread, and the processor, from readers.

Costly is what a request proves to be, whatever its address. Once it has used more time than any
page needs, it goes on only with the one turn that there is. A few may wait for that turn, and the
rest are told to ask again. An address that has just proved costly needs the turn from its start, so
that asking for it again and again costs little.
"""

import threading
import time

from flask import Flask, g, request

from ontology_builder.errors import OverloadError

CHEAP_SECONDS = 0.15
"""Of processor time."""
MOST_COSTLY = 4
"""Running and waiting, in this process."""
PATIENCE_SECONDS = 15
MEMORY_SECONDS = 10
"""Short, since a page may be costly only once, as the first after an edit is."""

_places = threading.BoundedSemaphore(MOST_COSTLY)
_turn = threading.Lock()
_proved: dict[str, float] = {}
"""When each costly address is to be forgotten."""


def init_app(app: Flask) -> None:
    app.before_request(_begin)
    app.teardown_request(_end)


def _begin() -> None:
    g.began = time.thread_time()
    g.is_costly = request.method == "GET" and _proved.get(request.url, 0) > time.monotonic()


def check() -> None:
    """Called now and then while the store is read."""
    if "began" in g and (g.is_costly or time.thread_time() - g.began > CHEAP_SECONDS):
        if not g.is_costly:
            _remember()
        _claim()


def _remember() -> None:
    now = time.monotonic()
    for address, until in _proved.copy().items():
        if until < now:
            _proved.pop(address, None)
    _proved[request.url] = now + MEMORY_SECONDS


def exempt() -> None:
    """For work that takes minutes, is done once, and has a bounded queue of its own."""
    g.pop("began", None)


def _claim() -> None:
    """Wait for the turn, or be refused. Staff at their work are never held up."""
    if g.pop("began", None) is None or request.path.startswith("/edit/"):
        return
    if not _places.acquire(blocking=False):
        raise OverloadError
    if not _turn.acquire(timeout=PATIENCE_SECONDS):
        _places.release()
        raise OverloadError
    g.has_turn = True


def _end(_: BaseException | None) -> None:
    if g.pop("has_turn", False):
        _turn.release()
        _places.release()
