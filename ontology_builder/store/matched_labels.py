"""What a reference called each concept when we matched it."""

from collections.abc import Iterable

from ontology_builder.model import Label
from ontology_builder.store.database import Store
from ontology_builder.text import identity


def keep(store: Store, concept: str, labels: Iterable[Label]) -> None:
    rows = ((concept, identity.key(*label.parts)) for label in labels)
    store.connection.executemany("INSERT OR IGNORE INTO matched_label VALUES (?, ?)", rows)


def has(store: Store, concept: str, label: Label) -> bool:
    sql = "SELECT 1 FROM matched_label WHERE concept = ? AND key = ?"
    return bool(store.scalar(sql, concept, identity.key(*label.parts)))
