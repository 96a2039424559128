"""The ways in: search with its facets and suggestions, the index, the trees and the timeline."""

from flask import Blueprint, Flask
from flask.typing import RouteCallable

from browser.search import alphabet, chronology, results, trees
from browser.search.urls import advanced_url
from browser.shell import slots
from browser.shell.stores import until_changed
from ontology_builder.errors import StoreError
from ontology_builder.store import index, open_store
from ontology_builder.store.queries import ways_in

_ways_in = until_changed(ways_in)


def init_app(app: Flask) -> None:
    _catch_up(app)
    blueprint = Blueprint("search", __name__)
    views: dict[str, RouteCallable] = {
        "/search": results.search,
        "/search/advanced": results.advanced,
        "/search/facets/<name>": results.facet,
        "/suggest": results.suggest,
        "/index": alphabet.index,
        "/tree": trees.tree,
        "/places": trees.places,
        "/timeline": chronology.timeline,
    }
    for path, view in views.items():
        blueprint.add_url_rule(path, view_func=view)
    app.register_blueprint(blueprint)
    app.add_template_global(advanced_url)
    slots.fill(app, "head", "search/head.html")
    slots.fill(app, "search", "search/box.html")
    slots.fill(app, "heading-main", "search/place.html", trees.about_a_place, order=20)
    slots.fill(app, "nav", "search/nav.html", lambda: {"present": _ways_in()}, order=10)


def _catch_up(app: Flask) -> None:
    """The index compares what a reader types with stored keys, so both must come from one ICU."""
    try:
        with open_store(app.config["HEADINGS_DB"]) as store:
            index.catch_up(store)
    except StoreError as error:
        app.logger.warning(
            "Until it is sorted again, the index may open at wrong places. %s", error
        )
