"""Turns the signs of a book's subjects into whole strings that the judge has passed."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from textwrap import shorten
from typing import Any, NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Heading, Label
from ontology_builder.quality.judging import FAULTY, Authorities, Judge
from ontology_builder.recommending.books import Book
from ontology_builder.recommending.mentions import mentions, outermost, phrases_of
from ontology_builder.recommending.neighbours import Catalogue
from ontology_builder.recommending.signs import Candidate, Evidence, roots_of
from ontology_builder.store import Store
from ontology_builder.store.index import sets
from ontology_builder.store.queries import headings
from ontology_builder.store.titles import usage
from ontology_builder.text import key, message
from ontology_builder.text.folds import fold
from ontology_builder.text.language import script_language
from ontology_builder.text.messages import joined

_REMEMBERED = 1 << 14
_MOST_NAMED = 40
_ALONE = 0.5
"""The share of a main heading's votes that a string needs, to be offered in its place."""
_NAMED, _UNNAMED_PLACE = 2.5, 0.3
"""How a string's votes grow if the text has its subdivision, and shrink if only one other title
speaks for a place or a period that the text lacks."""
_NOT_OURS = 0.4
"""A reference has a heading for nearly any word, so one that we never needed counts for less."""


class Recommended(NamedTuple):
    label: Label
    uri: str
    score: float
    """Roughly the chance that its main heading is right."""
    why: str
    used: int
    """How many of the library's titles have the string, alone or subdivided further."""
    id: str | None
    """That of our heading. None if only a reference has it."""

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {"label": self.label.text, "score": round(self.score, 4)}


class Recommendation(NamedTuple):
    record: str
    title: str
    candidates: list[Recommended]

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {"candidates": [x.to_json() for x in self.candidates]}


class _Offer(NamedTuple):
    score: float
    store: Store
    candidate: Candidate


class Recommender:
    """For one state of a store. It remembers what it has read, so use one for a whole file."""

    def __init__(self, store: Store, references: Sequence[Store]) -> None:
        self.store = store.public()
        self.judge = Judge(Authorities(self.store, references))
        self._catalogue = Catalogue(self.store)
        self._heading = lru_cache(_REMEMBERED)(_read)
        self._passed = lru_cache(_REMEMBERED)(self._judged)

    def recommend(self, book: Book, limit: int = 10) -> Recommendation:
        """One string for each main heading, the likeliest first."""
        found: dict[str, Recommended] = {}
        evidence = Evidence(self._catalogue, book)
        for offer in sorted(self._offers(evidence, book), key=lambda offer: -offer.score):
            if len(found) >= limit:
                break
            if one := self._recommended(offer, evidence.roots, book):
                found.setdefault(key(one.label.main), one)
        return Recommendation(book.record, book.title, list(found.values()))

    def _offers(self, evidence: Evidence, book: Book) -> Iterator[_Offer]:
        """A reference's variant leads to our own heading, if we have that one."""
        phrases = phrases_of(book.text)
        ours = mentions(self.store, phrases)
        for reference in self.judge.known.references:
            theirs = [
                Candidate(x.heading, evidence.signs([], x, [], BitMap()), [], {}, x)
                for x in outermost(mentions(reference, phrases))
            ]
            for one in sorted(theirs, key=lambda x: -x.signs.chance)[:_MOST_NAMED]:
                own = usage.equivalent(self.store, self._heading(reference, one.main))
                if own and one.mention:
                    ours.append(one.mention._replace(heading=own, is_preferred=False))
                else:
                    yield _Offer(_NOT_OURS * one.signs.chance, reference, one)
        yield from (_Offer(x.signs.chance, self.store, x) for x in evidence.candidates(ours))

    def _recommended(self, offer: _Offer, roots: set[str], book: Book) -> Recommended | None:
        is_ours, lang = offer.store is self.store, script_language(book.text)
        for n in self._strings(offer.candidate, roots):
            heading = self._heading(offer.store, n)
            if self._passed(heading.label):
                return Recommended(
                    heading.label if is_ours else heading.labels.get(lang, heading.label),
                    offer.store.settings.heading_uri(heading),
                    offer.score,
                    self._why(offer.candidate, n, book, is_ours),
                    usage.counts(self.store, [heading.id]).get(heading.id, 0) if is_ours else 0,
                    heading.id if is_ours else None,
                )
        return None

    def _judged(self, label: Label) -> bool:
        return self.judge.judge(label).verdict not in FAULTY

    def _strings(self, candidate: Candidate, roots: set[str]) -> list[int]:
        """The main heading and its subdivided forms, the one that best fits the text first."""
        total = sum(map(sum, candidate.strings.values()))
        weights = {candidate.main: _ALONE * total}
        for n, votes in candidate.strings.items():
            weight = sum(votes)
            for part in self._heading(self.store, n).label.subdivisions:
                if all(roots_of(word) & roots for word in fold(part.text).split()):
                    weight *= _NAMED
                elif len(votes) == 1 and part.kind in ("geographic", "chronological"):
                    weight *= _UNNAMED_PLACE
            weights[n] = weight + weights.get(n, 0)
        return sorted(weights, key=lambda n: (-weights[n], n))

    def _why(self, candidate: Candidate, string: int, book: Book, is_ours: bool) -> str:
        said = []
        if candidate.mention:
            said.append(
                message("The text has “%(words)s”.", words=candidate.mention.as_in(book.text))
            )
        elif candidate.signs.covered:
            said.append(message("The text has some of its words."))
        near = [one.title for one in candidate.titles]
        if string != candidate.main:
            subjects = usage.subjects_of(self.store, near)
            near = [n for n in near if any(use.heading == string for use in subjects[n])]
        for n in near[:1]:
            title = shorten(sets.title_refs(self.store, [n])[n].title, 120, placeholder="…")
            said.append(message("Similar titles have it, such as “%(title)s”.", title=title))
        if not is_ours:
            said.append(message("It is from a reference."))
        return joined(" ", said or [message("One of its subdivided forms has words of the text.")])


def _read(store: Store, n: int) -> Heading:
    return next(headings.read(store, [n]))
