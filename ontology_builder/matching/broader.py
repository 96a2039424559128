"""Proposes broader terms from the list itself, for the headings that have none."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import exp

from ontology_builder.matching.broader_clues import Wordings, Words, roots_of, with_families
from ontology_builder.matching.weights import Signs, fitted, odds
from ontology_builder.model import Heading, Label
from ontology_builder.proposals import Offer, Proposal, Queue, Selection, broader_offer
from ontology_builder.store.database import Store
from ontology_builder.store.queries import hierarchy, reference_terms, terms
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message
from ontology_builder.text.parts import qualifiers, split_parts

_WHY = {
    "inverted": message("the noun of an inverted heading"),
    "head": message("the head of the phrase"),
    "governing": message("the head of the phrase"),
    "compound": message("the end of the word"),
    "sort": message("the head of the phrase"),
    "ends": message("the same with a word or two less"),
    "field": message("the field that its first words name"),
    "qualifier": message("its qualifier"),
    "inside": message("the place in its qualifier"),
    "around": message("the place in its qualifier"),
    "chain": message("the place before it in subdivisions"),
    "genus": message("its definition begins so"),
    "opening": message("its definition begins so"),
    "siblings": message("the broader term of similar headings"),
    "unqualified": message("the same without its qualifier"),
    "modifier": message("among its words"),
    "joined": message("among its words"),
}
_OFFERED, _ALSO_OFFERED, _SURE = 0.45, 0.2, 0.9
_MADE_FOR = 3
"""A heading that the list lacks is offered if so many would stand under it."""
_MADE_SCORE = 0.6
_DOUBT = 0.35
"""How much the decisions about one broader term must weigh to count as much as its signs do."""

Found = dict[str, dict[str, Signs]]
"""For each heading, those that may be broader, each with the signs that it is."""


def clues_for(store: Store, mains: Sequence[Heading], progress: Progress | None = None) -> Found:
    wordings = Wordings(mains)
    clues = {
        heading.id: wordings.clues(heading)
        for heading in tracked(mains, progress, "Seeking broader terms", len(mains))
    }
    _add_chains(store, mains, clues)
    with_families(clues)
    return clues


def for_headings(
    store: Store, mains: Sequence[Heading], progress: Progress | None
) -> Iterator[Proposal]:
    clues, counts = clues_for(store, mains, progress), reference_terms.subdivided_counts(store)
    by_id, missing = {heading.id: heading for heading in mains}, _missing(mains)
    standing = _standing(clues, _decisions(store, mains, clues))
    for heading in mains:
        if heading.linked("broader") or not heading.labels:
            continue
        offers = list(_offers(store, heading, clues[heading.id], by_id, standing))
        if heading.id in missing:
            label, sign = missing[heading.id]
            why = [_WHY[sign], message("a new heading")]
            offers.append(broader_offer(heading.ref, label, _MADE_SCORE, why))
        offers.sort(key=lambda offer: (-offer.score, offer.label))
        if offers and offers[0].score >= _OFFERED:
            # Its own words must make it sure, or one bulk acceptance would bring on the next.
            signs = clues[heading.id].get(offers[0].heading or "", {}) | {"siblings": 0}
            is_sure = min(offers[0].score, _chance(signs)) >= _SURE
            yield Proposal("broader", heading.ref, offers, is_sure, 1 + counts.get(heading.id, 0))


def _chance(clues: Signs, standing: float = 1) -> float:
    own = odds(fitted("broader"), clues) * standing
    return own / (1 + own)


def _offers(
    store: Store,
    heading: Heading,
    found: dict[str, Signs],
    by_id: dict[str, Heading],
    standing: dict[str, float],
) -> Iterator[Offer]:
    related = {ref.id for ref in heading.linked("related")}
    for other, own in found.items():
        score = _chance(own, standing.get(other, 1))
        if score < _ALSO_OFFERED or other in related:
            continue
        if heading.id not in hierarchy.ancestors(store, other, through_bases=True):
            why = list(dict.fromkeys(words for sign, words in _WHY.items() if own.get(sign)))
            yield broader_offer(heading.ref, by_id[other].ref, score, why)


def _decisions(store: Store, mains: Sequence[Heading], clues: Found) -> dict[tuple[str, str], bool]:
    """For the pairs that someone has decided on, whether the one stands under the other."""
    decided = {}
    for proposal in Queue(store).all(Selection("rejected", "broader")):
        if proposal.heading and (other := proposal.offers[0].heading):
            decided[proposal.heading.id, other] = False
    for heading in (x for x in mains if clues[x.id] and x.linked("broader")):
        above = hierarchy.ancestors(store, heading.id, through_bases=False)
        decided |= {(heading.id, other): other in above for other in clues[heading.id]}
    return decided


def _standing(clues: Found, decided: dict[tuple[str, str], bool]) -> dict[str, float]:
    """By how much to multiply each broader term's odds, given how it has fared so far.

    No word tells that one list files `soil legislation` under `legislation` and another under
    `law`. The first few decisions do.
    """
    surprise: defaultdict[str, float] = defaultdict(float)
    weight: defaultdict[str, float] = defaultdict(lambda: _DOUBT)
    for (heading, other), is_under in decided.items():
        if own := clues.get(heading, {}).get(other):
            chance = _chance(own)
            surprise[other] += is_under - chance
            weight[other] += max(chance * (1 - chance), abs(is_under - chance) / 4)
    return {other: exp(surprise[other] / weight[other]) for other in surprise}


def _add_chains(store: Store, mains: Sequence[Heading], clues: Found) -> None:
    """`Greece--Crete` puts the heading `Crete`, or `Crete (Greece)`, inside `Greece`."""
    named = defaultdict(list)
    for heading in mains:
        named[key(heading.label.main)].append(heading.id)
    for term in terms.iter_subdivisions(store):
        if len(chain := split_parts(term.label)) > 1:
            above, place = chain[-2:]
            inner = named.get(key(f"{place} ({above.partition(' (')[0]})")) or named.get(
                key(place), []
            )
            outer = named.get(key(above), [])
            if len(inner) == len(outer) == 1 and inner != outer:
                clues[inner[0]].setdefault(outer[0], {})["chain"] = 1


def _missing(mains: Sequence[Heading]) -> dict[str, tuple[Label, str]]:
    """For each heading, its qualifier or inverted noun, if several have it and none is it."""
    present = {roots_of(x.main) for heading in mains for x in heading.labels.values()}
    wanted = {}
    for heading in mains:
        text, lang = heading.label.main, heading.label.lang
        noun, comma, rest = text.partition(", ")
        if heading.kind not in ("topic", "genre"):
            continue
        if comma and "(" not in noun and rest[:1].isalpha():
            wanted[heading.id] = Label(noun, (), lang), "inverted"
        elif own := [x for x in qualifiers(text) if not any(map(str.isdigit, x))]:
            wanted[heading.id] = Label(own[-1], (), lang), "qualifier"
    # Singular or plural, they are one heading, in the form that most have.
    forms: defaultdict[Words, Counter[Label]] = defaultdict(Counter)
    for label, _ in wanted.values():
        forms[roots_of(label.main)][label] += 1
    return {
        own: (forms[roots].most_common(1)[0][0], sign)
        for own, (label, sign) in wanted.items()
        if (roots := roots_of(label.main)) not in present and forms[roots].total() >= _MADE_FOR
    }
