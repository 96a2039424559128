"""Turns subject headings into an ontology. The public API is what `__all__` names."""

from ontology_builder.api import Vocabulary, build, diff, validate
from ontology_builder.errors import (
    EditError,
    ExportError,
    HeadingsError,
    InputError,
    NotFoundError,
    QueryError,
    StoreError,
)
from ontology_builder.model import Attribute, Heading, Label, Mapping, Note, Ref, Subdivision

__all__ = [
    "Attribute",
    "EditError",
    "ExportError",
    "Heading",
    "HeadingsError",
    "InputError",
    "Label",
    "Mapping",
    "NotFoundError",
    "Note",
    "QueryError",
    "Ref",
    "StoreError",
    "Subdivision",
    "Vocabulary",
    "build",
    "diff",
    "validate",
]
