"""Weights for disciplines, and how they come to a decision."""

from collections import defaultdict
from collections.abc import Mapping

Votes = dict[str, float]
"""By discipline's code."""

_HALF_SURE = 0.5
_KEPT = 4


def add(votes: Votes, more: Mapping[str, float], weight: float = 1) -> None:
    for code, own in more.items():
        votes[code] = votes.get(code, 0) + own * weight


def field_of(code: str) -> str:
    """Its class. The three classes of history are one, until it is known that history has won."""
    return "D" if code in ("E", "F") else code[0]


def by_field(votes: Mapping[str, float]) -> Votes:
    fields: Votes = defaultdict(float)
    for code, weight in votes.items():
        fields[field_of(code)] += weight
    return fields


def heaviest(votes: Mapping[str, float]) -> str:
    """Ties go to the first code, whatever the order in which the weights were added up."""
    return min(votes, key=lambda code: (-round(votes[code], 6), code))


def belief(votes: Votes) -> Votes:
    """The heaviest few, as shares that add up to less than 1 when there is little to go by."""
    total = sum(votes.values()) + _HALF_SURE
    codes = list(votes)
    if len(codes) > _KEPT:
        codes = sorted(codes, key=lambda code: (-round(votes[code], 6), code))[:_KEPT]
    return {code: votes[code] / total for code in codes}
