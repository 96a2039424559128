"""The references and dictionaries of one run, and the candidates that they give for a term."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from math import log
from pathlib import Path

from ontology_builder.model import Heading, Label
from ontology_builder.references.matching.dictionaries import read_dictionary
from ontology_builder.references.matching.lexicon import Lexicon, Words, key_of
from ontology_builder.references.matching.matcher import Aspects, Candidate, Matcher
from ontology_builder.references.matching.phrases import phrase_of, wordings, words_of
from ontology_builder.references.matching.targets import Targets, singular
from ontology_builder.references.matching.weights import Signs
from ontology_builder.references.translating.building_blocks import blocks
from ontology_builder.store.database import Store
from ontology_builder.store.facts.term_pairs import term_language
from ontology_builder.store.queries import heading_rows, reference_terms
from ontology_builder.store.queries.reference_terms import Target
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.text.identity import key
from ontology_builder.text.parts import split_parts

_WORDS = Path(__file__).with_name("words")


def _bundled_headings(path: Path) -> Iterator[tuple[str, str]]:
    for line in path.read_text(encoding="utf-8").splitlines()[2:] if path.is_file() else ():
        other, _, labels = line.partition("\t")
        yield from ((label, other) for label in labels.split("; "))


def shipped_translations() -> Iterator[tuple[str, str]]:
    """The Greek words and headings of the lists that we ship, each with its English."""
    for name in ("el-en.tsv", "el-en-headings.tsv"):
        yield from _bundled_headings(_WORDS / name)


class References:
    """A reference that is mostly in our language and another is a bridge. If there is any other
    reference, it only lends its words, and its own concepts are not offered."""

    def __init__(
        self,
        ours: Store,
        stores: Sequence[Store],
        dictionaries: Iterable[Path],
        word_lists: Path = _WORDS,
    ) -> None:
        self._ours = ours
        self.stores = stores
        self._home = home = term_language(ours)
        origins = [reference_terms.origins(store, home) for store in stores]
        only_bridges = all(chain.from_iterable(own.values() for own in origins))
        self._bridges = [[] if only_bridges else [x for x in own if own[x]] for own in origins]
        offered = [
            store
            for store, own, bridges in zip(stores, origins, self._bridges, strict=True)
            if len(bridges) < len(own)
        ]
        self.offered = offered or list(stores)
        self.lang = reference_terms.commonest_language(self.offered[0], but=home)
        """The one in which equivalents are sought."""
        self._has_places = reference_terms.has_places(ours)
        self.lexicon = Lexicon()
        """What dictionaries and references say. It has nothing from our own decisions."""
        bundled = word_lists / f"{home}-{self.lang}.tsv", word_lists / f"{self.lang}-{home}.tsv"
        for path in (*dictionaries, *filter(Path.is_file, bundled)):
            self.lexicon.add_entries(read_dictionary(path))
        for pair in _bundled_headings(word_lists / f"{home}-{self.lang}-headings.tsv"):
            self.lexicon.add_labels(*pair, home, self.lang)
        for _, labels in blocks():
            if home in labels and self.lang in labels and home != self.lang:
                self.lexicon.add_labels(labels[home], labels[self.lang], home, self.lang)
        for store in stores if home != self.lang else ():
            for pair in reference_terms.bilingual_labels(store, home, self.lang):
                self.lexicon.add_labels(*pair, home, self.lang)
        self._taught = self._with_our_labels()
        self._targets = lru_cache(maxsize=1)(self._read_targets)
        self._matcher = lru_cache(maxsize=8)(self._make_matcher)
        self._subdivisions = lru_cache(maxsize=1 << 14)(self._read_subdivisions)
        self._aspects = lru_cache(maxsize=1 << 11)(self._read_aspects)

    def _with_our_labels(self) -> Lexicon:
        given = {(key(x.get(self._home, "")), key(x.get(self.lang, ""))) for _, x in blocks()}
        pairs = reference_terms.bilingual_labels(self._ours, self._home, self.lang)
        own = [
            (x, y) for x, y in pairs if (key(x), key(y)) not in given and self._home != self.lang
        ]
        taught = self.lexicon.copy() if own else self.lexicon
        for pair in own:
            # Our qualifiers come as terms of their own. A variant's may be quite another one.
            taught.add_labels(*pair, self._home, self.lang, with_qualifiers=False)
        return taught

    @property
    def has_learnt(self) -> bool:
        """Whether our own translations have taught it anything."""
        return self._taught is not self.lexicon

    @cached_property
    def _places(self) -> set[str]:
        return {key(name) for own in self.offered for name in reference_terms.place_names(own)}

    def is_place(self, target: Target) -> bool:
        """A reference that is a list calls it a topic, but may subdivide by it as a place."""
        return target.kind == "place" or key(target.text.partition(" (")[0]) in self._places

    def _read_targets(self, table: TermTable | None) -> Targets:
        found = (
            reference_terms.terms(store, table, self.lang)
            if table
            else reference_terms.main_headings(store, self.lang, self._bridges[at], at)
            for at, store in enumerate(self.stores)
            if store in self.offered
        )
        after = (
            own.text
            for store in (() if table else self.offered)
            for own in reference_terms.terms(store, "subdivision", self.lang)
            if own.kind != "geographic"
        )
        return Targets(chain.from_iterable(found), self.lang, after)

    def _make_matcher(self, table: TermTable | None, lang: str, taught: bool) -> Matcher:
        lexicon = self._taught if taught else self.lexicon
        matcher = Matcher(lexicon, self._targets(table), lang, self._home)
        if table is None and lang != self.lang and taught:
            own = reference_terms.main_headings(self._ours, lang, [], 0)
            matcher.reader.learn(phrase_of(x).base for term in own for x in wordings(term.text))
        return matcher

    def for_term(
        self, table: TermTable, label: Label, kind: str | None, *, taught: bool = True
    ) -> list[Candidate]:
        return self._matcher(table, label.lang, taught).candidates(label.main, kind)

    def for_heading(self, heading: Heading, *, taught: bool = True) -> list[Candidate]:
        """By its primary label, and by any that it has in the reference's language.

        Unless `taught`, nothing counts that was learnt from our own translations.
        """
        (n,) = heading_rows.numbers(self._ours, [heading.id])
        keys = set(map(key_of, reference_terms.subdivisions_under(self._ours, n)))
        ours = keys.union(*map((self._taught if taught else self.lexicon).senses, keys))

        def more(target: Target) -> Signs:
            theirs = self._subdivisions(target.reference, target.n) if ours and target.uses else ()
            return {"shared_subdivisions": log(1 + len(ours.intersection(theirs)))}

        labels = dict.fromkeys([heading.label, heading.labels.get(self.lang, heading.label)])
        found = []
        for label in labels:
            matcher = self._matcher(None, label.lang, taught)
            mains = matcher.candidates(label.main, heading.kind, more)
            found += mains
            if heading.kind == "topic":
                found += matcher.as_subdivided(label.main, mains, self._aspects)
            if heading.kind == "topic" and not self._has_places:
                found += matcher.as_place(label.main, more)
        return found

    def _read_aspects(self, main: Target) -> Aspects:
        found = reference_terms.aspects(self.stores[main.reference], main, self.lang)
        return [
            (singular(head), own)
            for own in found
            for side in split_parts(own.text)[-1].split(" and ")
            for head in words_of(side)[-1:]
        ]

    def _read_subdivisions(self, reference: int, n: int) -> set[Words]:
        return set(map(key_of, reference_terms.subdivisions_under(self.stores[reference], n)))
