"""Names a state of the vocabulary, and says how two states differ."""

from ontology_builder.releasing.differences import EVENTS, Diff, compare
from ontology_builder.releasing.releases import DOWNLOADS, changes_of, release, write_download
from ontology_builder.releasing.states import state_named
from ontology_builder.store.releases import Release

__all__ = [
    "DOWNLOADS",
    "EVENTS",
    "Diff",
    "Release",
    "changes_of",
    "compare",
    "release",
    "state_named",
    "write_download",
]
