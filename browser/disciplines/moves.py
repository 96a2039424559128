"""Classifying the list, and moving headings to a discipline."""

from flask import abort, flash, request
from flask_babel import format_decimal, gettext

from browser.access import author, editors_only
from browser.shell.languages import translated
from browser.shell.stores import current_store, writable_store
from browser.workbench import actions, jobs
from browser.workbench.actions import Reply
from ontology_builder import subjects
from ontology_builder.errors import HeadingsError
from ontology_builder.model import groups
from ontology_builder.store import queries


@editors_only
@jobs.long("classify")
def classify() -> Reply:
    with writable_store() as store:
        report = subjects.classify(store, author=author(), progress=jobs.progress())
    actions.announce(report.change)
    if unplaced := sum(not heading.code for heading in report.headings):
        flash(gettext("Not yet placed: %(number)s.", number=format_decimal(unplaced)))
    return actions.go("disciplines.outline")


def one(id: str) -> Reply:
    heading, store, error = actions.opened(id), current_store(), None
    if heading.main:
        return actions.go("disciplines.one", id=heading.main.id)
    if request.method == "POST":
        try:
            with actions.editor_of(heading, expect={id: actions.version_sent()}) as editor:
                code = request.form.get("discipline") or None
                editor.set_discipline(heading, code, branch="branch" in request.form)
            return actions.go("pages.heading", id=id)
        except HeadingsError as refusal:
            error = refusal
    placing, version = queries.placing_of(store, heading), actions.desk().version(heading)
    return actions.page("discipline", error, heading=heading, placing=placing, version=version)


@editors_only
def several(code: str) -> Reply:
    """The headings that are ticked on a group's page. Each comes with its version."""
    if code not in groups():
        abort(404)
    expected = {x: actions.version_sent(f"version_{x}") for x in request.form.getlist("id")}
    target, branch = request.form.get("discipline", ""), "branch" in request.form
    try:
        with actions.editor() as editor, editor.together(expected):
            for heading_id in expected:
                editor.set_discipline(heading_id, target, branch=branch)
    except HeadingsError as error:
        flash(translated(error.args[0]), "error")
    return actions.go("disciplines.group", code=code, page=request.form.get("page", type=int))
