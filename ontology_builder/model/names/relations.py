"""A heading's related headings, each read from this heading's end."""

from typing import NamedTuple

from ontology_builder.model import Heading, Link, Ref
from ontology_builder.model.names.designators import (
    BASIC_HEADING,
    OTHER_IDENTITY,
    OTHER_NAME,
    designator,
    reciprocal,
)


class Relation(NamedTuple):
    target: Ref
    designator: str = ""
    """What the target is to this heading, in the language asked for. Empty for a plain RT."""
    reverse: bool = False
    """The designator has no known reciprocal, and so says what this heading is to the target."""


def relations_of(heading: Heading, lang: str = "en") -> list[Relation]:
    """Its `related` links. One that both ends state, as Successor and Predecessor, comes once."""
    by_target: dict[Ref, list[Relation]] = {}
    for link in heading.links:
        if link.type == "related":
            by_target.setdefault(link.target, []).append(_from_this_end(link))
    return [
        _worded(relation, lang) for stated in by_target.values() for relation in _telling(stated)
    ]


def _from_this_end(link: Link) -> Relation:
    known = (reciprocal if link.reverse else designator)(link.designator)
    if known:
        return Relation(link.target, known.english)
    return Relation(link.target, link.designator, link.reverse and bool(link.designator))


def _telling(stated: list[Relation]) -> list[Relation]:
    """Of all that is said about one target, what tells the most."""
    distinct = list(dict.fromkeys(stated))
    if {BASIC_HEADING, OTHER_NAME} <= {relation.designator for relation in distinct}:
        return [Relation(stated[0].target, OTHER_IDENTITY)]  # The two records disagree.
    vagueness = [(not own.designator, own.reverse, own[1] == OTHER_IDENTITY) for own in distinct]
    return [own for own, rank in zip(distinct, vagueness, strict=True) if rank == min(vagueness)]


def _worded(relation: Relation, lang: str) -> Relation:
    known = designator(relation.designator)
    return relation._replace(designator=known.wording(lang)) if known else relation
