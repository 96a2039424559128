"""The SQLite store: its tables, queries, index and history. It holds no policy."""

from ontology_builder.store.database import Store, file_state, time_limit, watched
from ontology_builder.store.opening import open_store
from ontology_builder.store.rows import opaque_id

__all__ = ["Store", "accounts", "file_state", "opaque_id", "open_store", "time_limit", "watched"]
