"""What other people's vocabularies call the things that we read."""

import re
from functools import lru_cache

from ontology_builder.formats.rdf import terms
from ontology_builder.model import Attribute, Kind, LinkType, MappingKind, NoteKind, SubdivisionKind

_NAMESPACES = {iri: prefix for prefix, iri in terms.PREFIXES.items()} | {
    "http://www.w3.org/2008/05/skos-xl#": "skosxl",
    "http://purl.org/dc/elements/1.1/": "dc",
    "http://purl.org/iso25964/skos-thes#": "isothes",
    "http://www.geneontology.org/formats/oboInOwl#": "oboInOwl",
    "http://vocab.getty.edu/ontology#": "gvp",
    "https://d-nb.info/standards/elementset/gnd#": "gndo",
    "http://d-nb.info/standards/elementset/gnd#": "gndo",
    "http://zbw.eu/namespaces/zbw-extensions/": "zbwext",
    "http://id.nlm.nih.gov/mesh/vocab#": "meshv",
    "http://id.loc.gov/ontologies/bflc/": "bflc",
    "http://id.loc.gov/vocabulary/identifiers/": "identifiers",
    # The namespace of SKOS's drafts, which some thesauri never left.
    "http://www.w3.org/2008/05/skos#": "skos",
}

_SYNONYMS = {
    "madsrdf:authoritativeLabel": "skos:prefLabel",
    "madsrdf:deprecatedLabel": "skos:prefLabel",
    "madsrdf:hasBroaderAuthority": "skos:broader",
    "madsrdf:hasNarrowerAuthority": "skos:narrower",
    "madsrdf:hasReciprocalAuthority": "skos:related",
    "madsrdf:hasRelatedAuthority": "rdfs:seeAlso",
    "madsrdf:see": "rdfs:seeAlso",
    "madsrdf:useInstead": "dct:isReplacedBy",
    "madsrdf:useFor": "dct:replaces",
    "madsrdf:hasExactExternalAuthority": "skos:exactMatch",
    "madsrdf:hasCloseExternalAuthority": "skos:closeMatch",
    "madsrdf:hasBroaderExternalAuthority": "skos:broadMatch",
    "madsrdf:hasNarrowerExternalAuthority": "skos:narrowMatch",
    "madsrdf:hasReciprocalExternalAuthority": "skos:relatedMatch",
    "madsrdf:note": "skos:note",
    "madsrdf:scopeNote": "skos:scopeNote",
    "madsrdf:definitionNote": "skos:definition",
    "madsrdf:exampleNote": "skos:example",
    "madsrdf:historyNote": "skos:historyNote",
    "madsrdf:changeNote": "skos:changeNote",
    "madsrdf:deletionNote": "skos:changeNote",
    "madsrdf:editorialNote": "skos:editorialNote",
    "madsrdf:code": "skos:notation",
    "madsrdf:isMemberOfMADSScheme": "skos:inScheme",
    "madsrdf:isTopMemberOfMADSScheme": "skos:topConceptOf",
    "madsrdf:hasMADSCollectionMember": "skos:member",
    "madsrdf:identifiesRWO": "foaf:focus",
    "isothes:broaderGeneric": "skos:broader",
    "isothes:broaderPartitive": "skos:broader",
    "isothes:broaderInstantial": "skos:broader",
    "isothes:narrowerGeneric": "skos:narrower",
    "isothes:narrowerPartitive": "skos:narrower",
    "isothes:narrowerInstantial": "skos:narrower",
    "isothes:subGroup": "skos:member",
    "dc:identifier": "dct:identifier",
    # Not in SKOS, but in every record of the Library of Congress.
    "skos:editorial": "skos:editorialNote",
    "http://schema.org/sameAs": "owl:sameAs",
    "https://schema.org/sameAs": "owl:sameAs",
    "zbwext:altLabelNarrower": "skos:altLabel",
    "zbwext:altLabelRelated": "skos:altLabel",
    "gvp:broaderPreferred": "gvp:broader",
    "gvp:broaderNonPreferred": "gvp:broader",
    "dc:language": "dct:language",
    "meshv:broaderDescriptor": "skos:broader",
    "meshv:seeAlso": "skos:related",
    "meshv:annotation": "skos:editorialNote",
    "meshv:historyNote": "skos:historyNote",
    "meshv:publicMeSHNote": "skos:note",
    "meshv:identifier": "dct:identifier",
    "meshv:treeNumber": "skos:notation",
    "gndo:relatedTerm": "skos:related",
    "gndo:definition": "skos:definition",
}
_FAMILIES = {
    re.compile(r"gndo:preferredName(For\w+)?"): "skos:prefLabel",
    re.compile(r"gndo:variantName(For\w+)?"): "skos:altLabel",
    re.compile(r"gndo:broaderTerm(General|Generic|Instantial|Partitive)?"): "skos:broader",
}

SUBDIVISION_RECORD = Attribute("category", "Subdivision record")
"""Marks LC's subdivision records in a store of format 9 or earlier, which has them as headings."""
LC_RECORD_IRI = re.compile(r"https?://id\.loc\.gov/authorities/\w+/[a-z]+\d+(-781)?")

_DESCRIPTORS = (
    "Descriptor",
    "TopicalDescriptor",
    "GeographicalDescriptor",
    "PublicationType",
    "CheckTag",
)
CONCEPTS = frozenset({"skos:Concept", *(f"meshv:{name}" for name in _DESCRIPTORS)})
AUTHORITIES = frozenset({"madsrdf:Authority", "madsrdf:DeprecatedAuthority"})
CLASSES = frozenset({"owl:Class", "rdfs:Class", "owl:DeprecatedClass"})
SCHEMES = frozenset({"skos:ConceptScheme", "madsrdf:MADSScheme", "owl:Ontology"})
COLLECTIONS = frozenset(
    {
        "skos:Collection",
        "skos:OrderedCollection",
        "madsrdf:MADSCollection",
        "isothes:ConceptGroup",
        "isothes:ThesaurusArray",
        "gvp:GuideTerm",
    }
)

LINKS: dict[str, LinkType] = {name: link for link, name in terms.LINKS.items()} | {
    "hd:related": "related",
    "hd:broader": "broader",
    "gvp:broader": "broader",
}
MAPPINGS: dict[str, MappingKind] = {name: kind for kind, name in terms.MAPPINGS.items()} | {
    "owl:sameAs": "exact"
}
NOTES: dict[str, NoteKind] = {name: kind for kind, name in terms.NOTES.items()} | {
    "rdfs:comment": "general",
    "dct:description": "general",
    "dc:description": "general",
    "dct:source": "source",
    "dc:source": "source",
    "madsrdf:hasSource": "source",
}

_PLACES = (
    "Area City CitySection Continent Country County ExtraterrestrialArea HierarchicalGeographic "
    "Island Province Region State Territory"
)
KINDS: dict[str, Kind] = {
    **{name: kind for kind, name in terms.KIND_TYPES.items() if kind != "expression"},
    **{name: kind for kind, name in terms.AGENT_TYPES.items()},
    **{f"madsrdf:{name}": "place" for name in _PLACES.split()},
    "meshv:GeographicalDescriptor": "place",
    "meshv:PublicationType": "genre",
    "foaf:Person": "person",
    "foaf:Organization": "corporate",
    "gvp:PersonConcept": "person",
    "gvp:GroupConcept": "corporate",
    **{f"gvp:{name}PlaceConcept": "place" for name in ("Admin", "Phys", "PhysAdmin")},
    "gndo:DifferentiatedPerson": "person",
    "gndo:CorporateBody": "corporate",
    "gndo:PlaceOrGeographicName": "place",
    "gndo:TerritorialCorporateBodyOrAdministrativeUnit": "place",
    "http://schema.org/Person": "person",
    "http://schema.org/Organization": "corporate",
    "http://schema.org/Place": "place",
}
SUBDIVISION_KINDS: dict[Kind, SubdivisionKind] = {
    "place": "geographic",
    "period": "chronological",
    "genre": "form",
}
"""A component of any other kind is topical."""

_SKOS = (
    "Collection Concept ConceptScheme OrderedCollection altLabel broadMatch broader "
    "broaderTransitive changeNote closeMatch definition editorialNote exactMatch example "
    "hasTopConcept hiddenLabel historyNote inScheme mappingRelation member memberList narrowMatch "
    "narrower narrowerTransitive notation note prefLabel related relatedMatch scopeNote "
    "semanticRelation topConceptOf"
)
SKOS = frozenset(f"skos:{name}" for name in _SKOS.split())


def local_name(iri: str) -> str:
    return iri[max(map(iri.rfind, "/#:")) + 1 :]


@lru_cache(maxsize=4096)
def prefixed(iri: str) -> str:
    """A term's prefixed name if we know its vocabulary, and otherwise its IRI."""
    name = local_name(iri)
    prefix = _NAMESPACES.get(iri.removesuffix(name))
    return f"{prefix}:{name}" if prefix else iri


@lru_cache(maxsize=4096)
def property_named(term: str) -> str:
    """The property that an IRI or a prefixed name is read as."""
    name = prefixed(term)
    family = (other for pattern, other in _FAMILIES.items() if pattern.fullmatch(name))
    return _SYNONYMS.get(name) or next(family, name)


def is_known(term: str) -> bool:
    """Whether an IRI or a prefixed name belongs to one of the vocabularies that we read."""
    return prefixed(term).partition(":")[0] in _NAMESPACES.values()
