"""Concepts by their labels: search and lookup."""

from collections.abc import Sequence

from flask import Response
from pyroaring import BitMap

from browser.protocols import parameters
from browser.protocols.skosmos import hierarchy, vocabulary
from browser.protocols.skosmos.replies import (
    USUAL,
    Concepts,
    Json,
    Paging,
    check_vocabulary,
    localname,
    reply,
)
from ontology_builder.errors import NotFoundError
from ontology_builder.formats.rdf import MAPPINGS, NOTES, expand
from ontology_builder.model import Heading, Label, Note
from ontology_builder.search import LabelMatch, every_label, labels_in_use, labels_spelled
from ontology_builder.store import queries
from ontology_builder.text import tidy

_KEYS = {"preferred": "matchedPrefLabel", "variant": "altLabel", "hidden": "hiddenLabel"}
_CONCEPT = {"skos:Concept", expand("skos:Concept")}
_NOTES = {name[5:]: kind for kind, name in NOTES.items() if name.startswith("skos:")}
_MAPPINGS = {name[5:]: kind for kind, name in MAPPINGS.items()}
_LINKS = ("broader", "narrower", "related")
_FIELDS = ("prefLabel", "altLabel", "hiddenLabel", *_LINKS, *_NOTES, *_MAPPINGS)


def search() -> Response:
    concepts, paging = Concepts(), Paging("maxhits", USUAL)
    for vocid in parameters.text("vocab").split():
        check_vocabulary(vocid)
    # A field that no concept here can have is no fault, as in Skosmos.
    fields = [name for name in parameters.text("fields").split() if name in _FIELDS]
    lang = parameters.language()
    shown = parameters.language("labellang") or lang
    matches = _matches(concepts, lang, paging)
    results = _results(concepts, matches, shown)
    if fields:
        _add_fields(concepts, results, matches, fields, shown)
    context: Json = {name: f"skos:{name}" for name in fields}
    context["results"] = {"@id": "onki:results", "@container": "@list"}
    context["prefLabels"] = {"@id": "skos:prefLabel", "@container": "@language"}
    return reply({"uri": "", "results": results}, context, shown)


def _matches(concepts: Concepts, lang: str, paging: Paging) -> Sequence[LabelMatch]:
    among = _among(concepts)
    pattern = parameters.required("query") if among is None else parameters.text("query")
    unique = parameters.choice("unique", ["false", "true", "0", "1"]) in ("true", "1")
    types, schemes = parameters.text("type").split(), parameters.text("scheme").split()
    if types and _CONCEPT.isdisjoint(types):
        return []
    if schemes and concepts.publication.base not in schemes:
        return []
    store, lang_shown = concepts.store, concepts.lang
    if not pattern.strip("*"):  # A bare `*` lists each concept once, as in Skosmos.
        return paging.cut(
            every_label(store, among, lang, lang_shown, paging.offset, paging.limit + 1)
        )
    return paging.of(labels_in_use(store, pattern, lang, among, unique=unique))


def _among(concepts: Concepts) -> BitMap | None:
    """The concepts that `parent` and `group` leave, if either is given."""
    store, sets = concepts.store, []
    if parameters.text("parent"):
        sets.append(queries.below(store, concepts.asked("parent").id))
    if uri := parameters.text("group"):
        sets.append(BitMap(queries.numbers(store, (x.id for x in vocabulary.members_of(uri, "")))))
    return BitMap.intersection(*sets) if sets else None


def _results(concepts: Concepts, matches: Sequence[LabelMatch], lang: str) -> list[Json]:
    notations = queries.notations(concepts.store, {match.heading.id for match in matches})
    vocid, results = concepts.store.settings.vocabulary_id, []
    for heading, text, own_lang, role in matches:
        uri, (label, _) = concepts.uri(heading), heading.label_in(lang or own_lang)
        result = {
            "uri": uri,
            "type": ["skos:Concept"],
            "localname": localname(uri),
            "prefLabel": label,
            "lang": own_lang,
            "vocab": vocid,
        }
        if role != "preferred" or text != label:
            result[_KEYS[role]] = text
        if heading.id in notations:
            result["notation"] = notations[heading.id]
        results.append(result)
    return results


def _add_fields(
    concepts: Concepts,
    results: list[Json],
    matches: Sequence[LabelMatch],
    fields: list[str],
    lang: str,
) -> None:
    ids = dict.fromkeys(match.heading.id for match in matches)
    whole = list(queries.read_headings(concepts.store, queries.numbers(concepts.store, ids)))
    concepts.lang = lang or concepts.lang
    more = {}
    for heading, (_, links) in zip(whole, hierarchy.linked(concepts, whole), strict=True):
        every = _values(heading, lang)
        every |= {x: list(map(concepts.named, links[x])) for x in _LINKS if x in fields}
        more[heading.id] = {name: every[name] for name in fields if every.get(name)}
        if "prefLabel" in fields:
            more[heading.id]["prefLabels"] = {x.lang: x.text for x in heading.labels.values()}
    for result, match in zip(results, matches, strict=True):
        result |= more[match.heading.id]


def _values(heading: Heading, lang: str) -> Json:
    """Its labels, notes and mappings under their names in SKOS, in one language or in all."""
    texts: dict[str, Sequence[Label | Note]] = {
        "altLabel": heading.variants,
        "hiddenLabel": heading.hidden,
        **{name: [x for x in heading.notes if x.kind == kind] for name, kind in _NOTES.items()},
    }
    return {
        **{name: [x.text for x in own if lang in ("", x.lang)] for name, own in texts.items()},
        **{
            name: [{"uri": x.iri} for x in heading.mappings if x.kind == kind]
            for name, kind in _MAPPINGS.items()
        },
    }


def label() -> Response:
    concepts = Concepts()
    if found := vocabulary.group(uri := parameters.required("uri")):
        return reply({"uri": uri, **concepts.label(found.term)}, {}, concepts.lang)
    heading = concepts.asked()
    values = _values(heading, concepts.lang)
    others = {name: values[name] for name in ("altLabel", "hiddenLabel") if values[name]}
    return reply(concepts.named(heading.ref) | others, {}, concepts.lang)


def lookup() -> Response:
    concepts, text, lang = Concepts(), tidy(parameters.required("label")), parameters.language()
    if matches := labels_spelled(concepts.store, text, lang):
        return reply(
            {"result": _results(concepts, matches, lang)}, {"result": "onki:results"}, lang
        )
    raise NotFoundError(f'No concept has the label "{text}".')
