"""Keeps the search and browsing indexes in step with the facts.

Each heading and title is a member of some sets: one for each of its words and facet values. The
sets are compressed bitmaps, so a query is a few unions and intersections, and its counts are exact
however many headings match.
"""

from ontology_builder.progress import Progress, tracked
from ontology_builder.store import bulk
from ontology_builder.store.changes import Change
from ontology_builder.store.database import Store
from ontology_builder.store.rows import batches

_HELD = 64_000
"""How many headings' memberships are gathered before they are written. This bounds memory."""


def refresh(change: Change, progress: Progress | None) -> None:
    """Index anew what the change touched or moved, and the neighbours that depend on it."""
    from ontology_builder.store import search_documents, search_versions

    if search_versions.outdated(change.store):
        _rebuild(change.store, progress)
    else:
        _index(change.store, search_documents.affected(change), sorted(change.titles), progress)


def catch_up(store: Store) -> None:
    """Sort and index everything again, if that was last done by other versions of the libraries."""
    from ontology_builder.store import search_versions

    if search_versions.outdated(store):
        with store.transaction():
            # Another process may have done it while this one waited for the lock.
            if search_versions.outdated(store):
                _rebuild(store, None)


def _rebuild(store: Store, progress: Progress | None) -> None:
    from ontology_builder.store import search_versions

    search_versions.start_afresh(store)
    index_all(store, progress)


def index_all(store: Store, progress: Progress | None) -> None:
    """Fill an empty index."""
    from ontology_builder.store import search_sets

    headings = list(search_sets.column(store, "SELECT n FROM heading ORDER BY n"))
    titles = list(search_sets.column(store, "SELECT n FROM title ORDER BY n"))
    _index(store, headings, titles, progress)


def _index(store: Store, headings: list[int], titles: list[int], progress: Progress | None) -> None:
    from ontology_builder.store import browsing_knots, search_documents, search_versions
    from ontology_builder.store.search_postings import Postings

    with bulk.filling(store, "search_label", len(headings)):
        for stage, numbers, index in (
            ("Indexing", headings, search_documents.index_headings),
            ("Indexing titles", titles, search_documents.index_titles),
        ):
            for held in batches(tracked(numbers, progress, stage, len(numbers)), _HELD):
                postings = Postings(store)
                for batch in batches(held):
                    index(store, batch, postings)
                postings.write()
    if headings:
        browsing_knots.refresh(store, headings)
    search_versions.record(store)
