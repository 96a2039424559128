"""Finds headings, subdivisions and qualifiers that look like one thing written in two ways."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

from ontology_builder.checks import likeness
from ontology_builder.checks.findings import Fault, Value, Word
from ontology_builder.checks.likeness import Difference
from ontology_builder.checks.survey import Survey
from ontology_builder.model import NAME_KINDS
from ontology_builder.splitter.lexicon import hint
from ontology_builder.store import checking
from ontology_builder.store.checking import LabelRow, TermRow, TermTable
from ontology_builder.text import identity
from ontology_builder.text.folding import fold, in_one_script
from ontology_builder.text.parts import split_parts

_NEIGHBOURS = 8
"""How many of those filed with it a label is compared with, which keeps the work linear."""
_EXAMPLES = 3
_SAMPLE = 50
_CAPITALISED = re.compile(r"(?<![\w'’])[^\W\d_a-zα-ωά-ώ][^\W\d_]+")
_NAMED_BY = re.compile(r"^(?:family|language|dialect)\b|people\)|character")
_PLURAL_NAME = re.compile(r"(?:[^s]s|family|men|ae)\b|\band\b")
# Subdivisions whose plural means something else: `Fishes--Migration`, but `Basques--Migrations`.
_TWO_SENSES = frozenset(
    fold(
        "Election Examination Fracture Language Marking Migration Performance Literature Religion "
        "Translation Application Design Model Study Transfer Exhibition "
        "Αρχαιότητα Γλώσσα Εκλογή Εξέταση Εγκατάσταση Κριτική Μετάφραση Όνομα Σύνταξη Σχέδιο"
    ).split()
)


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

    @cached_property
    def settled(self) -> set[frozenset[int]]:
        """Pairs that a cataloguer has told apart by linking them, and those reported."""
        return {frozenset((link.source, link.target)) for link in self.survey.links}

    def headings(self) -> Iterator[Fault]:
        """Their subdivided headings would only repeat what is found here."""
        rows = checking.preferred_labels(self.store, subdivided=False)
        for one, other, how in self._alike(map(_heading_form, rows)):
            if how == "slip" and all(
                checking.is_vouched_for(self.store, x.n) for x in (one, other)
            ):
                continue
            if self._is_new(one.n, other.n):
                values = {"one": one.text, "other": other.text, "how": Word(how)}
                yield Fault("headings", [one.n, other.n], values)

    def reordered(self) -> Iterator[Fault]:
        first: dict[int, tuple[int, str]] = {}
        for row in checking.preferred_labels(self.store, subdivided=True):
            parts = row.key.split(identity.SEPARATOR)
            n, key = first.setdefault(hash((row.lang, *sorted(parts))), (row.heading, row.key))
            if key != row.key and _is_reordering(key, row) and self._is_new(n, row.heading):
                yield Fault("order", [], others=[n, row.heading])

    def _is_new(self, one: int, other: int) -> bool:
        pair = frozenset((one, other))
        new = len(pair) == 2 and pair not in self.settled
        self.settled.add(pair)
        return new

    def terms(self, table: TermTable) -> Iterator[Fault]:
        """Each rare form is paired with the commonest that it is like."""
        terms = {term.n: term for term in checking.terms(self.store, table)}
        pairs: dict[TermRow, tuple[TermRow, Difference]] = {}
        for one, other, how in self._alike(map(_term_form, terms.values())):
            usual, rare = sorted((terms[one.n], terms[other.n]), key=lambda term: -term.headings)
            if self._rightly_differ(table, usual, rare, how):
                continue
            if rare not in pairs or pairs[rare][0].headings < usual.headings:
                pairs[rare] = usual, how
        for rare, (usual, how) in pairs.items():
            values: dict[str, Value] = {
                "one": usual.label,
                "other": rare.label,
                "how": Word(how),
                "most": usual.headings,
                "count": rare.headings,
                "term_id": rare.id,
            }
            examples = checking.users(self.store, table, usual.n, _EXAMPLES)
            strays = checking.users(self.store, table, rare.n, -1)
            about = " ".join(sorted((usual.id, rare.id)))
            yield Fault(table, [*strays[:1], *examples[:1]], values, strays + examples, about=about)

    def _rightly_differ(
        self, table: TermTable, usual: TermRow, rare: TermRow, how: Difference
    ) -> bool:
        if in_one_script(rare.label) != rare.label:
            return True  # `mixed-script` reports it, and can mend it.
        if how != "number":
            return False
        singular, plural = sorted((usual, rare), key=lambda term: len(term.label))
        if table == "subdivision":  # German is a language, and Germans are a people.
            folded = {fold(singular.label), fold(plural.label)}
            return bool(folded & _TWO_SENSES) or _is_language(singular.label)
        # English makes a qualifier agree with its heading: `Naiads (Greek deities)`.
        users = checking.seen(self.store, checking.users(self.store, table, plural.n, _SAMPLE))
        names = [own.ref.label.partition("(")[0] for own in users.values()]
        agreeing = sum(bool(_PLURAL_NAME.search(name)) for name in names)
        return plural.label.isascii() and agreeing * 3 >= len(names)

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
        if how in ("accents", "inversion"):
            return True
        differing = set(fold(one.text).split()) ^ set(fold(other.text).split())
        if how == "spacing":
            return min(map(len, differing), default=0) > 1 or not _names_in(one) | _names_in(other)
        proper = one.proper or other.proper
        named = proper or not differing.isdisjoint(_names_in(one) | _names_in(other))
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


def _is_reordering(key: str, row: LabelRow) -> bool:
    """Not where the order is the meaning, as in `France--Relations--Spain` and its mirror.

    Nor is a bibliography of periodicals a periodical bibliography, or a dictionary from Greek
    into English the one from English into Greek.
    """
    one, other = key.split(identity.SEPARATOR), row.key.split(identity.SEPARATOR)
    if sorted(one) != sorted(other) or (len(one) > 2 and one[0] != other[0]):
        return False
    moved = [text for text, a, b in zip(row.label.parts, one, other, strict=True) if a != b]
    return not all(hint(text).kind == "form" or _is_language(text) for text in moved)


def _is_language(text: str) -> bool:
    return fold(text) in _languages()


@cache
def _languages() -> frozenset[str]:
    import icu

    locales = [icu.Locale(code) for code in icu.Locale.getISOLanguages()]
    shown_in = (icu.Locale("en"), icu.Locale("el"))
    return frozenset(fold(own.getDisplayLanguage(lang)) for own in locales for lang in shown_in)


def _names_in(form: _Form) -> set[str]:
    """The folded words that look like names: by a capital, or by what follows or qualifies them."""
    if (text := form.text).isupper():
        return set()
    names = [found[0] for found in _CAPITALISED.finditer(text) if found.start()]
    first, _, rest = text.partition(" ")
    if rest[:1].isupper() or (not form.term and _NAMED_BY.search(rest)):
        names.append(first)
    return set(fold(" ".join(names)).split())
