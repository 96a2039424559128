"""The search index: sets of headings and titles, kept in step with the facts."""

from ontology_builder.store.index.order import Alphabet as Alphabet, filed_labels as filed_labels
from ontology_builder.store.index.set_names import (
    SUBDIVISION_FACETS as SUBDIVISION_FACETS,
    VARIANT_ROLE as VARIANT_ROLE,
)
from ontology_builder.store.index.sets import (
    heading_refs as heading_refs,
    in_use as in_use,
    members as members,
)
from ontology_builder.store.index.updates import catch_up as catch_up
