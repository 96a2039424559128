"""Reads titles."""

from ontology_builder.store.database import Store


def count(store: Store, heading_id: str | None = None) -> int:
    """How many titles there are in all, or on one heading."""
    return 0
