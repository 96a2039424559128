"""Keeps the search and browsing indexes in step with the facts."""

from ontology_builder.progress import Progress
from ontology_builder.store.changes import Change


def refresh(change: Change, progress: Progress | None) -> None:
    """Index `change.touched` and `change.titles` anew."""
