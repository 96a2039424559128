"""The vocabulary as the library's own: who publishes it, and its releases."""

from flask import Flask
from flask.typing import RouteCallable

from browser.publishing import identity, releases
from browser.shell import slots


def init_app(app: Flask) -> None:
    views: dict[str, RouteCallable] = {
        "/about": identity.about,
        "/logo": identity.logo,
        "/releases": releases.index,
        "/releases/<name>": releases.release,
        "/releases/<name>/<file>": releases.download,
    }
    for rule, view in views.items():
        app.add_url_rule(rule, f"publishing.{view.__name__}", view)
    app.add_url_rule("/edit/settings", "publishing.form", identity.form, methods=["GET", "POST"])
    app.add_url_rule("/edit/release", "publishing.make", releases.make, methods=["POST"])
    slots.fill(app, "workbench-tabs", "publishing/tab.html", order=70)
    slots.fill(app, "footer", "publishing/footer.html", releases.latest, order=10)
