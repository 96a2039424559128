"""Rules about text alone: identity, folding, collation, the parts of a heading, and messages."""

from ontology_builder.text.collation import sort_key as sort_key
from ontology_builder.text.folds import fold as fold
from ontology_builder.text.identity import key as key
from ontology_builder.text.messages import (
    Message as Message,
    catalogue as catalogue,
    cldr as cldr,
    languages as languages,
    message as message,
    message_for as message_for,
    own_name as own_name,
    translated as translated,
)
from ontology_builder.text.parts import (
    qualifiers as qualifiers,
    split_parts as split_parts,
    tidy as tidy,
)
from ontology_builder.text.periods import Span as Span
