"""Keeps the search and browsing indexes in step with the facts.

Each heading and title is a member of some sets: one for each of its words and facet values. The
sets are compressed bitmaps, so a query is a few unions and intersections, and its counts are exact
however many headings match.
"""

from pyroaring import BitMap

from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.support.progress import Progress

_WORTH_SHARING = 10_000
"""Fewer are indexed in about the time that a second process takes to start."""


def refresh(change: Change, progress: Progress | None) -> None:
    """Index anew what the change touched or moved, and the neighbours that depend on it."""
    from ontology_builder.store.index import documents, versions

    if versions.outdated(change.store):
        _rebuild(change.store, progress)
    else:
        _index(change.store, documents.affected(change), change.titles, progress)


def catch_up(store: Store) -> None:
    """Sort and index everything again, if that was last done by other versions of the libraries."""
    from ontology_builder.store.index import versions

    if versions.outdated(store):
        with store.transaction():
            # Another process may have done it while this one waited for the lock.
            if versions.outdated(store):
                _rebuild(store, None)


def _rebuild(store: Store, progress: Progress | None) -> None:
    from ontology_builder.store.index import versions

    versions.start_afresh(store)
    index_all(store, progress)


def index_all(store: Store, progress: Progress | None, *, alone: bool = False) -> None:
    """Fill an empty index. If `alone`, no second process helps."""
    from ontology_builder.store.index import sets

    headings = sets.selected(store, "SELECT n FROM heading")
    titles = sets.selected(store, "SELECT n FROM title")
    _index(store, headings, titles, progress, alone=alone)


def _index(
    store: Store,
    headings: BitMap,
    titles: BitMap,
    progress: Progress | None,
    *,
    alone: bool = False,
) -> None:
    from ontology_builder.store.index import cycles, versions
    from ontology_builder.store.index.tables import HEADINGS, TITLES
    from ontology_builder.support.partners import Partner

    with Partner(not alone and len(headings) + len(titles) >= _WORTH_SHARING) as partner:
        HEADINGS.refill(store, headings, partner, progress)
        TITLES.refill(store, titles, partner, progress)
    if headings:
        cycles.refresh(store, headings)
    versions.record(store)
