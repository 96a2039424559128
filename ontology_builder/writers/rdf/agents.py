"""The person, family, body or meeting that a name stands for."""

from collections.abc import Iterator

from ontology_builder.formats.rdf.resource import Resource, Statement
from ontology_builder.formats.rdf.terms import AGENT_TYPES, PROPERTIES
from ontology_builder.model import Heading
from ontology_builder.model.names.attributes import url_of
from ontology_builder.writers.rdf.publication import Publication


def agent_of(publication: Publication, heading: Heading) -> Resource | None:
    """A subdivided name is a subject about its agent, and has none of its own."""
    if heading.kind not in AGENT_TYPES or heading.label.subdivisions:
        return None
    names: list[Statement] = [
        ("rdfs:label", publication.text(label.text, label.lang))
        for label in heading.labels.values() or [heading.label]
    ]
    # In our own namespace even for an imported name, since this description is ours.
    uri = f"{publication.base}headings/{heading.id}{'/' if '#' in publication.base else '#'}agent"
    said = dict.fromkeys(_attributes(publication, heading))
    return Resource(uri, (AGENT_TYPES[heading.kind],), [*names, *said])


def _attributes(publication: Publication, heading: Heading) -> Iterator[Statement]:
    for attribute in heading.attributes:
        if attribute.name in PROPERTIES:
            yield PROPERTIES[attribute.name], (attribute.value, "")
        elif (url := url_of(attribute)) and (iri := publication.outside_iri(url)):
            yield "foaf:page" if attribute.name == "website" else "rdfs:seeAlso", iri
