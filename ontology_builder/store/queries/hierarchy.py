"""Reads what stands above and below a heading, by broader terms and by bases."""

from collections import Counter, defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Sequence

from pyroaring import BitMap

from ontology_builder.model import Ref
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.rows import AMONG, ref_columns, refs, to_json


def cycle_through(store: Store, lower: int, upper: int) -> list[int]:
    """If `lower` is also above `upper`: all the headings between, a shortest way up first.

    A base counts as broader, as it does in SKOS.
    """
    steps = walks.steps_up(store, [upper])
    below = defaultdict(list)
    for narrower, broader in steps:
        below[broader].append(narrower)
    reached_from, queue = {lower: lower}, deque([lower])
    while queue:
        at = queue.popleft()
        for n in below[at]:
            if n not in reached_from:
                reached_from[n] = at
                queue.append(n)
    if upper not in reached_from:
        return []
    way = [upper]
    while way[-1] != lower:
        way.append(reached_from[way[-1]])
    return list(dict.fromkeys([*way, *reached_from]))


def in_or_between_cycles(store: Store, lowest: Collection[int]) -> set[int]:
    """Of these headings and all above them, those that do not lead up to top headings only."""
    parents: Counter[int] = Counter()
    children = defaultdict(list)
    for narrower, broader in walks.steps_up(store, lowest):
        parents[narrower] += 1
        children[broader].append(narrower)
    clear = [n for n in children if n not in parents]
    for n in clear:
        for child in children.get(n, ()):
            parents[child] -= 1
            if not parents[child]:
                clear.append(child)
    return set(+parents)


def below(store: Store, heading_id: str) -> BitMap:
    """All that is narrower than a heading or subdivides it, at any depth."""
    top = "SELECT n FROM heading WHERE id = ?1"
    sql = f"WITH RECURSIVE {walks.below(store, top)} SELECT n FROM below WHERE n != ({top})"
    return sets.selected(store, sql, heading_id)


def having_narrower(store: Store, heading_ids: Iterable[str]) -> set[str]:
    """Those of these headings that have a narrower or subdivided one."""
    shown = store.visible("c")
    sql = f"""SELECT id FROM heading h WHERE id {AMONG} AND (
        EXISTS (SELECT * FROM heading c WHERE c.base = h.n AND {shown})
        OR EXISTS (SELECT * FROM link JOIN heading c ON c.n = link.source
            WHERE target = h.n AND type = 'broader' AND {shown}))"""
    return set(sets.column(store, sql, to_json(list(heading_ids))))


def ancestors(store: Store, heading_id: str, *, through_bases: bool) -> frozenset[str]:
    """The ids of a heading and of all that it stands under."""
    steps = walks.UP if through_bases else walks.UP[:1]
    above = walks.walk(
        "above", "SELECT n FROM heading WHERE id = ?", steps, store.visible("reached")
    )
    sql = f"WITH RECURSIVE {above} SELECT id FROM above JOIN heading USING (n)"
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


def broader(store: Store, heading_id: str) -> list[Ref]:
    return refs(
        store.connection.execute(
            f"SELECT DISTINCT {ref_columns('b')} FROM heading h"
            " JOIN link ON link.source = h.n AND type = 'broader' JOIN heading b ON b.n = target"
            f" WHERE h.id = ? AND {store.visible('b')} ORDER BY b.sort, b.id",
            (heading_id,),
        )
    )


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
