"""Gives each subdivision of a heading its kind, where no source has said."""

from ontology_builder.splitter.guesses import Splitter

__all__ = ["Splitter"]
