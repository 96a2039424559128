"""Headings, titles and what readers yield, as plain data."""

from ontology_builder.model.disciplines import (
    DISCIPLINE as DISCIPLINE,
    UNPLACED as UNPLACED,
    Group as Group,
    groups as groups,
)
from ontology_builder.model.headings import (
    AGENT_KINDS as AGENT_KINDS,
    INVERSE as INVERSE,
    KINDS as KINDS,
    LC_RECORD as LC_RECORD,
    MAPPING_KINDS as MAPPING_KINDS,
    NAME_KINDS as NAME_KINDS,
    NONFILING as NONFILING,
    NOTE_KINDS as NOTE_KINDS,
    STAFF_ATTRIBUTES as STAFF_ATTRIBUTES,
    STATUSES as STATUSES,
    STATUSES_IN_USE as STATUSES_IN_USE,
    STORED_LINKS as STORED_LINKS,
    SUBDIVISION_KINDS as SUBDIVISION_KINDS,
    WORK_KINDS as WORK_KINDS,
    Attribute as Attribute,
    Collection as Collection,
    Heading as Heading,
    Identifier as Identifier,
    Kind as Kind,
    Label as Label,
    Link as Link,
    LinkType as LinkType,
    Mapping as Mapping,
    MappingKind as MappingKind,
    Named as Named,
    Note as Note,
    NoteKind as NoteKind,
    Original as Original,
    Page as Page,
    Ref as Ref,
    Status as Status,
    Subdivision as Subdivision,
    SubdivisionKind as SubdivisionKind,
    Term as Term,
    parse_label as parse_label,
)
from ontology_builder.model.records import Location as Location, in_words as in_words
from ontology_builder.model.reports import ImportReport as ImportReport
from ontology_builder.model.settings import WORDED as WORDED, Settings as Settings
