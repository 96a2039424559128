"""Describes headings, subdivisions, contexts and the scheme in SKOS and MADS/RDF."""

from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from typing import cast

from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement, Text
from ontology_builder.formats.rdf.wellformed import wellformed_tag
from ontology_builder.model import Collection, Heading, Kind, Label, Ref, Subdivision, Term
from ontology_builder.store.queries import (
    base_rows,
    heading_rows,
    headings as stored_headings,
    hierarchy,
    top,
)
from ontology_builder.store.rows import batches
from ontology_builder.text.parts import split_parts
from ontology_builder.writers.marc.heading_fields import heading_field
from ontology_builder.writers.rdf.agents import agent_of
from ontology_builder.writers.rdf.ancestry import Ancestry
from ontology_builder.writers.rdf.identity import identity
from ontology_builder.writers.rdf.publication import STATEMENT, Publication, designators

_TYPES = {
    kind: ("skos:Concept", "madsrdf:Authority", name) for kind, name in terms.KIND_TYPES.items()
}
_COMPLEX = ("skos:Concept", "madsrdf:Authority", "madsrdf:ComplexSubject")
_FORMS = {"skos:altLabel": "madsrdf:hasVariant", "skos:hiddenLabel": "madsrdf:hasHiddenVariant"}


class Skos:
    prefixes = terms.PREFIXES

    def __init__(self, publication: Publication) -> None:
        self._publication = publication
        self._store = publication.store
        self._uri = publication.uri
        self._ancestry = Ancestry(self._store)
        self._tangled = base_rows.may_climb_to_subdivided(self._store)
        """If not, no base is part of a circle, nor above a heading that is not subdivided."""
        self._in_scheme = ("skos:inScheme", publication.base)

    def closing(self) -> Iterator[Resource]:
        yield from map(self.subdivision, self._publication.subdivisions())
        yield from map(self.context, self._publication.contexts())
        yield from self._collections()
        if top.is_classified(self._store):
            yield from self._disciplines()

    def opening(self) -> Iterator[Resource]:
        """The scheme: in pieces, since it may have hundreds of thousands of top concepts."""
        base = self._publication.base
        yield Resource(base, ("skos:ConceptScheme",), identity(self._publication))
        tops = filter(self._publication.includes, hierarchy.top_headings(self._store))
        for batch in batches(tops, 2000):
            yield Resource(base, (), [("skos:hasTopConcept", self._uri(top)) for top in batch])

    def headings(self, batch: Sequence[Heading]) -> Iterator[Resource]:
        subdivided = base_rows.subdividing(self._store, [heading.id for heading in batch])
        self._ancestry.prepare(self._to_be_placed(batch, subdivided))
        placings = self._publication.placings(batch)
        for heading in batch:
            said = self._labels(heading)
            said += self._hierarchy(heading, subdivided.get(heading.id, ()))
            if heading.links:
                said += self._associations(heading)
            if heading.subdivisions or heading.contexts:
                said += self._shared(heading)
            agent = agent_of(self._publication, heading) if heading.kind != "topic" else None
            if agent:
                said.append(("foaf:focus", str(agent.iri)))
            if heading.attributes:
                said += _attributes(heading)
            if (placing := placings.get(heading.id)) and placing.guessed:
                said.append(("hd:guessedDiscipline", (str(placing.code), "")))
            if heading.kind == "expression":
                said.append(("hd:kind", (heading.kind, "")))
            said += self._publication.facts(heading)
            types = _COMPLEX if heading.label.subdivisions else _TYPES[heading.kind]
            yield Resource(self._uri(heading), types, said)
            if agent:
                yield agent

    def _labels(self, heading: Heading) -> list[Statement]:
        labels = self._publication.labels(heading)
        said: list[Statement] = list(map(STATEMENT, labels))
        for name, text, _ in labels:
            if name == "skos:prefLabel":
                said.append(("madsrdf:authoritativeLabel", text))
        primary = heading.label
        if primary.subdivisions:
            said.append(_components(primary, heading.kind))
        elif terms.KIND_TYPES[heading.kind] == "madsrdf:NameTitle" and heading.labels:
            said += _name_and_title(heading)
        for name, text, label in labels:
            if label is primary:
                if not label.subdivisions and "--" in text[0]:
                    said.append(_form("hd:translation", text, label, heading.kind))
            elif _needs_components(label, primary if name == "skos:prefLabel" else None):
                said.append(_form(_FORMS.get(name, "hd:translation"), text, label, heading.kind))
        return said

    def _hierarchy(self, heading: Heading, subdivided: Sequence[Ref]) -> list[Statement]:
        """A base is a broader concept, unless stated links run the other way and make a circle."""
        uri, is_under, base = self._uri, self._ancestry.is_under, heading.base
        broader: dict[str, Ref] = {}
        narrower: dict[str, Ref] = {}
        for link_type, target, _, _ in heading.links:
            if link_type == "broader":
                broader[target.id] = target
            elif link_type == "narrower":
                narrower[target.id] = target
        said: list[Statement] = []
        if base:
            said.append(("hd:base", uri(base)))
            if base.id in broader:
                said.append(("hd:broader", uri(base)))
            elif not (self._tangled and (narrower or subdivided) and is_under(base.id, heading.id)):
                broader[base.id] = base
        elif not broader and heading.status != "deprecated":
            said.append(("skos:topConceptOf", self._publication.base))
        for other in subdivided:
            circular = self._tangled and (base or broader) and is_under(heading.id, other.id)
            if not circular and self._publication.includes(other):
                narrower.setdefault(other.id, other)
        for other in broader.values():
            said.append(("skos:broader", uri(other)))
        for other in narrower.values():
            said.append(("skos:narrower", uri(other)))
        said.append(self._in_scheme)
        return said

    def _associations(self, heading: Heading) -> list[Statement]:
        said: dict[Statement, None] = {}
        for link_type, target, _, _ in heading.links:
            if link_type == "related" and self._bases_clash(heading, target):
                said["hd:related", self._uri(target)] = None
            elif link_type not in ("broader", "narrower"):
                said[terms.LINKS[link_type], self._uri(target)] = None
        return [*said, *designators(heading, self._uri)]

    def _to_be_placed(self, batch: Sequence[Heading], bases: Container[str]) -> Iterator[str]:
        """The headings of which it will be asked what they stand under."""
        for heading in batch:
            if self._tangled and (heading.id in bases or (heading.base and heading.links)):
                yield heading.id
            for link_type, target, _, _ in heading.links:
                if link_type == "related" and self._may_pass_a_base(heading, target):
                    yield from (heading.id, target.id)

    def _may_pass_a_base(self, heading: Heading, other: Ref) -> bool:
        return self._tangled or bool(heading.base) or "--" in other.label

    def _bases_clash(self, heading: Heading, related: Ref) -> bool:
        """Whether an RT would break SKOS's condition S27 only because bases count as broader."""
        is_under, one, other = self._ancestry.is_under, heading.id, related.id
        return (
            self._may_pass_a_base(heading, related)
            and (is_under(one, other) or is_under(other, one))
            and not (is_under(one, other, bases=False) or is_under(other, one, bases=False))
        )

    def _shared(self, heading: Heading) -> list[Statement]:
        publication = self._publication
        said: list[Statement] = []
        for term in heading.subdivisions:
            said.append(("hd:subdivision", publication.subdivision_uri(term)))
        for term in heading.contexts:
            target = self._uri(term.heading) if term.heading else publication.context_uri(term)
            said.append(("hd:inContextOf", target))
        return said if len(said) < 2 else list(dict.fromkeys(said))

    def subdivision(self, term: Term) -> Resource:
        said = self._publication.term_labels(term)
        if term.kind:
            said.append(("hd:kind", (term.kind, "")))
        return Resource(self._publication.subdivision_uri(term), ("hd:Subdivision",), said)

    def context(self, term: Term) -> Resource:
        said = self._publication.term_labels(term)
        if term.heading:
            said.append(("hd:heading", self._uri(term.heading)))
        return Resource(self._publication.context_uri(term), ("hd:Context",), said)

    def _disciplines(self) -> Iterator[Resource]:
        """A collection for each group of the top. Its subclasses are among its members."""
        publication = self._publication
        shown = dict(publication.groups())
        for group, mains in shown.items():
            said: list[Statement] = [("skos:prefLabel", x[::-1]) for x in group.labels.items()]
            said += [("skos:notation", (group.code, ""))] if group.is_discipline else []
            said.append(("hd:gathers", (group.code, "")))
            members = [publication.group_uri(x) for x in shown if x.path[:-1] == [group]]
            members += map(self._uri, heading_rows.named(self._store, list(mains)).values())
            for at, batch in enumerate(batches(members, 2000)):
                listed = [("skos:member", member) for member in batch]
                types = () if at else ("skos:Collection",)
                yield Resource(publication.group_uri(group), types, listed if at else said + listed)

    def _collections(self) -> Iterator[Resource]:
        publication = self._publication
        collections = list(stored_headings.collections(self._store))
        if collections and publication.options.under:
            collections = _narrowed(
                collections, {h.iri or self._uri(h) for h in publication.headings()}
            )
        for collection in collections:
            members = list(filter(None, map(publication.outside_iri, collection.members)))
            said: list[Statement] = [
                ("skos:prefLabel", publication.text(text, lang))
                for lang, text in collection.labels.items()
            ]
            said += [("skos:member", member) for member in members]
            types: tuple[str, ...] = ("skos:Collection",)
            if collection.ordered:
                types += ("skos:OrderedCollection",)
                said.append(("skos:memberList", [*members]))
            if iri := publication.outside_iri(collection.iri):
                yield Resource(iri, types, said)


def _narrowed(collections: list[Collection], kept: set[str]) -> list[Collection]:
    """The collections that have something of a branch in them, with nothing else in them."""
    while more := {c.iri for c in collections if not kept.isdisjoint(c.members)} - kept:
        kept |= more
    return [
        collection._replace(members=tuple(x for x in collection.members if x in kept))
        for collection in collections
        if collection.iri in kept
    ]


def _attributes(heading: Heading) -> Iterator[Statement]:
    for name, value, scheme in heading.attributes:
        said: list[Statement] = [("hd:name", (name, "")), ("rdf:value", (value, ""))]
        if scheme:
            said.append(("hd:scheme", (scheme, "")))
        yield "hd:attribute", Resource(None, (), said)
    numbers = (x.value for x in heading.attributes if x.name in ("class_number", "notation"))
    yield from (("skos:notation", (number, "")) for number in dict.fromkeys(numbers))


def _needs_components(label: Label, primary: Label | None) -> bool:
    """Whether a label has parts that neither its text nor the primary label's components tell."""
    if split_parts(label.text) != label.parts:
        return True
    kinds = [use[1:] for use in label.subdivisions]
    if primary and label.subdivisions:
        return kinds != [use[1:] for use in primary.subdivisions]
    return any(kind for kind, _ in kinds)


def _form(name: str, text: Text, label: Label, kind: Kind) -> Statement:
    translation = name == "hd:translation"
    types = () if translation else ("madsrdf:Variant", "madsrdf:ComplexSubject")
    wording = "rdf:value" if translation else "madsrdf:variantLabel"
    return name, Resource(None, types, [(wording, text), _components(label, kind)])


def _components(label: Label, kind: Kind) -> Statement:
    main = _component(terms.KIND_TYPES[kind], label.main, label.lang, False)
    return "madsrdf:componentList", [main, *[_use(x, label.lang) for x in label.subdivisions]]


def _name_and_title(heading: Heading) -> list[Statement]:
    """Parted as its MARC field is."""
    label, creators = heading.label, heading.linked("creator")
    field = heading_field("1", label, heading.kind, "marc21", creators)
    title = " ".join(field.values("tl"))
    if not (title and label.main.endswith(title)):
        return []
    kind = {"110": "corporate", "111": "meeting"}.get(field.tag, "person")
    name = without_final_stop(label.main.removesuffix(title).strip(), personal=kind == "person")
    parts = ((terms.KIND_TYPES[cast(Kind, kind)], name), ("madsrdf:Title", title))
    return [("madsrdf:componentList", [_component(*x, label.lang, False) for x in parts])]


@lru_cache(maxsize=8192)
def _use(use: Subdivision, lang: str) -> Resource:
    name = terms.SUBDIVISION_TYPES[use.kind] if use.kind else "madsrdf:SimpleType"
    return _component(name, use.text, lang, use.guessed)


@lru_cache(maxsize=16)
def _component(name: str, text: str, lang: str, guessed: bool) -> Resource:
    said: list[Statement] = [("madsrdf:authoritativeLabel", (text, wellformed_tag(lang)))]
    return Resource(None, (name,), [*said, ("hd:guessed", True)] if guessed else said)
