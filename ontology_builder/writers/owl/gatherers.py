"""Classes that gather headings: one for each place, century and much-shared subdivision.

Places and centuries come from `store/extents/`, so a reasoner finds what the facets find. They are
the domains of their subdivisions, and a heading names one only where no subdivision does.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from pyroaring import BitMap

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import Heading, Term
from ontology_builder.model.names import century_name
from ontology_builder.store.extents import Place, chronicle, gazetteer, years_of
from ontology_builder.store.extents.when import centuries_of
from ontology_builder.store.queries import heading_rows
from ontology_builder.text import languages
from ontology_builder.writers.owl.classes import some
from ontology_builder.writers.rdf.publication import Publication

MOST_DEFINED = 2_000
"""Only the most shared subdivisions are defined, since each costs a reasoner time."""

_THING = terms.expand("owl:Thing")
_CLASS = ("owl:Class",)


class Gatherers:
    def __init__(self, publication: Publication) -> None:
        self._publication = publication
        store = publication.store
        self._gazetteer, self._chronicle = gazetteer(store), chronicle(store)
        shared = [
            term
            for term in publication.subdivisions()
            if term.headings > 1 and not self._gazetteer.with_id(term.id)
        ]
        self._defined = sorted(shared, key=lambda term: (-term.headings, term.id))[:MOST_DEFINED]
        classes: dict[int, set[str]] = defaultdict(set)
        for iri, members in self._named_outright():
            for n in members:
                classes[n].add(iri)
        ids = heading_rows.ids_by_number(store, classes)
        self._classes = {ids[n]: own for n, own in classes.items()}

    def _named_outright(self) -> Iterator[tuple[str, BitMap]]:
        """Each class, with the headings that no subdivision or inner place puts under it."""
        inside: dict[Place, BitMap] = defaultdict(BitMap)
        for place in self._gazetteer.places:
            for outer in place.around:
                inside[outer] |= place.members
        for place in self._gazetteer.places:
            yield self._place(place), place.own - inside[place]
        for years, members in self._chronicle.own.items():
            yield from ((self._century(number), members) for number in centuries_of([years]))
        for term in self._defined:
            yield self._subdivision(term), self._chronicle.namesakes.get(term.id, BitMap())

    def _subdivision(self, term: Term) -> str:
        return f"{self._publication.subdivision_uri(term)}#headings"

    def _place(self, place: Place) -> str:
        if place.subdivisions:
            return self._subdivision(place.subdivisions[0])
        return f"{self._publication.base}places#{place.id}"

    def _century(self, number: int) -> str:
        return f"{self._publication.base}timeline#century{number}"

    def _centuries(self, term: Term) -> list[str]:
        return list(map(self._century, centuries_of(self._chronicle.subdivisions.get(term.id, []))))

    def domains(self, term: Term) -> list[Statement]:
        """The place or the centuries that every heading with this subdivision is about."""
        place = self._gazetteer.with_id(term.id)
        classes = [*([self._place(place)] if place else []), *self._centuries(term)]
        return [("rdfs:domain", iri) for iri in classes]

    def memberships(self, heading: Heading, parents: Iterable[str]) -> Sequence[Statement]:
        """`parents` has the ids of its superclasses, from which it inherits theirs."""
        if not (classes := self._classes.get(heading.id)):
            return ()
        classes = classes.difference(*(self._classes.get(parent, ()) for parent in parents))
        return [("rdfs:subClassOf", iri) for iri in sorted(classes)]

    def classes(self, declared: Callable[[str], str]) -> Iterator[Resource]:
        publication = self._publication
        for term in self._defined:
            on, group = publication.subdivision_uri(term), (term.kind or "topical").title()
            parents = self._centuries(term) or [declared(f"hd:{group}Group")]
            said = self._described(term.labels, parents, on)
            said.append(("owl:equivalentClass", some(on, _THING)[1]))
            yield Resource(self._subdivision(term), _CLASS, said)
        for place in self._gazetteer.places:
            if publication.among(place.members):
                parents = list(map(self._place, place.around)) or [declared("hd:GeographicGroup")]
                first = next(map(publication.subdivision_uri, place.subdivisions), None)
                said = self._described(place.labels, parents, first or (place.name, ""))
                yield Resource(self._place(place), _CLASS, said)
        for number, members in self._chronicle.centuries.items():
            if publication.among(members):
                labels = {lang: century_name(number).into(lang) for lang in languages()}
                years = "{}-{}".format(*years_of(number)), ""
                said = self._described(labels, [declared("hd:ChronologicalGroup")], years, "… ")
                yield Resource(self._century(number), _CLASS, said)

    def _described(
        self,
        labels: dict[str, str],
        parents: list[str],
        gathered: str | tuple[str, str],
        mark: str = "…--",
    ) -> list[Statement]:
        text = self._publication.text
        said: list[Statement] = [("rdfs:label", text(mark + x, lang)) for lang, x in labels.items()]
        said += [("rdfs:subClassOf", parent) for parent in parents]
        return [*said, ("hd:gathers", gathered)]
