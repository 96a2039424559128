"""Works out what accepted matches mean for our headings, for `enrich` to carry out."""

from collections.abc import Mapping
from typing import NamedTuple

from ontology_builder.editing.adoption.concepts import Concept
from ontology_builder.editing.adoption.pairs import (
    Pair,
    Pairs,
    exactly_mapped,
    iri_key,
    kinds_agree,
    languages_agree,
)
from ontology_builder.editing.adoption.report import Named
from ontology_builder.editing.proposals.copies import Copies
from ontology_builder.store import proposals as stored
from ontology_builder.store.database import Store
from ontology_builder.store.extents.rows import beginning_with
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import heading_rows

ACCEPTING = "accept"
"""The kind of a change that accepts suggestions."""


class Namesakes(NamedTuple):
    """Our headings that have one of a concept's labels."""

    stand_ins: list[HeadingRow]
    """Those that were only brought in as broader terms, before our own was known to be it."""
    rivals: list[HeadingRow]


def namesakes(store: Store, concept: Concept, but: str = "") -> Namesakes:
    found = {
        other.id: other
        for label in concept.labels
        for other in matches.by_label(store, label.parts).same
        if other.id != but
        and other.status != "deprecated"
        and languages_agree(label, other.lang)
        and kinds_agree(concept.kind, other)
    }
    theirs = {label.text for label in concept.labels}
    both = Namesakes([], [])
    for other in found.values():
        stands_in = (
            other.status == "implied"
            and other.label in theirs
            and stored.making_kind(store, other.n) in ("enrich", ACCEPTING)
        )
        (both.stand_ins if stands_in else both.rivals).append(other)
    return both


def pairs_for(store: Store, copies: Copies, chosen: Mapping[str, HeadingRow]) -> Pairs:
    """The chosen heading for each concept, and those that we have for the concepts above."""
    pairs, mapped = Pairs({}, set(), {}), exactly_mapped(store)
    for key, own in chosen.items():
        # Two headings cannot both be the very concept, so the second is a close match.
        shared = namesakes(store, copies[key], own.id).rivals
        pairs.found[key] = Pair(Named(own.id, own.label), "variant" if shared else "label")
    taken = {own.id for own in chosen.values()}
    waiting, seen = [x for key in chosen for x in copies[key].above], set(chosen)
    while waiting:
        if (key := waiting.pop()) in seen:
            continue
        seen.add(key)
        concept = copies[key]
        ids = mapped.get(iri_key(concept.iri), []) if concept.iri else []
        if own_row := next(filter(None, (matches.by_id(store, x) for x in ids)), None):
            pairs.settled[key] = Named(own_row.id, own_row.label)
            continue
        same = [x for group in namesakes(store, concept) for x in group]
        if len(same) == 1 and same[0].id not in taken:
            pairs.found[key] = Pair(Named(same[0].id, same[0].label), "label")
            taken.add(same[0].id)
        waiting += concept.above
    return pairs


def take_kind(change: Change, own: HeadingRow, concept: Concept) -> None:
    """A plain list calls everything a topic, until a match shows it to be a place or a name.

    Its subdivided headings follow. A MARC record's tag is a stated kind, and stands. A history of
    Cyprus is no place, though `Cyprus--History` begins with one.
    """
    if concept.label.subdivisions and "--" not in own.label:
        return
    if own.kind != "topic" or concept.kind in ("topic", "genre") or change.original(own.n):
        return
    family = beginning_with(change.store, [own.n])[own.n]
    for n, heading in heading_rows.named(change.store, list(family)).items():
        if heading.kind == "topic" and not change.original(n):
            change.update(n, "kind", concept.kind)
