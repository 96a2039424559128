"""The pairwise profile: the model of Kyprianos's thesis, with a restriction for every pair."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ontology_builder.errors import TooManyPairsError
from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.model import Heading, LinkType, Term
from ontology_builder.text.language import script_language
from ontology_builder.text.messages import Count
from ontology_builder.writers.owl.ascii_names import Names, readable
from ontology_builder.writers.owl.classes import Ontology, some
from ontology_builder.writers.rdf.publication import Publication

MOST_PAIRS = 400_000
"""Pairs of headings that share a subdivision. Each is two restrictions."""

_LINKS: dict[LinkType, str] = {"related": "pairwise:related", "see_also": "pairwise:seeAlso"}
_VARIANTS = {"el": "pairwise:ufgr", "en": "pairwise:uf"}
_PROPERTIES = ("inContextOf", "related", "seeAlso", "authgr", "ufgr", "uf")


class Pairwise(Ontology):
    profile = "pairwise"
    in_context_of = "pairwise:inContextOf"

    def __init__(self, publication: Publication) -> None:
        super().__init__(publication)
        _refuse_if_too_big(publication)
        namespace = self.prefixes["pairwise"] = f"{self.iri}#"
        self.used.update(f"pairwise:{name}" for name in _PROPERTIES)
        names = Names(_PROPERTIES)
        self._iris: dict[str, str] = {}
        self.name = lambda heading: self._iris[heading.id]
        self._users: defaultdict[str, list[str]] = defaultdict(list)
        # Headings choose first: the heading `History` is `history`, and the subdivision gives way.
        for heading in publication.headings():
            labels = {lang: x.text for lang, x in heading.labels.items()} or {"": heading.id}
            iri = self._iris[heading.id] = namespace + names.take(
                readable(labels), terms.INDIVIDUAL
            )
            for term in dict.fromkeys(heading.subdivisions):
                self._users[term.id].append(iri)
        for term in (*publication.subdivisions(), *publication.contexts()):
            if not term.heading:
                self._iris[term.id] = namespace + names.take(readable(term.labels))

    def property_name(self, subdivision: Term) -> str:
        return self._iris[subdivision.id]

    def context_name(self, context: Term) -> str:
        return self._iris[context.id]

    def describe(self, heading: Heading) -> Sequence[Resource]:
        iri = self.name(heading)
        said, of_individual = self._labels(heading)
        said += self.axioms(heading)[0]
        for term in dict.fromkeys(heading.subdivisions):
            on = self.property_name(term)
            said += [some(on, other) for other in self._users[term.id] if other != iri]
        for link, name in _LINKS.items():
            said += [some(self.term(name), self.name(other)) for other in heading.linked(link)]
        if heading.kind != "topic":
            said.append(("hd:kind", (heading.kind, "")))
        said += self.annotations(heading)
        said.append(("hd:iri", (self.publication.uri(heading), "")))
        of_individual.append(("rdf:type", iri))
        types: tuple[str, ...] = ("owl:NamedIndividual",)
        if agent := self.agent(heading):
            types += (terms.KIND_TYPES[heading.kind],)
            of_individual.append(("foaf:focus", str(agent.iri)))
        individual = Resource(iri + terms.INDIVIDUAL, types, of_individual)
        return [Resource(iri, ("owl:Class",), said), individual, *filter(None, [agent])]

    def _labels(self, heading: Heading) -> tuple[list[Statement], list[Statement]]:
        """Those of the class, and those of its individual."""
        of_class: list[Statement] = []
        of_individual: list[Statement] = []
        for name, (text, lang), _ in self.publication.labels(heading, "rdfs:label"):
            if name == "skos:altLabel" and lang in _VARIANTS:
                # A Greek list tags even `Photoshop` as Greek. The tag is kept for the way back.
                spoken = "en" if script_language(text) == "en" else lang
                of_individual.append((_VARIANTS[spoken], (text, "" if spoken == lang else lang)))
                continue
            of_class.append((name, (text, lang)))
            if name == "rdfs:label":
                of_individual.append((name, (text, lang)))
                of_individual += [("pairwise:authgr", (text, ""))] if lang == "el" else []
        if not heading.labels:
            of_individual.append(("rdfs:label", (heading.label.text, "")))
        return of_class, of_individual


def _refuse_if_too_big(publication: Publication) -> None:
    if publication.options.under:
        uses = Counter(term for h in publication.headings() for term in set(h.subdivisions))
    else:
        uses = Counter({term: term.headings for term in publication.subdivisions()})
    pairs = sum(users * (users - 1) // 2 for users in uses.values())
    if pairs > MOST_PAIRS:
        raise TooManyPairsError.saying(
            "The pairwise profile would link %(pairs)s pairs of headings that share a "
            "subdivision, and its limit is %(most)s. Use --profile compact, which says the same "
            "in linear size, or export one branch with --under.",
            pairs=Count(pairs),
            most=Count(MOST_PAIRS),
        )
