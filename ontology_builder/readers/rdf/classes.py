"""Reads a class hierarchy as a thesaurus, through skosify: anyone's RDFS or OWL, and our own."""

from urllib.parse import unquote

from ontology_builder.formats.rdf.terms import KIND_CLASSES, expand
from ontology_builder.model.disciplines import UNPLACED, disciplines
from ontology_builder.readers.rdf import vocabularies as known
from ontology_builder.readers.rdf.faults import Faults
from ontology_builder.readers.rdf.graph import Description, Object, is_blank, resources, texts
from ontology_builder.readers.rdf.survey import Survey
from ontology_builder.text import key, message, split_parts

_RESTRICTED = {"seeAlso": "rdfs:seeAlso", "related": "skos:related"}
_KINDS = {expand(name): kind for kind, name in KIND_CLASSES.items()}
_VARIANTS = {"authgr": "el", "ufgr": "el", "uf": "en"}


class ClassReader:
    def __init__(self, survey: Survey, faults: Faults) -> None:
        self._survey = survey
        self._graph = survey.graph
        self._faults = faults
        self._by_key: dict[str, str] | None = None

    def concepts(self, classes: dict[str, Description]) -> dict[str, Description]:
        """The same classes, described in SKOS."""
        if not classes:
            return {}
        # skosify and rdflib take a while to load, and most files have no classes.
        from ontology_builder.readers.rdf.class_rules import skosified

        return skosified({subject: self._prepared(subject, x) for subject, x in classes.items()})

    def _prepared(self, subject: str, description: Description) -> Description:
        """With only the superclasses that are broader terms, and with a label if it had none."""
        source = self._survey.subjects[subject]
        prepared = dict(description)
        parents: list[Object] = []
        equals: list[Object] = []
        for name, named in (("rdfs:subClassOf", parents), ("owl:equivalentClass", equals)):
            for other in resources(description, name):
                # A class that is defined as `Pizza and …` stands under `Pizza`.
                for part in self._conjuncts(other):
                    if is_blank(part):
                        self._restriction(subject, part, prepared)
                    elif kind := _KINDS.get(part):
                        if "hd:id" not in description:  # It was made in Protégé.
                            prepared.setdefault("hd:kind", [(kind, "")])
                    elif self._is_parent(part):
                        (named if part == other else parents).append(part)
        parents += prepared.pop("hd:partOf", ())
        prepared["rdfs:subClassOf"], prepared["owl:equivalentClass"] = parents, equals
        if source.ours:
            self._without_placement(prepared)
            self._with_discipline(description, prepared)
            self._with_variants(subject, prepared)
        if "hd:unlabelled" in description:
            prepared["rdfs:label"] = [x for x in texts(description, "rdfs:label") if x[1]]
        elif not texts(description, "rdfs:label", "skos:prefLabel"):
            self._faults.add(source.place, "named-by-iri", subject)
            name = unquote(known.local_name(subject.rstrip("/#"))).replace("_", " ")
            prepared["rdfs:label"] = [(name, "")]
        return {name: objects for name, objects in prepared.items() if objects}

    def _is_parent(self, subject: str) -> bool:
        """Whether a superclass is a heading, and not a part of some model."""
        description = self._graph.describe(subject)
        if known.is_known(subject):
            return self._survey.role(subject, description) == "class"
        return "hd:gathers" not in description

    def _conjuncts(self, node: str) -> list[str]:
        lists = (
            resources(self._graph.describe(node), "owl:intersectionOf") if is_blank(node) else []
        )
        members = (x for cell in lists for x in self._graph.members(cell) if isinstance(x, str))
        return list(members) or [node]

    def _restriction(self, subject: str, node: str, prepared: Description) -> None:
        restriction = self._graph.describe(node)
        on = "".join(resources(restriction, "owl:onProperty")[:1])
        fillers = [x for x in resources(restriction, "owl:someValuesFrom") if not is_blank(x)]
        name = message("an inverse property") if is_blank(on) else known.local_name(on)
        source = self._survey.subjects[subject]
        if fillers and on == expand("hd:partOf"):
            prepared["hd:partOf"] = [*prepared.get("hd:partOf", ()), *fillers]
        elif fillers and name in _RESTRICTED:
            prepared[_RESTRICTED[name]] = [*prepared.get(_RESTRICTED[name], ()), *fillers]
        elif not (name == "inContextOf" or "hd:subdivisionId" in self._graph.describe(on)):
            what = (
                message("restrictions on %(name)s", name=name)
                if name
                else message("unions and the like")
            )
            self._faults.unread(source.place, "axiom", what)

    def _without_placement(self, prepared: Description) -> None:
        """Under its prefix or beside its main heading, a class is placed by its label alone."""
        placed = {*prepared.get("hd:placedUnder", ())}
        stated = prepared.pop("hd:broader", ())
        parents = [x for x in prepared["rdfs:subClassOf"] if x in stated or x not in placed]
        if any(x not in stated for x in parents):
            placed = self._places(prepared)
        prepared["rdfs:subClassOf"] = [x for x in parents if x in stated or x not in placed]

    def _with_discipline(self, description: Description, prepared: Description) -> None:
        """A class that stands under another discipline than it was exported with was moved."""
        exported = [x for x, _ in texts(description, "hd:discipline", "hd:guessedDiscipline")]
        parents = map(self._graph.describe, resources(description, "rdfs:subClassOf"))
        codes = [code for parent in parents for code, _ in texts(parent, "hd:gathers")]
        if codes == [UNPLACED]:
            prepared["hd:formerDiscipline"] = prepared.pop("hd:discipline", [])
        for code in codes:
            if code in disciplines() and code not in exported:
                prepared["hd:discipline"] = [(code, "")]

    def _places(self, description: Description) -> set[Object]:
        """Where the export would put a class that was made or moved in Protégé."""
        places: set[Object] = set()
        for label, _ in texts(description, "rdfs:label", "skos:prefLabel"):
            parts = split_parts(label)
            prefixes = [self._class_of(key(*parts[:end])) for end in range(1, len(parts))]
            places.update(filter(None, prefixes))
            kinds = "".join(x for x, lang in texts(description, "hd:subdivisionKinds") if not lang)
            if prefixes and prefixes[0] and "topical" not in kinds:
                places.update(self._graph.describe(prefixes[0]).get("rdfs:subClassOf", ()))
        return places

    def _class_of(self, label_key: str) -> str | None:
        if self._by_key is None:
            self._by_key = {
                key(*split_parts(label)): subject
                for subject in self._survey.subjects
                if "rdfs:label" in (description := self._graph.describe(subject))
                and self._survey.role(subject, description) == "class"
                for label, _ in texts(description, "rdfs:label")
            }
        return self._by_key.get(label_key)

    def _with_variants(self, subject: str, prepared: Description) -> None:
        """The pairwise profile has them on the class's individual."""
        labels = texts(prepared, "rdfs:label")
        variants = list(prepared.get("skos:altLabel", ()))
        individual = self._graph.describe(self._survey.individuals.get(subject, ""))
        for name in individual:
            if lang := _VARIANTS.get(known.local_name(name)):
                found = [(written, tag or lang) for written, tag in texts(individual, name)]
                variants += [variant for variant in found if variant not in labels]
        prepared["skos:altLabel"] = variants
