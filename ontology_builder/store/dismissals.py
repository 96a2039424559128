"""The findings that editors have dismissed."""

from collections.abc import Iterable
from typing import NamedTuple

from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, now, to_json


class Dismissal(NamedTuple):
    author: str
    time: str


def dismissals(store: Store) -> dict[str, Dismissal]:
    rows = store.connection.execute("SELECT finding, author, time FROM dismissal")
    return {row[0]: Dismissal._make(row[1:]) for row in rows}


def dismiss(store: Store, findings: Iterable[str], author: str) -> None:
    time = now()
    with store.transaction():
        sql = "INSERT OR IGNORE INTO dismissal VALUES (?, ?, ?)"
        store.connection.executemany(sql, ((finding, author, time) for finding in findings))


def restore(store: Store, findings: Iterable[str]) -> None:
    with store.transaction():
        sql = f"DELETE FROM dismissal WHERE finding {AMONG}"
        store.connection.execute(sql, (to_json(list(findings)),))
