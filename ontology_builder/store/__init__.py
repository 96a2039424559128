"""The SQLite store. All SQL is in this package."""

from ontology_builder.store.database import Store, time_limit, watched
from ontology_builder.store.rows import opaque_id

__all__ = ["Store", "accounts", "opaque_id", "time_limit", "watched"]
