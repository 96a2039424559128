"""Matches whole labels, for programs: by pattern, or with a score."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Ref
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Query
from ontology_builder.search.words import typed
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Role
from ontology_builder.store.facts.matches import by_label
from ontology_builder.store.index import in_use, sets, word_rows
from ontology_builder.store.queries import heading_rows, headings, neighbours
from ontology_builder.store.rows import batches
from ontology_builder.text import fold, identity, split_parts

_ROLES: tuple[Role, ...] = ("preferred", "variant", "hidden")
_MOST_WILDCARDS = 8
_SCORED = 25


class LabelMatch(NamedTuple):
    heading: Ref
    text: str
    lang: str
    role: Role


class ScoredHeading(NamedTuple):
    heading: Ref
    score: float
    """100 for the same preferred label, 98 for the same variant, and under 95 for a likeness."""
    certain: bool
    """Whether the text is this heading's label or variant, and fits no other in use as well."""


def labels_like(store: Store, pattern: str, lang: str | None = None) -> Iterator[LabelMatch]:
    """Labels that a pattern fits from end to end, in alphabetical order of their folded text.

    `*` stands for any text. Case, accents and punctuation do not count.
    """
    pieces = typed(pattern).split("*", _MOST_WILDCARDS)
    folded = "*".join(map(_fold_piece, pieces)).strip()
    visible = sets.visible_headings(store)
    labels = word_rows.labels_like(store, folded, lang) if folded else iter(())
    for batch in batches((label for label in labels if label.heading in visible), 100):
        refs = sets.heading_refs(store, {label.heading for label in batch})
        for label in batch:
            yield LabelMatch(refs[label.heading], label.text, label.lang, _ROLES[label.role])


def labels_in_use(
    store: Store, pattern: str, lang: str, among: BitMap | None, *, unique: bool
) -> Iterator[LabelMatch]:
    """The same, without deprecated headings, and if asked only `among` some, or each once."""
    ids, seen = None if among is None else heading_rows.ids(store, among), set()
    for match in labels_like(store, re.sub(r"\*+", "*", pattern), lang or None):
        own = match.heading
        if own.status != "deprecated" and (ids is None or own.id in ids) and own.id not in seen:
            if unique:
                seen.add(own.id)
            yield match


def every_label(
    store: Store, among: BitMap | None, lang: str, shown_in: str, offset: int, limit: int
) -> list[LabelMatch]:
    """A page of the headings in use that have a label in `lang`, or in any if that is empty."""
    members = in_use(store) if among is None else in_use(store) & among
    if lang:
        members &= sets.members(store, "language", lang)
    page = neighbours.in_order(store, members, shown_in, offset, limit)
    return [LabelMatch(ref, *ref.label_in(shown_in), "preferred") for ref in page.items]


def labels_spelled(store: Store, text: str, lang: str) -> list[LabelMatch]:
    """The labels that are this text by the rules of identity: preferred ones, or else variants."""
    for role, parts in product(_ROLES, (split_parts(text), [text])):
        same, fitting, _ = by_label(store, parts, role)
        numbers = dict.fromkeys(x.n for x in same or fitting if x.status != "deprecated")
        found = []
        for heading in headings.read(store, numbers):
            labels = (heading.labels.values(), heading.variants, heading.hidden)[_ROLES.index(role)]
            own = [x for x in labels if identity.key(*x.parts) == identity.key(*parts)]
            own = sorted((x for x in own if lang in ("", x.lang)), key=lambda x: x.text != text)
            found += [LabelMatch(heading.ref, x.text, x.lang, role) for x in own[:1]]
        if found:
            return [match for match in found if match.text == text] or found
    return []


def _fold_piece(piece: str) -> str:
    """Folding trims text, but `art *` is not `art*`."""
    before, after = (" " if edge and edge in " -,:/()" else "" for edge in (piece[:1], piece[-1:]))
    return before + fold(piece) + after if piece.strip(" -,:/()") else before


def candidates(
    store: Store, text: str, limit: int = 5, kinds: Sequence[str] = ()
) -> list[ScoredHeading]:
    """Headings that a text may stand for, best first, allowing for slips."""
    text, filters = typed(text), {"kind": kinds}
    search = HeadingSearch(store, Query(text, filters=filters))
    if correction := search.correction():
        search = HeadingSearch(store, Query(correction, filters=filters))
    numbers = search.numbers(0, max(limit, _SCORED)) if search.words.folded else []
    refs, labels = sets.heading_refs(store, numbers), word_rows.labels_of(store, numbers)
    scores = {
        n: max(_score(text, label, search.words.phrases * (not correction)) for label in labels[n])
        - 5 * (refs[n].status == "deprecated")
        for n in numbers
    }
    best = sorted(numbers, key=lambda n: -scores[n])
    top = [n for n in best if scores[n] >= max(98, scores[best[0]])]
    return [ScoredHeading(refs[n], max(scores[n], 0), top == [n]) for n in best[:limit]]


def _score(text: str, label: word_rows.IndexedLabel, phrases: Sequence[str]) -> float:
    from rapidfuzz import fuzz

    if identity.same_heading(split_parts(text), split_parts(label.text)):
        return 98 if label.role else 100
    likeness = 95 if label.folded in phrases else fuzz.token_sort_ratio(fold(text), label.folded)
    return round(likeness * (0.92 if label.role else 0.94), 1)
