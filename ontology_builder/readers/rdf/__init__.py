"""SKOS, MADS/RDF, RDFS and OWL, in Turtle, N-Triples, RDF/XML and JSON-LD."""

from ontology_builder.readers.rdf.sniffing import syntax_of


def recognises(head: bytes) -> bool:
    return syntax_of(head) is not None
