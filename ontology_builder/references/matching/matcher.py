"""Ranks a reference's terms as equivalents of one of ours."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from babel.core import get_global

from ontology_builder.references.matching.evidence import Asked, compare
from ontology_builder.references.matching.heads import head_phrase, inversion
from ontology_builder.references.matching.lexicon import Lexicon
from ontology_builder.references.matching.phrases import (
    all_words,
    looks_plural,
    phrase_of,
    wordings,
    words_of,
)
from ontology_builder.references.matching.readings import Ground, Reader, Reading
from ontology_builder.references.matching.targets import QUALIFIER_WEIGHT, Targets, parse, singular
from ontology_builder.references.matching.weights import Signs, fitted, odds
from ontology_builder.store.queries.reference_terms import Target
from ontology_builder.text.messages import cldr

SURE = 0.88
_SHORTLIST = 50
_NAME_WORDS = 2
_SAID = 0.5
"""How well a word must be accounted for when a subdivided heading is sought."""

Aspects = list[tuple[str, Target]]
"""A main heading's headings of one subdivision, each with that subdivision's head.
`Design and construction` has two."""


class Candidate(NamedTuple):
    target: Target
    signs: Signs
    grounds: set[Ground]
    score: float = 0.0
    """The chance that it is the equivalent. A term's scores add up to less than 1."""


@cache
def _homeland(ours: str, theirs: str) -> frozenset[str]:
    """A Greek list says `Sifnos (Cyclades)`, where a foreign one says `Sifnos (Greece)`."""
    country = get_global("likely_subtags").get(ours, "").rpartition("_")[2]
    name = cldr(theirs).territories.get(country, "") if ours != theirs else ""
    return frozenset(map(singular, words_of(name)))


class Matcher:
    def __init__(self, lexicon: Lexicon, targets: Targets, lang: str, home: str) -> None:
        """`lang` is the language of the labels to match, and `home` that of their list."""
        self._lexicon = lexicon
        self._targets = targets
        self._lang, self._home = lang, home
        self.reader = Reader(lexicon, targets, lang)

    def candidates(
        self, text: str, kind: str | None, more: Callable[[Target], Signs] | None = None
    ) -> list[Candidate]:
        """Unscored. `more` gives the signs that do not come from the words."""
        found, ways = [], wordings(text)
        for at, wording in enumerate(ways):
            for own in self._for_wording(wording, kind):
                own.signs.update(more(own.target) if more else {}, later_wording=float(at > 0))
                found.append(own)
        whole = Counter(own.target for own in found if own.signs["weakest"] > 0.4)
        for own in found if len(ways) > 1 else ():
            own.signs.update(wordings_agree=float(whole[own.target] > 1), several_wordings=1.0)
        return found

    def as_place(self, text: str, more: Callable[[Target], Signs]) -> list[Candidate]:
        """For a list that calls its places topics: those of its own country that a name may be."""
        if len(phrase_of(text).base) > _NAME_WORDS or not _homeland(self._home, self._targets.lang):
            return []
        return [
            own._replace(signs=own.signs | {"may_be_place": 1.0})
            for own in self.candidates(text, "place", more)
            if own.signs["homeland"] and own.signs["whole"]
        ]

    def as_subdivided(
        self, text: str, found: list[Candidate], under: Callable[[Target], Aspects]
    ) -> Iterator[Candidate]:
        """`Cancer of the breast` is `Breast--Cancer`: its head, under a heading for the rest.

        They are sought under the main headings that were found, if none of those says it all.
        """
        phrase = phrase_of(text)
        parts = [x.target for x in found if x.signs["ours_missing"] and x.signs["theirs"] > _SAID]
        if phrase.joined or not parts or any(map(_says_it_all, found)):
            return
        head = "".join(head_phrase(all_words(inversion(text).phrase))[-1:])
        if head not in phrase.base:
            return
        asked = self._read(text, "topic")
        links = asked.base.singles[phrase.base.index(head)].items()
        senses = {x for x, link in links if link.strength > _SAID and link.ground != "derived"}
        for aspects in map(under, dict.fromkeys(parts)):
            for target in (own for word, own in aspects if word in senses):
                signs, grounds = compare(asked, parse(target), self._targets)
                # `Ιστορικοί` are historians, though the word also means `history`.
                if not (signs["ours_missing"] or signs["ours_plural"]):
                    yield Candidate(target, signs | {"subdivided": 1.0}, grounds)

    def _read(self, text: str, kind: str | None) -> Asked:
        phrase, theirs = phrase_of(text), self._targets.lang
        base = self.reader.read(phrase.base, is_name=kind == "place")
        qualifier = self.reader.read(phrase.qualifier)
        homeland = _homeland(self._home, theirs) if kind == "place" else frozenset()
        plural = looks_plural(phrase.base, self._lang)
        return Asked(phrase, base, qualifier, plural, kind, self._home != theirs, homeland)

    def _for_wording(self, text: str, kind: str | None) -> Iterator[Candidate]:
        asked, targets = self._read(text, kind), self._targets
        phrase, base, qualifier, *_, homeland = asked
        known = self._lexicon.labels_for(phrase)
        words = [(senses, 1.0) for senses in senses_of(base)]
        words += [(senses, QUALIFIER_WEIGHT) for senses in senses_of(qualifier)]
        words.append((dict.fromkeys(homeland, 1.0), QUALIFIER_WEIGHT))
        for own in map(targets.parsed, targets.shortlist(words, _SHORTLIST) if phrase.base else ()):
            if own.base:
                signs, grounds = compare(asked, own, targets)
                signs["translated"] = float(own.target.text in known)
                if grounds:
                    yield Candidate(own.target, signs, grounds)


def _says_it_all(own: Candidate) -> bool:
    against = "rejoined", "within_apart", "heads_crossed", "theirs_qualified", "crossed", "derived"
    return own.signs["weakest"] > _SAID and not any(map(own.signs.get, against))


def senses_of(reading: Reading) -> list[dict[str, float]]:
    """Each of our words reaches one of theirs, so a phrase's words are dealt out among ours.

    A word goes first to the one of ours that may mean it alone.
    """
    found = [{word: link.strength for word, link in own.items()} for own in reading.singles]
    alone = [dict(own) for own in found] if reading.spans else []
    for span in reading.spans:
        words, places = set(span.words), set(span.places)
        pairs = sorted((-alone[at].get(x, 0), x, at) for x in words for at in places)
        for _, word, at in pairs * 2:
            if word in words and (at in places or not places):
                found[at][word] = max(found[at].get(word, 0), span.link.strength)
                words.remove(word)
                places.discard(at)
    return found


def ranked(candidates: list[Candidate], weights: Signs | None = None) -> list[Candidate]:
    """The best first, one for each concept. They compete with each other, and with none at all."""
    best: dict[object, tuple[float, Candidate]] = {}
    for own in candidates:
        chances = odds(weights or fitted("match"), own.signs)
        concept = (own.target.reference, own.target.n or own.target.text)
        if chances > best.get(concept, (0,))[0]:
            best[concept] = chances, own
    total = 1 + sum(chances for chances, _ in best.values())
    scored = [own._replace(score=chances / total) for chances, own in best.values()]
    return sorted(scored, key=lambda own: (-own.score, own.target.text))
