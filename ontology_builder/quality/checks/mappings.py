"""The rules about links, applied to mappings: in SKOS, a broader match is a broader concept.

A concept of another vocabulary takes part under a negative number, since two headings can stand
one above the other by way of it.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from ontology_builder.quality.checks.findings import Fault, Value, Word
from ontology_builder.quality.checks.fixes import Relink, Unmap
from ontology_builder.quality.checks.survey import MappedLink, Survey


def self_mappings(survey: Survey) -> Iterator[Fault]:
    """Report a heading that is mapped to itself as broader, narrower or related."""
    for link in survey.mapped_links:
        if link.source == link.target:
            kind = Word(f"{link.mapping.kind}_match")
            yield Fault(
                "mapped", [link.holder], {"kind": kind}, fix=Unmap(link.holder, link.mapping)
            )


def related_in_hierarchy(survey: Survey) -> Iterator[Fault]:
    """Report the clashes with SKOS S27 that a mapping has a part in."""
    if not survey.mapped_links:
        return
    above, stated = survey.mapped_hierarchy.is_above, survey.hierarchy.is_above
    # `mapping-clash` reports two mappings between one pair.
    settled = {frozenset(link[:2]) for link in survey.mapped_links if link.type == "broader"}
    mapped = [x for x in survey.mapped_links if x.type == "related" and x.source != x.target]
    for link in mapped:
        one, other = link[:2]
        if frozenset((one, other)) not in settled and (above(one, other) or above(other, one)):
            yield _about(link)
    for row in survey.links_of("related"):
        one, other = row.source, row.target
        lower, upper = (one, other) if above(other, one) else (other, one)
        if above(upper, lower) and not (stated(one, other) or stated(other, one)):
            safe = not (row.designator or above(lower, upper))
            yield Fault("through", [lower, upper], fix=Relink((row,)) if safe else None)


def redundant_broader(survey: Survey) -> Iterator[Fault]:
    """Report a BT or a broader match that follows from the others, with a mapping among them."""
    mapped: dict[int, dict[int, MappedLink]] = defaultdict(dict)
    for link in survey.mapped_links:
        if link.type == "broader" and link.source != link.target:
            mapped[link.source][link.target] = link
    if not mapped:
        return
    hierarchy, stated = survey.mapped_hierarchy, survey.hierarchy
    for n in {*mapped, *survey.broader}:
        own, matches = survey.broader.get(n, ()), mapped.get(n, {})
        parents = [x for x in chain(own, matches) if not hierarchy.in_one_cycle(n, x)]
        for upper in dict.fromkeys(parents) if len(parents) > 1 else ():
            ways = [
                via
                for via in parents
                if not hierarchy.in_one_cycle(upper, via) and hierarchy.is_above(upper, via)
            ]
            if ways and upper in matches:
                yield _about(matches[upper])
            elif ways and not any(via in own and stated.is_above(upper, via) for via in ways):
                yield Fault("through", [n, upper])


def _about(link: MappedLink) -> Fault:
    values: dict[str, Value] = {"iri": link.mapping.iri, "kind": Word(f"{link.mapping.kind}_match")}
    others = [end for end in link[:2] if end > 0]
    return Fault("mapped", [link.holder], values, others, Unmap(link.holder, link.mapping))
