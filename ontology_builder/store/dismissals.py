"""The findings that editors have dismissed."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, now, to_json


class Dismissal(NamedTuple):
    author: str
    time: str
    cases: BitMap
    """The headings that the finding listed then."""


def dismissals(store: Store) -> dict[str, Dismissal]:
    rows = store.connection.execute("SELECT finding, author, time, cases FROM dismissal")
    return {
        finding: Dismissal(author, time, BitMap.deserialize(cases))
        for finding, author, time, cases in rows
    }


def dismiss(store: Store, findings: Mapping[str, Iterable[int]], author: str) -> None:
    """Takes each finding's id, with the numbers of its headings."""
    rows = ((x, author, now(), BitMap(cases).serialize()) for x, cases in findings.items())
    with store.transaction():
        store.connection.executemany("REPLACE INTO dismissal VALUES (?, ?, ?, ?)", rows)


def restore(store: Store, findings: Iterable[str]) -> None:
    with store.transaction():
        sql = f"DELETE FROM dismissal WHERE finding {AMONG}"
        store.connection.execute(sql, (to_json(list(findings)),))
