"""Reads the periods, in date order."""

from collections.abc import Iterator

from ontology_builder.store.database import Store
from ontology_builder.store.index.set_names import key_year


def periods(
    store: Store, start: bytes, end: bytes, offset: int, limit: int
) -> list[tuple[bytes, str, int]]:
    """The sort key, id and size of the subdivisions and headings that are periods, by date."""
    rows = "SELECT sort, value, size FROM search_set WHERE sort >= ?1 AND sort < ?2 AND name ="
    sql = f"{rows} 'period' UNION ALL {rows} 'era' ORDER BY 1, 2 LIMIT ?3 OFFSET ?4"
    return store.connection.execute(sql, (start, end, limit, offset)).fetchall()


def periods_by_year(store: Store) -> Iterator[tuple[int | None, int]]:
    """Years, each with how many subdivisions or how many headings stand at it. None is no date."""
    rows = "SELECT substr(sort, 1, 4) AS year, count(*) FROM search_set WHERE sort IS NOT NULL"
    for name in ("period", "era"):
        for key, count in store.connection.execute(f"{rows} AND name = ? GROUP BY year", (name,)):
            yield key_year(key), count
