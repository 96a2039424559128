"""Concepts by their labels: search and lookup."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import get_args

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
from ontology_builder.search import LabelMatch, labels_like
from ontology_builder.store import facts, index, queries
from ontology_builder.store.facts import Role
from ontology_builder.store.queries import headings, neighbours
from ontology_builder.text import key, split_parts, tidy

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
    if not pattern.strip("*"):
        return _everything(concepts, among, lang, paging)
    ids = None if among is None else queries.ids(concepts.store, among)
    found = (
        match
        for match in labels_like(concepts.store, re.sub(r"\*+", "*", pattern), lang or None)
        if match.heading.status != "deprecated" and (ids is None or match.heading.id in ids)
    )
    return paging.of(_each_once(found) if unique else found)


def _everything(
    concepts: Concepts, among: BitMap | None, lang: str, paging: Paging
) -> list[LabelMatch]:
    """A bare `*` lists each concept once, as in Skosmos, and needs no label to be tested."""
    store = concepts.store
    members = index.in_use(store) if among is None else index.in_use(store) & among
    if lang:
        members &= index.members(store, "language", lang)
    page = neighbours.in_order(store, members, concepts.lang, paging.offset, paging.limit + 1)
    return [LabelMatch(x, *x.label_in(concepts.lang), "preferred") for x in paging.cut(page.items)]


def _each_once(matches: Iterable[LabelMatch]) -> Iterator[LabelMatch]:
    seen = set()
    for match in matches:
        if match.heading.id not in seen:
            seen.add(match.heading.id)
            yield match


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
    whole = list(headings.read(concepts.store, queries.numbers(concepts.store, ids)))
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
    for role in get_args(Role):
        if matches := _spelled(concepts, text, lang, role):
            exact = [match for match in matches if match.text == text]
            results = _results(concepts, exact or matches, lang)
            return reply({"result": results}, {"result": "onki:results"}, lang)
    raise NotFoundError(f'No concept has the label "{text}".')


def _spelled(concepts: Concepts, text: str, lang: str, role: Role) -> list[LabelMatch]:
    """The labels in one role that are this text, by the rules of identity."""
    for parts in (split_parts(text), [text]):
        same, fitting, _ = facts.by_label(concepts.store, parts, role)
        numbers = dict.fromkeys(x.n for x in same or fitting if x.status != "deprecated")
        found = []
        for heading in headings.read(concepts.store, numbers):
            own = [x for x in _in_role(heading, role) if key(*x.parts) == key(*parts)]
            own = sorted((x for x in own if lang in ("", x.lang)), key=lambda x: x.text != text)
            found += [LabelMatch(heading.ref, x.text, x.lang, role) for x in own[:1]]
        if found:
            return found
    return []


def _in_role(heading: Heading, role: Role) -> Sequence[Label]:
    if role == "preferred":
        return list(heading.labels.values())
    return heading.variants if role == "variant" else heading.hidden
