"""Ways in: search, facets, the index, the tree, places and periods.

Everything here shows what its store may show, so give it `store.public()` for the public.
"""

from collections.abc import Sequence

from ontology_builder.model import Page, Ref
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Hit, Query
from ontology_builder.store.database import Store


def search_headings(store: Store, text: str, limit: int) -> list[Ref]:
    """The headings that a text finds, best first."""
    search = HeadingSearch(store, Query(text))
    return [hit.heading for hit in search.page(0, limit).items] if search.words.folded else []


def suggest(
    store: Store,
    text: str,
    *,
    lang: str = "",
    kinds: Sequence[str] = (),
    offset: int = 0,
    limit: int = 10,
) -> Page[Hit]:
    """Headings for a text that is still being typed."""
    query = Query(text, filters={"kind": kinds}, lang=lang)
    return HeadingSearch(store, query).suggestions(offset, limit)
