"""Keeps a catalogue in step with its vocabulary, and the vocabulary with its reference."""

from ontology_builder.catalogue.reference_changes import follow as follow
from ontology_builder.catalogue.reports import (
    Judged as Judged,
    ValidationReport as ValidationReport,
    is_report as is_report,
)
from ontology_builder.catalogue.schemes import system_of as system_of
from ontology_builder.catalogue.validation import (
    ValidationOptions as ValidationOptions,
    syntax_for as syntax_for,
    validate as validate,
)
