"""What Skosmos's replies share: the JSON-LD context, paging, and concepts named by URI."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar
from urllib.parse import unquote

from flask import Response, g

from browser.protocols import parameters
from browser.protocols.replies import as_json, preferred
from browser.shell.stores import public_store
from ontology_builder.errors import NotFoundError
from ontology_builder.formats.rdf import PREFIXES
from ontology_builder.model import Heading, Ref, Term
from ontology_builder.store import facts, queries
from ontology_builder.writers import WriteOptions
from ontology_builder.writers.rdf import Publication

MOST = 10_000
"""In any one list. Skosmos has no such bound, so a larger limit is cut down, and not refused."""
USUAL = 1000

Json = dict[str, Any]
_T = TypeVar("_T")

_CONTEXT = {
    **{prefix: PREFIXES[prefix] for prefix in ("skos", "rdfs", "dct")},
    "onki": "http://schema.onki.fi/onki#",
    "uri": "@id",
    "type": "@type",
    **{name: f"skos:{name}" for name in ("prefLabel", "altLabel", "hiddenLabel", "notation")},
    "hasChildren": "onki:hasChildren",
}


def reply(body: Json, context: Json, lang: str = "") -> Response:
    whole = {"@context": _CONTEXT | context | ({"@language": lang} if lang else {}), **body}
    if following := g.pop("skosmos_next", None):
        whole["next"] = following
    response = as_json(whole, padded=True)
    linked = preferred(["application/json", "application/ld+json"]) == "application/ld+json"
    if linked and response.is_json:
        response.mimetype = "application/ld+json"
    if following:
        response.headers["Link"] = f'<{following}>; rel="next"'
    return response


def iri_valued(name: str) -> Json:
    return {"@id": name, "@type": "@id"}


def localname(uri: str) -> str:
    return uri[max(map(uri.rfind, "/#:")) + 1 :]


class Paging:
    """The stretch of a list that a request asks for. The reply says if the list goes on."""

    def __init__(self, name: str = "limit", usual: int = MOST) -> None:
        self.offset = parameters.number("offset", 0, 0)
        self.limit = min(parameters.number(name, usual, 0, 2**63) or usual, MOST)

    def of(self, everything: Iterable[_T]) -> Sequence[_T]:
        return self.cut(list(islice(everything, self.offset, self.offset + self.limit + 1)))

    def cut(self, from_offset: Sequence[_T]) -> Sequence[_T]:
        """Give it one more than the limit, if there is one."""
        if len(from_offset) > self.limit:
            g.skosmos_next = parameters.next_address(self.offset + self.limit)
        return from_offset[: self.limit]


def check_vocabulary(vocid: str) -> None:
    if vocid != (own := public_store().settings.vocabulary_id):
        raise NotFoundError(f'There is no vocabulary "{vocid}". The one here is "{own}".')


class Concepts:
    """Headings under the URIs that the export gives them, in the language of this request."""

    def __init__(self) -> None:
        self.store = public_store()
        self.publication = Publication(self.store, WriteOptions("jsonld"))
        self.uri = self.publication.uri

    @cached_property
    def lang(self) -> str:
        return parameters.language() or parameters.main_language()

    def find(self, uri: str) -> Heading | None:
        own = f"{self.publication.base}headings/"
        # The export percent-encodes what may not stand in an IRI.
        for iri in dict.fromkeys([uri, unquote(uri)]):
            numbers = [x.n for x in facts.by_identifiers(self.store, iri, ()) if x.iri == iri]
            for heading in queries.read_headings(self.store, numbers):
                return heading
        try:
            if uri.startswith(own):
                return queries.get_heading(self.store, uri.removeprefix(own))
        except NotFoundError:
            return None
        # A merged concept's IRI lives on as an identifier of the survivor.
        others = [x.n for x in facts.by_identifiers(self.store, uri, ())] if ":" in uri else []
        return next(queries.read_headings(self.store, others), None)

    def asked(self, name: str = "uri") -> Heading:
        uri = parameters.required(name)
        if (heading := self.find(uri)) is None:
            raise NotFoundError(f"No concept has the URI <{uri}>.")
        return heading

    def label(self, named: Ref | Term, key: str = "prefLabel") -> Json:
        """A label that is not in the language asked for says which it is in."""
        text, lang = named.label_in(self.lang)
        return {key: text} if lang == self.lang else {key: text, "lang": lang}

    def named(self, ref: Ref, key: str = "prefLabel") -> Json:
        return {"uri": self.uri(ref), **self.label(ref, key)}
