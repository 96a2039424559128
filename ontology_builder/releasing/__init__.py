"""Names a state of the vocabulary, and says how two states differ."""

from ontology_builder.releasing.differences import Diff, compare
from ontology_builder.releasing.releases import DOWNLOADS, changes_of, release, write_download
from ontology_builder.releasing.states import state_named
from ontology_builder.store.releases import Release, get as get_release, releases as all_releases

__all__ = [
    "DOWNLOADS",
    "Diff",
    "Release",
    "all_releases",
    "changes_of",
    "compare",
    "get_release",
    "release",
    "state_named",
    "write_download",
]
