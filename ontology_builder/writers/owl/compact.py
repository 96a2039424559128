"""The compact profile: each class is also a SKOS concept, so that size stays linear."""

from collections.abc import Iterator, Sequence
from itertools import chain

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import Heading, Ref, Term
from ontology_builder.writers.owl.classes import Ontology, distinct, linked
from ontology_builder.writers.owl.gatherers import Gatherers
from ontology_builder.writers.rdf.publication import Publication

_PUNNED = ("owl:Class", "owl:NamedIndividual", "skos:Concept")
_HAVING_PARTS = ("place", "corporate", "meeting")


class Compact(Ontology):
    profile = "compact"
    in_context_of = "hd:inContextOf"

    def __init__(self, publication: Publication) -> None:
        super().__init__(publication)
        self.name = publication.uri
        self._gatherers = Gatherers(publication, self._wholes)

    def opening(self) -> Iterator[Resource]:
        return chain(super().opening(), self.noting(self._gatherers.classes(self.term)))

    def is_part(self, lower: Ref, upper: Ref) -> bool:
        """Crete is a part of Greece, but a kind of `Islands--Greece`."""
        return all(x.kind in _HAVING_PARTS and "--" not in x.label for x in (lower, upper))

    def _wholes(self, part: Ref) -> list[Ref]:
        return [whole for whole in self.broader(part.id) if self.is_part(part, whole)]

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
        return resource

    def describe(self, heading: Heading) -> Sequence[Resource]:
        labels = self.publication.labels(heading, "rdfs:label")
        said: list[Statement] = [label[:2] for label in labels]
        axioms, own = self.axioms(heading), self.name(heading)
        if not any(name == "rdfs:subClassOf" and type(x) is str and x != own for name, x in axioms):
            said.append(("rdfs:subClassOf", self.term(terms.KIND_CLASSES[heading.kind])))
        said += axioms
        said += self._gatherers.memberships(heading)
        for term in distinct(heading.subdivisions):
            said.append(("hd:subdivision", self.property_name(term)))
        for link in ("related", "see_also") if heading.links else ():
            for other in linked(heading, link):
                said.append((terms.LINKS[link], self.name(other)))
        types: tuple[str, ...] = _PUNNED
        if heading.kind != "topic":
            said.append(("hd:kind", (heading.kind, "")))
            if not heading.label.subdivisions:
                types += (terms.KIND_TYPES[heading.kind],)
        said += self.annotations(heading)
        if heading.kind != "topic" and (agent := self.agent(heading)):
            said.append(("foaf:focus", str(agent.iri)))
            return Resource(own, types, said), agent
        return (Resource(own, types, said),)
