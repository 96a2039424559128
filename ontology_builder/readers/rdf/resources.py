"""Goes through a surveyed graph, and accounts for each resource that it describes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from ontology_builder.errors import InputError
from ontology_builder.model import INVERSE
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import Field, Location, Notice, Record
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.rdf.classes import ClassReader
from ontology_builder.readers.rdf.concepts import ConceptReader
from ontology_builder.readers.rdf.faults import Faults
from ontology_builder.readers.rdf.graph import Description, resources
from ontology_builder.readers.rdf.survey import Role, Source, Survey
from ontology_builder.text.messages import Count, joined, message

_CLASS_BATCH = 1000
_TEXTS: frozenset[Field] = frozenset({"labels", "variants", "hidden", "notes", "mappings"})
_LEFT_OUT = {
    "outside": message("concepts that are only named, as the target of a link"),
    "schema": message("classes"),
}


def entries(paths: Sequence[Path], options: ReadOptions) -> Iterator[Parsed]:
    survey = Survey()
    with closing(survey.graph):
        survey.read(paths, options.encoding)
        for source in survey.sources:
            count = Count(source.triples)
            said = message(
                "Read as %(syntax)s: %(triples)s triples.", syntax=source.syntax, triples=count
            )
            yield Notice(source.place, said, "info")
        yield from _Reading(survey, options.lang or survey.scheme_language).entries()


class _Reading:
    def __init__(self, survey: Survey, lang: str | None) -> None:
        self._survey = survey
        self._lang = lang
        self._faults = Faults()
        self._faults.has_scheme_language = lang == survey.scheme_language
        self._concepts = ConceptReader(survey, self._faults, lang)
        self._class_reader = ClassReader(survey, self._faults)
        self._numbers: Counter[Source] = Counter()
        self._has_tops = bool(survey.tops)

    def entries(self) -> Iterator[Parsed]:
        classes: dict[str, Description] = {}
        schemes = []
        for subject, source in self._survey.subjects.items():
            description = self._survey.describe(subject)
            role = self._survey.role(subject, description)
            if role == "concept":
                place = self._next_place(subject, description)
                yield from self._concepts.entries(subject, description, place)
            elif role == "class":
                classes[subject] = description
                if len(classes) == _CLASS_BATCH:
                    yield from self._classes(classes)
                    classes = {}
            elif role == "collection":
                yield self._concepts.collection(subject, description, source.place)
            elif role == "scheme":
                schemes += [subject] * ("skos:ConceptScheme" in description.get("rdf:type", ()))
                yield from _imports(source, description)
            else:
                self._leave_out(source, role, description)
        yield from self._classes(classes)
        if not self._numbers:
            raise InputError(self._why_nothing())
        for scheme in () if self._has_tops else schemes:
            self._faults.add(self._survey.subjects[scheme].place, "no-tops", scheme)
        yield from self._faults.notices(self._lang)

    def _why_nothing(self) -> str:
        files = ", ".join(source.place.file for source in self._survey.sources)
        found = joined(" ", ["", *(notice.message for notice in self._faults.notices(self._lang))])
        return message(
            "%(files)s: no heading was found in it. In RDF, a heading is a "
            "skos:Concept, a madsrdf:Authority, an owl:Class or an "
            "rdfs:Class.%(found)s",
            files=files,
            found=found,
        )

    def _next_place(self, subject: str, description: Description) -> Location:
        source = self._survey.subjects[subject]
        self._numbers[source] += 1
        self._has_tops = self._has_tops or "skos:topConceptOf" in description or source.ours
        return source.place._replace(number=self._numbers[source], unit="record")

    def _classes(self, classes: dict[str, Description]) -> Iterator[Parsed]:
        for subject, description in self._class_reader.concepts(classes).items():
            record = self._concepts.record(
                subject, description, self._next_place(subject, description)
            )
            if isinstance(record, Record) and record.id:
                # What was deleted or moved in Protégé goes from the store too. A branch leaves
                # out links that lead outside it, so it can only add links.
                links = () if self._survey.subjects[subject].branch else INVERSE
                record.replaces = _TEXTS.union(links)
                record.public = True
            yield record

    def _leave_out(self, source: Source, role: Role, description: Description) -> None:
        if role == "other":
            name = next(iter(resources(description, "rdf:type")), message("resources with no type"))
            if not name.startswith("hd:"):
                self._faults.unread(source.place, "resource", name)
        elif role in _LEFT_OUT and not source.ours:
            self._faults.unread(source.place, "resource", _LEFT_OUT[role])


def _imports(source: Source, description: Description) -> Iterator[Notice]:
    for iri in resources(description, "owl:imports"):
        yield Notice(
            source.place,
            message(
                "It imports %(iri)s, which is not fetched. Give that file too, if you need it.",
                iri=iri,
            ),
        )
