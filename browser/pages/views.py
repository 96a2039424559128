"""The routes of the reader's pages."""

from flask import Blueprint, render_template

from browser.stores import current_store
from ontology_builder.store import headings, terms

blueprint = Blueprint("pages", __name__)


@blueprint.get("/")
def home() -> str:
    return render_template("pages/home.html")


@blueprint.get("/headings/<id>")
def heading(id: str) -> str:
    return render_template("pages/heading.html", heading=headings.get(current_store(), id))


@blueprint.get("/subdivisions/<id>")
def subdivision(id: str) -> str:
    return render_template("pages/term.html", term=terms.get_subdivision(current_store(), id))


@blueprint.get("/contexts/<id>")
def context(id: str) -> str:
    return render_template("pages/term.html", term=terms.get_context(current_store(), id))
