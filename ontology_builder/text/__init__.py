"""Rules about text alone: identity, folding, collation, and the parts of a heading."""

from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import fold
from ontology_builder.text.identity import key
from ontology_builder.text.parts import qualifiers, split_parts, tidy
from ontology_builder.text.periods import Span

__all__ = ["Span", "fold", "key", "qualifiers", "sort_key", "split_parts", "tidy"]
