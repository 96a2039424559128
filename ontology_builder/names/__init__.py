"""The vocabulary of names and works: attributes, dates, relations and pseudonyms."""

from ontology_builder.names.attributes import (
    CAPTIONS,
    DATES,
    NOT_A_SUBJECT,
    Captioned,
    caption,
    facts,
)
from ontology_builder.names.dates import century_name
from ontology_builder.names.designators import all_designators
from ontology_builder.names.pseudonyms import IDENTITIES, cluster, not_a_subject
from ontology_builder.names.relations import Relation, relations_of
from ontology_builder.names.successions import succession

__all__ = [
    "CAPTIONS",
    "DATES",
    "IDENTITIES",
    "NOT_A_SUBJECT",
    "Captioned",
    "Relation",
    "all_designators",
    "caption",
    "century_name",
    "cluster",
    "facts",
    "not_a_subject",
    "relations_of",
    "succession",
]
