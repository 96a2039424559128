"""Translates each term once: lists those that lack a language, and gives them their labels."""

from ontology_builder.references.translating.building_blocks import block_rows as block_rows
from ontology_builder.references.translating.glossaries import (
    GlossaryRow as GlossaryRow,
    TranslationReport as TranslationReport,
    translate as translate,
)
from ontology_builder.references.translating.inventory import (
    TermUse as TermUse,
    coverage as coverage,
    lacking as lacking,
)
from ontology_builder.references.translating.sheets import (
    translate_files as translate_files,
    write_glossary as write_glossary,
    write_untranslated as write_untranslated,
)
