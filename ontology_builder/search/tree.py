"""The tree of headings that are in use. Below a heading stand its NTs and its subdivided forms."""

from collections import deque
from typing import NamedTuple

from ontology_builder.errors import NotFoundError
from ontology_builder.model import Ref
from ontology_builder.search.index import Position, Stretch, stretch
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.order import Alphabet
from ontology_builder.store.queries import tree_rows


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
        members = tree_rows.tops(store)
    else:
        members = tree_rows.children(store, _find(store, parent_id))
    rows, previous, following = stretch(Alphabet(store, lang), members, start, limit)
    numbers = [row.filed.heading for row in rows]
    refs, counts = sets.heading_refs(store, numbers), tree_rows.child_counts(store, numbers)
    branches = [Branch(refs[n], counts[n]) for n in numbers]
    return Level(Stretch(branches, previous, following), len(members))


def count_tops(store: Store) -> int:
    return len(tree_rows.tops(store))


def path_to(store: Store, heading_id: str) -> list[Ref]:
    """A shortest way down from a top heading to this one, with both ends."""
    tops, start = tree_rows.tops(store), _find(store, heading_id)
    below: dict[int, int | None] = {start: None}
    waiting = deque([start])
    while (n := waiting.popleft()) not in tops:
        for parent in tree_rows.parents(store, n):
            if parent not in below:
                below[parent] = n
                waiting.append(parent)
    path = [n]
    while (child := below[path[-1]]) is not None:
        path.append(child)
    refs = sets.heading_refs(store, path)
    return [refs[n] for n in path]


def _find(store: Store, heading_id: str) -> int:
    if found := tree_rows.in_tree(store, heading_id):
        return found
    raise NotFoundError.saying('The tree has no heading with the id "%(id)s".', id=heading_id)
