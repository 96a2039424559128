"""The review page: what the checks find, for staff to fix or dismiss."""

from flask import Flask

from browser.review import reports, views
from browser.shell import slots


def init_app(app: Flask) -> None:
    reports.init_app(app)
    app.register_blueprint(views.blueprint)
    slots.fill(app, "heading-aside", "review/heading.html", views.heading_panel, order=10)
