"""Copies of the concepts that are offered, so that a proposal outlives its reference."""

from collections.abc import Iterable, Iterator

from ontology_builder.editing.adoption.concepts import Concept, concepts_of
from ontology_builder.editing.proposals.encoding import decode, encode
from ontology_builder.store import Store, opaque_id, proposals as stored

_LONGEST_WAY_UP = 12


def copy(reference: Store, ids: Iterable[str]) -> dict[str, Concept]:
    """These concepts and all above them, by their ids. In the copies, each id is a key."""
    read, prefix = concepts_of(reference), opaque_id("r", stored.origin(reference))[:7]
    found: dict[str, Concept] = {}
    level = set(ids)
    while level:
        concepts = list(read(sorted(level)))
        for concept in concepts:
            found[concept.id] = concept._replace(
                id=prefix + concept.id,
                broader=tuple(prefix + x for x in concept.broader),
                related=tuple(x._replace(id=prefix + x.id) for x in concept.related),
                main=concept.main and prefix + concept.main,
            )
        level = {x for concept in concepts for x in concept.above if x not in found}
    return found


def keep(store: Store, concepts: Iterable[Concept]) -> None:
    stored.keep_concepts(store, ((concept.id, encode(concept)) for concept in concepts))


class Copies:
    """Reads the copies by their keys, each once."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._read: dict[str, Concept] = {}

    def __getitem__(self, key: str) -> Concept:
        if key not in self._read:
            self._read[key] = decode(stored.concept(self._store, key))
        return self._read[key]

    def __call__(self, keys: Iterable[str]) -> Iterator[Concept]:
        return map(self.__getitem__, keys)


def with_ways_up(store: Store, key: str) -> tuple[Concept, list[list[Concept]]]:
    copies = Copies(store)
    ways = [[parent] for parent in copies(copies[key].broader)]
    for way in ways:
        while way[-1].broader and len(way) < _LONGEST_WAY_UP:
            if (parent := copies[way[-1].broader[0]]) in way:
                break
            way.append(parent)
    return copies[key], ways
