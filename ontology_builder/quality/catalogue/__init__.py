"""Keeps a catalogue's subjects in step with its vocabulary."""

from ontology_builder.quality.catalogue.files import validate_files as validate_files
from ontology_builder.quality.catalogue.reports import (
    Judged as Judged,
    ValidationReport as ValidationReport,
    is_report as is_report,
)
from ontology_builder.quality.catalogue.schemes import (
    advice_on as advice_on,
    system_of as system_of,
    system_of_composed as system_of_composed,
)
from ontology_builder.quality.catalogue.validation import (
    ValidationOptions as ValidationOptions,
    syntax_for as syntax_for,
    validate as validate,
)
