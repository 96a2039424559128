"""The tree of headings that are in use. Below a heading stand its NTs and its subdivided forms."""

from collections import deque
from typing import NamedTuple

from ontology_builder.errors import NotFoundError
from ontology_builder.model import Ref
from ontology_builder.search.index import Position, Stretch, stretch
from ontology_builder.store import browsing, search_sets
from ontology_builder.store.database import Store
from ontology_builder.store.search_order import Alphabet


class Branch(NamedTuple):
    heading: Ref
    children: int


class Level(NamedTuple):
    """Some of the headings directly below one, or at the top."""

    branches: Stretch[Branch]
    total: int


def level(
    store: Store, parent_id: str | None, lang: str, start: Position, limit: int = 100
) -> Level:
    """With no parent, the top headings. A cycle that has no top lends them one of its headings."""
    if parent_id is None:
        members = browsing.tops(store)
    else:
        members = browsing.children(store, _find(store, parent_id))
    rows, previous, following = stretch(Alphabet(store, lang), members, start, limit)
    numbers = [row.filed.heading for row in rows]
    refs, counts = search_sets.heading_refs(store, numbers), browsing.child_counts(store, numbers)
    branches = [Branch(refs[n], counts[n]) for n in numbers]
    return Level(Stretch(branches, previous, following), len(members))


def count_tops(store: Store) -> int:
    return len(browsing.tops(store))


def path_to(store: Store, heading_id: str) -> list[Ref]:
    """A shortest way down from a top heading to this one, with both ends."""
    tops, start = browsing.tops(store), _find(store, heading_id)
    below: dict[int, int | None] = {start: None}
    waiting = deque([start])
    while (n := waiting.popleft()) not in tops:
        for parent in browsing.parents(store, n):
            if parent not in below:
                below[parent] = n
                waiting.append(parent)
    path = [n]
    while (child := below[path[-1]]) is not None:
        path.append(child)
    refs = search_sets.heading_refs(store, path)
    return [refs[n] for n in path]


def _find(store: Store, heading_id: str) -> int:
    if found := browsing.in_tree(store, heading_id):
        return found
    raise NotFoundError(f'The tree has no heading with the id "{heading_id}".')
