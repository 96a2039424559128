"""The pages that a reader walks: home, heading, subdivision, context, collection and map."""

from flask import Flask

from browser.pages import filters
from browser.pages.views import blueprint, collections
from browser.shell import slots


def init_app(app: Flask) -> None:
    filters.init_app(app)
    app.register_blueprint(blueprint)
    slots.fill(app, "nav", "pages/nav.html", lambda: {} if collections().all() else None, order=90)
