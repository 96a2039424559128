"""The workbench's first page, who changed what, and undoing it."""

from flask import request

from browser.shell.addresses import page_offset
from browser.shell.stores import current_store
from browser.workbench import actions
from browser.workbench.actions import Reply
from ontology_builder import editing
from ontology_builder.errors import HeadingsError
from ontology_builder.store import facts, queries
from ontology_builder.store.history import page_of_entries

PAGE = 25
_IN_A_LIST = 6
_ON_ITS_PAGE = 500
_RECENT = 6


def home() -> Reply:
    desk = actions.desk()
    changes, drafts = desk.history(limit=_RECENT), desk.drafts(limit=_RECENT)
    return actions.page("home", changes=changes, drafts=drafts)


def history() -> Reply:
    store, asked = current_store(), request.args.get("heading")
    heading = queries.get_heading(store, asked) if asked else None
    own = facts.by_id(store, heading.id) if heading else None
    page = page_of_entries(store, own.n if own else None, page_offset(PAGE), PAGE)
    desk = actions.desk()
    told = [(x, desk.differences(x.number, heading, limit=_IN_A_LIST + 1)) for x in page.items]
    return actions.page(
        "history", heading=heading, page=page, size=PAGE, told=told, most=_IN_A_LIST
    )


def change(number: int, error: HeadingsError | None = None) -> Reply:
    entry = editing.entry(current_store(), number)
    differences = actions.desk().differences(number, limit=_ON_ITS_PAGE + 1)
    return actions.page("change", error, change=entry, differences=differences, most=_ON_ITS_PAGE)


def undo(number: int) -> Reply:
    try:
        with actions.editor() as editor:
            editor.undo(number)
    except HeadingsError as error:
        return change(number, error)
    if reopened := request.args.get("proposal"):
        filters = {name: request.args.get(name) for name in ("kind", "sure", "under", "mine")}
        return actions.go("proposals.proposal", id=reopened, **filters)
    # The page that it was undone from may be that of a heading which is now gone.
    return actions.go("workbench.change", number=editor.last_change or number)
