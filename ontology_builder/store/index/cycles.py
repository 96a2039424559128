"""Finds the cycles of BT that have no top heading above them.

Nothing leads down to such a cycle, so one of its headings has to stand among the top headings.
The index keeps those in the set `knot`.
"""

from collections import defaultdict
from collections.abc import Iterable

from pyroaring import BitMap

from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import AMONG, to_json

_Edges = dict[int, list[int]]


def refresh(store: Store, changed: BitMap) -> None:
    """A cycle can come or go only where a heading changed, or where there was one before."""
    old = sets.members(store, "tree", "knot")
    parents = _ancestry(store, changed | old)
    new = BitMap(_first_of(store, cycle) for cycle in _cycles(parents))
    if new != old:
        store.connection.execute("DELETE FROM search_set WHERE name = 'tree' AND value = 'knot'")
        sql = "INSERT INTO search_set VALUES ('tree', 'knot', ?, NULL, NULL, ?)"
        store.connection.execute(sql, (len(new), new.serialize()))


def _ancestry(store: Store, numbers: BitMap) -> _Edges:
    """The parents of those of these headings that could be in a cycle, and of all above them."""
    parents: _Edges = defaultdict(list)
    if not store.scalar("SELECT 1 FROM link WHERE type = 'broader'"):
        return parents
    with_children = sets.union(store, "prominence")
    for child, parent in walks.steps_up(store, numbers & with_children, f"reached.status {IN_USE}"):
        if child != parent:
            parents[child].append(parent)
    return parents


def _cycles(parents: _Edges) -> list[set[int]]:
    children: _Edges = defaultdict(list)
    for child, own in parents.items():
        for parent in own:
            children[parent].append(child)
    reached: set[int] = set()
    _spread([n for n in children if n not in parents], children, reached)
    # Of the headings that no top leads to, each walk starts from one that no earlier walk met. A
    # start that no later walk would meet either has nothing above it but its own cycle.
    starts = [n for n in parents if n not in reached and _spread([n], children, reached)]
    below: set[int] = set()
    heads = [n for n in reversed(starts) if n not in below and _spread([n], children, below)]
    return [_spread([n], parents, set()) for n in heads]


def _spread(starts: Iterable[int], edges: _Edges, reached: set[int]) -> set[int]:
    waiting = list(starts)
    reached.update(waiting)
    while waiting:
        for other in edges.get(waiting.pop(), ()):
            if other not in reached:
                reached.add(other)
                waiting.append(other)
    return reached


def _first_of(store: Store, cycle: set[int]) -> int:
    sql = f"SELECT n FROM heading WHERE n {AMONG} ORDER BY sort, id"
    return int(store.scalar(sql, to_json(list(cycle))))
