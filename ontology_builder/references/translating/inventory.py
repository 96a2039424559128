"""Lists a vocabulary's terms, with how much each is used."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS
from ontology_builder.model.terms import TermRole
from ontology_builder.store.database import Store
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.queries import term_labels
from ontology_builder.store.queries.term_labels import Labelled
from ontology_builder.text import identity, qualifiers, sort_key


class Role(NamedTuple):
    """One way in which a text is used. A main heading has its number."""

    name: TermRole
    n: int = 0


@dataclass(eq=False, slots=True)
class TermUse:
    """A text that is a main heading, a subdivision or a qualifier, or several of these."""

    text: str
    lang: str
    uses: Counter[Role] = field(default_factory=Counter)
    """How many headings have it in each role."""
    completes: int = 0
    """How many headings lack no other term in the language that was asked for."""
    rivals: list[str] = field(default_factory=list)
    """What stated labels call it there, if they disagree."""

    @property
    def headings(self) -> int:
        return self.uses.total()

    @property
    def roles(self) -> list[TermRole]:
        return list(dict.fromkeys(role.name for role in self.uses))


class Inventory:
    """The terms of the primary labels in use."""

    def __init__(self) -> None:
        self._by_key: dict[tuple[str, str], list[TermUse]] = {}
        self._by_text: dict[tuple[str, str], TermUse] = {}

    def __iter__(self) -> Iterator[TermUse]:
        """The most used first."""
        terms = (term for own in self._by_key.values() for term in own)
        return iter(sorted(terms, key=lambda x: (-x.headings, -x.completes, sort_key(x.text))))

    def find(self, text: str, lang: str) -> list[TermUse]:
        """Several only for Greek whose accents would tell them apart."""
        own = self._by_key.get((identity.key(text), lang), [])
        return [x for x in own if x.text == text] or [
            x for x in own if identity.same_heading([x.text], [text])
        ]

    def add(self, text: str, lang: str, role: Role) -> TermUse:
        if (term := self._by_text.get((text, lang))) is None:
            if len(found := self.find(text, lang)) != 1:
                found = [TermUse(text, lang)]
                self._by_key.setdefault((identity.key(text), lang), []).extend(found)
            term = self._by_text[text, lang] = found[0]
        term.uses[role] += 1
        return term


def _terms_of(heading: Labelled, mains: dict[int, Labelled]) -> Iterator[tuple[str, str, Role]]:
    label = heading.label
    if main := mains.get(heading.main or heading.n):
        yield main.label.main, main.label.lang, Role("main", main.n)
    for text in dict.fromkeys(label.parts[1:]):
        yield text, label.lang, Role("subdivision")
    for text in (
        qualifiers(label.main) if heading.kind not in NAME_KINDS and not heading.main else ()
    ):
        yield text, label.lang, Role("qualifier")


def _headings(store: Store) -> tuple[list[Labelled], dict[int, Labelled]]:
    headings = list(term_labels.in_use(store))
    return headings, {x.n: x for x in headings if not x.label.subdivisions}


def inventory(store: Store) -> Inventory:
    found, (headings, mains) = Inventory(), _headings(store)
    for heading in headings:
        for term in _terms_of(heading, mains):
            found.add(*term)
    return found


def lacking(store: Store, lang: str) -> list[TermUse]:
    """The terms that have no label in a language, the most used first. Dates need none."""
    found, glossary, (headings, mains) = Inventory(), Glossary(store), _headings(store)

    @cache
    def lacks(text: str, own: str, role: Role) -> bool:
        if role.name == "main":
            return own != lang and lang not in mains[role.n].translations
        return not glossary.label(role.name, text, own, lang)

    for heading in headings:
        terms = [(found.add(*term), term[2]) for term in _terms_of(heading, mains) if lacks(*term)]
        needed = {term for term, role in terms if role.name != "qualifier"}
        if len(needed) == 1 and lang not in heading.translations and lang != heading.label.lang:
            needed.pop().completes += 1
    for term in found if not glossary.is_empty else ():
        rivals = (glossary.rivals(role, term.text, term.lang).get(lang, []) for role in term.roles)
        term.rivals = list(dict.fromkeys(label for own in rivals for label in own))
    return list(found)


class Coverage(NamedTuple):
    headings: int
    labelled: int
    """How many have a label in the language."""
    gained: int
    """How many more would, once some terms had theirs."""


def coverage(store: Store, lang: str, texts: Iterable[str]) -> Coverage:
    """`texts` are those of the terms that are about to be translated, in any role."""
    coming, glossary, (headings, mains) = (
        set(map(identity.key, texts)),
        Glossary(store),
        _headings(store),
    )

    @cache
    def will_have(text: str, own: str, role: Role) -> bool:
        if role.name == "qualifier" or identity.key(text) in coming:
            return True
        if role.name == "main":
            return own == lang or lang in mains[role.n].translations
        return bool(glossary.label(role.name, text, own, lang))

    others = [x for x in headings if lang != x.label.lang and lang not in x.translations]
    gained = sum(all(will_have(*term) for term in _terms_of(x, mains)) for x in others)
    return Coverage(len(headings), len(headings) - len(others), gained)
