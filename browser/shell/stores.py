"""The store of each request: a connection from a pool, which reads one state throughout."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import wraps
from pathlib import Path
from typing import TypeVar

from flask import Flask, current_app, g

from browser.shell import allowance
from ontology_builder.store import Store, file_state, open_store, watched

_T = TypeVar("_T")


class _Pool:
    def __init__(self, path: Path, vocabulary_id: str | None) -> None:
        self.path = path
        self.vocabulary_id = vocabulary_id
        """Its id on a site of several, which may differ from the one that is set."""
        self.idle: deque[tuple[Store, object]] = deque()
        self.is_staff: Callable[[], bool] = lambda: False
        self.remembered: dict[object, tuple[str, object]] = {}

    @contextmanager
    def reading(self) -> Iterator[Store]:
        store, file = self._take()
        try:
            with (
                store.snapshot(),
                store.snapshot(store.settings.changed(vocabulary_id=self.vocabulary_id)),
            ):
                yield store
        finally:
            store.shorten_log()  # This reader may have kept an import from doing so.
            self.idle.append((store, file))

    def _take(self) -> tuple[Store, object]:
        file = file_state(self.path)
        with suppress(IndexError):
            while (taken := self.idle.pop())[1] != file:
                taken[0].close()
            return taken
        return open_store(self.path, read_only=True), file


def init_app(app: Flask) -> None:
    pool = app.extensions["stores"] = _Pool(
        app.config["HEADINGS_DB"], app.config.get("HEADINGS_ID")
    )
    with pool.reading():
        pass  # A missing or foreign store is refused at the start, not at the first request.
    app.teardown_appcontext(lambda _: _release())
    app.add_template_global(lambda: public_store().settings, "settings")


def show_drafts_when(app: Flask, is_staff: Callable[[], bool]) -> None:
    """Say how to tell a signed-in request. `is_staff` may itself read `public_store()`."""
    app.extensions["stores"].is_staff = is_staff


def close(app: Flask) -> None:
    """Close the idle connections, which lets SQLite fold its log back into the store."""
    for own in app.config.get("HEADINGS_SITE", {"": app}).values():
        idle = own.extensions["stores"].idle
        while idle:
            idle.pop()[0].close()


@contextmanager
def public_store_of(app: Flask) -> Iterator[Store]:
    """That of another vocabulary on the same site."""
    with app.extensions["stores"].reading() as store:
        yield store.public()


def current_store() -> Store:
    """The store as this request's user may see it. It cannot be written."""
    return _reading() if _pool().is_staff() else public_store()


def public_store() -> Store:
    """The store as the public sees it, whoever is asking."""
    return _reading().public()


@contextmanager
def writable_store() -> Iterator[Store]:
    """A connection that can write. After the block, `current_store()` shows what it wrote."""
    try:
        with open_store(_pool().path) as store:
            yield store
    finally:
        _release()


def until_changed(query: Callable[[Store], _T]) -> Callable[[], _T]:
    """Ask the public store a question once, and keep the answer until the vocabulary changes."""

    @wraps(query)
    def answer() -> _T:
        store, remembered = public_store(), _pool().remembered
        if "revision" not in g:
            g.revision = store.revision
        known = remembered.get(query)
        if known is None or known[0] != g.revision:
            known = remembered[query] = (g.revision, query(store))
        return known[1]  # type: ignore[return-value]

    return answer


def _pool() -> _Pool:
    pool: _Pool = current_app.extensions["stores"]
    return pool


def _reading() -> Store:
    if "reading" not in g:
        stack = ExitStack()
        g.reading = (stack.enter_context(_pool().reading()), stack)
        stack.enter_context(watched(g.reading[0], allowance.check))
    store: Store = g.reading[0]
    return store


def _release() -> None:
    g.pop("revision", None)
    if reading := g.pop("reading", None):
        reading[1].close()
