"""The RDF terms that we read and write, as prefixed names, and what each is in our model."""

from collections.abc import Mapping

from ontology_builder.model import Kind, LinkType, MappingKind, NoteKind, SubdivisionKind

PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dct": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "bf": "http://id.loc.gov/ontologies/bibframe/",
    # The same for every library, so that any store can read another's export.
    "hd": "urn:subject-headings:model#",
}

RESERVED = tuple(PREFIXES[prefix] for prefix in ("rdf", "rdfs", "owl", "xsd"))
"""OWL 2 DL lets nothing be defined in these namespaces."""

INDIVIDUAL = "_heading"
"""In the pairwise profile, what a class's name ends in to name its individual."""

KIND_TYPES: dict[Kind, str] = {
    "topic": "madsrdf:Topic",
    "place": "madsrdf:Geographic",
    "period": "madsrdf:Temporal",
    "genre": "madsrdf:GenreForm",
    "person": "madsrdf:PersonalName",
    "family": "madsrdf:FamilyName",
    "corporate": "madsrdf:CorporateName",
    "meeting": "madsrdf:ConferenceName",
    "work": "madsrdf:Title",
    "expression": "madsrdf:Title",
    "name-title": "madsrdf:NameTitle",
}
KIND_CLASSES: dict[Kind, str] = {
    kind: f"hd:{kind.title().replace('-', '')}Heading" for kind in KIND_TYPES
}
"""In the compact profile, the classes at the top of the tree."""
SUBDIVISION_TYPES: dict[SubdivisionKind, str] = {
    "topical": "madsrdf:Topic",
    "geographic": "madsrdf:Geographic",
    "chronological": "madsrdf:Temporal",
    "form": "madsrdf:GenreForm",
}
AGENT_TYPES: dict[Kind, str] = {
    "person": "bf:Person",
    "family": "bf:Family",
    "corporate": "bf:Organization",
    "meeting": "bf:Meeting",
}
NOTES: dict[NoteKind, str] = {
    "scope": "skos:scopeNote",
    "definition": "skos:definition",
    "general": "skos:note",
    "reference": "hd:referenceNote",
    "example": "skos:example",
    "history": "skos:historyNote",
    "change": "skos:changeNote",
    "source": "hd:sourceNote",
    "biography": "hd:biographicalNote",
    "editorial": "skos:editorialNote",
}
"""Staff notes have no property, since they are never published."""
MAPPINGS: dict[MappingKind, str] = {
    "exact": "skos:exactMatch",
    "close": "skos:closeMatch",
    "broad": "skos:broadMatch",
    "narrow": "skos:narrowMatch",
    "related": "skos:relatedMatch",
}
LINKS: dict[LinkType, str] = {
    "broader": "skos:broader",
    "narrower": "skos:narrower",
    "related": "skos:related",
    "see_also": "rdfs:seeAlso",
    "replaced_by": "dct:isReplacedBy",
    "replaces": "dct:replaces",
    "creator": "hd:creator",
    "creator_of": "hd:creatorOf",
    "expression_of": "hd:expressionOf",
    "expression": "hd:expression",
}


def expand(name: str, prefixes: Mapping[str, str] = PREFIXES) -> str:
    """The IRI that a prefixed name stands for."""
    prefix, _, local = name.partition(":")
    return prefixes[prefix] + local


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
