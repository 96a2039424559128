"""Rules about text alone: identity, folding, collation, the parts of a heading, and messages."""

from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import fold
from ontology_builder.text.identity import key
from ontology_builder.text.messages import (
    catalogue,
    cldr,
    languages,
    message,
    message_for,
    own_name,
    translated,
)
from ontology_builder.text.parts import qualifiers, split_parts, tidy
from ontology_builder.text.periods import Span

__all__ = [
    "Span",
    "catalogue",
    "cldr",
    "fold",
    "key",
    "languages",
    "message",
    "message_for",
    "own_name",
    "qualifiers",
    "sort_key",
    "split_parts",
    "tidy",
    "translated",
]
