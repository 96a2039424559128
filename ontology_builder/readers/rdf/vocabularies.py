"""What other people's vocabularies call the things that we read."""

from functools import lru_cache

from ontology_builder.model import Kind, LinkType, MappingKind, NoteKind, SubdivisionKind
from ontology_builder.rdf import terms

_NAMESPACES = {iri: prefix for prefix, iri in terms.PREFIXES.items()} | {
    "http://www.w3.org/2008/05/skos-xl#": "skosxl",
    "http://purl.org/dc/elements/1.1/": "dc",
    "http://purl.org/iso25964/skos-thes#": "isothes",
    "http://www.geneontology.org/formats/oboInOwl#": "oboInOwl",
    # The namespace of SKOS's drafts, which some thesauri never left.
    "http://www.w3.org/2008/05/skos#": "skos",
}

SYNONYMS = {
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
}
"""Properties that are read as if they were another."""

CONCEPTS = frozenset({"skos:Concept"})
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
    }
)

LINKS: dict[str, LinkType] = {name: link for link, name in terms.LINKS.items()} | {
    "hd:related": "related",
    "hd:broader": "broader",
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
    "foaf:Person": "person",
    "foaf:Organization": "corporate",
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


def is_known(term: str) -> bool:
    """Whether an IRI or a prefixed name belongs to one of the vocabularies that we read."""
    return prefixed(term).partition(":")[0] in _NAMESPACES.values()
