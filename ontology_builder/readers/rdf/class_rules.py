"""Has skosify turn what RDFS, OWL and OBO say of classes into SKOS."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

import rdflib

from ontology_builder.formats.rdf.terms import PREFIXES, expand
from ontology_builder.readers.rdf import vocabularies as known
from ontology_builder.readers.rdf.graph import Description, Object
from ontology_builder.readers.rdf.labels import tag_of

# As in skosify's configuration, a key is a property's IRI or its local name in any namespace.
_LITERALS = {
    "comment": "skos:note",
    "definition": "skos:definition",
    "IAO_0000115": "skos:definition",
    "IAO_0000118": "skos:altLabel",
    "*Synonym": "skos:altLabel",
    "synonym": "skos:altLabel",
    "altLabel": "skos:altLabel",
}
_RELATIONS = {"subClassOf": "skos:broader", "equivalentClass": "skos:exactMatch"}
_TAKEN_APART = ("rdfs:subClassOf", "owl:equivalentClass", "rdfs:comment")
_NEUTRAL = "urn:property/"


def skosified(classes: dict[str, Description]) -> dict[str, Description]:
    """Runs skosify's transformations on the properties that are not SKOS already.

    Only those steps: its checks recurse over the hierarchy, and drop links that we should keep.
    """
    graph = rdflib.Graph(bind_namespaces="none")
    done: dict[str, Description] = {}
    with _unlogged():
        for subject, description in classes.items():
            kept = done[subject] = dict(description)
            node = rdflib.URIRef(subject)
            for name in [x for x in description if _is_loose(x)]:
                graph.add((node, rdflib.RDF.type, rdflib.SKOS.Concept))
                # skosify leaves the properties of RDFS and OWL alone unless given their IRIs.
                iri = _NEUTRAL + known.local_name(name) if name in _TAKEN_APART else name
                for value in kept.pop(name):
                    graph.add((node, rdflib.URIRef(iri), _term(value)))
        steps = import_module("skosify.skosify")
        steps.transform_literals(graph, _mapping(_LITERALS))
        steps.transform_relations(graph, _mapping(_RELATIONS))
    for about, predicate, term in sorted(graph, key=lambda triple: tuple(map(str, triple))):
        if predicate != rdflib.RDF.type:
            name = known.prefixed(str(predicate))
            found: Object = str(term)
            if isinstance(term, rdflib.Literal):
                found = (str(term), term.language or "")
            done[str(about)][name] = [*done[str(about)].get(name, ()), found]
    return done


def _is_loose(name: str) -> bool:
    return name in _TAKEN_APART or name.partition(":")[0] not in (*PREFIXES, "skosxl", "dc")


def _term(value: Object) -> rdflib.term.Node:
    if isinstance(value, str):
        return rdflib.URIRef(value)
    return rdflib.Literal(value[0], lang=tag_of(value[1]))


def _mapping(names: dict[str, str]) -> dict[str, list[tuple[rdflib.URIRef, bool]]]:
    return {name: [(rdflib.URIRef(expand(target)), False)] for name, target in names.items()}


@contextmanager
def _unlogged() -> Iterator[None]:
    """skosify logs to the root logger, which starts printing if it has no handler."""
    handler = logging.NullHandler()
    logging.root.addHandler(handler)
    try:
        yield
    finally:
        logging.root.removeHandler(handler)
