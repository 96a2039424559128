"""Keeps the search and browsing indexes in step with the facts.

Each heading and title is a member of some sets: one for each of its words and facet values. The
sets are compressed bitmaps, so a query is a few unions and intersections, and its counts are exact
however many headings match.
"""

from ontology_builder.progress import Progress, tracked
from ontology_builder.store.changes import Change
from ontology_builder.store.rows import batches

_HELD = 64_000
"""How many headings' memberships are gathered before they are written. This bounds memory."""


def refresh(change: Change, progress: Progress | None) -> None:
    """Index anew what the change touched or moved, and the neighbours that depend on it."""
    from ontology_builder.store import browsing_knots, search_documents
    from ontology_builder.store.search_postings import Postings

    headings = search_documents.affected(change)
    for stage, numbers, index in (
        ("Indexing", headings, search_documents.index_headings),
        ("Indexing titles", sorted(change.titles), search_documents.index_titles),
    ):
        for held in batches(tracked(numbers, progress, stage, len(numbers)), _HELD):
            postings = Postings(change.store)
            for batch in batches(held):
                index(change.store, batch, postings)
            postings.write()
    if headings:
        browsing_knots.refresh(change.store, headings)
