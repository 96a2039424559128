"""The pages that a reader walks: home, heading, subdivision, context, collection and map."""

from flask import Flask

from browser.pages.views import blueprint


def init_app(app: Flask) -> None:
    app.register_blueprint(blueprint)
