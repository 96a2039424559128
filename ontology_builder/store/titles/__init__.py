"""Reads titles, and links them to their creators and works."""

from ontology_builder.store.titles.descriptions import (
    ORDERS as ORDERS,
    Order as Order,
    about as about,
    count as count,
    count_below as count_below,
    get as get,
    heading_named as heading_named,
    naming as naming,
    related as related,
)
from ontology_builder.store.titles.usage import counts as counts, used_with as used_with
from ontology_builder.store.titles.works import works_of as works_of
