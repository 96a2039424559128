"""Brings files into a store, or builds a new one from them."""

from ontology_builder.importing.imports import load_intake, taking_in

__all__ = ["load_intake", "taking_in"]
