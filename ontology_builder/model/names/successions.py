"""The names that a body has had, in order: a ministry and all that it was and became."""

from ontology_builder.model import Heading
from ontology_builder.model.names.pseudonyms import Find
from ontology_builder.model.names.relations import relations_of

_EARLIER = frozenset({"Predecessor", "Earlier name"})
_LATER = frozenset({"Successor", "Later name"})
_MOST = 50


def succession(heading: Heading, find: Find) -> list[Heading]:
    """The chain that a heading stands in, the earliest first. It ends where it forks or loops."""
    seen = {heading.id}
    earlier = _follow(heading, _EARLIER, find, seen)
    return [*reversed(earlier), heading, *_follow(heading, _LATER, find, seen)]


def _follow(heading: Heading, way: frozenset[str], find: Find, seen: set[str]) -> list[Heading]:
    chain: list[Heading] = []
    while len(chain) < _MOST:
        ids = {own.target.id for own in relations_of(heading) if own.designator in way}
        if len(ids) != 1 or ids & seen or not (found := find(ids.pop())):
            break
        heading = found
        seen.add(heading.id)
        chain.append(heading)
    return chain
