"""Writes facts, finds the heading that they are about, and derives what follows from them."""

from ontology_builder.store.facts.changes import Role
from ontology_builder.store.facts.matches import by_id, by_identifiers, by_label

__all__ = ["Role", "by_id", "by_identifiers", "by_label"]
