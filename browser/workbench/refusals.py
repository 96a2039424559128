"""Why an edit was refused, in the language of the interface."""

from contextlib import suppress
from typing import NamedTuple

from flask import current_app
from flask_babel import gettext, lazy_gettext

from browser.shell.stores import current_store
from ontology_builder.editing import Entry, RefusalError
from ontology_builder.errors import HeadingsError, NotFoundError, StoreBusyError, StoreError
from ontology_builder.model import Ref
from ontology_builder.store import history
from ontology_builder.store.queries import headings

# The library's own wording serves for a reason that no form can lead to.
REASONS = {
    "empty": lazy_gettext("A heading needs a label. Type its main heading."),
    "empty-part": lazy_gettext("A subdivision or a qualifier cannot be empty."),
    "language": lazy_gettext("“%(value)s” is not a language code. Give one such as el or en."),
    "one-label": lazy_gettext(
        "A heading has one preferred label in each language, and two were given in %(lang)s. "
        "Give one another language, or make it a variant."
    ),
    "iri": lazy_gettext("“%(value)s” is not a whole address. It should begin like http://."),
    "duplicate": lazy_gettext(
        "“%(label)s” would duplicate the heading “%(other)s”. "
        "Use that heading, merge the two, or add a qualifier."
    ),
    "variant-taken": lazy_gettext(
        "“%(label)s” is a heading, so it cannot be a variant too. "
        "Merge the two headings, or link them."
    ),
    "cycle": lazy_gettext(
        "This would make a cycle, with a heading broader than itself: %(way)s. "
        "Remove one of the other links first."
    ),
    "self-link": lazy_gettext("“%(label)s” cannot be linked to itself."),
    "deprecated": lazy_gettext(
        "“%(label)s” is deprecated. Use its successor, or establish it again first."
    ),
    "not-deprecated": lazy_gettext("“%(label)s” is in use. Deprecate it to give it successors."),
    "draft": lazy_gettext("“%(label)s” is a draft, which the public cannot see. Publish it first."),
    "draft-main": lazy_gettext("The main heading of “%(label)s” is a draft. Publish that first."),
    "draft-retired": lazy_gettext(
        "“%(label)s” is a draft, which the public has never seen. Change it or delete it instead."
    ),
    "drafts-only": lazy_gettext(
        "“%(label)s” is not a draft, and a contributor may change only drafts."
    ),
    "editors-only": lazy_gettext("Only an editor may do this. A contributor works on drafts."),
    "into-itself": lazy_gettext(
        "“%(label)s” cannot be replaced by itself, or by a heading subdivided from it."
    ),
    "too-few": lazy_gettext("A split needs at least two different headings."),
    "one-successor": lazy_gettext("“%(value)s” can go to one successor only."),
    "has-subdivided": lazy_gettext(
        "“%(label)s” is the main heading of others (%(count)s). "
        "Name a heading to take its place, or delete them first."
    ),
    "has-titles": lazy_gettext(
        "“%(label)s” is the subject of titles (%(count)s), and there is no one heading above it "
        "to take them. Name a heading to take its place."
    ),
    "qualifier": lazy_gettext("A qualifier cannot hold “--” or an unmatched bracket."),
    "conflict": lazy_gettext(
        "“%(label)s” was changed after you opened this page, so nothing was saved. "
        "What you typed is still here. Look it over, and send it again."
    ),
    "undone": lazy_gettext("Change %(number)s has already been undone."),
    "undo-changed": lazy_gettext(
        "Change %(number)s cannot be undone, since change %(later)s has changed the same things. "
        "Undo that one first."
    ),
    "undo-needed": lazy_gettext(
        "Change %(number)s cannot be undone, since change %(later)s builds on it. "
        "Undo that one first."
    ),
    "undo-gone": lazy_gettext(
        "Change %(number)s cannot be undone, since change %(later)s has removed something that "
        "it needs. Undo that one first."
    ),
    "undo-duplicate": lazy_gettext(
        "Change %(number)s cannot be undone, since change %(later)s would then have made a "
        "duplicate. Undo that one first."
    ),
    "undo-cycle": lazy_gettext(
        "Change %(number)s cannot be undone, since change %(later)s would then have made a "
        "cycle. Undo that one first."
    ),
}


class Problem(NamedTuple):
    message: str
    reason: str = ""
    about: tuple[Ref, ...] = ()
    """The headings that stand in the way."""
    later: Entry | None = None
    """The change that does."""


def explain(error: HeadingsError) -> str:
    if isinstance(error, RefusalError) and error.reason in REASONS:
        return str(REASONS[error.reason]) % error.values
    if isinstance(error, StoreBusyError):
        return str(gettext("Someone else is changing the vocabulary, so nothing was done."))
    if isinstance(error, StoreError):
        # Its message names a path on the server.
        current_app.logger.error("%s", error)
        return str(gettext("The store could not be written. The server's log says why."))
    return str(error)


def problem(error: HeadingsError) -> Problem:
    if not isinstance(error, RefusalError):
        return Problem(explain(error))
    store, about, later = current_store(), [], error.values.get("later")
    for heading_id in error.about:
        with suppress(NotFoundError):  # The refused edit itself may have made it.
            about.append(headings.get(store, heading_id).ref)
    change = history.entry(store, later) if isinstance(later, int) else None
    return Problem(explain(error), error.reason, tuple(about), change)
