"""What the MARC readers and writers share: records, their three syntaxes, and two formats."""

from ontology_builder.formats.marc.record import FLAVOUR_NAMES

__all__ = ["FLAVOUR_NAMES"]
