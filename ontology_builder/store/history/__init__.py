"""Runs each change as a transaction, logs it, shows it and undoes it."""

from ontology_builder.store.history.entries import (
    entry as entry,
    latest_in_force as latest_in_force,
    page_of_entries as page_of_entries,
)
from ontology_builder.store.history.recent_changes import (
    RecentChange as RecentChange,
    dated as dated,
    last_time as last_time,
    latest as latest,
)
from ontology_builder.store.history.transactions import configure as configure
