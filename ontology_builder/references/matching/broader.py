"""Proposes broader terms from the list itself, for the headings that have none."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import exp

from ontology_builder.editing.proposals import Offer, Proposal, Queue, Selection, broader_offer
from ontology_builder.model import Heading, Label
from ontology_builder.references.matching.broader_clues import Wordings, roots_of, with_families
from ontology_builder.references.matching.heads import (
    Words,
    inversion,
    is_abbreviated,
    last_qualifier,
    plain,
    same_phrase,
)
from ontology_builder.references.matching.phrases import all_words
from ontology_builder.references.matching.weights import Signs, fitted, odds
from ontology_builder.store.database import Store
from ontology_builder.store.queries import hierarchy, reference_terms, terms
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message
from ontology_builder.text.parts import split_parts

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
    "unit": message("the body that it is part of"),
    "genus": message("its definition begins so"),
    "opening": message("its definition begins so"),
    "siblings": message("the broader term of similar headings"),
    "specified": message("the same without its qualifier"),
    "begins": message("its main heading in another language"),
    "modifier": message("among its words"),
    "joined": message("among its words"),
}
_OFFERED, _ALSO_OFFERED, _SURE = 0.45, 0.2, 0.9
_PERSON = re.compile(r"\w+[οόηήαά]ς, [Α-ΩΆ-Ώ]\w+[οηήαά]ς(?<!αίος)\b.*")
"""A Greek surname and forename, where an adjective would mostly end in -ός."""
_MADE_FOR = 3
"""A heading that the list lacks is offered if so many would stand under it."""
_MADE_SCORES = {"inverted": 0.9, "specified": 0.8, "qualifier": 0.6}
_DOUBT = 0.35
"""How much the decisions about one broader term must weigh to count as much as its signs do."""

Found = dict[str, dict[str, Signs]]
"""For each heading, those that may be broader, each with the signs that it is."""


def clues_for(store: Store, wordings: Wordings, progress: Progress | None = None) -> Found:
    mains = list(wordings.by_id.values())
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
    wordings, counts = Wordings(mains), reference_terms.subdivided_counts(store)
    clues, missing = clues_for(store, wordings, progress), _missing(wordings)
    standing = _standing(clues, _decisions(store, mains, clues))
    for heading in mains:
        if heading.linked("broader") or not heading.labels:
            continue
        offers = list(_offers(store, heading, clues[heading.id], wordings.by_id, standing))
        if heading.id in missing:
            label, sign = missing[heading.id]
            why = [_WHY[sign], message("a new heading")]
            offers.append(broader_offer(heading.ref, label, _MADE_SCORES[sign], why))
        offers.sort(key=lambda offer: (-offer.score, offer.label))
        if offers and offers[0].score >= _OFFERED:
            signs = clues[heading.id].get(offers[0].heading or "", {})
            is_sure = (
                offers[0].score >= _SURE and _is_stated(signs) and not _may_be_a_person(heading)
            )
            yield Proposal("broader", heading.ref, offers, is_sure, 1 + counts.get(heading.id, 0))


def _may_be_a_person(heading: Heading) -> bool:
    """A list with no kinds calls `Σολωμός, Διονύσιος` a topic, and he is no kind of salmon."""
    return heading.kind == "topic" and bool(_PERSON.fullmatch(heading.label.main))


def _is_stated(signs: Signs) -> bool:
    """Whether the label as good as says so: by an inversion, or of a place or a body.

    Similar headings do not count, or one bulk acceptance would bring on the next.
    """
    in_label = any(map(signs.get, ("inverted", "inside", "unit"))) and not signs["ambiguous"]
    return in_label and _chance(signs | {"siblings": 0}) >= _SURE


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
    """`Greece--Crete` puts the heading `Crete (Greece)`, or else `Crete`, inside `Greece`."""
    named = defaultdict(list)
    for heading in mains:
        named[key(heading.label.main)].append(heading)
    for term in terms.iter_subdivisions(store):
        *above, place = split_parts(term.label)
        if not above or len(outer := named.get(key(above[-1]), [])) != 1:
            continue
        qualified = named.get(key(f"{place} ({above[-1].partition(' (')[0]})"))
        # By its name alone, the village of `Kozani--Clay` would be the topic `Clay`.
        inner = qualified or [x for x in named.get(key(place), []) if x.kind == outer[0].kind]
        if len(inner) == 1 and inner != outer:
            signs = clues[inner[0].id].setdefault(outer[0].id, {})
            signs |= {"chain": 1} | ({"inside": 1, "ambiguous": 0} if qualified else {})


def _missing(wordings: Wordings) -> dict[str, tuple[Label, str]]:
    """For each heading, its qualifier or inverted noun, if several have it and none is it."""
    wanted = {}
    for heading in (x for x in wordings.by_id.values() if x.kind in ("topic", "genre")):
        text, lang = heading.label.main, heading.label.lang
        nouns, qualifier = inversion(text).nouns, last_qualifier(text)
        if nouns:
            wanted[heading.id] = Label(nouns[-1], (), lang), "inverted"
        elif qualifier and wordings.is_specified(text):
            wanted[heading.id] = Label(plain(text), (), lang), "specified"
        elif qualifier and not (is_abbreviated(qualifier) or any(map(str.isdigit, qualifier))):
            wanted[heading.id] = Label(qualifier, (), lang), "qualifier"
    wanted = {
        own: (label, sign)
        for own, (label, sign) in wanted.items()
        if not wordings.has(label, bare=sign == "specified")
    }
    # Singular or plural, they are one heading, in the form that most have.
    forms: defaultdict[Words, Counter[Label]] = defaultdict(Counter)
    for label, _ in wanted.values():
        forms[roots_of(label.main)][label] += 1
    made = {}
    for own, (label, sign) in wanted.items():
        words = all_words(label.main)
        alike = forms[roots_of(label.main)].most_common()
        same = [(x, count) for x, count in alike if same_phrase(words, all_words(x.main))]
        if sum(count for _, count in same) >= _MADE_FOR:
            made[own] = same[0][0], sign
    return made
