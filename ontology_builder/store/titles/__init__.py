"""Reads titles, and links them to their creators and works."""

from ontology_builder.store.titles.descriptions import (
    ORDERS,
    Order,
    about,
    count,
    count_below,
    get,
    heading_named,
    naming,
    related,
)
from ontology_builder.store.titles.works import works_of

__all__ = [
    "ORDERS",
    "Order",
    "about",
    "count",
    "count_below",
    "get",
    "heading_named",
    "naming",
    "related",
    "works_of",
]
