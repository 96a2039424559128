"""The person, family, body or meeting that a name stands for."""

from collections.abc import Iterator

from ontology_builder.model import Heading
from ontology_builder.names.attributes import url_of
from ontology_builder.rdf.publication import Publication
from ontology_builder.rdf.resource import Resource, Statement
from ontology_builder.rdf.terms import AGENT_TYPES

PROPERTIES = {
    "fuller_name": "madsrdf:fullerName",
    "birth_date": "madsrdf:birthDate",
    "birth_place": "madsrdf:birthPlace",
    "death_date": "madsrdf:deathDate",
    "death_place": "madsrdf:deathPlace",
    "start_date": "madsrdf:establishDate",
    "end_date": "madsrdf:terminateDate",
    "active_from": "madsrdf:activityStartDate",
    "active_until": "madsrdf:activityEndDate",
    "country": "madsrdf:associatedLocale",
    "residence": "madsrdf:associatedLocale",
    "place": "madsrdf:associatedLocale",
    "occupation": "madsrdf:occupation",
    "field_of_activity": "madsrdf:fieldOfActivity",
    "gender": "madsrdf:gender",
    "language": "madsrdf:associatedLanguage",
    "personal_title": "madsrdf:honoraryTitle",
    "designation": "madsrdf:entityDescriptor",
    "prominent_member": "madsrdf:prominentFamilyMember",
}
"""The attributes that MADS has a property for. Where several share one, the last is its sense."""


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
