"""A defined class for each shared subdivision, under which a reasoner gathers its headings."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import Heading, Ref
from ontology_builder.text.identity import key
from ontology_builder.text.parts import qualifiers, split_parts
from ontology_builder.writers.owl.classes import some
from ontology_builder.writers.rdf.publication import Publication

MOST_DEFINED = 2_000
"""Only the most shared are defined, since each costs a reasoner time."""

_THING = terms.expand("owl:Thing")


class Gatherers:
    """`wholes` gives the places or bodies that a heading is a part of."""

    def __init__(self, publication: Publication, wholes: Callable[[Ref], Sequence[Ref]]) -> None:
        self._publication = publication
        self._wholes = wholes
        shared = [term for term in publication.subdivisions() if term.headings > 1]
        self._defined = sorted(shared, key=lambda term: (-term.headings, term.id))[:MOST_DEFINED]
        self._by_name = {
            key(_as_heading(text)): publication.subdivision_uri(term)
            for term in reversed(self._defined)
            if term.kind in ("geographic", "chronological")
            for text in term.labels.values()
        }
        self._named_by = lru_cache(maxsize=16)(self._properties)

    def classes(self, declared: Callable[[str], str]) -> Iterator[Resource]:
        for term in self._defined:
            on = self._publication.subdivision_uri(term)
            said: list[Statement] = [
                ("rdfs:label", self._publication.text(f"…--{text}", lang))
                for lang, text in term.labels.items()
            ]
            said += [
                ("rdfs:subClassOf", declared(f"hd:{(term.kind or 'topical').title()}Group")),
                ("owl:equivalentClass", some(on, _THING)[1]),
                ("hd:gathers", on),
            ]
            yield Resource(f"{on}#headings", ("owl:Class",), said)

    def memberships(self, heading: Heading) -> Sequence[Statement]:
        """Puts `France`, `France--Maps` and `Paris (France)` with what is subdivided by France."""
        if not self._by_name:
            return ()
        return [some(on, _THING) for on in self._named_by(heading.main or heading.ref)]

    def _properties(self, main: Ref) -> list[str]:
        """Of the places and periods that a main heading names, or that it is a part of."""
        found = [main]
        for own in found if main.kind == "place" else ():
            found += [whole for whole in self._wholes(own) if whole not in found]
        names = [own.label for own in found]
        if main.label.endswith(")") and main.kind in ("place", "topic"):
            names += [part for own in qualifiers(main.label) for part in own.split(", ")]
        return list(dict.fromkeys(filter(None, (self._by_name.get(key(x)) for x in names))))


def _as_heading(subdivision: str) -> str:
    """The heading for the place `France--Paris` is `Paris (France)`."""
    outer, *inner = split_parts(subdivision) or [""]
    return f"{inner[-1]} ({outer})" if inner else outer
