"""Brings files into a store, or builds a new one from them."""

from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.importing.references import open_references

__all__ = ["load_intake", "open_references", "taking_in"]
