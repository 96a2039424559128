"""The queue of proposals: what contributors ask for, and what `suggest` and `follow` found."""

from flask import Flask

from browser.proposals import captions, views
from browser.shell import slots
from ontology_builder.editing.proposals import SUGGESTED


def init_app(app: Flask) -> None:
    app.register_blueprint(views.blueprint)
    app.jinja_env.globals["proposal_kind"] = captions.kind_name
    app.jinja_env.globals["proposal_subject"] = captions.subject_name
    app.jinja_env.globals["SUGGESTED"] = SUGGESTED
    slots.fill(app, "workbench-tabs", "proposals/tab.html", views.tab)
    slots.fill(app, "change", "proposals/change.html", views.proposers)
    slots.fill(app, "heading-aside", "proposals/heading.html", views.heading_panel, order=5)
