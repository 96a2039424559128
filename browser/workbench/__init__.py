"""The cataloguer's pages, all under /edit/, which `browser.access` closes to the public."""

from typing import Any

from flask import Blueprint, Flask
from flask.typing import RouteCallable

from browser import slots
from browser.access import account, is_editor
from browser.workbench import (
    acting,
    building,
    describing,
    drafts,
    exporting,
    history,
    merging,
    renaming,
    retiring,
    uploading,
    wording,
)
from ontology_builder.model import Heading

_PAGES: dict[str, RouteCallable] = {
    "/": history.home,
    "/builder": building.reading,
    "/builder/subdivisions": building.subdivisions,
    "/drafts": drafts.drafts,
    "/history": history.history,
    "/history/<int:number>": history.change,
    "/export": exporting.exports,
}
_FORMS: dict[str, RouteCallable] = {
    "/new": describing.new,
    "/headings/<id>": describing.edit,
    "/headings/<id>/rename": renaming.rename,
    "/headings/<id>/merge": merging.merge,
    "/headings/<id>/split": retiring.split,
    "/headings/<id>/deprecate": retiring.deprecate,
    "/headings/<id>/delete": retiring.delete,
    "/subdivisions/<id>": renaming.rename_subdivision,
    "/contexts/<id>": renaming.rename_context,
    "/import": uploading.upload,
}
_BUTTONS: dict[str, RouteCallable] = {
    "/publish": drafts.publish,
    "/subdivisions/<id>/kind": renaming.subdivision_kind,
    "/history/<int:number>/undo": history.undo,
}


def init_app(app: Flask) -> None:
    blueprint = Blueprint("workbench", __name__, url_prefix="/edit")
    for views, methods in ((_PAGES, ["GET"]), (_FORMS, ["GET", "POST"]), (_BUTTONS, ["POST"])):
        for path, view in views.items():
            blueprint.add_url_rule(path, view_func=view, methods=methods)
    blueprint.url_value_preprocessor(uploading.allow_files)
    app.register_blueprint(blueprint)
    wording.init_app(app)
    slots.fill(app, "nav", "workbench/slots/nav.html", _for_staff, order=90)
    slots.fill(app, "heading-actions", "workbench/slots/heading.html", _for_heading, order=60)
    slots.fill(app, "subdivision-actions", "workbench/slots/subdivision.html", _for_editors)
    slots.fill(app, "context-actions", "workbench/slots/context.html", _for_editors)


def _for_staff() -> dict[str, Any] | None:
    return {} if account() else None


def _for_editors(**_: object) -> dict[str, Any] | None:
    return {} if is_editor() else None


def _for_heading(heading: Heading) -> dict[str, Any] | None:
    return {"version": acting.desk().version(heading)} if account() else None
