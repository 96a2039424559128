"""Keeps a catalogue in step with its vocabulary, and the vocabulary with its reference."""

from ontology_builder.catalogue.following import follow
from ontology_builder.catalogue.reports import Judged, ValidationReport, is_report
from ontology_builder.catalogue.schemes import system_of
from ontology_builder.catalogue.validation import ValidationOptions, syntax_for, validate

__all__ = [
    "Judged",
    "ValidationOptions",
    "ValidationReport",
    "follow",
    "is_report",
    "syntax_for",
    "system_of",
    "validate",
]
