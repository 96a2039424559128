"""What every view that edits does: act as the user, show a preview, and offer to undo."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from flask import flash, redirect, render_template, request, url_for
from flask_babel import gettext
from markupsafe import Markup
from werkzeug.wrappers import Response

from browser.access import author, is_editor
from browser.shell.errors import status_of
from browser.shell.stores import current_store, writable_store
from browser.workbench import refusals
from ontology_builder import editing
from ontology_builder.editing import Editor, Renamed
from ontology_builder.errors import HeadingsError, NotFoundError, QueryError
from ontology_builder.model import Heading
from ontology_builder.store.queries import headings

Reply = Response | tuple[str, int]


class UnseenError(Exception):
    """An edit would change labels that the user has not been shown. Raising it rolls back."""

    def __init__(self, renamed: Sequence[Renamed]) -> None:
        self.renamed = renamed
        self.digest = digest(renamed)


@contextmanager
def editor() -> Iterator[Editor]:
    """The editor of whoever is signed in."""
    name, drafts_only = author(), not is_editor()
    with writable_store() as store:
        yield Editor(store, name, drafts_only=drafts_only)


def desk() -> Editor:
    """An editor for asking only."""
    return Editor(current_store())


def digest(value: object) -> str:
    """A short name for something that a page shows, by which its form can refer to it."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


def as_previewed(renamed: Sequence[Renamed]) -> None:
    """Go on only if these are the very changes that the form's preview showed."""
    if renamed and digest(renamed) != request.form.get("previewed"):
        raise UnseenError(renamed)


def version_sent(field: str = "version") -> int:
    """The version that a form was opened at. One that sends none is out of date."""
    return request.form.get(field, 0, type=int)


def picked(heading_id: str, text: str) -> Heading:
    """The heading that was picked from the suggestions, or else typed in full."""
    store = current_store()
    try:
        return headings.get(store, heading_id) if heading_id else headings.one(store, text)
    except NotFoundError:
        if not heading_id and headings.lookup(store, text):
            why = gettext("“%(text)s” stands for several headings. Pick one from the suggestions.")
        else:
            why = gettext("No heading is “%(text)s”. Pick one from the suggestions.")
        raise QueryError(why % {"text": text or heading_id}) from None


def page(name: str, error: HeadingsError | None = None, **values: Any) -> tuple[str, int]:
    """A page of the workbench, with the reason if what was sent from it is refused."""
    problem = refusals.problem(error) if error else None
    text = render_template(f"workbench/{name}.html", problem=problem, **values)
    return text, status_of(error) if error else 200


def done(acted: Editor) -> None:
    """Have the next page say what was done, with a button that undoes it."""
    announce(acted.last_change)


def announce(number: int | None) -> None:
    if number is None:
        flash(gettext("There was nothing to change."))
    else:
        change = editing.entry(current_store(), number)
        flash(Markup(render_template("workbench/done.html", change=change).strip()), "success")


def go(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)
