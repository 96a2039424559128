"""The cataloguer's pages, all under /edit/, which `browser.access` closes to the public."""

from typing import Any

from flask import Blueprint, Flask
from flask.typing import RouteCallable

from browser.access import account
from browser.shell import slots
from browser.workbench import (
    actions,
    builder,
    captions,
    change_sheets,
    drafts,
    exports,
    file_forms,
    form_views,
    history,
    merges,
    renames,
    retirements,
    translations,
    uploads,
)
from ontology_builder.model import Heading

_PAGES: dict[str, RouteCallable] = {
    "/": history.home,
    "/builder": builder.reading,
    "/builder/subdivisions": builder.subdivisions,
    "/drafts": drafts.drafts,
    "/history": history.history,
    "/history/<int:number>": history.change,
    "/export": exports.exports,
}
_FORMS: dict[str, RouteCallable] = {
    "/new": form_views.new,
    "/headings/<id>": form_views.edit,
    "/headings/<id>/rename": renames.rename,
    "/headings/<id>/merge": merges.merge,
    "/headings/<id>/split": retirements.split,
    "/headings/<id>/deprecate": retirements.deprecate,
    "/headings/<id>/delete": retirements.delete,
    "/subdivisions/<id>": renames.rename_subdivision,
    "/contexts/<id>": renames.rename_context,
    "/import": uploads.upload,
    "/change": change_sheets.change_sheet,
    "/translate": translations.translate,
    "/translate/sheet": translations.glossary_sheet,
}
_BUTTONS: dict[str, RouteCallable] = {
    "/publish": drafts.publish,
    "/subdivisions/<id>/kind": renames.subdivision_kind,
    "/history/<int:number>/undo": history.undo,
}


def init_app(app: Flask) -> None:
    blueprint = Blueprint("workbench", __name__, url_prefix="/edit")
    for views, methods in ((_PAGES, ["GET"]), (_FORMS, ["GET", "POST"]), (_BUTTONS, ["POST"])):
        for path, view in views.items():
            blueprint.add_url_rule(path, view_func=view, methods=methods)
    app.url_value_preprocessor(file_forms.allow_files)
    app.add_template_global(actions.proposing)
    app.register_blueprint(blueprint)
    captions.init_app(app)
    slots.fill(app, "nav", "workbench/slots/nav.html", _for_staff, order=90)
    slots.fill(app, "heading-actions", "workbench/slots/heading.html", _for_heading, order=60)
    slots.fill(app, "subdivision-actions", "workbench/slots/subdivision.html", _for_staff)
    slots.fill(app, "context-actions", "workbench/slots/context.html", _for_staff)


def _for_staff(**_: object) -> dict[str, Any] | None:
    return {} if account() else None


def _for_heading(heading: Heading) -> dict[str, Any] | None:
    return {"version": actions.desk().version(heading)} if account() else None
