"""One file, as a stream of triples of plain strings."""

import html
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.rdf.terms import expand
from ontology_builder.readers.rdf.graph import Object, Triple
from ontology_builder.readers.rdf.guards import guarded
from ontology_builder.readers.rdf.owl_xml import OwlXml
from ontology_builder.readers.rdf.plain_xml import stray_text_line
from ontology_builder.readers.rdf.signatures import HEAD_BYTES, Syntax, syntax_of
from ontology_builder.readers.rdf.vocabularies import prefixed, property_named
from ontology_builder.text.messages import Count, Message, message

NAMES = {
    "turtle": message("Turtle or N-Triples"),
    "nquads": "N-Quads",
    "rdfxml": "RDF/XML",
    "jsonld": "JSON-LD",
    "owlxml": "OWL/XML",
}

_FORMATS = {
    "turtle": RdfFormat.TRIG,  # Turtle that may also name graphs.
    "nquads": RdfFormat.N_QUADS,
    "rdfxml": RdfFormat.RDF_XML,
    "jsonld": RdfFormat.JSON_LD,
}
_MARKUP = (expand("rdf:HTML"), expand("rdf:XMLLiteral"))
_TAG = re.compile(r"</?+(?:(p|br|div|li|tr|td|h\d)\b|[A-Za-z])[^<>]*+>")
_NAME_TERMS = frozenset({"rdf:type", "rdf:rest", "rdfs:subPropertyOf"})
_POSITION = re.compile(r"^Parser error (at|between) .*?: ")


def file_syntax(path: Path) -> Syntax:
    with path.open("rb") as file:
        syntax = syntax_of(file.read(HEAD_BYTES))
    if syntax is None or syntax not in NAMES:
        raise InputError.saying(
            "%(file)s: this is OWL in the functional or Manchester syntax. In Protégé, choose "
            "File, Save as, and then RDF/XML or Turtle.",
            file=path,
        )
    return syntax


def triples(path: Path, syntax: Syntax, encoding: str | None, blanks: str) -> Iterator[Triple]:
    """A blank node's name starts with `blanks`, which keeps those of different files apart."""
    # The base leaves out the folder, so that relative IRIs are the same on every machine.
    base = f"file:///{quote(path.name)}"
    for number, (name, file) in enumerate(guarded(path, syntax, encoding)):
        own = f"{blanks}{number}." if number else blanks
        try:
            if syntax == "owlxml":
                yield from _named(OwlXml(base, own).triples(file), name)
            else:
                # Lenient, since real thesauri have spaces in IRIs and slips in language tags.
                quads = pyoxigraph.parse(file, _FORMATS[syntax], base_iri=base, lenient=True)
                yield from _plain(quads, own, name)
        except (SyntaxError, ValueError, MemoryError) as error:
            raise _refusal(name, syntax, error) from None


def n_triples(lines: bytes) -> Iterator[Triple]:
    """Some lines of plain N-Triples. Raises `SyntaxError` or `ValueError` if they are not valid."""
    lines.decode()  # The lenient parser does not look.
    for quad in pyoxigraph.parse(lines, RdfFormat.N_TRIPLES, lenient=True):
        subject, value, name = quad.subject, quad.object, property_named(quad.predicate.value)
        found: Object
        if type(value) is Literal:
            found = (value.value, value.language or "")
        elif type(value) is NamedNode:
            found = prefixed(value.value) if name in _NAME_TERMS else value.value
        else:
            found = str(value)
        yield subject.value if type(subject) is NamedNode else str(subject), name, found


def _plain(quads: Iterable[Any], blanks: str, path: Path) -> Iterator[Triple]:
    for subject, predicate, value, _ in quads:
        name = _property(predicate.value, path)
        if type(value) is Literal:
            text = value.value
            if "<" in text and value.datatype.value in _MARKUP:
                text = html.unescape(_TAG.sub(lambda tag: " " if tag[1] else "", text))
            found: Object = (text, value.language or "")
        else:
            found = _resource(value, blanks, path)
            if name in _NAME_TERMS:
                found = prefixed(found)
        yield _resource(subject, blanks, path), name, found


def _named(triples: Iterable[Triple], path: Path) -> Iterator[Triple]:
    for subject, iri, value in triples:
        name = _property(iri, path)
        if isinstance(value, str):
            value = prefixed(value) if name in _NAME_TERMS else value
            _bounded(value, path)
        yield _bounded(subject, path), name, value


def _property(iri: str, path: Path) -> str:
    return property_named(_bounded(iri, path))


def _resource(term: Any, blanks: str, path: Path) -> str:
    if type(term) is NamedNode:
        return _bounded(term.value, path)
    # Nothing is said of a quoted triple, so any name will do for it.
    return blanks + term.value if type(term) is BlankNode else blanks


def _bounded(iri: str, path: Path) -> str:
    """One long prefix, used often, would fill any memory."""
    if len(iri) > limits.LABEL_LENGTH:
        raise InputError.saying(
            "%(file)s: the IRI that starts %(iri)s is longer than the limit of %(label_length)s "
            "characters. Shorten or remove it.",
            file=path,
            iri=iri[:60],
            label_length=Count(limits.LABEL_LENGTH),
        )
    return iri


def cause_of(error: Exception) -> str:
    if error.args and isinstance(error.args[0], Message):
        return error.args[0]
    return " ".join(_POSITION.sub("", getattr(error, "msg", None) or str(error))[:300].split())


def _refusal(path: Path, syntax: Syntax, error: Exception) -> InputError:
    cause = cause_of(error)
    if syntax == "jsonld" and "remote context" in cause.lower():
        return InputError.saying(
            "%(file)s: its @context is in another document, and nothing is ever fetched. Put the "
            "context in the file, or get the vocabulary as Turtle or N-Triples.",
            file=path,
        )
    line = getattr(error, "lineno", None) or (
        syntax == "rdfxml" and path.exists() and stray_text_line(path)
    )
    return InputError.saying(
        "%(file)s%(line)s: this is not valid %(syntax)s (%(cause)s). Mend it there, or export it "
        "again from where it came.",
        file=path,
        line=message(", line %(number)s", number=line) if line else "",
        syntax=NAMES[syntax],
        cause=cause,
    )
