"""The search index: sets of headings and titles, kept in step with the facts."""

from ontology_builder.store.index.order import Alphabet, filed_labels
from ontology_builder.store.index.set_names import SUBDIVISION_FACETS, VARIANT_ROLE
from ontology_builder.store.index.sets import heading_refs, in_use, members
from ontology_builder.store.index.updates import catch_up

__all__ = [
    "SUBDIVISION_FACETS",
    "VARIANT_ROLE",
    "Alphabet",
    "catch_up",
    "filed_labels",
    "heading_refs",
    "in_use",
    "members",
]
