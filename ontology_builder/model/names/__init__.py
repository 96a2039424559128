"""The vocabulary of names and works: attributes, dates, relations and pseudonyms."""

from ontology_builder.model.names.attributes import (
    CAPTIONS as CAPTIONS,
    DATES as DATES,
    NOT_A_SUBJECT as NOT_A_SUBJECT,
    Captioned as Captioned,
    caption as caption,
    facts as facts,
)
from ontology_builder.model.names.dates import century_name as century_name
from ontology_builder.model.names.designators import all_designators as all_designators
from ontology_builder.model.names.pseudonyms import (
    IDENTITIES as IDENTITIES,
    cluster as cluster,
    is_shared as is_shared,
    not_a_subject as not_a_subject,
)
from ontology_builder.model.names.relations import (
    Relation as Relation,
    relations_of as relations_of,
)
from ontology_builder.model.names.successions import succession as succession
