"""The ways in: search with its facets and suggestions, the index, the trees and the timeline."""

from flask import Blueprint, Flask
from flask.typing import RouteCallable

from browser import slots
from browser.finding import alphabet, chronology, searching, trees
from browser.stores import until_changed
from ontology_builder.errors import StoreError
from ontology_builder.store import indexing
from ontology_builder.store.browsing import ways_in
from ontology_builder.store.database import Store

_ways_in = until_changed(ways_in)


def init_app(app: Flask) -> None:
    _catch_up(app)
    blueprint = Blueprint("finding", __name__)
    views: dict[str, RouteCallable] = {
        "/search": searching.search,
        "/search/advanced": searching.advanced,
        "/search/facets/<name>": searching.facet,
        "/suggest": searching.suggest,
        "/index": alphabet.index,
        "/tree": trees.tree,
        "/places": trees.places,
        "/timeline": chronology.timeline,
    }
    for path, view in views.items():
        blueprint.add_url_rule(path, view_func=view)
    app.register_blueprint(blueprint)
    slots.fill(app, "head", "finding/head.html")
    slots.fill(app, "search", "finding/box.html")
    slots.fill(app, "nav", "finding/nav.html", lambda: {"present": _ways_in()}, order=10)


def _catch_up(app: Flask) -> None:
    """The index compares what a reader types with stored keys, so both must come from one ICU."""
    try:
        with Store(app.config["HEADINGS_DB"]) as store:
            indexing.catch_up(store)
    except StoreError as error:
        app.logger.warning(
            "Until it is sorted again, the index may open at wrong places. %s", error
        )
