"""The vocabulary as a whole: its name, types, size, groups and changes."""

from typing import NamedTuple

from flask import Response

from browser.protocols import parameters
from browser.protocols.replies import address
from browser.protocols.skosmos.replies import Concepts, Json, Paging, iri_valued, reply
from browser.shell.languages import content_languages
from browser.shell.stores import public_store, until_changed
from ontology_builder.errors import NotFoundError
from ontology_builder.formats.rdf import expand
from ontology_builder.model import Collection, Ref, Term
from ontology_builder.store import Store, history, index, queries
from ontology_builder.store.queries import Collections, label_counts
from ontology_builder.text import cldr, message_for, sort_key

_CHANGES = 200
_LABELS = {"preferred": "skos:prefLabel", "variant": "skos:altLabel", "hidden": "skos:hiddenLabel"}
_ID = {"id": "onki:vocabularyIdentifier"}
# Skosmos names these in the language asked for, whatever the vocabulary's own.
_TYPE_NAMES = {
    "skos:Concept": message_for("SKOS class", "Concept"),
    "skos:Collection": message_for("SKOS class", "Collection"),
}


class Group(NamedTuple):
    term: Term
    collection: Collection


@until_changed
def _groups(store: Store) -> tuple[Collections, dict[str, Group]]:
    known = Collections(store)
    both = zip(known.all(), queries.all_collections(store), strict=True)
    return known, {collection.iri: Group(term, collection) for term, collection in both}


def group(uri: str) -> Group | None:
    return _groups()[1].get(uri)


def members_of(uri: str, lang: str) -> list[Ref]:
    if (found := group(uri)) is None:
        raise NotFoundError(f"No group has the URI <{uri}>.")
    page = _groups()[0].members(public_store(), found.term, lang, 0, found.term.headings)
    return [ref for ref in page.items if ref.status != "deprecated"]


def _root() -> str:
    return f"{address('pages.home')}rest/v1/"


def own_base() -> Json:
    return {"@base": f"{_root()}{public_store().settings.vocabulary_id}/"}


def vocabularies() -> Response:
    settings = public_store().settings
    own = {
        "uri": settings.vocabulary_id,
        "id": settings.vocabulary_id,
        "title": settings.worded("title", Concepts().lang)[0],
    }
    context = {"vocabularies": "onki:hasVocabulary", "title": "rdfs:label", **_ID}
    context["@base"] = f"{_root()}vocabularies"
    return reply({"uri": "", "vocabularies": [own]}, context, Concepts().lang)


def information() -> Response:
    concepts = Concepts()
    settings = concepts.store.settings
    title = settings.worded("title", concepts.lang)[0]
    scheme = {"uri": concepts.publication.base, "type": "skos:ConceptScheme"}
    body = {
        "uri": "",
        "id": settings.vocabulary_id,
        "title": title,
        "defaultLanguage": parameters.main_language(),
        "languages": list(filter(None, content_languages())),
        "conceptschemes": [scheme | dict.fromkeys(("title", "label", "prefLabel"), title)],
    }
    context = {
        "title": "dct:title",
        "label": "rdfs:label",
        "defaultLanguage": "onki:defaultLanguage",
        "languages": "onki:language",
        "conceptschemes": "onki:hasConceptScheme",
    }
    return reply(body, context | _ID | own_base(), concepts.lang)


def types() -> Response:
    lang = Concepts().lang
    names = list(_TYPE_NAMES) if _groups()[1] else ["skos:Concept"]
    found = [{"uri": expand(name), "label": _TYPE_NAMES[name].into(lang)} for name in names]
    context = {"types": "onki:hasType", "label": "rdfs:label"}
    return reply({"uri": "", "types": found}, context | own_base(), lang)


def statistics() -> Response:
    store, lang = public_store(), Concepts().lang

    def counted(name: str, count: int, deprecated: int = 0) -> Json:
        label = _TYPE_NAMES[name].into(lang)
        return {
            "class": expand(name),
            "label": label,
            "count": count,
            "deprecatedCount": deprecated,
        }

    deprecated = len(index.members(store, "status", "deprecated"))
    body = {
        "uri": "",
        "id": store.settings.vocabulary_id,
        "title": store.settings.worded("title", Concepts().lang)[0],
        "concepts": counted("skos:Concept", len(index.in_use(store)), deprecated),
        "subTypes": [],
    }
    if known := _groups()[1]:
        body["conceptGroups"] = counted("skos:Collection", len(known))
    context = {
        "void": "http://rdfs.org/ns/void#",
        "concepts": "void:classPartition",
        "class": iri_valued("void:class"),
        "count": "void:entities",
        "label": "rdfs:label",
    }
    return reply(body, context | _ID | own_base(), lang)


_label_counts = until_changed(label_counts)


def label_statistics() -> Response:
    counts, lang = _label_counts(), Concepts().lang
    languages = [
        {
            "language": own,
            "literal": cldr(lang).languages.get(own, own),
            "properties": [
                {"property": name, "labels": counts.get((own, role), 0)}
                for role, name in _LABELS.items()
            ],
        }
        for own in filter(None, content_languages())
    ]
    context = {
        "void": "http://rdfs.org/ns/void#",
        "languages": "void-ext:languagePartition",
        "void-ext": "http://ldf.fi/void-ext#",
        "language": "void-ext:language",
        "properties": "void:propertyPartition",
        "labels": "void:triples",
    }
    settings = public_store().settings
    body = {"uri": "", "id": settings.vocabulary_id, "title": settings.worded("title", lang)[0]}
    return reply(body | {"languages": languages}, context | _ID | own_base(), lang)


def _named(concepts: Concepts, found: Group) -> Json:
    term, collection = found
    has_members = bool(term.headings or _groups()[0].within(term))
    return {"uri": collection.iri, **concepts.label(term), "hasMembers": has_members}


def groups() -> Response:
    concepts, known = Concepts(), _groups()[1]
    ordered = sorted(known.values(), key=lambda x: sort_key(x.term.label_in(concepts.lang)[0]))
    found = []
    for one in Paging().of(ordered):
        within = [iri for iri in one.collection.members if iri in known]
        found.append(_named(concepts, one) | ({"childGroups": within} if within else {}))
    context = {
        "groups": "onki:hasGroup",
        "childGroups": iri_valued("skos:member"),
        "hasMembers": "onki:hasMembers",
    }
    return reply({"uri": "", "groups": found}, context | own_base(), concepts.lang)


def group_members() -> Response:
    concepts, known, uri = Concepts(), _groups()[1], parameters.required("uri")
    found = [
        concepts.named(ref) | {"type": ["skos:Concept"], "isSuper": False, "hasMembers": False}
        for ref in members_of(uri, concepts.lang)
    ]
    found += [
        _named(concepts, known[iri]) | {"type": ["skos:Collection"], "isSuper": False}
        for iri in known[uri].collection.members
        if iri in known
    ]
    body = {"uri": uri, "members": Paging().of(found)}
    return reply(body, {"members": "skos:member"}, concepts.lang)


def changes(*, made: bool) -> Response:
    concepts, paging = Concepts(), Paging(usual=_CHANGES)
    dated = history.dated(concepts.store, made=made, offset=paging.offset, limit=paging.limit + 1)
    found = [
        concepts.named(ref) | {"date": time.replace("Z", "+0000")}
        for ref, time in paging.cut(dated)
    ]
    return reply({"changeList": found}, {"date": "dct:date"}, concepts.lang)
