"""Why an edit was refused, in the language of the interface."""

from contextlib import suppress
from typing import NamedTuple

from flask_babel import gettext

from browser.shell.errors import public_cause
from browser.shell.languages import translated
from browser.shell.stores import current_store
from ontology_builder.editing import ConflictError, Entry, RefusalError
from ontology_builder.errors import HeadingsError, NotFoundError, StoreError
from ontology_builder.model import Ref
from ontology_builder.store import history, queries


class Problem(NamedTuple):
    message: str
    reason: str = ""
    about: tuple[Ref, ...] = ()
    """The headings that stand in the way."""
    later: Entry | None = None
    """The change that does."""


def explain(error: HeadingsError) -> str:
    if isinstance(error, StoreError):
        unexplained = gettext("The store could not be written. The server's log says why.")
        return public_cause(error) or str(unexplained)
    said = translated(error)
    if isinstance(error, ConflictError):
        said += " " + gettext("What you typed is still here. Look it over, and send it again.")
    return said


def problem(error: HeadingsError) -> Problem:
    if not isinstance(error, RefusalError):
        return Problem(explain(error))
    store, about, later = current_store(), [], error.values.get("later")
    for heading_id in error.about:
        with suppress(NotFoundError):  # The refused edit itself may have made it.
            about.append(queries.get_heading(store, heading_id).ref)
    change = history.entry(store, later) if isinstance(later, int) else None
    return Problem(explain(error), error.reason, tuple(about), change)
