"""Edits a vocabulary. Each edit is one change in its history, and can be undone."""

from ontology_builder.editing.change_sheets import ChangeReport, apply_changes
from ontology_builder.editing.edit import Renamed
from ontology_builder.editing.editor import Editor
from ontology_builder.editing.questions import Holding
from ontology_builder.editing.refusals import ConflictError, RefusalError
from ontology_builder.editing.suggestions import Suggestion
from ontology_builder.editing.typed_text import language
from ontology_builder.editing.undo_rules import entry
from ontology_builder.model.reports import Difference
from ontology_builder.store.history.entries import Entry

__all__ = [
    "ChangeReport",
    "ConflictError",
    "Difference",
    "Editor",
    "Entry",
    "Holding",
    "RefusalError",
    "Renamed",
    "Suggestion",
    "apply_changes",
    "entry",
    "language",
]
