"""Keeps costly requests from taking every thread, and the processor, from readers.

Costly is what a request proves to be, whatever its address. Once it has used more time than any
page needs, it goes on only with the one turn that there is. A few may wait for that turn, and the
rest are told to ask again. An address that has just proved costly needs the turn from its start, so
that asking for it again and again costs little.
"""

import threading
import time

from flask import Flask, current_app, g, request

from ontology_builder.errors import OverloadError

CHEAP_SECONDS = 0.15
"""Of processor time."""
PAGE_FACTOR = 4
"""A reader's page may take so many times that: a crowd slows it, and it is not to be refused."""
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
    """Staff at their work are never held up."""
    if not request.path.startswith("/edit/"):
        view = current_app.view_functions.get(request.endpoint or "")
        factor = 1 if getattr(view, "for_programs", False) else PAGE_FACTOR
        g.cheap_until = time.thread_time() + CHEAP_SECONDS * factor
        g.was_costly = request.method == "GET" and _proved.get(request.url, 0) > time.monotonic()


def check() -> None:
    """Called now and then while the store is read."""
    if "cheap_until" in g and "has_turn" not in g and (g.was_costly or _is_costly()):
        _claim()


def exempt() -> None:
    """For work that takes minutes, is done once, and has a bounded queue of its own."""
    g.pop("cheap_until", None)


def _is_costly() -> bool:
    return bool(time.thread_time() > g.cheap_until)


def _claim() -> None:
    """Wait for the turn, or be refused."""
    g.has_turn = False  # It has asked, and `check` does not ask twice.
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
    if "cheap_until" in g and _is_costly():
        _remember()
    exempt()  # A turn that was claimed after this would never be given back.


def _remember() -> None:
    now = time.monotonic()
    for address, until in _proved.copy().items():
        if until < now:
            _proved.pop(address, None)
    _proved[request.url] = now + MEMORY_SECONDS
