"""Finds the headings that a messy string from another system may stand for."""

import re
from collections.abc import Iterator, Sequence

from ontology_builder.formats.strings import split_heading
from ontology_builder.model import Ref
from ontology_builder.search.labels import ScoredHeading, candidates
from ontology_builder.search.words import typed
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.index import sets
from ontology_builder.store.queries import headings
from ontology_builder.text.folds import fold

_SAME = 98
"""From this score up, a candidate is spelled the same as the text."""
_SUCCESSOR = 94
_FEWER_PARTS, _FEWER_WORDS = (78, 88), (30, 85)
"""The range of scores for a beginning of the text. The more of it, the higher."""
_MOST_TRIES = 10
# Catalogues show `--` in these ways too. Inside brackets they belong to the qualifier.
_LOOSE_SEPARATOR = re.compile(r"(?:(?<!\d) - | - (?!\d)| [>/|] )(?![^()]*\))")


def reconcile(
    store: Store, text: str, limit: int, kinds: Sequence[str] = ()
) -> list[ScoredHeading]:
    """Best first. Only the first can be certain, and only if nothing else fits as well."""
    text = typed(text)
    found = candidates(store, text, limit, kinds)
    if _spelled_same(found):
        return found
    if named := _identified(store, text, kinds):
        return _best([*named, *_successors(store, named), *found], limit)
    # Kinds of subdivision do not count here, so it does not matter which MARC any codes are of.
    strict = split_heading(text, "", lambda: "marc21")[0].parts
    parts = [piece for part in strict for piece in _LOOSE_SEPARATOR.split(part)]
    for reading in dict.fromkeys(map("--".join, (strict, parts))):
        if reading != text and not _spelled_same(found):
            found = _best([*candidates(store, reading, limit, kinds), *found], limit)
    if not _spelled_same(found):
        found = [*found, *_successors(store, found), *_beginning(store, parts, kinds)]
    return _best(found, limit)


def _spelled_same(found: Sequence[ScoredHeading]) -> bool:
    return bool(found) and found[0].score >= _SAME


def _identified(store: Store, text: str, kinds: Sequence[str]) -> list[ScoredHeading]:
    """By id, URI or a source's identifier. A small number is more likely a year than an id."""
    if " " in text or matches.is_row_number(text):
        return []
    own = text.removeprefix(store.settings.base_iri + "headings/")
    by_id = matches.by_id(store, own)
    named = [by_id] if by_id else matches.by_identifiers(store, text, ())
    refs = [x.ref for x in headings.read(store, [c.n for c in named])]
    refs = [ref for ref in refs if not kinds or ref.kind in kinds]
    return [
        ScoredHeading(ref, _SUCCESSOR + 1, False)
        if ref.status == "deprecated"
        else ScoredHeading(ref, 100, len(refs) == 1)
        for ref in refs
    ]


def _successors(store: Store, found: Sequence[ScoredHeading]) -> Iterator[ScoredHeading]:
    """What replaces a deprecated heading is offered next to it, for a person to accept."""
    for heading, score, _ in found:
        if heading.status == "deprecated" and (own := matches.by_id(store, heading.id)):
            for successor in sets.successors(store, [own.n]).get(own.n, ()):
                yield ScoredHeading(successor, max(min(score - 1, _SUCCESSOR), 0), False)


def _beginning(store: Store, parts: list[str], kinds: Sequence[str]) -> list[ScoredHeading]:
    """The longest beginning that is a heading or variant, since subdivisions are added freely."""
    whole = max(len(fold(" ".join(parts))), 1)
    for shorter, (least, most) in _shortened(parts):
        found = [x.ref for x in headings.lookup(store, shorter) if x.status != "deprecated"]
        if found := [ref for ref in found if not kinds or ref.kind in kinds]:
            score = least + (most - least) * min(len(fold(shorter)) / whole, 1)
            return [ScoredHeading(ref, round(score, 1), False) for ref in found]
    return []


def _shortened(parts: list[str]) -> Iterator[tuple[str, tuple[int, int]]]:
    for end in range(min(len(parts) - 1, _MOST_TRIES), 0, -1):
        yield "--".join(parts[:end]), _FEWER_PARTS
    words = parts[0].partition("(")[0].split()
    for end in range(min(len(words), _MOST_TRIES), 0, -1):
        if not matches.is_row_number(shorter := " ".join(words[:end])):
            yield shorter, _FEWER_WORDS


def _best(found: Sequence[ScoredHeading], limit: int) -> list[ScoredHeading]:
    best: dict[str, ScoredHeading] = {}
    for candidate in sorted(found, key=lambda candidate: -candidate.score):
        best.setdefault(candidate.heading.id, candidate)
    return list(best.values())[:limit]


def label_like(heading: Ref, text: str) -> str:
    """The preferred label that is most like a text, so that a Greek column is answered in Greek."""
    from rapidfuzz import fuzz

    sought = fold(typed(text))
    return max(heading.labels.values(), key=lambda label: fuzz.ratio(sought, fold(label)))
