"""What both profiles have: a class for each heading, in its place, and the subdivisions."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from operator import itemgetter

from ontology_builder.model import Heading, Label, Ref, Term
from ontology_builder.rdf import terms
from ontology_builder.rdf.agents import agent_of
from ontology_builder.rdf.publication import Publication, designators
from ontology_builder.rdf.resource import Resource, Statement
from ontology_builder.store import headings as stored_headings
from ontology_builder.store import publishing
from ontology_builder.writers.owl.declarations import declarations

_RESTRICTION = ("owl:Restriction",)
_SUBDIVISION = ("owl:ObjectProperty", "owl:SymmetricProperty")
_OWN_AXIOMS = ("broader", "narrower", "related", "see_also")
_NAME = itemgetter(0)
_NESTED = ("hd:link", "hd:designator", "hd:target")


def some(property_iri: str, class_iri: str) -> Statement:
    said = (("owl:onProperty", property_iri), ("owl:someValuesFrom", class_iri))
    return "rdfs:subClassOf", Resource(None, _RESTRICTION, said)


def _kinds(label: Label) -> str:
    return " ".join([f"{x.kind}?" if x.guessed else x.kind or "?" for x in label.subdivisions])


class Ontology(ABC):
    """A profile names the classes, and adds its individuals and its links across the tree."""

    profile: str
    in_context_of: str

    def __init__(self, publication: Publication) -> None:
        self.publication = publication
        self.prefixes = dict(terms.PREFIXES)
        self.iri = publication.base.rstrip("#/:") + "/" + self.profile
        self.used: set[str] = set()
        """The terms to declare. Only those in use are, so that Protégé lists no others."""
        self._broader = lru_cache(maxsize=16)(partial(publishing.broader, publication.store))

    @abstractmethod
    def name(self, heading: Heading | Ref) -> str: ...

    @abstractmethod
    def property_name(self, subdivision: Term) -> str: ...

    @abstractmethod
    def context_name(self, context: Term) -> str: ...

    @abstractmethod
    def describe(self, heading: Heading) -> Sequence[Resource]: ...

    def opening(self) -> Iterator[Resource]:
        subdivisions = map(self.subdivision, self.publication.subdivisions())
        contexts = (self._context(x) for x in self.publication.contexts() if not x.heading)
        return self._noting(chain([self._header()], subdivisions, contexts))

    def headings(self, batch: Sequence[Heading]) -> Iterator[Resource]:
        return self._noting(chain.from_iterable(map(self.describe, batch)))

    def closing(self) -> Iterator[Resource]:
        if collection := next(stored_headings.collections(self.publication.store), None):
            self.publication.remark("Collections are written to SKOS only", collection.iri)
        if "hd:relation" in self.used:
            self.used.update(_NESTED)
        return declarations(self.used, self.prefixes)

    def _noting(self, resources: Iterable[Resource]) -> Iterator[Resource]:
        for resource in resources:
            self.used.update(resource.types, map(_NAME, resource.statements))
            yield resource

    def _header(self) -> Resource:
        title, options = (self.publication.title, ""), self.publication.options
        comment = (
            "Each subject heading is a class, under its broader terms. Each subdivision is a "
            "symmetric property, which leads from a subdivided heading to its main heading."
        )
        said: list[Statement] = [
            ("rdfs:label", title),
            ("dct:title", title),
            ("rdfs:comment", (comment, "en")),
            ("hd:profile", (self.profile, "")),
        ]
        if options.under:
            top = stored_headings.get(self.publication.store, options.under)
            said.append(("hd:branch", self.name(top)))
        return Resource(self.iri, ("owl:Ontology",), said)

    def subdivision(self, term: Term) -> Resource:
        said = self.publication.term_labels(term)
        if term.kind:
            said.append(("rdfs:subPropertyOf", self.term(f"hd:{term.kind}Subdivision")))
        said.append(("hd:subdivisionId", (term.id, "")))
        return Resource(self.property_name(term), _SUBDIVISION, said)

    def _context(self, term: Term) -> Resource:
        said = self.publication.term_labels(term)
        said += [("rdfs:subClassOf", self.term("hd:Context")), ("hd:contextId", (term.id, ""))]
        return Resource(self.context_name(term), ("owl:Class",), said)

    def term(self, name: str) -> str:
        """The IRI of a term, which will be declared."""
        self.used.add(name)
        return terms.expand(name, self.prefixes)

    def axioms(self, heading: Heading) -> list[Statement]:
        """Its place in the tree, its subdivisions and its contexts."""
        stated = heading.linked("broader") if heading.links else []
        said: list[Statement] = [("rdfs:subClassOf", self.name(x)) for x in stated]
        if heading.label.subdivisions:
            # An import takes a subdivided heading's superclass for a BT only if told so, or if
            # its label cannot have put it there.
            said += [("hd:broader", self.name(parent)) for parent in stated]
            for parent in self._placement(heading):
                if parent.id != heading.id and parent not in stated:
                    name = self.name(parent)
                    said += (("rdfs:subClassOf", name), ("hd:placedUnder", name))
        if heading.main:
            main = self.name(heading.main)
            said += [some(self.property_name(x), main) for x in dict.fromkeys(heading.subdivisions)]
        for term in dict.fromkeys(heading.contexts):
            context = self.name(term.heading) if term.heading else self.context_name(term)
            said.append(some(self.term(self.in_context_of), context))
        return said

    def _placement(self, heading: Heading) -> Sequence[Ref]:
        if not (heading.base and heading.main):
            return ()
        kinds = [use.kind for use in heading.label.subdivisions]
        if self.publication.options.nest or kinds[-1] == "topical":
            return (heading.base,)
        if "topical" not in kinds:
            return self._broader(heading.main.id)
        before = len(kinds) - 1 - kinds[::-1].index("topical")
        if not before or heading.base == heading.main:
            return (heading.main,)
        prefix = publishing.longest_prefix(self.publication.store, heading.id, before)
        return (prefix or heading.main,)

    def annotations(self, heading: Heading) -> list[Statement]:
        """All but its labels that a reasoner need not see."""
        said: list[Statement] = []
        if heading.links:
            names = [self.name(link.target) for link in heading.links]
            pairs = zip(heading.links, names, strict=True)
            said += dict.fromkeys(
                (terms.LINKS[link.type], name)
                for link, name in pairs
                if link.type not in _OWN_AXIOMS
            )
            said += designators(heading, names)
        if not heading.labels:
            said += (("rdfs:label", (heading.label.text, "")), ("hd:unlabelled", True))
        if kinds := _kinds(heading.label):
            said.append(("hd:subdivisionKinds", (kinds, "")))
        for label in heading.labels.values() if len(heading.labels) > 1 else ():
            if (own := _kinds(label)) not in ("", kinds):
                said.append(("hd:subdivisionKinds", self.publication.text(own, label.lang)))
        return said + self.publication.facts(heading)

    def agent(self, heading: Heading) -> Resource | None:
        if agent := agent_of(self.publication, heading):
            agent.types = ("owl:NamedIndividual", *agent.types)
        return agent
