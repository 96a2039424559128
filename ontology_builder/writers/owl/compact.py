"""The compact profile: each class is also a SKOS concept, so that size stays linear."""

from collections.abc import Sequence

from ontology_builder.model import Heading, Ref, Term
from ontology_builder.rdf import terms
from ontology_builder.rdf.resource import Resource, Statement
from ontology_builder.writers.owl.classes import Ontology

_PUNNED = ("owl:Class", "owl:NamedIndividual", "skos:Concept")


class Compact(Ontology):
    profile = "compact"
    in_context_of = "hd:inContextOf"

    def name(self, heading: Heading | Ref) -> str:
        return self.publication.uri(heading)

    def property_name(self, subdivision: Term) -> str:
        return self.publication.subdivision_uri(subdivision)

    def context_name(self, context: Term) -> str:
        return self.publication.context_uri(context)

    def subdivision(self, term: Term) -> Resource:
        """The property is also an individual, for concepts to point to."""
        resource = super().subdivision(term)
        resource.types = (*resource.types, "owl:NamedIndividual", "hd:Subdivision")
        return resource

    def describe(self, heading: Heading) -> Sequence[Resource]:
        labels = self.publication.labels(heading, "rdfs:label")
        said: list[Statement] = [(name, text) for name, text, _ in labels]
        said += self.axioms(heading)
        for term in dict.fromkeys(heading.subdivisions):
            said.append(("hd:subdivision", self.property_name(term)))
        for link in ("related", "see_also") if heading.links else ():
            said += [(terms.LINKS[link], self.name(other)) for other in heading.linked(link)]
        types: tuple[str, ...] = _PUNNED
        if heading.kind != "topic":
            said.append(("hd:kind", (heading.kind, "")))
            if not heading.label.subdivisions:
                types += (terms.KIND_TYPES[heading.kind],)
        said += self.annotations(heading)
        if agent := self.agent(heading):
            said.append(("foaf:focus", str(agent.iri)))
            return Resource(self.name(heading), types, said), agent
        return (Resource(self.name(heading), types, said),)
