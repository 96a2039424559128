"""Keeps a store's sort keys and stems comparable with those that this installation makes.

Both come from libraries, ICU and Snowball, whose output may differ from version to version.
"""

from ontology_builder.store.database import Store
from ontology_builder.text.collation import collation_version, sort_key
from ontology_builder.text.stems import stemmer_version

_SORTED_BY = {"heading": "label", "subdivision": "label", "context": "label", "title": "filed"}
_RULES = 2
"""Raise it when a heading is given other words or dates, so that old indexes are made again."""
_INDEX = ("word", "set", "heading", "label", "title", "phrase")


def _installed() -> str:
    return f"ICU {collation_version()}, Snowball {stemmer_version()}, rules {_RULES}"


def outdated(store: Store) -> bool:
    stored = store.scalar("SELECT value FROM setting WHERE name = 'sorted_with'")
    return stored not in (None, _installed())


def start_afresh(store: Store) -> None:
    """Make every sort key again, and empty the index."""
    store.connection.create_function("sort_key", 1, sort_key, deterministic=True)
    for table, column in _SORTED_BY.items():
        store.connection.execute(f"UPDATE {table} SET sort = sort_key({column})")
    for name in _INDEX:
        store.connection.execute(f"DELETE FROM search_{name}")


def record(store: Store) -> None:
    store.connection.execute("REPLACE INTO setting VALUES ('sorted_with', ?)", (_installed(),))
