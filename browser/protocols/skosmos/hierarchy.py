"""Broader, narrower and related concepts: those that the SKOS export states."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flask import Response

from browser.protocols import parameters
from browser.protocols.skosmos.replies import MOST, USUAL, Concepts, Json, Paging, iri_valued, reply
from ontology_builder.model import Heading, Ref
from ontology_builder.store import queries
from ontology_builder.writers.rdf import Skos

_SIBLINGS = 1000
"""Under each ancestor in `hierarchy`."""
_AT_ONCE = 200


class Linked(NamedTuple):
    heading: Ref
    links: dict[str, list[Ref]]
    """Under `broader`, `narrower` and `related`."""


def linked(concepts: Concepts, batch: Sequence[Heading]) -> Iterator[Linked]:
    """The export decides, since it leaves out a link that would break a rule of SKOS."""
    subdivided = queries.subdividing(concepts.store, [heading.id for heading in batch])
    described = Skos(concepts.publication).headings(batch)
    said = {resource.iri: resource.statements for resource in described}
    for heading in batch:
        near = [*(link.target for link in heading.links), *subdivided.get(heading.id, ())]
        refs = {concepts.uri(ref): ref for ref in filter(None, [*near, heading.base])}
        statements = said[concepts.uri(heading)]
        links = {
            name: [refs[str(uri)] for stated, uri in statements if stated == f"skos:{name}"]
            for name in ("broader", "narrower", "related")
        }
        yield Linked(heading.ref, links)


def _closure(concepts: Concepts, start: Heading, name: str, limit: int) -> list[Linked]:
    """The concept itself and then the others, the nearest first."""
    found: list[Linked] = []
    order, seen = [start.id], {start.id}
    while ids := order[len(found) : min(len(found) + _AT_ONCE, limit)]:
        batch = list(queries.read_headings(concepts.store, queries.numbers(concepts.store, ids)))
        for one in linked(concepts, batch):
            found.append(one)
            order += (new := [ref.id for ref in one.links[name] if ref.id not in seen])
            seen.update(new)
    return found


def direct(name: str) -> Response:
    concepts = Concepts()
    heading = concepts.asked()
    refs = Paging().of(next(linked(concepts, [heading])).links[name])
    body = {"uri": concepts.uri(heading), name: [concepts.named(ref) for ref in refs]}
    return reply(body, {name: f"skos:{name}"}, concepts.lang)


def transitive(name: str) -> Response:
    concepts, key = Concepts(), f"{name}Transitive"
    heading, limit = concepts.asked(), min(parameters.number("limit", USUAL, 1, 2**63), MOST)
    found = {}
    for ref, links in _closure(concepts, heading, name, limit):
        entry = found[concepts.uri(ref)] = concepts.named(ref)
        if links[name]:
            entry[name] = list(map(concepts.uri, links[name]))
    body: Json = {"uri": concepts.uri(heading), key: found}
    if any(uri not in found for entry in found.values() for uri in entry.get(name, ())):
        body["truncated"] = True
    context = {
        name: iri_valued(f"skos:{name}"),
        key: {"@id": f"skos:{key}", "@container": "@index"},
    }
    return reply(body, context, concepts.lang)


def _branches(concepts: Concepts, refs: Sequence[Ref], key: str) -> list[Json]:
    """Concepts as a tree shows them."""
    ids = [ref.id for ref in refs]
    parents = queries.having_narrower(concepts.store, ids)
    notations = queries.notations(concepts.store, ids)
    return [
        concepts.named(ref, key)
        | {"hasChildren": ref.id in parents}
        | ({"notation": notations[ref.id]} if ref.id in notations else {})
        for ref in refs
    ]


def children() -> Response:
    concepts = Concepts()
    heading = concepts.asked()
    refs = Paging().of(next(linked(concepts, [heading])).links["narrower"])
    body = {"uri": concepts.uri(heading), "narrower": _branches(concepts, refs, "prefLabel")}
    return reply(body, {"narrower": "skos:narrower"}, concepts.lang)


def top_concepts() -> Response:
    concepts, paging = Concepts(), Paging()
    store, base = concepts.store, concepts.publication.base
    scheme = parameters.text("scheme") or base
    refs: Sequence[Ref] = []
    if scheme == base:
        tops = queries.tops(store)
        page = queries.in_order(store, tops, concepts.lang, paging.offset, paging.limit + 1)
        refs = paging.cut(page.items)
    found = [top | {"topConceptOf": base} for top in _branches(concepts, refs, "label")]
    context = {"topconcepts": "skos:hasTopConcept", "label": "skos:prefLabel"}
    return reply({"uri": scheme, "topconcepts": found}, context, concepts.lang)


def hierarchy() -> Response:
    """A concept and its ancestors, each with the concepts directly under it."""
    concepts = Concepts()
    heading, base = concepts.asked(), concepts.publication.base
    ancestors = _closure(concepts, heading, "broader", USUAL)
    on_the_way = {one.heading.id for one in ancestors}
    entries = _branches(concepts, [one.heading for one in ancestors], "prefLabel")
    for entry, (ref, links) in zip(entries, ancestors, strict=True):
        if links["broader"]:
            entry["broader"] = list(map(concepts.uri, links["broader"]))
        elif ref.status != "deprecated":
            entry |= {"top": base, "tops": [base]}
        under = enumerate(links["narrower"])
        if shown := [child for at, child in under if at < _SIBLINGS or child.id in on_the_way]:
            entry["narrower"] = _branches(concepts, shown, "label")
    context = {
        **{name: iri_valued(f"skos:{name}") for name in ("broader", "narrower")},
        **{name: iri_valued("skos:topConceptOf") for name in ("top", "tops")},
        "broaderTransitive": {"@id": "skos:broaderTransitive", "@container": "@index"},
    }
    body = {"uri": concepts.uri(heading), "broaderTransitive": {x["uri"]: x for x in entries}}
    return reply(body, context, concepts.lang)
