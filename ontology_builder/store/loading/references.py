"""A reference vocabulary in a scratch store, and the queries on it that nothing else needs."""

from collections.abc import Iterator
from contextlib import contextmanager

from ontology_builder.store.database import Store
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.loading.intake import Intake
from ontology_builder.store.loading.loader import load
from ontology_builder.support.progress import Progress


@contextmanager
def reference_store(intake: Intake, progress: Progress | None) -> Iterator[Store]:
    """It is never committed, which spares it the search index."""
    with Store(None) as store, changing(store, "build", "", dry_run=True) as change:
        load(change, intake, progress)
        yield store
