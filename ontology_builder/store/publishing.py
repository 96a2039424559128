"""What the RDF exports ask about the hierarchy, beyond what a heading says of itself."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ontology_builder.model import Ref
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, ref_columns, refs, to_json


def subdivided(store: Store, heading_ids: Sequence[str]) -> dict[str, list[Ref]]:
    """For each of these headings that is a base, the headings whose base it is."""
    found = defaultdict(list)
    for row in store.connection.execute(
        f"SELECT b.id, {ref_columns('h')} FROM heading b JOIN heading h ON h.base = b.n"
        f" WHERE b.id {AMONG} AND {store.visible('h')} ORDER BY h.sort, h.id",
        (to_json(heading_ids),),
    ):
        found[row[0]].append(Ref._make(row[1:]))
    return found


def ancestors(store: Store, heading_id: str, *, through_bases: bool) -> frozenset[str]:
    """The ids of a heading and of all that it stands under."""
    bases = "UNION SELECT base FROM above JOIN heading USING (n) WHERE base IS NOT NULL"
    sql = f"""
        WITH RECURSIVE above (n) AS (
            SELECT n FROM heading WHERE id = ?
            UNION SELECT target FROM above JOIN link ON link.source = above.n AND type = 'broader'
                JOIN heading ON heading.n = target WHERE {store.visible()}
            {bases if through_bases else ""}
        )
        SELECT id FROM above JOIN heading USING (n)"""
    return frozenset(id_ for (id_,) in store.connection.execute(sql, (heading_id,)))


def parents(store: Store, heading_ids: Sequence[str]) -> Iterator[tuple[str, str, bool]]:
    """A heading's id, its parent's, and whether that is a broader term and not its base."""
    sql = f"""
        WITH own AS MATERIALIZED (SELECT n, id, base FROM heading WHERE id {AMONG})
        SELECT own.id, b.id, 0 FROM own CROSS JOIN heading b ON b.n = own.base
        UNION ALL SELECT own.id, b.id, 1 FROM own
            CROSS JOIN link ON link.source = own.n AND type = 'broader'
            CROSS JOIN heading b ON b.n = target WHERE {store.visible("b")}"""
    return iter(store.connection.execute(sql, (to_json(heading_ids),)))


def has_bases(store: Store) -> bool:
    return bool(store.scalar("SELECT 1 FROM heading WHERE base IS NOT NULL"))


def broader(store: Store, heading_id: str) -> list[Ref]:
    return refs(
        store.connection.execute(
            f"SELECT DISTINCT {ref_columns('b')} FROM heading h"
            " JOIN link ON link.source = h.n AND type = 'broader' JOIN heading b ON b.n = target"
            f" WHERE h.id = ? AND {store.visible('b')} ORDER BY b.sort, b.id",
            (heading_id,),
        )
    )


def longest_prefix(store: Store, heading_id: str, most: int) -> Ref | None:
    """The longest heading that is a prefix of this one and has at most so many subdivisions."""
    sql = f"""
        WITH RECURSIVE prefix (n, step) AS (
            SELECT base, 1 FROM heading WHERE id = ?
            UNION SELECT base, step + 1 FROM prefix JOIN heading USING (n) WHERE step < 100
        )
        SELECT {ref_columns()} FROM prefix JOIN heading USING (n)
        WHERE (SELECT count(*) FROM subdivision_use WHERE heading = prefix.n) <= ?
        ORDER BY step LIMIT 1"""
    return next(iter(refs(store.connection.execute(sql, (heading_id, most)))), None)


def top_headings(store: Store) -> Iterator[Ref]:
    """The headings in use that have neither a base nor a broader term."""
    sql = f"""
        SELECT {ref_columns("h")} FROM heading h
        WHERE base IS NULL AND status != 'deprecated' AND {store.visible("h")} AND NOT EXISTS (
            SELECT * FROM link JOIN heading b ON b.n = target
            WHERE link.source = h.n AND type = 'broader' AND {store.visible("b")}
        )
        ORDER BY sort, id"""
    return map(Ref._make, store.connection.execute(sql))
