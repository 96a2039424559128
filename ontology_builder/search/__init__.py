"""Ways in: search, facets, the index, the tree, places and periods.

Everything here shows what its store may show, so give it `store.public()` for the public.
"""

from ontology_builder.model import Page, Ref
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Hit, Query
from ontology_builder.store.database import Store


def search_headings(store: Store, text: str, limit: int) -> list[Ref]:
    """The headings that a text finds, best first."""
    return [hit.heading for hit in _best(HeadingSearch(store, Query(text)), limit).items]


def find(store: Store, text: str, limit: int) -> tuple[Page[Hit], str | None]:
    """The best hits and, if there are none, a like text that has some."""
    search = HeadingSearch(store, Query(text))
    return _best(search, limit), search.correction()


def _best(search: HeadingSearch, limit: int) -> Page[Hit]:
    return search.page(0, limit) if search.words.folded else Page([], 0, 0)
