"""Finds the headings that a messy string from another system may stand for."""

import json
import re
from collections.abc import Iterator, Sequence

from ontology_builder.model import Ref
from ontology_builder.search.labels import Candidate, candidates
from ontology_builder.search.words import typed
from ontology_builder.splitter.strings import split_heading
from ontology_builder.store import headings, matching, search_sets
from ontology_builder.store.database import Store
from ontology_builder.text.folding import fold

_SAME = 98
"""From this score up, a candidate is spelled the same as the text."""
_SUCCESSOR = 94
_PART = 85
"""What a heading scores for being a part of the text is its share of this."""
_MOST_TRIES = 6
# Catalogues show `--` in these ways too. Inside brackets they belong to the qualifier.
_LOOSE_SEPARATOR = re.compile(r"(?:(?<!\d) - | - (?!\d)| [>/|] )(?![^()]*\))")


def reconcile(store: Store, text: str, limit: int, kinds: Sequence[str] = ()) -> list[Candidate]:
    """Best first. Only the first can be certain, and only if nothing else fits as well."""
    text = typed(text)
    found = candidates(store, text, limit, kinds)
    if _spelled_same(found):
        return found
    if named := _identified(store, text, kinds):
        return _best([*named, *_successors(store, named), *found], limit)
    parts = _parts(text)
    if (joined := "--".join(parts)) != text:
        found = _best([*candidates(store, joined, limit, kinds), *found], limit)
    if not _spelled_same(found):
        found = [*found, *_successors(store, found)]
        if len(found) < limit:
            found += _partial(store, parts, limit, kinds)
    return _best(found, limit)


def _spelled_same(found: Sequence[Candidate]) -> bool:
    return bool(found) and found[0].score >= _SAME


def _parts(text: str) -> list[str]:
    """Kinds of subdivision do not count here, so it does not matter which MARC the codes are."""
    label, _ = split_heading(text, "", lambda: "marc21")
    return [piece for part in label.parts for piece in _LOOSE_SEPARATOR.split(part)]


def _identified(store: Store, text: str, kinds: Sequence[str]) -> list[Candidate]:
    """By id, URI or a source's identifier. A small number is more likely a year than an id."""
    if " " in text or matching.is_row_number(text):
        return []
    own = text.removeprefix(store.settings.base_iri + "headings/")
    by_id = matching.by_id(store, own)
    named = [by_id] if by_id else matching.by_identifiers(store, text, ())
    refs = [x.ref for x in headings.read(store, [c.n for c in named])]
    refs = [ref for ref in refs if not kinds or ref.kind in kinds]
    return [
        Candidate(ref, _SUCCESSOR + 1, False)
        if ref.status == "deprecated"
        else Candidate(ref, 100, len(refs) == 1)
        for ref in refs
    ]


def _successors(store: Store, found: Sequence[Candidate]) -> Iterator[Candidate]:
    """What replaces a deprecated heading is offered next to it, for a person to accept."""
    for heading, score, _ in found:
        if heading.status == "deprecated" and (own := matching.by_id(store, heading.id)):
            for successor in search_sets.successors(store, [own.n]).get(own.n, ()):
                yield Candidate(successor, max(min(score - 1, _SUCCESSOR), 0), False)


def _partial(store: Store, parts: list[str], limit: int, kinds: Sequence[str]) -> list[Candidate]:
    """Cataloguers add subdivisions freely, so the vocabulary may have only a string's beginning."""
    whole = len(fold(" ".join(parts)))
    for shorter in _shortened(parts):
        if found := candidates(store, shorter, limit, kinds):
            share = (1 + len(fold(shorter)) / max(whole, 1)) / 2
            return [
                Candidate(x.heading, round(x.score * share * _PART / 100, 1), False) for x in found
            ]
    return []


def _shortened(parts: list[str]) -> list[str]:
    """Without its last subdivisions, then without its qualifier or its last words."""
    shorter = ["--".join(parts[:end]) for end in range(min(len(parts) - 1, _MOST_TRIES), 0, -1)]
    words = parts[0].partition("(")[0].split()
    ends = range(len(words) - ("(" not in parts[0]), 0, -1)
    return shorter + [" ".join(words[:end]) for end in ends[:_MOST_TRIES]]


def _best(found: Sequence[Candidate], limit: int) -> list[Candidate]:
    best: dict[str, Candidate] = {}
    for candidate in sorted(found, key=lambda candidate: -candidate.score):
        best.setdefault(candidate.heading.id, candidate)
    return list(best.values())[:limit]


def label_like(heading: Ref, text: str) -> str:
    """The preferred label that is most like a text, so that a Greek column is answered in Greek."""
    from rapidfuzz import fuzz

    labels: list[str] = [heading.label, *json.loads(heading.translations or "{}").values()]
    sought = fold(typed(text))
    return max(labels, key=lambda label: fuzz.ratio(sought, fold(label)))
