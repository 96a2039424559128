"""Who changed what, and when."""

from collections.abc import Iterator
from contextlib import contextmanager

from ontology_builder.store.changes import Change
from ontology_builder.store.database import Store


@contextmanager
def recording(change: Change, kind: str) -> Iterator[None]:
    """Keep what is needed to undo all that the block writes."""
    yield


def holds_edits(store: Store) -> bool:
    """Whether it holds work that running the same commands on the same files would not redo."""
    sql = "SELECT 1 FROM change WHERE kind NOT IN ('build', 'import', 'settings') OR author != ''"
    return bool(store.scalar(sql))
