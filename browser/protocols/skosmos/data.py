"""RDF for one URI or, with none, the whole vocabulary."""

import json
from collections.abc import Iterator
from io import BytesIO
from typing import Any
from urllib.parse import urljoin

from flask import Response, redirect, request
from flask.typing import ResponseReturnValue

from browser.protocols import parameters
from browser.protocols.linked_data import SYNTAXES
from browser.protocols.replies import address, as_json, preferred, refusal
from browser.protocols.skosmos import hierarchy
from browser.protocols.skosmos.replies import Concepts, Json
from browser.shell import siblings
from browser.shell.captions import MAPPING_KINDS
from ontology_builder.errors import NotFoundError
from ontology_builder.formats.rdf import PREFIXES, Document, Resource, Statement
from ontology_builder.model import Ref
from ontology_builder.store import queries
from ontology_builder.writers.rdf import Skos

_OFFERED = list(dict.fromkeys(["application/rdf+xml", *SYNTAXES]))
_SHORT = (
    *("prefLabel", "altLabel", "hiddenLabel", "broader", "narrower", "related", "inScheme"),
    *("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch"),
)
_ALIASES = {
    "@id": "uri",
    "@type": "type",
    "@language": "lang",
    "@value": "value",
    "@graph": "graph",
    "rdfs:label": "label",
    **{f"skos:{name}": name for name in _SHORT},
}


def data() -> ResponseReturnValue:
    # A plus sign that was not escaped in the URL arrives as a space.
    media_type = parameters.text("format").replace(" ", "+") or preferred(_OFFERED)
    if media_type not in _OFFERED:
        return refusal(406, f'"format" or Accept must be one of: {", ".join(_OFFERED)}.')
    syntax = SYNTAXES[media_type]
    if "vocid" in (request.view_args or {}) and not parameters.text("uri"):
        return redirect(address("protocols.download", name=f"headings.{syntax}"))
    concepts, uri = Concepts(), parameters.required("uri")
    if uri == concepts.publication.base:
        return redirect(address("protocols.download", name=f"scheme.{syntax}"))
    document = Document(out := BytesIO(), syntax, PREFIXES)
    document.add(_resources(concepts, uri))
    document.finish()
    if syntax != "jsonld":
        return Response(out.getvalue(), mimetype=media_type)
    context = PREFIXES | {alias: name for name, alias in _ALIASES.items()}
    graph = _compact(json.loads(out.getvalue())["@graph"])
    response = as_json({"@context": context, "graph": graph}, padded=True)
    if response.is_json:
        response.mimetype = media_type
    return response


def mappings() -> Response:
    """In JSKOS, as Skosmos gives them. Nothing is fetched, so only a concept here has a label."""
    concepts, found = Concepts(), []
    heading, lang = concepts.asked(), parameters.language("clang") or concepts.lang
    for kind, iri, concept in siblings.mapped(heading):
        target: Json = {"uri": iri}
        own: Json = {
            "type": [f"skos:{kind}Match"],
            "typeLabel": str(MAPPING_KINDS[kind]),
            "from": {"memberSet": [{"uri": concepts.uri(heading)}]},
            "fromScheme": {"uri": concepts.publication.base},
            "to": {"memberSet": [target]},
            "hrefLink": urljoin(request.host_url, concept.url) if concept else iri,
        }
        if concept:
            text, own["lang"] = concept.ref.label_in(lang)
            target["prefLabel"] = {own["lang"] or "-": text}
            own |= {"prefLabel": text, "vocabName": concept.vocabulary}
        found.append(own)
    return as_json({"mappings": found}, padded=True)


def _resources(concepts: Concepts, uri: str) -> Iterator[Resource]:
    """As in Skosmos, a concept comes with the labels of its neighbours."""
    skos, base = Skos(concepts.publication), concepts.publication.base
    if heading := concepts.find(uri):
        yield from skos.headings([heading])
        links = next(hierarchy.linked(concepts, [heading])).links
        near = dict.fromkeys(ref for refs in links.values() for ref in refs if ref.id != heading.id)
        for ref in near:
            yield Resource(concepts.uri(ref), ("skos:Concept",), _labels(concepts, ref))
    elif uri.startswith(own := f"{base}subdivisions/"):
        yield skos.subdivision(queries.get_subdivision(concepts.store, uri.removeprefix(own)))
    elif uri.startswith(own := f"{base}contexts/"):
        yield skos.context(queries.get_context(concepts.store, uri.removeprefix(own)))
    else:
        raise NotFoundError(f"No concept has the URI <{uri}>.")


def _labels(concepts: Concepts, ref: Ref) -> list[Statement]:
    return [
        ("skos:prefLabel", concepts.publication.text(text, lang))
        for lang, text in ref.labels.items()
        if text != ref.iri  # A concept that came with no label is named by its IRI.
    ]


def _compact(value: Any) -> Any:
    """JSON-LD with the short keys, and the bare single values, that Skosmos's clients read."""
    if isinstance(value, list):
        return [_compact(member) for member in value]
    if not isinstance(value, dict):
        return value
    node: Json = {}
    for name, own in value.items():
        single = isinstance(own, list) and len(own) == 1 and name != "@list"
        node[_ALIASES.get(name) or name] = _compact(own[0] if single else own)
    return node
