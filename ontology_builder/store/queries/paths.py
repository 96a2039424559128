"""The paths that lead from the top of the hierarchy down to a heading.

A heading stands under its broader terms and under its base. The number of paths can double with
each level, so they are counted, and only those that are shown are spelled out.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ontology_builder.model import Heading, Ref
from ontology_builder.model.disciplines import Group
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.queries import top

_TOP, _BOTTOM = 3, 9
"""How many steps of a very long path are kept at each end."""

_Parents = dict[int, list[int]]


class Path(NamedTuple):
    """From a top heading down to a parent of the heading."""

    upper: list[Ref]
    skipped: int
    """How many steps are left out between `upper` and `lower`."""
    lower: list[Ref]
    groups: Sequence[Group] = ()
    """The discipline, or the group of names or places, that stands above it all."""


class Paths(NamedTuple):
    shown: list[Path]
    total: int


def from_the_top(store: Store, heading: Heading, limit: int = 6) -> Paths:
    """Up to `limit` paths, spread over all that there are, the shortest first."""
    start = store.scalar("SELECT n FROM heading WHERE id = ?", heading.id)
    parents = _ancestry(store, start)
    counts = _untangle(parents, start)
    total = counts[start] if parents[start] else 0
    wanted = min(total, limit)
    walks = [_walk(parents, counts, start, total * i // wanted) for i in range(wanted)]
    refs = sets.heading_refs(store, {n for w in walks for n in w[:_TOP] + w[-_BOTTOM - 1 :]})
    shown = [_path(walk, refs) for walk in sorted(walks, key=len)]
    shown = [path._replace(groups=top.groups_above(store, path.upper[0])) for path in shown]
    # A heading may be in another discipline than its broader terms are.
    own = top.groups_above(store, heading.main or heading.ref)
    if own and all(path.groups != own for path in shown):
        return Paths([Path([], 0, [heading.main] if heading.main else [], own), *shown], total + 1)
    return Paths(shown, total)


def _ancestry(store: Store, start: int) -> _Parents:
    shown = f"reached.status != 'deprecated' AND {store.visible('reached')}"
    parents: _Parents = defaultdict(list)
    for child, parent in walks.steps_up(store, [start], shown):
        parents[child].append(parent)
    return parents


def _untangle(parents: _Parents, start: int) -> dict[int, int]:
    """Drop each link that closes a cycle, and count the paths above each heading."""
    counts: dict[int, int] = {}
    climbing = {start: iter(parents[start])}  # The way up from the start, used as a stack.
    while climbing:
        n = next(reversed(climbing))
        parent = next((p for p in climbing[n] if p not in counts and p not in climbing), None)
        if parent is not None:
            climbing[parent] = iter(parents[parent])
            continue
        climbing.popitem()
        parents[n] = [p for p in parents[n] if p in counts]
        counts[n] = sum(counts[p] for p in parents[n]) or 1
    return counts


def _walk(parents: _Parents, counts: dict[int, int], n: int, index: int) -> list[int]:
    """The path that has this number among all those above `n`, top first."""
    steps = []
    while choices := parents[n]:
        for n in choices:
            if index < counts[n]:
                break
            index -= counts[n]
        steps.append(n)
    return steps[::-1]


def _path(walk: list[int], refs: dict[int, Ref]) -> Path:
    skipped = len(walk) - _TOP - _BOTTOM
    if skipped < 2:
        return Path([refs[n] for n in walk], 0, [])
    return Path([refs[n] for n in walk[:_TOP]], skipped, [refs[n] for n in walk[-_BOTTOM:]])
