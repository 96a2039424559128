"""What the words of one of our terms may stand for among a reference's words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from math import log
from typing import Literal, NamedTuple

from ontology_builder.references.matching.compounds import Compounds
from ontology_builder.references.matching.lexicon import Lexicon, Sense, Words
from ontology_builder.references.matching.nouns import singulars
from ontology_builder.references.matching.phrases import (
    folded,
    lemma,
    lemmas,
    stress,
    stress_of_lemma,
)
from ontology_builder.references.matching.targets import Targets, singular

Ground = Literal["same", "dictionary", "label", "cognate", "derived", "company"]

_LONGEST_PHRASE = 5
_WEAKEST, _WELL_KNOWN = 0.12, 0.9
_LEAST_SHARE, _LEAST_EVIDENCE = 0.15, 8.0


class Link(NamedTuple):
    strength: float
    ground: Ground


class Span(NamedTuple):
    """Some of our words that together stand for some of theirs."""

    places: range
    words: frozenset[str]
    link: Link


class Reading(NamedTuple):
    singles: list[dict[str, Link]]
    """For each of our words, the single words that it may be."""
    spans: list[Span]
    spelled: frozenset[str]
    """The very forms, singular or plural, that a dictionary or a label gave."""


class Reader:
    def __init__(self, lexicon: Lexicon, targets: Targets, lang: str) -> None:
        self._lexicon = lexicon
        self._targets = targets
        self._lang = lang
        self._compounds = Compounds(lexicon, lang)
        self._learnt: defaultdict[str, dict[str, float]] = defaultdict(dict)
        self._word = lru_cache(maxsize=1 << 15)(self._read_word)

    def read(self, words: Words, is_name: bool = False) -> Reading:
        singles, spans, spelled = [], [], set[str]()
        for at, word in enumerate(words):
            single, phrases, forms = self._word(word, is_name)
            singles.append(_with(single, self._learnt.get(lemma(word, self._lang), {}), "company"))
            spans += [Span(range(at, at + 1), *phrase) for phrase in phrases.items()]
            spelled |= forms
        for start in range(len(words)):
            for end in range(start + 2, len(words) + 1):
                if end - start <= _LONGEST_PHRASE or end - start == len(words):
                    for theirs, link in self._phrases(words[start:end]):
                        spans.append(
                            Span(range(start, end), frozenset(map(singular, theirs)), link)
                        )
                        spelled.update(theirs)
        for at in range(len(words) - 1):
            spans += self._run_together(singles, at)
        return Reading(singles, spans, frozenset(spelled))

    def learn(self, phrases: Iterable[Words]) -> None:
        """Learn what words mean from the company that they keep.

        If several phrases of ours have a word, and the reference has `soil` beside the other word
        of each, then that word is likely to be `soil`.
        """
        company: defaultdict[str, dict[str, set[str]]] = defaultdict(dict)
        for pair in (words for words in phrases if len(words) == 2):
            for word, other in (pair, pair[::-1]):
                senses = [
                    x for x, link in self._word(other, False)[0].items() if link.strength > 0.5
                ]
                beside = set[str]().union(*map(self._targets.beside, senses))
                company[lemma(word, self._lang)][lemma(other, self._lang)] = beside
        everywhere = Counter(
            x for own in company.values() for beside in own.values() for x in beside
        )
        total = sum(len(own) for own in company.values())
        for word, own in company.items():
            met = Counter(x for beside in own.values() for x in beside)
            evidence = {
                x: count * log(count * total / (len(own) * everywhere[x]))
                for x, count in met.items()
                if count > 1 and count >= _LEAST_SHARE * len(own)
            }
            best = max(evidence.values(), default=0)
            for x, weight in evidence.items():
                if weight >= max(_LEAST_EVIDENCE, 0.7 * best):
                    self._learnt[word][x] = min(0.75, 0.25 + 0.025 * weight) * (weight / best) ** 2

    def _phrases(self, words: Words) -> Iterator[tuple[Words, Link]]:
        plain = tuple(map(folded, words))
        for own in {plain, tuple(lemma(word, self._lang) for word in words), plain[::-1]}:
            for theirs, sense in self._lexicon.senses(own).items():
                yield theirs, Link(max(sense.strength, 0.9), sense.origin)
        if (whole := singular("".join(plain))) in self._targets.words:
            yield (whole,), Link(0.95, "same")

    def _run_together(self, singles: list[dict[str, Link]], at: int) -> Iterator[Span]:
        """Two of our words may be one of theirs: `groundwater`."""
        sure = [[x for x in own.items() if x[1].strength > 0.4] for own in singles[at : at + 2]]
        known = self._targets.words
        for (one, first), (other, second) in product(*sure):
            for whole in (one + other, other + one):
                if whole in known:
                    link = Link(min(first.strength, second.strength), "derived")
                    yield Span(range(at, at + 2), frozenset([whole]), link)

    def _read_word(
        self, word: str, is_name: bool
    ) -> tuple[dict[str, Link], dict[frozenset[str], Link], set[str]]:
        plain, base = folded(word), lemma(word, self._lang)
        single: dict[str, Link] = {}
        phrases: dict[frozenset[str], Link] = {}
        met: dict[str, float] = {}
        senses = sorted(self._senses(word), key=lambda x: (-x[1].strength, x[0]))
        for theirs, link in senses:
            if len(theirs) > 1:
                phrases.setdefault(frozenset(map(singular, theirs)), link)
                theirs, link = theirs[-1:], Link(link.strength * 0.4, "derived")
            if link.strength <= met.get(theirs[0], _WEAKEST):
                continue
            met[theirs[0]] = link.strength
            for other, kinship in self._targets.family(theirs[0]).items():
                if link.strength * kinship > single.get(other, (_WEAKEST,))[0]:
                    ground = link.ground if kinship == 1 else "derived"
                    single[other] = Link(link.strength * kinship, ground)
        if plain.isalpha() and not (plain.isascii() and self._lang == self._targets.lang):
            alike: dict[str, float] = {}
            for form in {plain, base}:
                for other, strength in self._targets.cognates.like(form, is_name):
                    alike[singular(other)] = max(strength, alike.get(singular(other), 0))
            # A word that is well known to mean something else may be a false friend.
            known = {x for x, link in single.items() if link.ground != "derived"}
            if any(single[x].strength >= _WELL_KNOWN for x in known):
                single = _with(single, {x: alike[x] for x in alike if x in known}, "cognate")
                single = _with(
                    single, {x: alike[x] for x in sorted(alike.keys() - known)}, "derived"
                )
            else:
                single = _with(single, alike, "cognate")
        forms = {x for theirs in self._lexicon.senses((plain,)) for x in theirs}
        return single, phrases, {plain, *forms}

    def _senses(self, word: str) -> Iterator[tuple[Words, Link]]:
        lexicon, plain, bases = self._lexicon, folded(word), lemmas(word, self._lang)
        # A word in another script, as in a Greek list's `Linux`, is a name.
        is_own = self._lang == self._targets.lang or not plain.isalpha()
        yield (
            (plain,),
            Link(1.0 if is_own or (plain.isascii() and self._lang == "el") else 0.85, "same"),
        )
        if self._lang == self._targets.lang:
            return
        known: dict[Words, Sense] = {}
        accent = stress_of_lemma(word, self._lang)
        forms = [(plain, stress(word)), *((base, accent) for base in bases)]
        # The lemmatiser reads `μονές` only as an adjective, though it is the plural of `μονή` too.
        forms += [(folded(own), stress(own)) for own in singulars(word)]
        for form in dict.fromkeys(forms):
            for theirs, sense in lexicon.senses_as_stressed(*form).items():
                known[theirs] = max(known.get(theirs, sense), sense, key=lambda own: own.strength)
        for theirs, sense in known.items():
            yield theirs, Link(sense.strength, sense.origin)
            # Words that share a translation are often synonyms.
            for back, first in lexicon.senses(theirs).items():
                for other, second in lexicon.senses(back).items() if len(back) == 1 else ():
                    yield (
                        other,
                        Link(0.42 * sense.strength * first.strength * second.strength, "derived"),
                    )
        for relative, likeness in lexicon.relatives(bases[0]):
            for theirs, sense in lexicon.senses((relative,)).items():
                yield (
                    theirs,
                    Link(sense.strength * likeness**2 * (0.7 if known else 0.95), "derived"),
                )
        if len(known) < 2:
            for theirs, strength in self._compounds.senses(word):
                yield theirs, Link(strength, "derived")


def _with(links: dict[str, Link], more: dict[str, float], ground: Ground) -> dict[str, Link]:
    """What two kinds of evidence say is surer than what either does."""
    joined = dict(links) if more else links
    for word, strength in more.items():
        old = links.get(word, Link(0, ground))
        stronger = old.ground if old.strength >= strength else ground
        joined[word] = Link(1 - (1 - old.strength) * (1 - strength), stronger)
    return joined
