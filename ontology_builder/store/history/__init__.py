"""Runs each change as a transaction, logs it, shows it and undoes it."""

from ontology_builder.store.history.entries import entry, latest_in_force, page_of_entries
from ontology_builder.store.history.recent_changes import RecentChange, dated, last_time, latest
from ontology_builder.store.history.transactions import configure

__all__ = [
    "RecentChange",
    "configure",
    "dated",
    "entry",
    "last_time",
    "latest",
    "latest_in_force",
    "page_of_entries",
]
