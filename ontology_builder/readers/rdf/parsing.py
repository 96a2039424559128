"""One file, as a stream of triples of plain strings."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.readers.rdf.graph import Object
from ontology_builder.readers.rdf.guarding import guarded
from ontology_builder.readers.rdf.sniffing import HEAD_BYTES, Syntax, syntax_of
from ontology_builder.readers.rdf.vocabularies import SYNONYMS, prefixed

NAMES = {"turtle": "Turtle or N-Triples", "rdfxml": "RDF/XML", "jsonld": "JSON-LD"}

# TriG is Turtle that may also name graphs.
_FORMATS = {"turtle": RdfFormat.TRIG, "rdfxml": RdfFormat.RDF_XML, "jsonld": RdfFormat.JSON_LD}
_NAME_TERMS = frozenset({"rdf:type", "rdf:rest", "rdfs:subPropertyOf"})
_POSITION = re.compile(r"^Parser error (at|between) .*?: ")


def file_syntax(path: Path) -> Syntax:
    with path.open("rb") as file:
        syntax = syntax_of(file.read(HEAD_BYTES))
    if syntax is None or syntax not in _FORMATS:
        raise InputError(
            f"{path}: this is OWL in a syntax that is not RDF. In Protégé, choose File, Save as, "
            "and then RDF/XML or Turtle."
        )
    return syntax


def triples(
    path: Path, syntax: Syntax, encoding: str | None, blanks: str
) -> Iterator[tuple[str, str, Object]]:
    """A blank node's name starts with `blanks`, which keeps those of different files apart."""
    with guarded(path, syntax, encoding) as file:
        # Lenient, since real thesauri have spaces in IRIs and slips in language tags. The base
        # leaves out the folder, so that relative IRIs are the same on every machine.
        quads = pyoxigraph.parse(
            file, _FORMATS[syntax], base_iri=f"file:///{quote(path.name)}", lenient=True
        )
        names: dict[str, str] = {}
        try:
            for subject, predicate, value, _ in quads:
                iri = predicate.value
                name = names.get(iri) or names.setdefault(iri, _property(iri, path))
                if type(value) is Literal:
                    found: Object = (value.value, value.language or "")
                else:
                    found = _resource(value, blanks, path)
                    if name in _NAME_TERMS:
                        found = prefixed(found)
                yield _resource(subject, blanks, path), name, found
        except (SyntaxError, ValueError, MemoryError) as error:
            raise _refusal(path, syntax, error) from None


def _property(iri: str, path: Path) -> str:
    name = prefixed(_bounded(iri, path))
    return SYNONYMS.get(name, name)


def _resource(term: Any, blanks: str, path: Path) -> str:
    if type(term) is NamedNode:
        return _bounded(term.value, path)
    # Nothing is said of a quoted triple, so any name will do for it.
    return blanks + term.value if type(term) is BlankNode else blanks


def _bounded(iri: str, path: Path) -> str:
    """One long prefix, used often, would fill any memory."""
    if len(iri) > limits.LABEL_LENGTH:
        raise InputError(
            f"{path}: the IRI that starts {iri[:60]} is longer than the limit of "
            f"{limits.LABEL_LENGTH:,} characters. Shorten or remove it."
        )
    return iri


def _refusal(path: Path, syntax: Syntax, error: Exception) -> InputError:
    cause = _POSITION.sub("", getattr(error, "msg", None) or str(error))[:300]
    if syntax == "jsonld" and "remote context" in cause.lower():
        return InputError(
            f"{path}: its @context is in another document, and nothing is ever fetched. "
            "Put the context in the file, or get the vocabulary as Turtle or N-Triples."
        )
    line = getattr(error, "lineno", None)
    return InputError(
        f"{path}{f', line {line}' if line else ''}: this is not valid {NAMES[syntax]} ({cause}). "
        "Mend it there, or export it again from where it came."
    )
