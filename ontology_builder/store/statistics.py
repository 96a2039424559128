"""Counts of what the store holds."""

from typing import Any

from ontology_builder.store import titles
from ontology_builder.store.database import Store


def totals(store: Store) -> dict[str, Any]:
    """The headline counts. A link counts once, and derived links do not count."""
    shown = store.visible()

    def links(link_type: str, ends: str = "l.source, l.target") -> Any:
        return store.scalar(
            f"SELECT count(*) FROM (SELECT DISTINCT {ends} FROM link l"
            " JOIN heading a ON a.n = l.source JOIN heading b ON b.n = l.target"
            f" WHERE type = ? AND {store.visible('a')} AND {store.visible('b')})",
            link_type,
        )

    either_way = "min(l.source, l.target), max(l.source, l.target)"
    return {
        "headings": store.scalar(f"SELECT count(*) FROM heading WHERE {shown}"),
        "implied": store.scalar("SELECT count(*) FROM heading WHERE status = 'implied'"),
        "variants": store.scalar(
            "SELECT count(*) FROM label JOIN heading ON n = heading"
            f" WHERE role = 'variant' AND {shown}"
        ),
        "subdivisions": store.scalar("SELECT count(*) FROM subdivision"),
        "contexts": store.scalar("SELECT count(*) FROM context"),
        "titles": titles.count(store),
        "links": {
            "broader": links("broader"),
            "related": links("related", either_way),
            "see_also": links("see_also", either_way),
        },
    }
