"""The compact profile: each class is also a SKOS concept, so that size stays linear."""

from collections.abc import Iterator, Sequence
from itertools import chain
from operator import attrgetter

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import Heading, Ref, Term
from ontology_builder.writers.owl.classes import Ontology, distinct
from ontology_builder.writers.owl.disciplines import Disciplines
from ontology_builder.writers.owl.gatherers import Gatherers
from ontology_builder.writers.rdf.publication import STATEMENT, Publication

_PUNNED = ("owl:Class", "owl:NamedIndividual", "skos:Concept")
_SIDEWAYS = frozenset({"related", "see_also"})
_TYPE = attrgetter("type")
_HAVING_PARTS = ("place", "corporate", "meeting")


class Compact(Ontology):
    profile = "compact"
    in_context_of = "hd:inContextOf"

    def __init__(self, publication: Publication) -> None:
        super().__init__(publication)
        self.name = publication.uri
        self._gatherers = Gatherers(publication)
        self._disciplines = Disciplines(publication)

    def opening(self) -> Iterator[Resource]:
        classes = chain(self._disciplines.classes(self.term), self._gatherers.classes(self.term))
        return chain(super().opening(), self.noting(classes))

    def headings(self, batch: Sequence[Heading]) -> Iterator[Resource]:
        self._disciplines.prepare(batch)
        return super().headings(batch)

    def is_part(self, lower: Ref, upper: Ref) -> bool:
        """Crete is a part of Greece, but a kind of `Islands--Greece`."""
        return all(x.kind in _HAVING_PARTS and "--" not in x.label for x in (lower, upper))

    def placement(self, heading: Heading) -> Sequence[Ref]:
        """With no broader term to stand under beside its main heading, it stands under that."""
        return super().placement(heading) or [main for main in [heading.main] if main]

    def property_name(self, subdivision: Term) -> str:
        return self.publication.subdivision_uri(subdivision)

    def context_name(self, context: Term) -> str:
        return self.publication.context_uri(context)

    def subdivision(self, term: Term) -> Resource:
        """The property is also an individual, for concepts to point to.

        It is in no class, since owlready2 would then rewrite the property.
        """
        resource = super().subdivision(term)
        resource.types = (*resource.types, "owl:NamedIndividual")
        resource.statements = [*resource.statements, *self._gatherers.domains(term)]
        return resource

    def describe(self, heading: Heading) -> Sequence[Resource]:
        labels = self.publication.labels(heading, "rdfs:label")
        said: list[Statement] = list(map(STATEMENT, labels))
        axioms, parents = self.axioms(heading)
        if discipline := self._disciplines.superclass(heading, has_others=bool(parents)):
            said.append(("rdfs:subClassOf", discipline))
        elif not parents:
            said.append(("rdfs:subClassOf", self.term(terms.KIND_CLASSES[heading.kind])))
        said += axioms
        said += self._gatherers.memberships(heading, parents)
        for term in distinct(heading.subdivisions):
            said.append(("hd:subdivision", self.property_name(term)))
        if not _SIDEWAYS.isdisjoint(map(_TYPE, heading.links)):
            for link in ("related", "see_also"):
                said += [(terms.LINKS[link], self.name(other)) for other in heading.linked(link)]
        own = self.name(heading)
        types: tuple[str, ...] = _PUNNED
        if heading.kind != "topic":
            said.append(("hd:kind", (heading.kind, "")))
            if not heading.label.subdivisions:
                types += (terms.KIND_TYPES[heading.kind],)
        said += self._disciplines.annotations(heading)
        said += self.annotations(heading)
        if heading.kind != "topic" and (agent := self.agent(heading)):
            said.append(("foaf:focus", str(agent.iri)))
            return Resource(own, types, said), agent
        return (Resource(own, types, said),)
