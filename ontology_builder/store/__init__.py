"""The SQLite store. All SQL is in this package."""

from ontology_builder.store.database import Store, file_state, time_limit, watched
from ontology_builder.store.rows import opaque_id

__all__ = ["Store", "accounts", "file_state", "opaque_id", "time_limit", "watched"]
