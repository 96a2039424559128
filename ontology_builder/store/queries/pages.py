"""Lists the headings, subdivisions and contexts that have a page."""

from collections.abc import Iterator
from typing import NamedTuple

from ontology_builder.store.database import Store
from ontology_builder.store.index import sets


class Address(NamedTuple):
    table: str
    id: str
    changed: str | None


def count_addresses(store: Store) -> dict[str, int]:
    """How many headings, subdivisions and contexts have a page."""
    terms = {x: store.scalar(f"SELECT count(*) FROM {x}") for x in ("subdivision", "context")}
    return {"heading": len(sets.visible_headings(store)), **terms}


def addresses(store: Store, offset: int, limit: int) -> Iterator[Address]:
    """A stretch of the headings, subdivisions and contexts, one list after the other."""
    execute = store.connection.execute
    for table, count in count_addresses(store).items():
        size = min(limit, count - offset)
        if size > 0 and table == "heading":
            own = sets.visible_headings(store)[offset : offset + size]
            sql = f"""SELECT id, time FROM heading h JOIN change c ON c.n = h.change
                WHERE h.n BETWEEN ? AND ? AND {store.visible("h")} ORDER BY h.n"""
            yield from (Address(table, *row) for row in execute(sql, (own.min(), own.max())))
        elif size > 0:
            sql = f"SELECT id, NULL FROM {table} ORDER BY n LIMIT ? OFFSET ?"
            yield from (Address(table, *row) for row in execute(sql, (size, offset)))
        offset, limit = max(0, offset - count), limit - max(size, 0)
