"""A defined class for each shared subdivision, under which a reasoner gathers its headings."""

from collections.abc import Callable, Iterator, Sequence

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
        self._last: tuple[str, Sequence[Statement]] = "", ()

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
        main = heading.main
        if self._by_name and (main or heading).id != self._last[0]:
            # Its subdivided headings come next, and have the same.
            names = self._names(main or heading, main.label if main else heading.label.text)
            found = dict.fromkeys(map(self._by_name.get, map(key, names)))
            self._last = (main or heading).id, [some(on, _THING) for on in found if on]
        return self._last[1]

    def _names(self, main: Heading | Ref, label: str) -> list[str]:
        """Its own, and those of the places that it is a part of or that its qualifier names."""
        names = [label]
        if main.kind == "place":
            found = [main.ref if isinstance(main, Heading) else main]
            for own in found:
                found += [whole for whole in self._wholes(own) if whole not in found]
            names = [own.label for own in found]
        if label.endswith(")") and main.kind in ("place", "topic"):
            names += [part for own in qualifiers(label) for part in own.split(", ")]
        return names


def _as_heading(subdivision: str) -> str:
    """The heading for the place `France--Paris` is `Paris (France)`."""
    outer, *inner = split_parts(subdivision) or [""]
    return f"{inner[-1]} ({outer})" if inner else outer
