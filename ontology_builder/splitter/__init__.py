"""Gives each subdivision of a heading its kind, where no source has said."""

from ontology_builder.splitter.guessing import Splitter

__all__ = ["Splitter"]
