"""The public list of recent changes to headings. It never says who made them."""

from typing import Literal, NamedTuple

from ontology_builder.model import Ref
from ontology_builder.store.database import Store
from ontology_builder.store.history.tables import HEADING
from ontology_builder.store.rows import ref_columns

Event = Literal["added", "changed", "deprecated", "merged", "deleted"]
_LATEST = (2**62, 0)


class RecentChange(NamedTuple):
    place: tuple[int, int]
    """The numbers of the change and of the heading, which order the news."""
    time: str
    event: Event
    heading: Ref
    survivor: Ref | None = None
    """What a merged heading's URI leads to."""


def latest(store: Store, limit: int, before: tuple[int, int] | None = None) -> list[RecentChange]:
    """Each heading at its last change, and those that are gone, the latest first."""
    values = (*(before or _LATEST), limit)
    found = [*_living(store, values), *_gone(store, values)]
    return sorted(found, key=lambda news: news.place, reverse=True)[:limit]


def _living(store: Store, values: tuple[int, ...]) -> list[RecentChange]:
    sql = f"""SELECT h.change, h.n, time, h.n > e.headings_before, (
                SELECT before FROM alteration
                WHERE (change, fact, slot) = (h.change, 'heading', json_array(h.n))),
            {ref_columns("h")}
        FROM heading h INDEXED BY heading_change
            CROSS JOIN change c ON c.n = h.change LEFT JOIN extent e ON e.change = h.change
        WHERE (h.change, h.n) < (?, ?) AND h.status != 'draft'
        ORDER BY h.change DESC, h.n DESC LIMIT ?"""
    found = []
    for change, n, time, new, before, *columns in store.connection.execute(sql, values):
        heading = Ref._make(columns)
        was = heading.status if before is None else _status(store, before)
        event: Event = "changed"
        if heading.status == "deprecated" and (new or was != "deprecated"):
            event = "deprecated"
        elif new or was in (None, "draft"):
            event = "added"
        found.append(RecentChange((change, n), time, event, heading))
    return found


def _status(store: Store, image: str) -> str | None:
    return next((row["status"] for row in HEADING.rows(store, image)), None)


def _gone(store: Store, values: tuple[int, ...]) -> list[RecentChange]:
    old_id, old_status = (HEADING.logged(store, "before", column) for column in ("id", "status"))
    sql = f"""SELECT c.n, a.heading, time, before, {ref_columns("s")}
        FROM change c CROSS JOIN alteration a ON a.change = c.n AND fact = 'heading'
            LEFT JOIN redirect r ON r.id = {old_id}
            LEFT JOIN heading s ON s.n = r.heading AND s.status != 'draft'
        WHERE c.n <= ?1 AND (c.n, +a.heading) < (?1, ?2) AND after = '[]'
            AND {old_status} != 'draft'
            AND NOT EXISTS (SELECT * FROM heading WHERE id = {old_id})
        ORDER BY c.n DESC, +a.heading DESC LIMIT ?3"""
    found = []
    for change, n, time, before, *columns in store.connection.execute(sql, values):
        (row,) = HEADING.rows(store, before)
        heading = Ref._make(map(row.get, Ref._fields))
        survivor = Ref._make(columns) if columns[0] else None
        found.append(
            RecentChange((change, n), time, "merged" if survivor else "deleted", heading, survivor)
        )
    return found


def last_time(store: Store) -> str | None:
    time: str | None = store.scalar("SELECT time FROM change ORDER BY n DESC LIMIT 1")
    return time


def dated(store: Store, *, made: bool, offset: int, limit: int) -> list[tuple[Ref, str]]:
    """Headings with the time that they last changed or were made, the latest first."""
    making = """(SELECT change FROM extent WHERE headings_after >= h.n
        ORDER BY headings_after, change LIMIT 1)"""
    change, order = (making, "n DESC") if made else ("h.change", "change DESC, n DESC")
    sql = f"""SELECT {ref_columns("h")}, (SELECT time FROM change WHERE change.n = {change})
        FROM (SELECT * FROM heading WHERE {store.visible()} ORDER BY {order} LIMIT ? OFFSET ?) h"""
    rows = store.connection.execute(sql, (limit, offset))
    return [(Ref._make(row[:-1]), row[-1]) for row in rows]
