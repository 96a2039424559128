"""Takes a page from a ranked set without ranking all of it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from pyroaring import BitMap

Criterion = Callable[[], Iterable[BitMap]]
"""Gives sets, the best first. Whoever is in none of them comes last."""
Tiebreak = Callable[[BitMap], Iterable[int]]


def page(
    members: BitMap, criteria: Sequence[Criterion], tiebreak: Tiebreak, offset: int, limit: int
) -> list[int]:
    """Each criterion parts the groups that those before it left, but only those on the page."""
    if offset >= len(members) or limit <= 0:
        return []
    if len(members) == 1:
        return list(members)
    if not criteria:
        return list(islice(tiebreak(members), offset, offset + limit))
    found: list[int] = []
    for group in _groups(members, criteria[0]):
        found += page(group, criteria[1:], tiebreak, offset, limit - len(found))
        offset = max(0, offset - len(group))
        if len(found) == limit:
            break
    return found


def _groups(members: BitMap, criterion: Criterion) -> Iterator[BitMap]:
    for better in criterion():
        if group := members & better:
            yield group
            members = members - group
            if not members:
                return
    yield members


def lazily(*makers: Callable[[], BitMap]) -> Criterion:
    """A criterion whose sets are made when they are first needed, and only once."""
    made: list[BitMap] = []

    def sets() -> Iterator[BitMap]:
        for position, make in enumerate(makers):
            if position == len(made):
                made.append(make())
            yield made[position]

    return sets
