"""Turns the description of a concept, or of a collection, into a record."""

import hashlib
import re
from collections.abc import Iterator
from typing import TypeVar
from urllib.parse import unquote

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Text
from ontology_builder.formats.versions import value_digest
from ontology_builder.model import KINDS, STATUSES, Attribute, Collection, Identifier, Note, Status
from ontology_builder.model.disciplines import DISCIPLINE, disciplines
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import CollectionRecord, Location, Record, Rejected
from ontology_builder.model.terms import still_composed
from ontology_builder.readers.rdf import labels as labelling, vocabularies as known
from ontology_builder.readers.rdf.faults import Faults
from ontology_builder.readers.rdf.graph import (
    Description,
    Object,
    is_blank,
    is_true,
    resources,
    text,
    texts,
)
from ontology_builder.readers.rdf.lc import records as lc
from ontology_builder.readers.rdf.links import LinkReader, own_id, own_iri, record_numbers
from ontology_builder.readers.rdf.survey import Survey
from ontology_builder.text.messages import message
from ontology_builder.text.parts import tidy, tidy_lines

_T = TypeVar("_T", bound=str)

_ATTRIBUTES = {
    "skos:notation": "notation",
    "madsrdf:classification": "class_number",
    "dct:identifier": "identifier",
}
_OF_AGENTS = {name: attribute for attribute, name in terms.PROPERTIES.items()}
_UNDERSTOOD = frozenset(
    {
        *labelling.PROPERTIES,
        *known.LINKS,
        *known.MAPPINGS,
        *known.NOTES,
        *_ATTRIBUTES,
        "rdf:type",
        "owl:deprecated",
        "foaf:focus",
        # These follow from the rest.
        "skos:inScheme",
        "skos:topConceptOf",
        "skos:broaderTransitive",
        "skos:narrowerTransitive",
    }
)
_DEPRECATED = ("madsrdf:DeprecatedAuthority", "owl:DeprecatedClass")
_WORDING = (
    "rdf:value",
    "skos:prefLabel",
    "rdfs:label",
    "skosxl:literalForm",
    "rdfs:comment",
    "dct:bibliographicCitation",
    "dct:title",
)
_CITATION = (
    ("madsrdf:citationSource", "madsrdf:citation-source"),
    ("madsrdf:citationNote", "madsrdf:citation-note"),
)
_IDENTIFIER = re.compile(r"(?:\(([^)]*)\))?(.*)", re.DOTALL)


class ConceptReader:
    def __init__(self, survey: Survey, faults: Faults, lang: str | None) -> None:
        self._survey = survey
        self._graph = survey.graph
        self._faults = faults
        self._labels = labelling.LabelReader(survey, faults, lang)
        self._links = LinkReader(survey, faults, lang)

    def forget(self) -> None:
        """Drop what it has remembered of the graph, which now has other triples."""
        self._links.forget()

    def entries(self, subject: str, description: Description, place: Location) -> list[Parsed]:
        """Its record, or for one of LC's, whatever the same record would give in MARC."""
        if "hd:id" in description or not known.LC_RECORD_IRI.fullmatch(subject):
            return [self.record(subject, description, place)]
        plain = {name: x for name, x in description.items() if name not in lc.PROPERTIES}
        if "skosxl:literalForm" in description:
            plain["skos:prefLabel"] = description["skosxl:literalForm"]
        if notes := plain.pop("skos:changeNote", None):  # Most only say when it was revised.
            plain["skos:changeNote"] = [note for note in notes if isinstance(note, tuple)]
        plain.pop("madsrdf:classification", None)
        if "/subjects/" in subject and lc.is_bare(description):
            self._faults.bare_files.add(place.file)
        record = self.record(subject, plain, place)
        if isinstance(record, Rejected):
            return [record]
        return list(lc.entries(record, description, self._graph))

    def record(self, subject: str, description: Description, place: Location) -> Record | Rejected:
        """`place` is the file, with the number of the concept in it."""
        file = Location(place.file)
        labels = self._labels.read(subject, description, file)
        if is_blank(subject) and not labels.preferred:
            return Rejected(
                place, message("This concept has neither an IRI nor a label. Give it either.")
            )
        self._count_faults(subject, description, file)
        id_ = own_id(self._survey, subject, description)
        agents = [self._graph.describe(x) for x in resources(description, "foaf:focus")]
        kinds = (labelling.kind_of(x) for x in (description, *agents))
        marks = texts(description, "hd:composed")
        stated = _one_of(KINDS, text(description, "hd:kind"))
        status = _status(description, labelled=bool(labels.preferred))
        owned = [x for x, _ in texts(description, "hd:id") if self._survey.owners[x] == subject]
        return Record(
            place,
            labels.preferred,
            kind=stated or next(kinds) or labels.kind or next(filter(None, kinds), None),
            status=status or ("established" if id_ else None),
            id=id_,
            iri=own_iri(self._survey, subject, description),
            identifiers=_identifiers(description) if id_ else record_numbers(subject),
            variants=labels.variants,
            hidden=labels.hidden,
            links=self._links.links(subject, description, file),
            notes=list(dict.fromkeys(self._notes(description, file))),
            mappings=self._links.mappings(subject, description, file),
            attributes=list(dict.fromkeys(self._attributes(subject, description, agents))),
            guess=_discipline(description, "hd:guessedDiscipline"),
            dropped=_dropped(description),
            version=" ".join(x for x, _ in texts(description, "hd:version")),
            merged=[x for x in dict.fromkeys(owned) if x != id_],
            composed=still_composed(labels.preferred, [x for x, _ in marks]),
        )

    def _count_faults(self, subject: str, description: Description, file: Location) -> None:
        for name in description:
            if name not in _UNDERSTOOD and not name.startswith("hd:"):
                undefined = name.startswith("skos:") and name not in known.SKOS
                self._faults.unread(file, "undefined" if undefined else "property", name)
        is_top = "skos:topConceptOf" in description or subject in self._survey.tops
        if is_top and "skos:broader" in description:
            self._faults.add(file, "top-with-broader", subject)
        if "hd:id" in description and not own_id(self._survey, subject, description):
            self._faults.add(file, "copied-id", subject)

    def _notes(self, description: Description, file: Location) -> Iterator[Note]:
        for name, objects in description.items():
            for value in objects if name in known.NOTES else ():
                wordings = self._wordings(value)
                if not wordings:
                    self._faults.unread(file, "note", name)
                for wording, lang in wordings:
                    if "hd:id" not in description:
                        wording = self._faults.mending.mend(wording, file)
                    # Other files break their lines only to be easier to read.
                    if tidied := (tidy_lines if "hd:id" in description else tidy)(wording):
                        yield Note(known.NOTES[name], tidied, labelling.tag_of(lang) or "")

    def _wordings(self, value: Object) -> list[Text]:
        """A value as text: a literal, or what a resource says, or failing that its IRI."""
        if isinstance(value, tuple):
            return [value]
        node = self._graph.describe(value)
        if citation := " ".join(text(node, *names) for names in _CITATION).strip():
            return [(citation, "")]
        said = next(filter(None, (texts(node, name) for name in _WORDING)), [])
        return said or ([] if is_blank(value) else [(value, "")])

    def _attributes(
        self, subject: str, description: Description, agents: list[Description]
    ) -> Iterator[Attribute]:
        if code := _discipline(description, "hd:discipline"):
            yield Attribute(DISCIPLINE, code)
        if "hd:id" in description:
            # The agent only repeats some of these, without their schemes.
            for node in map(self._graph.describe, resources(description, "hd:attribute")):
                name, value = text(node, "hd:name"), tidy(text(node, "rdf:value"))
                if name and value:
                    yield Attribute(name, value, text(node, "hd:scheme"))
            return
        for names, holder in [(_ATTRIBUTES, description), *((_OF_AGENTS, x) for x in agents)]:
            for property_ in filter(names.__contains__, holder):
                for found in holder[property_]:
                    for wording, _ in self._wordings(found)[:1]:
                        if value := tidy(wording):
                            yield Attribute(names[property_], value)
        yield from (Attribute("website", page) for page in self._links.pages(subject, description))

    def collection(
        self, subject: str, description: Description, place: Location
    ) -> CollectionRecord:
        labels = self._labels.read(subject, description, place).preferred
        cells = description.get("skos:memberList", ())
        listed = [x for cell in cells for x in self._graph.members(cell) if isinstance(x, str)]
        others = sorted(resources(description, "skos:member"))
        members = dict.fromkeys(filter(None, map(self._member, (*listed, *others))))
        iri = self._member(subject) or subject
        named = {label.lang: label.text for label in labels}
        return CollectionRecord(place, Collection(iri, named, tuple(members), bool(cells)))

    def _member(self, resource: str) -> str | None:
        """The IRI of a member. A collection that has none is named after what it holds."""
        if not is_blank(resource):
            return resource
        description = self._survey.describe(resource)
        if self._survey.role(resource, description) != "collection":
            self._faults.unread(self._survey.sources[0].place, "value", "skos:member")
            return None
        members = [x for x in resources(description, "skos:member") if not is_blank(x)]
        labels = texts(description, "skos:prefLabel", "rdfs:label")
        digest = hashlib.sha256(repr((sorted(labels), sorted(members))).encode()).hexdigest()
        return f"urn:subject-headings:collection:{digest[:16]}"


def _one_of(choices: tuple[_T, ...], written: str) -> _T | None:
    return next((choice for choice in choices if choice == written), None) if written else None


def _status(description: Description, *, labelled: bool) -> Status | None:
    types = description.get("rdf:type", ())
    is_inactive = text(description, "meshv:active") == "false"
    is_marked = is_true(description, "owl:deprecated") or any(x in types for x in _DEPRECATED)
    if is_inactive or is_marked:
        return "deprecated"
    # A file of mappings or of definitions only refers to its concepts.
    referred: Status | None = None if types or labelled else "implied"
    return _one_of(STATUSES, text(description, "hd:status")) or referred


def _identifiers(description: Description) -> list[Identifier]:
    """Ours are written as MARC writes them: `(DLC)sh85088762`."""
    found = (_IDENTIFIER.fullmatch(written) for written, _ in texts(description, "dct:identifier"))
    return [Identifier(x[2], unquote(x[1] or "")) for x in found if x and x[2]]


def _dropped(description: Description) -> frozenset[str]:
    if code := _discipline(description, "hd:formerDiscipline"):
        return frozenset([value_digest("attributes", Attribute(DISCIPLINE, code))])
    return frozenset()


def _discipline(description: Description, name: str) -> str:
    code = text(description, name) if name in description else ""
    return code if code in disciplines() else ""
