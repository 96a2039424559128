"""Gives each subdivision of a heading its kind, where no source has said."""

from ontology_builder.readers.splitter.guesses import Splitter

__all__ = ["Splitter"]
