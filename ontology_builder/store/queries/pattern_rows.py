"""Where the builder's suggestions come from. Each query is capped, since it runs at a keystroke."""

from collections.abc import Sequence

from ontology_builder.model import Term
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.queries import terms
from ontology_builder.store.rows import AMONG, to_json

_MOST_HEADINGS = 1500
_MOST_RELATIVES = 200
# Spelled as the partial index has it.
_MARKED = "name IN ('free_floating', 'pattern_heading') AND name = ? AND value = 'yes'"


def lineage(store: Store, n: int) -> list[int]:
    """A heading and those above it, the nearer ones first."""
    above = walks.walk("above", "SELECT ?", ["broader"], most=_MOST_RELATIVES)
    rows = store.connection.execute(f"WITH RECURSIVE {above} SELECT n FROM above", (n,))
    return [number for (number,) in rows]


def siblings(store: Store, n: int) -> list[int]:
    """Headings with the same broader heading, or in the same context."""
    sql = """SELECT other.source FROM link own JOIN link other USING (target, type)
            WHERE own.source = ?1 AND type = 'broader' AND other.source != ?1
        UNION ALL SELECT other.heading FROM context_use own JOIN context_use other USING (context)
            WHERE own.heading = ?1 AND other.heading != ?1
        LIMIT ?2"""
    return [other for (other,) in store.connection.execute(sql, (n, _MOST_RELATIVES))]


def stated_patterns(store: Store, n: int) -> list[str]:
    sql = "SELECT value FROM attribute WHERE heading = ? AND name = 'pattern'"
    return [value for (value,) in store.connection.execute(sql, (n,))]


def marked_patterns(store: Store) -> list[int]:
    sql = f"SELECT heading FROM attribute WHERE {_MARKED} LIMIT ?"
    return [n for (n,) in store.connection.execute(sql, ("pattern_heading", _MOST_RELATIVES))]


def used_under(store: Store, mains: Sequence[int], key: str, limit: int) -> list[Term]:
    """The subdivisions that most of these main headings have, of those that may match a key.

    A translation has no key in the store, so the caller has to look at those itself.
    """
    ranked = f"""JOIN (
        SELECT subdivision, count(DISTINCT main) AS mains, count(*) AS uses
        FROM (SELECT n, main FROM heading WHERE main {AMONG} LIMIT {_MOST_HEADINGS}) h
        CROSS JOIN subdivision_use ON heading = h.n GROUP BY subdivision
    ) ON subdivision = t.n
    WHERE instr(' ' || replace(t.key, char(31), ' '), ' ' || ?) OR t.translations IS NOT NULL
    ORDER BY mains DESC, t.kind = 'geographic', t.headings DESC, t.sort LIMIT ?"""
    return list(terms.subdivisions(store, ranked, to_json(mains), key, limit))


def free_floating(store: Store, key: str, lang: str, limit: int) -> list[str]:
    """The labels of headings that are marked as free-floating; those in `lang` first."""
    sql = (
        "SELECT text FROM attribute CROSS JOIN label USING (heading)"
        f" CROSS JOIN heading h ON h.n = heading WHERE {_MARKED} AND role = 'preferred'"
        " AND status != 'deprecated' AND label.lang IN (?, h.lang)"
        " AND instr(' ' || key, ' ' || ?) ORDER BY label.lang != ?, length(key), key LIMIT ?"
    )
    rows = store.connection.execute(sql, ("free_floating", lang, key, lang, limit))
    return [text for (text,) in rows]


def starting_with(store: Store, key: str, limit: int) -> list[Term]:
    """The most used of the subdivisions that start so."""
    where = (
        "WHERE t.n IN (SELECT n FROM subdivision WHERE key >= ? AND key < ? LIMIT 5000)"
        " ORDER BY t.headings DESC, t.sort LIMIT ?"
    )
    return list(terms.subdivisions(store, where, key, key + "\U0010ffff", limit))


def translated(store: Store, limit: int) -> list[Term]:
    """The most used of the subdivisions that have translations."""
    where = f"{terms.TRANSLATED} ORDER BY t.headings DESC LIMIT ?"
    return list(terms.subdivisions(store, where, limit))
