"""The tree of headings that are in use. Below a heading stand its NTs and its subdivided forms.

Above them all stand the groups: the disciplines, and names, places and works apart.
"""

from collections import deque
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.errors import NotFoundError
from ontology_builder.model import Ref
from ontology_builder.model.disciplines import UNPLACED, Group, groups
from ontology_builder.search.index import Position, Stretch, stretch
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.order import Alphabet
from ontology_builder.store.queries import top, tree_rows


class Branch(NamedTuple):
    heading: Ref | Group
    children: int
    """For a group, how many main headings it has at any depth."""


class Level(NamedTuple):
    """Some of the headings directly below one, or at the top."""

    branches: Stretch[Branch]
    total: int


def level(
    store: Store, parent_id: str | None, lang: str, start: Position, limit: int = 100
) -> Level:
    """With no parent, the top. A cycle that has nothing above it lends one of its headings."""
    group = _group(parent_id) if parent_id else None
    if parent_id is None:
        members, within = top.ungrouped_tops(store), top.highest_groups(store)
    elif group:
        members, within = _first_in(store, group), top.top_of(store).below(group.code)
    else:
        members, within = tree_rows.children(store, _find(store, parent_id)), []
    if group and group.code == UNPLACED:
        numbers, previous, following = _most_used(store, members, lang, start, limit)
    else:
        rows, previous, following = stretch(Alphabet(store, lang), members, start, limit)
        numbers = [row.filed.heading for row in rows]
    refs, counts = sets.heading_refs(store, numbers), tree_rows.child_counts(store, numbers)
    branches = [Branch(refs[n], counts[n]) for n in numbers]
    grouped = [] if previous else [Branch(*own) for own in within]
    # Names and places follow a top that is the list's own, unless they would be pages away.
    branches = grouped + branches if group or following else branches + grouped
    return Level(Stretch(branches, previous, following), len(members) + len(within))


def _group(own_id: str) -> Group | None:
    return groups().get(own_id.removeprefix("top-")) if own_id.startswith("top-") else None


def _first_in(store: Store, group: Group) -> BitMap:
    """The headings that stand directly under a group: they have no broader term in it."""
    mains = top.top_of(store).mains.get(group.code, BitMap())
    knots = sets.members(store, "tree", "knot")
    lent = (n for n in knots if top.main_of(store, n) in mains)
    return (mains - top.nesting(store).nested) | BitMap(lent)


def _most_used(
    store: Store, members: BitMap, lang: str, start: Position, limit: int
) -> Stretch[int]:
    """A text starts the list at the heading that it names, or would file before."""
    numbers, at = top.most_used_first(store, members), start.skip
    if start.text and (rows := stretch(Alphabet(store, lang), members, start, 1).items):
        at = numbers.index(rows[0].filed.heading)
    previous = Position(skip=max(0, at - limit)) if at else None
    following = Position(skip=at + limit) if at + limit < len(numbers) else None
    return Stretch(numbers[at : at + limit], previous, following)


def count_tops(store: Store) -> int:
    """How many headings have nothing above them, not even a group."""
    return len(top.ungrouped_tops(store))


def path_to(store: Store, own_id: str) -> list[Ref | Group]:
    """A shortest way down from the top to this heading or group, with both ends."""
    if group := _group(own_id):
        return [*group.path]
    start = _find(store, own_id)
    below: dict[int, int | None] = {start: None}
    waiting = deque([start])
    while (above := _groups_above(store, n := waiting.popleft())) is None:
        for parent in tree_rows.parents(store, n):
            if parent not in below:
                below[parent] = n
                waiting.append(parent)
    path = [n]
    while (child := below[path[-1]]) is not None:
        path.append(child)
    refs = sets.heading_refs(store, path)
    return [*above, *(refs[n] for n in path)]


def _groups_above(store: Store, n: int) -> list[Group] | None:
    """None unless the heading stands directly under a group, or at the very top."""
    group = top.top_of(store).group_of(top.main_of(store, n))
    if group and top.is_shown(store, group):
        return group.path if n in _first_in(store, group) else None
    return [] if n in tree_rows.tops(store) else None


def _find(store: Store, heading_id: str) -> int:
    if found := tree_rows.in_tree(store, heading_id):
        return found
    raise NotFoundError.saying('The tree has no heading with the id "%(id)s".', id=heading_id)
