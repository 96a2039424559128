"""The references and dictionaries that are attached to a store, and kept in a folder beside it."""

from ontology_builder.references.shelf.attachments import (
    LCSH,
    Added,
    Reference,
    add_dictionary,
    add_reference,
    name_of,
    references,
    remove,
)

__all__ = [
    "LCSH",
    "Added",
    "Reference",
    "add_dictionary",
    "add_reference",
    "name_of",
    "references",
    "remove",
]
