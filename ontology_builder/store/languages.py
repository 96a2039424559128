"""The languages that the vocabulary's headings are written in."""

from ontology_builder.store.database import Store


def coverage(store: Store) -> dict[str, float]:
    """Each language with the share of headings that have a label in it, the fullest first."""
    sql = "SELECT lang, count(*) FROM label WHERE role = 'preferred' GROUP BY 1 ORDER BY 2 DESC, 1"
    counts = dict(store.connection.execute(sql))
    most = max(counts.values(), default=1)
    return {lang: count / most for lang, count in counts.items() if lang}
