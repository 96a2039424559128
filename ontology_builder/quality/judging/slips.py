"""Finds the heading or subdivision that an unknown one may be a misspelling of."""

import re

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from ontology_builder.model import NAME_KINDS, Kind
from ontology_builder.quality.judging.authorities import Authorities
from ontology_builder.store.queries import authority_rows
from ontology_builder.text import key, qualifiers
from ontology_builder.text.language import script_language

_LEAST_LIKENESS = 86
_LETTERS_TO_A_SLIP = 5
_NUMBER = re.compile(r"\d+(?:-(?!\w))?|\b[ivx]+\b")


def likely_heading(text: str, kind: Kind | None, known: Authorities) -> str | None:
    """A main heading that differs by a slip of spelling, or by a date that has been closed."""
    start = key(text)[:3]
    near = [x.main for store in known.stores for x in authority_rows.beginning_with(store, start)]
    # Names and places are too many for any list, so one that is like another is seldom a slip.
    return _closed(text, near) or (
        None if kind in (*NAME_KINDS, "place") else _nearest(text, near, known)
    )


def likely_subdivision(text: str, known: Authorities) -> str | None:
    start = key(text)[:2]
    every = (authority_rows.subdivisions_beginning_with(store, start) for store in known.stores)
    near = [label for labels in every for label in labels if key(label) != key(text)]
    return _closed(text, near) or _nearest(text, near, known)


def _closed(text: str, others: list[str]) -> str | None:
    return next((x for x in others if text.endswith("-") and x.startswith(text)), None)


def _nearest(text: str, others: list[str], known: Authorities) -> str | None:
    keys = list(map(key, others))
    found = process.extract(key(text), keys, scorer=fuzz.ratio, score_cutoff=_LEAST_LIKENESS)
    return next((others[at] for _, _, at in found if _is_slip(text, others[at], known)), None)


def _is_slip(text: str, other: str, known: Authorities) -> bool:
    """Another number, another qualifier or another real word makes it another subject."""
    written, meant = key(text), key(other)
    if _NUMBER.findall(text.lower()) != _NUMBER.findall(other.lower()):
        return False
    if script_language(text) != script_language(other):
        return False
    if written.replace(" ", "") == meant.replace(" ", ""):
        return True
    if len(written.split()) != len(meant.split()) or len(qualifiers(text)) != len(
        qualifiers(other)
    ):
        return False
    differing = [(a, b) for a, b in zip(written.split(), meant.split(), strict=True) if a != b]
    return all(_is_mistyped(word, right, known) for word, right in differing)


def _is_mistyped(word: str, right: str, known: Authorities) -> bool:
    if word.removesuffix("s") == right.removesuffix("s"):
        return True
    is_near = OSA.distance(word, right) <= len(word) // _LETTERS_TO_A_SLIP
    return is_near and not any(authority_rows.begins_a_label(x, word) for x in known.stores)
