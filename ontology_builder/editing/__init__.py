"""Edits a vocabulary. Each edit is one change in its history, and can be undone."""

from ontology_builder.editing.consulting import Duplicate, Holding
from ontology_builder.editing.edit import Renamed
from ontology_builder.editing.editor import Editor
from ontology_builder.editing.refusals import ConflictError
from ontology_builder.editing.suggesting import Suggestion
from ontology_builder.store.history_reading import Difference, Entry

__all__ = [
    "ConflictError",
    "Difference",
    "Duplicate",
    "Editor",
    "Entry",
    "Holding",
    "Renamed",
    "Suggestion",
]
