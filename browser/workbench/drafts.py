"""The list of drafts, and publishing them."""

from flask import request

from browser.access import editors_only
from browser.shell.addresses import page_offset
from browser.shell.stores import current_store
from browser.workbench import actions
from browser.workbench.actions import Reply
from ontology_builder.errors import HeadingsError
from ontology_builder.store import queries

PAGE = 50


def drafts(error: HeadingsError | None = None) -> Reply:
    desk = actions.desk()
    page = desk.drafts(offset=page_offset(PAGE), limit=PAGE)
    last = {ref.id: desk.history(ref, limit=1)[0] for ref in page.items}
    versions = {ref.id: desk.version(ref) for ref in page.items}
    return actions.page("drafts", error, page=page, size=PAGE, last=last, versions=versions)


@editors_only
def publish() -> Reply:
    """Each `id` comes with its version, so that nothing is published unread."""
    store = current_store()
    try:
        expected = {x: actions.version_sent(f"version_{x}") for x in request.form.getlist("id")}
        chosen = [queries.get_heading(store, heading_id) for heading_id in expected]
        with actions.editor() as editor, editor.together(expected):
            # A main heading has to be public before those that are subdivided from it.
            for heading in sorted(chosen, key=lambda x: len(x.label.parts)):
                editor.publish(heading)
    except HeadingsError as error:
        return drafts(error)
    if len(chosen) == 1 and "listed" not in request.form:
        return actions.go("pages.heading", id=chosen[0].id)
    return actions.go("workbench.drafts")
