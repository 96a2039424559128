"""The pages of a title and of the statistics."""

from typing import Any
from urllib.parse import quote

from flask import Blueprint, render_template

from browser.shell.stores import current_store, until_changed
from ontology_builder.store import Store, queries, titles
from ontology_builder.writers import FLAVOUR_NAMES

blueprint = Blueprint("titles", __name__)


@blueprint.get("/titles/<title_id>")
def title(title_id: str) -> str:
    store = current_store()
    found = titles.get(store, title_id)
    number = quote(found.number, safe="")
    return render_template(
        "titles/title.html",
        title=found,
        record_url=number and store.settings.record_url.replace("{id}", number),
        related=titles.related(store, title_id),
    )


@until_changed
def _counts(store: Store) -> dict[str, Any]:
    shared = [(term, term.headings) for term in queries.most_shared(store)]
    return queries.totals(store) | {"most_shared": shared}


@blueprint.get("/statistics", endpoint="statistics")
def statistics_page() -> str:
    return render_template("titles/statistics.html", counts=_counts(), formats=FLAVOUR_NAMES)
