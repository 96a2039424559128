"""A reference vocabulary in a scratch store, and the queries on it that nothing else needs."""

from collections.abc import Iterator
from contextlib import contextmanager

from ontology_builder.intake import Intake
from ontology_builder.model import Attribute
from ontology_builder.progress import Progress
from ontology_builder.store.database import Store
from ontology_builder.store.loading import load
from ontology_builder.store.writing import changing


@contextmanager
def reference_store(intake: Intake, progress: Progress | None) -> Iterator[Store]:
    """It is never committed, which spares it the search index."""
    with Store(None) as store, changing(store, "build", "", dry_run=True) as change:
        load(change, intake, progress)
        yield store


def having(store: Store, attribute: Attribute) -> set[int]:
    """The row numbers of the headings that have an attribute."""
    sql = "SELECT heading FROM attribute WHERE name = ? AND value = ? AND scheme = ?"
    return {n for (n,) in store.connection.execute(sql, attribute)}


def exact_mappings(store: Store) -> Iterator[tuple[str, str]]:
    """Each IRI that a heading is said to match exactly, with the heading's id."""
    sql = "SELECT m.iri, id FROM mapping m JOIN heading ON n = m.heading WHERE m.kind = 'exact'"
    return iter(store.connection.execute(sql))
