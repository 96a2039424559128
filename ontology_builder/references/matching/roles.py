"""Makes one decision of a text that is a main heading, a subdivision and a qualifier too."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ontology_builder.editing.operations import Operation, Rename
from ontology_builder.editing.proposals import Offer, Proposal, term_offer
from ontology_builder.model import Label, Term
from ontology_builder.text.identity import accenting, key
from ontology_builder.text.parts import split_parts


def one_for_each_term(proposals: Iterable[Proposal], lang: str) -> list[Proposal]:
    """A role that is sure stays apart from one that is not, since it needs no decision."""
    groups: dict[object, list[Proposal]] = defaultdict(list)
    for own in _without_twins(proposals):
        assert own.about
        text = split_parts(own.about.label)[-1]
        groups[accenting(text) or key(text), own.about.lang, own.sure].append(own)
    found = []
    for lead, *others in groups.values():
        terms = [own for own in others if isinstance(own.about, Term)]
        offers = [_for_all_roles(offer, lead, terms, lang) for offer in lead.offers]
        settles = lead.settles + sum(own.settles for own in terms)
        found += [replace(lead, offers=offers, settles=settles)]
        found += [own for own in others if not isinstance(own.about, Term)]
    return found


def _without_twins(proposals: Iterable[Proposal]) -> Iterator[Proposal]:
    """Two places that come out alike cannot both have that heading. The more used one gets it."""
    taken = set()
    for own in sorted(proposals, key=lambda x: (x.heading is None, -x.settles)):
        is_named = isinstance(own.offers[0].operations[0], Rename)
        if not (is_named and key(own.offers[0].label) in taken):
            yield own
        if is_named:
            taken.add(key(own.offers[0].label))


def _for_all_roles(offer: Offer, lead: Proposal, terms: list[Proposal], lang: str) -> Offer:
    """A reference may word a subdivision otherwise, so a sure one keeps its own label."""
    steps: list[Operation] = list(offer.operations)
    for own in terms:
        assert isinstance(own.about, Term)
        if lead.sure:
            steps += own.offers[0].operations
        else:
            steps += term_offer(own.about, Label(_as_term(offer, own), (), lang), 1, ()).operations
    return offer._replace(operations=steps)


def _as_term(offer: Offer, term: Proposal) -> str:
    """`Crete (Greece)` is `Crete` after `Greece`, and `Breast--Cancer` is no one subdivision."""
    assert isinstance(term.about, Term)
    text = " ".join(split_parts(offer.label))
    has_qualifier = "(" in split_parts(term.about.label)[-1]
    return text if has_qualifier else text.partition(" (")[0]
