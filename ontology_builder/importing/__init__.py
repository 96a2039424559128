"""Brings files into a store, or builds a new one from them."""

from ontology_builder.importing.imports import ImportOptions, import_files
from ontology_builder.importing.references import open_references

__all__ = ["ImportOptions", "import_files", "open_references"]
from ontology_builder.importing.references import is_store as is_store
