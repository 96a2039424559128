"""Translates each term once: lists those that lack a language, and gives them their labels."""

from ontology_builder.translating.building_blocks import block_rows
from ontology_builder.translating.inventory import TermUse, lacking
from ontology_builder.translating.labelling import GlossaryRow, TranslationReport, translate
from ontology_builder.translating.sheets import read_glossary, write_glossary

__all__ = [
    "GlossaryRow",
    "TermUse",
    "TranslationReport",
    "block_rows",
    "lacking",
    "read_glossary",
    "translate",
    "write_glossary",
]
