"""Names a state of the vocabulary, and says how two states differ."""

from ontology_builder.releasing.differences import Diff, diff
from ontology_builder.releasing.releases import DOWNLOADS, changes_of, release, write_download
from ontology_builder.store.releases import Release, get as get_release, releases as all_releases

__all__ = [
    "DOWNLOADS",
    "Diff",
    "Release",
    "all_releases",
    "changes_of",
    "diff",
    "get_release",
    "release",
    "write_download",
]
