"""Reads OWL/XML, which Protégé offers beside RDF, as the triples that RDF would have had.

Only the axioms that a thesaurus can hold are mapped. Any other leaves a triple named after it on
its first class, and so is reported as not understood.
"""

from collections.abc import Iterator
from itertools import count
from typing import IO
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, iterparse

from ontology_builder.formats.rdf.terms import expand
from ontology_builder.readers.rdf.graph import Object, Triple
from ontology_builder.text.messages import message

_XML = "{http://www.w3.org/XML/1998/namespace}"
_TYPE, _FIRST, _REST, _NIL = (expand(f"rdf:{x}") for x in ("type", "first", "rest", "nil"))
_BETWEEN = {
    "SubClassOf": "rdfs:subClassOf",
    "SubAnnotationPropertyOf": "rdfs:subPropertyOf",
    "SubObjectPropertyOf": "rdfs:subPropertyOf",
    "EquivalentClasses": "owl:equivalentClass",
}
_ASSERTIONS = ("AnnotationAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion")


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


class OwlXml:
    def __init__(self, base: str, blanks: str) -> None:
        self._base = self._ontology = base
        self._blanks = blanks
        self._numbers = count()
        self._prefixes: dict[str, str] = {}
        self._nested: list[Triple] = []

    def triples(self, file: IO[bytes]) -> Iterator[Triple]:
        """The file must be plain XML. A malformed axiom is a `ValueError`."""
        events = iterparse(file, ("start", "end"))
        _, root = next(events)
        self._ontology = root.get("ontologyIRI", self._base)
        self._base = root.get(f"{_XML}base", self._ontology)
        yield self._ontology, _TYPE, expand("owl:Ontology")
        depth = 0
        for event, element in events:
            depth += 1 if event == "start" else -1
            if event == "end" and depth == 0:
                try:
                    yield from self._axiom(element)
                except (ValueError, IndexError):
                    raise ValueError(
                        message("a <%(tag)s> is incomplete", tag=_tag(element))
                    ) from None
                except KeyError as missing:
                    raise ValueError(
                        message("a <%(tag)s> needs %(missing)s", tag=_tag(element), missing=missing)
                    ) from None
                yield from self._nested
                self._nested.clear()
                root.clear()

    def _axiom(self, axiom: Element) -> Iterator[Triple]:
        tag, term = _tag(axiom), self._term
        parts = [part for part in axiom if _tag(part) != "Annotation"]
        if tag == "Prefix":
            self._prefixes[axiom.attrib["name"]] = axiom.attrib["IRI"]
        elif tag == "Import":
            yield self._ontology, expand("owl:imports"), (axiom.text or "").strip()
        elif tag == "Annotation":
            yield self._ontology, term(parts[0]), self._value(parts[1])
        elif tag == "Declaration":
            yield term(parts[0]), _TYPE, expand(f"owl:{_tag(parts[0])}")
        elif tag == "ClassAssertion":
            yield term(parts[1]), _TYPE, term(parts[0])
        elif tag in _ASSERTIONS:
            yield term(parts[1]), term(parts[0]), self._value(parts[2])
        elif tag in _BETWEEN:
            subject = term(parts[0])
            yield from ((subject, expand(_BETWEEN[tag]), term(part)) for part in parts[1:])
        elif parts and _tag(parts[0]) == "Class":
            yield term(parts[0]), expand(f"owl:{tag}"), _NIL

    def _value(self, element: Element) -> Object:
        if _tag(element) == "Literal":
            return element.text or "", element.get(f"{_XML}lang", "").lower()
        return self._term(element)

    def _term(self, element: Element) -> str:
        tag, text = _tag(element), (element.text or "").strip()
        if tag == "IRI" or "IRI" in element.attrib:
            iri = element.get("IRI", text)
            if iri.startswith("#"):  # `urljoin` knows only some schemes, and not `urn:`.
                return self._base.partition("#")[0] + iri
            return iri if ":" in iri else urljoin(self._base, iri)
        if tag == "AbbreviatedIRI" or "abbreviatedIRI" in element.attrib:
            prefix, _, name = element.get("abbreviatedIRI", text).rpartition(":")
            return self._prefixes[prefix] + name
        if tag == "AnonymousIndividual":
            return f"{self._blanks}named.{element.attrib['nodeID']}"
        return self._expression(tag, [self._term(part) for part in element])

    def _expression(self, tag: str, parts: list[str]) -> str:
        node, *cells = (f"{self._blanks}{next(self._numbers)}" for _ in range(len(parts) + 1))
        if tag == "ObjectIntersectionOf":
            self._nested.append((node, expand("owl:intersectionOf"), cells[0]))
            for cell, part, rest in zip(cells, parts, [*cells[1:], _NIL], strict=True):
                self._nested += [(cell, _FIRST, part), (cell, _REST, rest)]
        elif tag.endswith(("ValuesFrom", "Cardinality", "HasValue")):
            self._nested.append((node, expand("owl:onProperty"), parts[0]))
            if tag == "ObjectSomeValuesFrom":
                self._nested.append((node, expand("owl:someValuesFrom"), parts[1]))
        return node
