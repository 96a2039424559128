"""What a reader yields for one row or record."""

from ontology_builder.model.records import (
    CollectionRecord,
    EmptyList,
    Notice,
    Record,
    Rejected,
    Skipped,
)
from ontology_builder.model.subdivision_records import PlaceForm, SubdivisionRecord
from ontology_builder.model.titles import TitleRecord

Parsed = (
    Record
    | TitleRecord
    | CollectionRecord
    | SubdivisionRecord
    | PlaceForm
    | EmptyList
    | Skipped
    | Rejected
    | Notice
)
