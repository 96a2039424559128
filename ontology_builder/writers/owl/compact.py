"""The compact profile: each class is also a SKOS concept, so that size stays linear."""

from collections.abc import Sequence

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import Heading, Term
from ontology_builder.writers.owl.classes import Ontology, distinct, linked
from ontology_builder.writers.rdf.publication import Publication

_PUNNED = ("owl:Class", "owl:NamedIndividual", "skos:Concept")


class Compact(Ontology):
    profile = "compact"
    in_context_of = "hd:inContextOf"

    def __init__(self, publication: Publication) -> None:
        super().__init__(publication)
        self.name = publication.uri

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
        said += self.axioms(heading)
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
            return Resource(self.name(heading), types, said), agent
        return (Resource(self.name(heading), types, said),)
