"""What both profiles have: a class for each heading, in its place, and the subdivisions."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain
from operator import attrgetter, itemgetter
from typing import TypeVar

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.formats.versions import Version, by_digest, values_of
from ontology_builder.model import Heading, Label, Ref, Term
from ontology_builder.store.queries import base_rows, headings as stored_headings, hierarchy
from ontology_builder.store.rows import batches
from ontology_builder.text.messages import message
from ontology_builder.writers.owl.declarations import declarations
from ontology_builder.writers.rdf.agents import agent_of
from ontology_builder.writers.rdf.identity import identity
from ontology_builder.writers.rdf.publication import Publication, designators

_T = TypeVar("_T")

_RESTRICTION = ("owl:Restriction",)
_SUBDIVISION = ("owl:ObjectProperty", "owl:SymmetricProperty")
_OWN_AXIOMS = ("broader", "narrower", "related", "see_also")
_NAME = itemgetter(0)
_TYPES, _STATEMENTS = attrgetter("types"), attrgetter("statements")
_SUBDIVISIONS = attrgetter("subdivisions")
_NESTED = ("hd:link", "hd:designator", "hd:target")


def some(property_iri: str, class_iri: str) -> Statement:
    said = (("owl:onProperty", property_iri), ("owl:someValuesFrom", class_iri))
    return "rdfs:subClassOf", Resource(None, _RESTRICTION, said)


def distinct(things: Sequence[_T]) -> Sequence[_T]:
    return things if len(things) < 2 else list(dict.fromkeys(things))


def _kinds(label: Label) -> str:
    return " ".join([f"{x.kind}?" if x.guessed else x.kind or "?" for x in label.subdivisions])


class Ontology(ABC):
    """A profile names the classes, and adds its individuals and its links across the tree."""

    profile: str
    in_context_of: str
    name: Callable[[Heading | Ref], str]
    """The IRI of a heading's class."""

    def __init__(self, publication: Publication) -> None:
        self.publication = publication
        self.prefixes = dict(terms.PREFIXES)
        self.iri = publication.base.rstrip("#/:") + "/" + self.profile
        self._expand = cache(partial(terms.expand, prefixes=self.prefixes))
        self.used = publication.noted.terms
        """The terms to declare. Only those in use are, so that Protégé lists no others."""
        self._last_broader: tuple[str, Sequence[Ref]] = "", ()

    @abstractmethod
    def property_name(self, subdivision: Term) -> str: ...

    @abstractmethod
    def context_name(self, context: Term) -> str: ...

    @abstractmethod
    def describe(self, heading: Heading) -> Sequence[Resource]: ...

    def opening(self) -> Iterator[Resource]:
        subdivisions = map(self.subdivision, self.publication.subdivisions())
        contexts = (self._context(x) for x in self.publication.contexts() if not x.heading)
        return self.noting(chain([self._header()], subdivisions, contexts))

    def headings(self, batch: Sequence[Heading]) -> Iterator[Resource]:
        return self.noting(chain.from_iterable(map(self.describe, batch)))

    def closing(self) -> Iterator[Resource]:
        if collection := next(stored_headings.collections(self.publication.store), None):
            self.publication.remark(message("Collections are written to SKOS only"), collection.iri)
        if "hd:relation" in self.used:
            self.used.update(_NESTED)
        return declarations(self.used, self.prefixes)

    def noting(self, resources: Iterable[Resource]) -> Iterator[Resource]:
        """Pass resources on, and note the terms that they use."""
        return chain.from_iterable(map(self._noted, batches(resources, 200)))

    def _noted(self, batch: list[Resource]) -> list[Resource]:
        self.used.update(*set(map(_TYPES, batch)))
        self.used.update(map(_NAME, chain.from_iterable(map(_STATEMENTS, batch))))
        return batch

    def _header(self) -> Resource:
        options = self.publication.options
        comment = (
            "Each subject heading is a class, under its broader terms. Each subdivision is a "
            "symmetric property, which leads from a subdivided heading to its main heading."
        )
        said: list[Statement] = [
            *identity(self.publication, ontology=True),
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
        return self._expand(name)

    def broader(self, heading_id: str) -> Sequence[Ref]:
        """Mostly asked of the main heading that has just been described."""
        if heading_id != self._last_broader[0]:
            self._last_broader = heading_id, hierarchy.broader(self.publication.store, heading_id)
        return self._last_broader[1]

    def is_part(self, lower: Ref, upper: Ref) -> bool:
        """Whether a BT means "part of", and so is no superclass."""
        return False

    def axioms(self, heading: Heading) -> tuple[list[Statement], list[str]]:
        """Its place in the tree, its subdivisions and its contexts. And its superclasses' ids."""
        name = self.name
        stated = heading.linked("broader") if heading.links else []
        said: list[Statement] = []
        if not heading.main:
            self._last_broader = heading.id, stated
        if stated:
            wholes = [x for x in stated if x.kind != "topic" and self.is_part(heading.ref, x)]
            said += [some(self.term("hd:partOf"), name(whole)) for whole in wholes]
            stated = [parent for parent in stated if parent not in wholes] if wholes else stated
            said += [("rdfs:subClassOf", name(parent)) for parent in stated]
            if any(map(_SUBDIVISIONS, heading.labels.values())):
                # An import takes a subdivided heading's superclass for a BT only if told so, or if
                # its label cannot have put it there.
                said += [("hd:broader", name(parent)) for parent in stated]
        parents = [parent.id for parent in stated if parent.id != heading.id]
        if heading.label.subdivisions:
            for parent in self.placement(heading):
                if parent.id != heading.id and parent not in stated:
                    iri = name(parent)
                    said += (("rdfs:subClassOf", iri), ("hd:placedUnder", iri))
                    parents.append(parent.id)
        if heading.main:
            main = name(heading.main)
            for term in distinct(heading.subdivisions):
                said.append(some(self.property_name(term), main))
        for term in distinct(heading.contexts) if heading.contexts else ():
            context = name(term.heading) if term.heading else self.context_name(term)
            said.append(some(self._in_context_of, context))
        return said, parents

    @cached_property
    def _in_context_of(self) -> str:
        return self.term(self.in_context_of)

    def placement(self, heading: Heading) -> Sequence[Ref]:
        """The superclasses that follow from its subdivisions."""
        if not (heading.base and heading.main):
            return ()
        kinds = [use.kind for use in heading.label.subdivisions]
        if self.publication.options.nest or kinds[-1] == "topical":
            return (heading.base,)
        if "topical" not in kinds:
            main = heading.main
            return [x for x in self.broader(main.id) if not self.is_part(main, x)]
        before = len(kinds) - 1 - kinds[::-1].index("topical")
        if not before or heading.base == heading.main:
            return (heading.main,)
        prefix = base_rows.longest_prefix(self.publication.store, heading.id, before)
        return (prefix or heading.main,)

    def annotations(self, heading: Heading) -> list[Statement]:
        """All but its labels that a reasoner need not see."""
        said: list[Statement] = []
        if heading.links:
            for link_type, target, _, _ in heading.links:
                if link_type not in _OWN_AXIOMS:
                    said.append((terms.LINKS[link_type], self.name(target)))
            said = [*distinct(said), *designators(heading, self.name)]
        if not heading.labels:
            said += (("rdfs:label", (heading.label.text, "")), ("hd:unlabelled", True))
        kinds = _kinds(heading.label) if heading.label.subdivisions else ""
        if kinds:
            said.append(("hd:subdivisionKinds", (kinds, "")))
        for label in heading.labels.values() if len(heading.labels) > 1 else ():
            if (own := _kinds(label)) not in ("", kinds):
                said.append(("hd:subdivisionKinds", self.publication.text(own, label.lang)))
        version = Version.of(heading, by_digest(values_of(heading), in_rdf=True))
        return [*said, *self.publication.facts(heading), ("hd:version", (str(version), ""))]

    def agent(self, heading: Heading) -> Resource | None:
        if agent := agent_of(self.publication, heading):
            agent.types = ("owl:NamedIndividual", *agent.types)
        return agent
