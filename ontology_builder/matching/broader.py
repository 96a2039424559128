"""Proposes broader terms from the list itself, for the headings that have none."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import exp

from ontology_builder.matching.broader_clues import Clues, Wordings, with_families
from ontology_builder.model import Heading, Label
from ontology_builder.proposals import Offer, Proposal, broader_offer
from ontology_builder.store.database import Store
from ontology_builder.store.queries import hierarchy, reference_terms, terms
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message
from ontology_builder.text.parts import qualifiers, split_parts

# A logistic model, fitted on half of GEMET and of the Unified Astronomy Thesaurus. They have too
# few of the signs in the last line, which are set by judgement.
_WEIGHTS = {
    "bias": -1.8, "head": 1.3, "nearest": 0.6, "long": 1.0, "compound": 1.0, "family": 1.5,
    "confirmed": 1.5, "genus": 0.7, "opening": 0.8, "governing": 0.2, "agreed": 0.3,
    "disputed": -0.5, "ambiguous": -0.3, "qualified": -0.9, "unqualified": -0.5, "modifier": -0.1,
    "joined": -0.4, "mentioned": -0.4, "common_genus": -0.8, "rivals": -1.4, "sort": 1.9,
    "inverted": 3.2, "qualifier": 2.3, "inside": 4.4, "around": 1.5, "chain": 4.4, "siblings": 4.0,
}  # fmt: skip
_WHY = {
    "inverted": message("the noun of an inverted heading"),
    "head": message("the head of the phrase"),
    "governing": message("the head of the phrase"),
    "compound": message("the end of the word"),
    "sort": message("the head of the phrase"),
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
_OFFERED, _ALSO_OFFERED, _SURE = 0.4, 0.2, 0.9
_MADE_FOR = 3
"""A heading that the list lacks is offered if so many would stand under it."""
_MADE_SCORE = 0.6


def for_headings(
    store: Store, mains: Sequence[Heading], progress: Progress | None
) -> Iterator[Proposal]:
    wordings, counts = Wordings(mains), reference_terms.subdivided_counts(store)
    clues = {
        heading.id: wordings.clues(heading)
        for heading in tracked(mains, progress, "Seeking broader terms", len(mains))
    }
    _add_chains(store, mains, clues)
    with_families(clues)
    missing = _missing(mains)
    for heading in mains:
        if heading.linked("broader") or not heading.labels:
            continue
        offers = list(_offers(store, heading, clues[heading.id], wordings))
        if heading.id in missing:
            label, sign = missing[heading.id]
            why = [_WHY[sign], message("a new heading")]
            offers.append(broader_offer(heading.ref, label, _MADE_SCORE, why))
        offers.sort(key=lambda offer: (-offer.score, offer.label))
        if offers and offers[0].score >= _OFFERED:
            settles = 1 + counts.get(heading.id, 0)
            yield Proposal("broader", heading.ref, offers, offers[0].score >= _SURE, settles)


def _offers(
    store: Store, heading: Heading, found: dict[str, Clues], wordings: Wordings
) -> Iterator[Offer]:
    related = {ref.id for ref in heading.linked("related")}
    for other, own in found.items():
        odds = exp(_WEIGHTS["bias"] + sum(_WEIGHTS.get(x, 0) * value for x, value in own.items()))
        score = odds / (1 + odds)
        if score < _ALSO_OFFERED or other in related:
            continue
        if heading.id not in hierarchy.ancestors(store, other, through_bases=True):
            why = list(dict.fromkeys(words for sign, words in _WHY.items() if own.get(sign)))
            yield broader_offer(heading.ref, wordings.by_id[other].ref, score, why)


def _add_chains(store: Store, mains: Sequence[Heading], clues: dict[str, dict[str, Clues]]) -> None:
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
    present = {key(x.main.partition(" (")[0]) for heading in mains for x in heading.labels.values()}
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
    counts = Counter(key(label.main) for label, _ in wanted.values())
    return {
        own: found
        for own, found in wanted.items()
        if counts[key(found[0].main)] >= _MADE_FOR and key(found[0].main) not in present
    }
