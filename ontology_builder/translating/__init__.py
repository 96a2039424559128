"""Translates each term once: lists those that lack a language, and gives them their labels."""

from ontology_builder.translating.building_blocks import block_rows as block_rows
from ontology_builder.translating.glossaries import (
    GlossaryRow as GlossaryRow,
    TranslationReport as TranslationReport,
    translate as translate,
)
from ontology_builder.translating.inventory import TermUse as TermUse, lacking as lacking
from ontology_builder.translating.sheets import (
    read_glossary as read_glossary,
    write_glossary as write_glossary,
)
