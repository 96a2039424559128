"""Reads the store. Each module reads one kind of thing, and none writes."""

from ontology_builder.store.queries.base_rows import subdividing
from ontology_builder.store.queries.collections import Collections
from ontology_builder.store.queries.details import notations
from ontology_builder.store.queries.facets import Order
from ontology_builder.store.queries.heading_rows import has_more_than, headings_by_id, ids, numbers
from ontology_builder.store.queries.headings import (
    collections as all_collections,
    get as get_heading,
    lookup as headings_named,
    one as one_heading,
    original as original_record,
    read as read_headings,
)
from ontology_builder.store.queries.hierarchy import below, having_narrower
from ontology_builder.store.queries.mapping_rows import mapped_to, named_by
from ontology_builder.store.queries.neighbours import (
    Reason,
    Sharer,
    Sharing,
    Subdivided,
    as_context,
    as_subdivision,
    companions,
    in_context,
    in_order,
    namesakes,
    places_above,
    places_within,
    subdivision_members,
    using,
)
from ontology_builder.store.queries.overviews import further_afield, overview, ways_in
from ontology_builder.store.queries.pages import addresses, count_addresses
from ontology_builder.store.queries.paths import from_the_top
from ontology_builder.store.queries.statistics import coverage, label_counts, most_shared, totals
from ontology_builder.store.queries.terms import get_context, get_subdivision
from ontology_builder.store.queries.top import (
    is_classified,
    most_used_first,
    placing_of,
    placings,
    top_of,
)
from ontology_builder.store.queries.tree_rows import tops

__all__ = [
    "Collections",
    "Order",
    "Reason",
    "Sharer",
    "Sharing",
    "Subdivided",
    "addresses",
    "all_collections",
    "as_context",
    "as_subdivision",
    "below",
    "companions",
    "count_addresses",
    "coverage",
    "from_the_top",
    "further_afield",
    "get_context",
    "get_heading",
    "get_subdivision",
    "has_more_than",
    "having_narrower",
    "headings_by_id",
    "headings_named",
    "ids",
    "in_context",
    "in_order",
    "is_classified",
    "label_counts",
    "mapped_to",
    "most_shared",
    "most_used_first",
    "named_by",
    "namesakes",
    "notations",
    "numbers",
    "one_heading",
    "original_record",
    "overview",
    "places_above",
    "places_within",
    "placing_of",
    "placings",
    "read_headings",
    "subdividing",
    "subdivision_members",
    "top_of",
    "tops",
    "totals",
    "using",
    "ways_in",
]
from ontology_builder.store.queries.terms import subdivision_named as subdivision_named
