"""Ways in: search, facets, the index, the tree, places and periods.

Everything here shows what its store may show, so give it `store.public()` for the public.
"""

from ontology_builder.model import Page, Ref
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.index import Position, Stretch, index_page, letter_of, letters
from ontology_builder.search.labels import LabelMatch, every_label, labels_in_use, labels_spelled
from ontology_builder.search.places import level as place_level, path_to as path_to_place
from ontology_builder.search.query import (
    MATCHES,
    MOST_CLAUSES,
    OPERATORS,
    Clause,
    Facet,
    FacetValue,
    Hit,
    Query,
)
from ontology_builder.search.reconciliation import label_like, reconcile
from ontology_builder.search.strings import buildable
from ontology_builder.search.timeline import EARLIEST, NO_DATE, Period, centuries, periods_in
from ontology_builder.search.titles import TitleSearch
from ontology_builder.search.tree import count_tops, level as tree_level, path_to as path_in_tree
from ontology_builder.search.words import writable
from ontology_builder.store.database import Store
from ontology_builder.store.extents import Place, gazetteer, years_in, years_of

__all__ = [
    "EARLIEST",
    "MATCHES",
    "MOST_CLAUSES",
    "NO_DATE",
    "OPERATORS",
    "Clause",
    "Facet",
    "FacetValue",
    "HeadingSearch",
    "Hit",
    "LabelMatch",
    "Period",
    "Place",
    "Position",
    "Query",
    "Stretch",
    "TitleSearch",
    "buildable",
    "centuries",
    "count_tops",
    "every_label",
    "find",
    "gazetteer",
    "index_page",
    "label_like",
    "labels_in_use",
    "labels_spelled",
    "letter_of",
    "letters",
    "path_in_tree",
    "path_to_place",
    "periods_in",
    "place_level",
    "reconcile",
    "search_headings",
    "tree_level",
    "writable",
    "years_in",
    "years_of",
]


def search_headings(store: Store, text: str, limit: int) -> list[Ref]:
    """The headings that a text finds, best first."""
    return [hit.heading for hit in _best(HeadingSearch(store, Query(text)), limit).items]


def find(store: Store, text: str, limit: int) -> tuple[Page[Hit], str | None]:
    """The best hits and, if there are none, a like text that has some."""
    search = HeadingSearch(store, Query(text))
    return _best(search, limit), search.correction()


def _best(search: HeadingSearch, limit: int) -> Page[Hit]:
    return search.page(0, limit) if search.words.folded else Page([], 0, 0)
