"""The disciplines: their outline for readers, and classifying and moving for editors."""

from flask import Blueprint, Flask

from browser.disciplines import moves, views
from browser.shell import slots


def init_app(app: Flask) -> None:
    blueprint = Blueprint("disciplines", __name__)
    blueprint.add_url_rule("/disciplines", view_func=views.outline)
    blueprint.add_url_rule("/disciplines/<code>", view_func=views.group)
    blueprint.add_url_rule("/edit/classify", view_func=moves.classify, methods=["POST"])
    blueprint.add_url_rule("/edit/disciplines/<code>", view_func=moves.several, methods=["POST"])
    blueprint.add_url_rule(
        "/edit/headings/<id>/discipline", view_func=moves.one, methods=["GET", "POST"]
    )
    app.register_blueprint(blueprint)
    app.add_template_global(views.choices, "discipline_choices")
    slots.fill(app, "heading-aside", "disciplines/heading.html", views.panel, order=20)
    slots.fill(app, "workbench-tabs", "disciplines/tab.html", order=70)
