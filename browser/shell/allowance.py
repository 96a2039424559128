"""Keeps costly requests from taking every thread, and the processor, from readers.

Costly is what a request proves to be, whatever its address. Once it has used more time than any
page needs, it goes on only with the one turn that there is. A few may wait for that turn, and the
rest are told to ask again.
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

_places = threading.BoundedSemaphore(MOST_COSTLY)
_turn = threading.Lock()


def init_app(app: Flask) -> None:
    app.before_request(_begin)
    app.teardown_request(_end)


def _begin() -> None:
    g.began = time.thread_time()


def check() -> None:
    """Called now and then while the store is read."""
    if "began" in g and time.thread_time() - g.began > CHEAP_SECONDS:
        _claim()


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
