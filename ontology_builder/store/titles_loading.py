"""Writes titles and their subjects."""

from ontology_builder.report import Outcome
from ontology_builder.store.changes import Change
from ontology_builder.store.resolving import Resolver
from ontology_builder.titles import TitleRecord


def load(change: Change, resolver: Resolver, record: TitleRecord) -> Outcome:
    raise NotImplementedError


def move_subjects(change: Change, old: int, new: int) -> None:
    """Give one heading's titles to another."""
