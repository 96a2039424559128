"""Undoes a change, or names the later one that stands in the way."""

from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.errors import NotFoundError
from ontology_builder.store.database import Store
from ontology_builder.store.history import entries, reversals
from ontology_builder.store.history.entries import Entry


def entry(store: Store, number: int) -> Entry:
    if found := entries.entry(store, number):
        return found
    raise NotFoundError.saying("There is no change number %(number)s.", number=number)


def in_brief(change: Entry) -> str:
    return f"{change.kind}: {change.summary}" + (f", {change.author}" if change.author else "")


def undo(edit: Edit, number: int | None, author: str) -> Entry:
    store = edit.store
    if number is None and (number := entries.latest_in_force(store, author)) is None:
        raise RefusalError("nothing-to-undo")
    asked = entry(store, number)
    if (current := reversals.in_force(store, number)) is None:
        raise RefusalError("undone", number=number)
    if edit.drafts_only and not (
        asked.author == author and reversals.concerns_only_drafts(store, current)
    ):
        raise RefusalError("editors-only")
    edit.describe("undo", asked.summary)
    if obstacle := reversals.undo(edit.change, current):
        later = entry(store, obstacle.change)
        reason = f"undo-{obstacle.cause}"
        raise RefusalError(reason, number=number, later=later.number, what=in_brief(later))
    return asked
