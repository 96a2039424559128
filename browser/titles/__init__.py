"""Titles, what a heading's page shows of names and works, and statistics."""

from flask import Flask

from browser.shell import slots
from browser.titles import captions, panels, views


def init_app(app: Flask) -> None:
    app.register_blueprint(views.blueprint)
    captions.init_app(app)
    app.add_template_global(panels.title_counts)
    slots.fill(app, "head", "titles/head.html")
    slots.fill(app, "footer", "titles/footer.html")
    slots.fill(app, "heading-main", "titles/subject_use.html", panels.subject_use, order=5)
    slots.fill(app, "heading-main", "titles/attributes.html", panels.attributes, order=14)
    slots.fill(app, "heading-main", "titles/name.html", panels.name, order=55)
    slots.fill(app, "heading-main", "titles/works.html", panels.works, order=56)
    slots.fill(app, "heading-main", "titles/naming.html", panels.naming, order=57)
    slots.fill(app, "heading-main", "titles/about.html", panels.about, order=40)
    slots.fill(app, "heading-main", "titles/used_with.html", panels.used_with, order=45)
    slots.fill(app, "heading-aside", "titles/details.html", panels.details, order=10)
