"""The other vocabularies of this site, and the way across to them along a mapping."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote, urlencode

from flask import Flask, current_app, request

from browser.shell.languages import chosen, content_lang, site_title
from browser.shell.stores import public_store, public_store_of
from ontology_builder.model import Heading, MappingKind, Ref
from ontology_builder.store import Store, queries


class Concept(NamedTuple):
    ref: Ref
    uri: str
    url: str
    vocabulary: str
    """Its title."""


def init_app(app: Flask) -> None:
    app.add_template_global(mapped)


def vocabularies() -> dict[str, Flask]:
    """By id. There are none if one store is served alone."""
    return current_app.config.get("HEADINGS_SITE") or {}


def concept(name: str, store: Store, ref: Ref, lang: str) -> Concept:
    """`lang` is that in which its link is shown. Its own vocabulary might open in another."""
    root = request.script_root
    root = root.rpartition("/")[0] if "HEADINGS_ID" in current_app.config else root
    url = quote(f"{root}/{name}/headings/{ref.id}") + f"?{urlencode(chosen() | {'clang': lang})}"
    return Concept(ref, store.settings.heading_uri(ref), url, site_title(store.settings))


def _others() -> Iterator[tuple[str, Store]]:
    for name, app in vocabularies().items():
        if name != current_app.config["HEADINGS_ID"]:
            with public_store_of(app) as store:
                yield name, store


def mapped(heading: Heading) -> list[tuple[MappingKind, str, Concept | None]]:
    """Its mappings, each with its concept if that is here, and those that others make to it."""
    found: dict[str, tuple[MappingKind, str, Concept | None]] = {
        f"{kind} {iri}": (kind, iri, None) for kind, iri in heading.mappings
    }
    opposite: dict[MappingKind, MappingKind] = {"broad": "narrow", "narrow": "broad"}
    for name, store in _others():
        linked = set()
        for kind, iri in heading.mappings:
            if ref := queries.named_by(store, iri):
                found[f"{kind} {iri}"] = (kind, iri, concept(name, store, ref, content_lang()))
                linked.add(ref.id)
        uri = public_store().settings.heading_uri(heading)
        for kind, ref in queries.mapped_to(store, uri, heading.identifiers):
            if ref.id not in linked:
                own = concept(name, store, ref, content_lang())
                found[f"{kind} {own.url}"] = (opposite.get(kind, kind), own.uri, own)
    return list(found.values())
