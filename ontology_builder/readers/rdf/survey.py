"""Reads the files into one graph, and works out which of its resources are concepts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Literal

from ontology_builder.formats.rdf.terms import INDIVIDUAL
from ontology_builder.model.records import Location
from ontology_builder.readers.rdf import parser, vocabularies as known
from ontology_builder.readers.rdf.graph import (
    Description,
    Graph,
    Object,
    Triple,
    is_blank,
    resources,
    texts,
)
from ontology_builder.text.language import language_meant

Role = Literal["concept", "class", "collection", "scheme", "outside", "schema", "part", "other"]
"""`outside` is another vocabulary's concept, `schema` a class that is no subject, and `part`
something that describes a concept: a label, a component, an agent."""

_STRUCTURE = ("skos:broader", "skos:narrower", "skos:related", "skos:inScheme", "skos:topConceptOf")
_OF_CONCEPTS = frozenset(
    {
        *(name for name in (*known.NOTES, *known.MAPPINGS) if name.startswith("skos:")),
        *(f"{x}:{role}Label" for x in ("skos", "skosxl") for role in ("pref", "alt", "hidden")),
        "skos:notation",
    }
)
_SAYS_NOTHING = frozenset({"owl:Thing", "owl:NamedIndividual", "rdfs:Resource"})
_PARTS = frozenset({"skosxl:Label", "madsrdf:Variant", "madsrdf:RWO", "madsrdf:Source"})
_ANONYMOUS = known.CONCEPTS | known.COLLECTIONS


@dataclass(slots=True, eq=False)
class Source:
    """One file, and what kind of thing it is full of."""

    place: Location
    syntax: str
    triples: int = 0
    types: Counter[Object] = field(default_factory=Counter)
    concepts: int = 0
    classes: int = 0
    """Its own, without those that it only declares, such as `foaf:Person`."""
    schemes: bool = False
    """Whether it says of any concept which scheme that is in."""
    ours: bool = False
    """Whether it is an OWL export of this program."""
    branch: bool = False
    """Whether that export is of one branch only."""


class Survey:
    def __init__(self) -> None:
        self.graph = Graph()
        self.sources: list[Source] = []
        self.subjects: dict[str, Source] = {}
        """All that could be a concept or a collection, and the first file that describes it."""
        self._preferred: Counter[str] = Counter()
        self._plain: Counter[str] = Counter()
        self.owners: dict[str, str] = {}
        """The subject that has each of our own ids."""
        self.individuals: dict[str, str] = {}
        """Of each class of the pairwise profile, the member that carries its variants."""
        self.tops: set[str] = set()
        self.concept_types = set(known.CONCEPTS)
        self.collection_types = set(known.COLLECTIONS)
        self.superproperties: dict[str, str] = {}
        self._copies: list[tuple[str, str]] = []
        self._matched: set[str] = set()
        self._schemes: set[str] = set()
        self._spoken: defaultdict[str, list[Object]] = defaultdict(list)
        self._agents: set[Object] = set()
        self._below: defaultdict[str, list[str]] = defaultdict(list)
        self._watchers: dict[str, Callable[[Source, str, Object], None]] = {
            "rdf:type": self._type,
            "rdfs:subClassOf": self._specialisation,
            "rdfs:subPropertyOf": self._specialisation,
            "skos:prefLabel": partial(self._label, self._preferred),
            "skosxl:literalForm": partial(self._label, self._plain),
            "rdfs:label": partial(self._label, self._plain),
            "skos:inScheme": self._membership,
            "skos:topConceptOf": self._membership,
            "skos:hasTopConcept": self._top,
            "foaf:focus": lambda source, subject, agent: self._agents.add(agent),
            "dct:language": lambda source, subject, value: self._spoken[subject].append(value),
            "hd:id": self._id,
            "hd:profile": self._profile,
            "hd:branch": self._branch,
            **dict.fromkeys(known.MAPPINGS, self._match),
        }

    def read(self, paths: Iterable[Path], encoding: str | None) -> None:
        for number, path in enumerate(paths):
            syntax = parser.file_syntax(path)
            source = Source(Location(str(path)), parser.NAMES[syntax])
            self.sources.append(source)
            self._take(source, parser.triples(path, syntax, encoding, f"_:{number}."))
        self._find_originals()
        self.concept_types |= self._descendants(known.CONCEPTS)
        self.collection_types |= self._descendants(known.COLLECTIONS)
        for source in self.sources:
            source.concepts = sum(source.types[name] for name in self.concept_types)
        for name in sorted(_OF_CONCEPTS | {*_STRUCTURE}, key=lambda x: (x != "skos:note", x)):
            self.superproperties |= dict.fromkeys(self._descendants([name]), name)

    def turn_to_record(self, source: Source, name: str, triples: Iterable[Triple]) -> None:
        """Hold one record of LC's, whose IRI ends in `name`. Other headings are only named."""
        self.subjects = {
            subject: source
            for subject, description in self.graph.fill(triples).items()
            if (name and subject.endswith(name))
            or ("skos:inScheme" in description and not is_blank(subject))
        }

    @property
    def languages(self) -> list[str]:
        """Those of the labels, the most used first. English wins a near tie."""
        few = self._preferred.total() * 10 < self._plain.total()
        counts = self._plain if few else self._preferred
        return sorted(counts, key=lambda x: (-counts[x] * (1.1 if x == "en" else 1), x))

    @property
    def scheme_language(self) -> str | None:
        """The language that the schemes say they are in, if that is just one."""
        said = {
            language_meant(value if isinstance(value, str) else value[0])
            for subject, values in self._spoken.items()
            if self.role(subject, self.describe(subject)) == "scheme"
            for value in values
        }
        return said.pop() if len(said) == 1 else None

    def _take(self, source: Source, triples: Iterable[Triple]) -> None:
        current = None
        description: Description = {}
        for subject, name, value in triples:
            source.triples += 1
            if subject != current:
                current, description = subject, self.graph.open(subject)
                if not is_blank(subject):
                    self.subjects.setdefault(subject, source)
            if name in description:
                description[name].append(value)
            else:
                description[name] = [value]
            if name in self._watchers:
                self._watchers[name](source, subject, value)

    def _type(self, source: Source, subject: str, value: Object) -> None:
        source.types[value] += 1
        if value in _ANONYMOUS:
            self.subjects.setdefault(subject, source)
        elif value in known.CLASSES:
            source.classes += not (is_blank(subject) or known.is_known(subject))
        elif isinstance(value, str) and subject.endswith(INDIVIDUAL):
            self.individuals[value] = subject

    def _specialisation(self, source: Source, subject: str, value: Object) -> None:
        if isinstance(value, str) and not is_blank(value) and not known.is_known(subject):
            self._below[known.prefixed(value)].append(subject)

    def _label(self, counts: Counter[str], source: Source, subject: str, value: Object) -> None:
        if isinstance(value, tuple):
            counts[value[1].lower()] += 1

    def _membership(self, source: Source, subject: str, value: Object) -> None:
        source.schemes = True
        if isinstance(value, str):
            self._schemes.add(value)

    def _top(self, source: Source, subject: str, value: Object) -> None:
        self._schemes.add(subject)
        if isinstance(value, str):
            self.tops.add(value)

    def _id(self, source: Source, subject: str, value: Object) -> None:
        if isinstance(value, tuple) and self.owners.setdefault(value[0], subject) != subject:
            self._copies.append((value[0], subject))

    def _find_originals(self) -> None:
        """Protégé copies a class with its id, but under a new name and without its individual."""
        for id_, subject in self._copies:
            self.owners[id_] = max(
                self.owners[id_],
                subject,
                key=lambda x: (x.endswith(id_), x in self.individuals, "/compact#" not in x),
            )

    def _profile(self, source: Source, subject: str, value: Object) -> None:
        source.ours = True

    def _branch(self, source: Source, subject: str, value: Object) -> None:
        source.branch = True

    def _match(self, source: Source, subject: str, value: Object) -> None:
        if isinstance(value, str) and namespace(value) != namespace(subject):
            self._matched.add(value)

    def _descendants(self, terms: Iterable[str]) -> set[str]:
        found: set[str] = set()
        waiting = list(terms)
        while waiting:
            new = set(self._below.get(waiting.pop(), ())) - found
            found |= new
            waiting.extend(new)
        return found

    def describe(self, subject: str) -> Description:
        """With the values of each subproperty of SKOS also under the property that it refines."""
        description = self.graph.describe(subject)
        if "meshv:preferredConcept" in description:
            description = self._with_entry_terms(description)
        if self.superproperties.keys().isdisjoint(description):
            return description
        merged = {name: x for name, x in description.items() if name not in self.superproperties}
        for name, objects in description.items():
            if wider := self.superproperties.get(name):
                merged[wider] = [*merged.get(wider, ()), *objects]
        return merged

    def _with_entry_terms(self, descriptor: Description) -> Description:
        """MeSH keeps a descriptor's variants and scope note on its concepts and their terms."""
        describe, names = self.graph.describe, ("meshv:preferredConcept", "meshv:concept")
        concepts = list(map(describe, resources(descriptor, *names)))
        terms = (x for own in concepts for x in resources(own, "meshv:preferredTerm", "meshv:term"))
        forms = [
            x for own in terms for x in texts(describe(own), "meshv:prefLabel", "meshv:altLabel")
        ]
        return {name: x for name, x in descriptor.items() if name not in names} | {
            "skos:altLabel": [x for x in forms if x not in descriptor.get("rdfs:label", ())],
            "skos:scopeNote": [x for own in concepts[:1] for x in texts(own, "meshv:scopeNote")],
        }

    def role(self, subject: str, description: Description) -> Role:
        source = self.subjects.get(subject)
        types = {*description.get("rdf:type", ())} - _SAYS_NOTHING
        if source is None:
            return "part"
        if not types.isdisjoint(self.collection_types) or "skos:member" in description:
            # Our own disciplines follow from what each concept says.
            return "part" if "hd:gathers" in description else "collection"
        is_class = not types.isdisjoint(known.CLASSES) or "rdfs:subClassOf" in description
        if not types.isdisjoint(self.concept_types):
            if is_class:
                return "class"
            return "outside" if self._is_outside(subject, description, source) else "concept"
        if not types.isdisjoint(known.SCHEMES) or subject in self._schemes:
            return "scheme"
        if is_class:
            return "class" if self._is_subject_class(subject, description, source) else "schema"
        return self._untyped_role(subject, description, types, source)

    def _untyped_role(
        self, subject: str, description: Description, types: set[Object], source: Source
    ) -> Role:
        placed = any(name in description for name in _STRUCTURE)
        is_deleted = "madsrdf:DeprecatedAuthority" in types or "skosxl:literalForm" in description
        if is_deleted and known.LC_RECORD_IRI.fullmatch(subject):
            return "concept"  # Though it is in no scheme, and in SKOS is no more than a label.
        if not types.isdisjoint(known.AUTHORITIES):
            # Beside SKOS, the Library of Congress names the headings that it only points to.
            is_stub = (source.concepts or source.schemes) and not placed
            is_stub = is_stub or self._is_outside(subject, description, source)
            return "outside" if is_stub else "concept"
        if not types.isdisjoint(_PARTS) or "skosxl:literalForm" in description:
            return "part"
        # With no concept or class in the file, its own kinds of concept are defined elsewhere.
        labelled = "skos:prefLabel" in description or "skosxl:prefLabel" in description
        presumed = labelled and not (source.concepts or source.classes)
        if placed or presumed or (not types and not _OF_CONCEPTS.isdisjoint(description)):
            return "outside" if self._is_outside(subject, description, source) else "concept"
        is_part = source.ours or subject in self._agents or "rdf:value" in description
        return "part" if is_part else "other"

    def _is_outside(self, subject: str, description: Description, source: Source) -> bool:
        """Whether a concept is in the file only to give a name to the target of a mapping."""
        return (
            source.schemes
            and subject in self._matched
            and not any(name in description for name in _STRUCTURE)
        )

    def _is_subject_class(self, subject: str, description: Description, source: Source) -> bool:
        if known.is_known(subject):
            # Unless the file is that vocabulary itself, such as Dublin Core's.
            return not (source.ours or source.concepts or source.classes)
        if {"hd:contextId", "hd:gathers"} & description.keys() or subject in self.collection_types:
            return False
        if subject in self.concept_types and not source.ours:
            return not any(other.concepts for other in self.sources)
        return source.ours or not source.concepts or source.classes > source.concepts


def namespace(iri: str) -> str:
    return iri.removesuffix(known.local_name(iri))
