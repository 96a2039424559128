"""Finds headings, subdivisions and qualifiers that look like one thing written in two ways."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS
from ontology_builder.quality.checks import likeness
from ontology_builder.quality.checks.exemptions import (
    differing_words,
    names_in,
    order_is_meaning,
    plural_agrees,
    plural_is_another_subdivision,
)
from ontology_builder.quality.checks.findings import Fault, Value, Word
from ontology_builder.quality.checks.likeness import Difference
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.queries import details, heading_rows, label_rows, term_uses
from ontology_builder.store.queries.label_rows import LabelRow
from ontology_builder.store.queries.term_uses import TermRow, TermTable
from ontology_builder.text import identity, split_parts
from ontology_builder.text.folds import fold, in_one_script

_NEIGHBOURS = 8
"""How many of those filed with it a label is compared with, which keeps the work linear."""
_EXAMPLES = 3
_SAMPLE = 50


class _Form(NamedTuple):
    text: str
    n: int
    among: int
    """It is compared only with those that have the same value here."""
    proper: bool = False
    """A name has no plural, and one letter more makes it another name."""
    term: bool = False


def near_duplicates(survey: Survey) -> Iterator[Fault]:
    rule = _NearDuplicates(survey)
    return chain(
        rule.headings(), rule.reordered(), rule.terms("subdivision"), rule.terms("context")
    )


class _NearDuplicates:
    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.store = survey.store
        self.words: Counter[str] = Counter()
        self.word_pairs = {frozenset({"language", "languages"})}
        """A singular and its plural that are both headings, or are known to differ."""

    @cached_property
    def settled(self) -> set[frozenset[int]]:
        """Pairs that a cataloguer has told apart by linking them, and those reported."""
        return {frozenset((link.source, link.target)) for link in self.survey.links}

    def headings(self) -> Iterator[Fault]:
        """Their subdivided headings would only repeat what is found here."""
        rows = label_rows.preferred_labels(self.store, subdivided=False)
        alike = sorted(self._alike(map(_heading_form, rows)), key=lambda pair: len(pair[0].text))
        for one, other, how in alike:
            words = differing_words(one.text, other.text)
            if how == "number" and " " not in one.text:
                self.word_pairs.add(words)
            elif words in self.word_pairs:
                continue  # `Zen art` and `Zen arts` only repeat `Art` and `Arts`.
            if how == "slip" and all(details.is_vouched_for(self.store, x.n) for x in (one, other)):
                continue
            if self._is_new(one.n, other.n):
                values = {"one": one.text, "other": other.text, "how": Word(how)}
                yield Fault("headings", [one.n, other.n], values)

    def reordered(self) -> Iterator[Fault]:
        first: dict[int, tuple[int, str]] = {}
        for row in label_rows.preferred_labels(self.store, subdivided=True):
            parts = row.key.split(identity.SEPARATOR)
            n, key = first.setdefault(hash((row.lang, *sorted(parts))), (row.heading, row.key))
            reordered = key != row.key and sorted(key.split(identity.SEPARATOR)) == sorted(parts)
            if reordered and not order_is_meaning(key, row) and self._is_new(n, row.heading):
                yield Fault("order", [], others=[n, row.heading])

    def _is_new(self, one: int, other: int) -> bool:
        pair = frozenset((one, other))
        new = len(pair) == 2 and pair not in self.settled
        self.settled.add(pair)
        return new

    def terms(self, table: TermTable) -> Iterator[Fault]:
        """Each rare form is paired with the commonest that it is like."""
        terms = {_term_form(term): term for term in term_uses.terms(self.store, table)}
        pairs: dict[int, tuple[TermRow, TermRow, Difference]] = {}
        for one, other, how in self._alike(terms):
            usual, rare = sorted((terms[one], terms[other]), key=lambda term: -term.headings)
            if self._rightly_differ(table, usual, rare, how):
                continue
            if rare.n not in pairs or pairs[rare.n][1].headings < usual.headings:
                pairs[rare.n] = rare, usual, how
        for rare, usual, how in pairs.values():
            values: dict[str, Value] = {
                "one": usual.label,
                "other": rare.label,
                "how": Word(how),
                "most": usual.headings,
                "count": rare.headings,
                "term_id": rare.id,
                "term_lang": rare.lang,
            }
            examples = term_uses.users(self.store, table, usual.n, _EXAMPLES)
            strays = term_uses.users(self.store, table, rare.n, -1)
            about = " ".join(sorted((usual.id, rare.id)))
            yield Fault(table, [*strays[:1], *examples[:1]], values, strays + examples, about=about)

    def _rightly_differ(
        self, table: TermTable, usual: TermRow, rare: TermRow, how: Difference
    ) -> bool:
        if in_one_script(rare.label) != rare.label:
            return True  # `mixed-script` reports it, and can mend it.
        if rare.is_translation and usual.is_translation:
            return True  # Their own labels tell them apart, or are compared themselves.
        if how != "number":
            return False
        singular, plural = sorted((usual, rare), key=lambda term: len(term.label))
        if table == "subdivision":
            two_headings = differing_words(usual.label, rare.label) in self.word_pairs
            return two_headings or plural_is_another_subdivision(singular.label, plural.label)
        users = heading_rows.seen(self.store, term_uses.users(self.store, table, plural.n, _SAMPLE))
        return plural_agrees(plural.label, [own.ref.label for own in users.values()])

    def _alike(self, forms: Iterable[_Form]) -> Iterator[tuple[_Form, _Form, Difference]]:
        done = set()
        for group in self._filed(forms):
            group.sort(key=lambda form: (fold(form.text), form.text))
            for at, one in enumerate(group):
                for other in group[at + 1 : at + 1 + _NEIGHBOURS]:
                    how = likeness.difference(one.text, other.text)
                    if how and (one, other) not in done and self._suspect(one, other, how):
                        done.add((one, other))
                        yield one, other, how

    def _filed(self, forms: Iterable[_Form]) -> Iterable[list[_Form]]:
        # Nearly every label is alone in its file, so a list is made only for a second one.
        first: dict[int, _Form] = {}
        shared: dict[int, list[_Form]] = defaultdict(list)
        for form in forms:
            words = fold(form.text).split()
            # A heading's qualifier is counted when its turn comes as a context.
            qualified = not form.term and "(" in form.text
            self.words.update(fold(form.text.partition("(")[0]).split() if qualified else words)
            files = {likeness.outline(words), None if form.proper else likeness.frame(words)}
            if (natural := likeness.natural_order(form.text)) != form.text:
                files.add(likeness.outline(fold(natural).split()))
            for file in (hash((form.among, own)) for own in files if own):
                if first.setdefault(file, form) is not form:
                    shared[file].append(form)
        return ([first[file], *rest] for file, rest in shared.items())

    def _suspect(self, one: _Form, other: _Form, how: Difference) -> bool:
        if one.n == other.n or identity.same_heading([one.text], [other.text]):
            return False
        differing = differing_words(one.text, other.text)
        names = set().union(*(names_in(x.text, heading=not x.term) for x in (one, other)))
        if how in ("accents", "inversion"):
            return "family" not in differing  # The Black family is not `Families, Black`.
        if how == "spacing":
            return min(map(len, differing), default=0) > 1 or not names
        proper = one.proper or other.proper
        named = proper or not differing.isdisjoint(names)
        if how == "spelling":
            return not (named and all(map(str.isascii, differing)))
        # A slip is made once. A word that several labels have is a word.
        return not named and (how == "number" or min(self.words[w] for w in differing) <= 1)


def _heading_form(row: LabelRow) -> _Form:
    named = row.kind in NAME_KINDS
    among = (row.lang, row.kind == "genre", named)
    return _Form(row.text, row.heading, hash(among), named or row.kind == "place")


def _term_form(term: TermRow) -> _Form:
    """A place is compared with the other places in the one above it."""
    *above, last = split_parts(term.label) or [term.label]
    return _Form(last, term.n, hash(identity.key(*above)), term.kind == "geographic", term=True)
