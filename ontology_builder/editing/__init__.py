"""Edits a vocabulary. Each edit is one change in its history, and can be undone."""

from ontology_builder.editing.change_sheets import (
    ChangeReport as ChangeReport,
    apply_changes as apply_changes,
)
from ontology_builder.editing.editor import Editor as Editor
from ontology_builder.editing.previews import Preview as Preview, Renamed as Renamed
from ontology_builder.editing.questions import Duplicate as Duplicate, Holding as Holding
from ontology_builder.editing.refusals import (
    ConflictError as ConflictError,
    RefusalError as RefusalError,
)
from ontology_builder.editing.suggestions import Suggestion as Suggestion
from ontology_builder.editing.typed_text import language as language
from ontology_builder.editing.undo_rules import entry as entry
from ontology_builder.model.reports import Difference as Difference
from ontology_builder.store.history.entries import Entry as Entry
