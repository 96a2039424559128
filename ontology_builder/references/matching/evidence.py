"""Compares one of our terms with one of a reference's, and lists what speaks for and against."""

import re
from math import log
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS
from ontology_builder.references.matching.phrases import Phrase, folded
from ontology_builder.references.matching.readings import Ground, Link, Reading
from ontology_builder.references.matching.targets import Found, Targets, singular
from ontology_builder.references.matching.weights import Signs
from ontology_builder.text.word_forms import may_be_genitive

_NONE = Link(0.0, "derived")
_MISSING, _IMPLIED = 0.2, 0.6
_ADJECTIVE = re.compile("[ια]κ(?:οσ|οι|εσ|[αηο])$")
_SORTS = "island peninsula mountain mount river lake region plain site strait gulf valley"
_SORTS_OF_PLACE = frozenset(map(singular, _SORTS.split()))
_PLURAL = re.compile("(?:[^isu'’]s|men|children)$")
_AGENTS = re.compile("(?:er|or|ist|ian|m[ae]n)s?$")


class Asked(NamedTuple):
    """Our term, read."""

    phrase: Phrase
    base: Reading
    qualifier: Reading
    plural: bool
    kind: str | None
    foreign: bool
    """Whether its list is in another language than the reference."""
    homeland: frozenset[str]
    """For a place, the reference's words for the country of our language."""


class Cover(NamedTuple):
    """How well each of our words, and each of theirs, is accounted for by the other side."""

    ours: list[Link]
    theirs: list[float]


def cover(reading: Reading, words: tuple[str, ...]) -> Cover:
    """Each word stands for one other, the strongest pairs first, unless a phrase says more."""
    ours, theirs = [_NONE] * len(reading.singles), [0.0] * len(words)
    pairs = [
        (senses[word], own, at)
        for own, senses in enumerate(reading.singles)
        for at, word in enumerate(words)
        if word in senses
    ]
    for link, own, at in sorted(pairs, reverse=True):
        if ours[own] is _NONE and not theirs[at]:
            ours[own], theirs[at] = link, link.strength
    for span in reading.spans:
        if span.words.issubset(words):
            for own in span.places:
                ours[own] = max(ours[own], span.link)
            for at, word in enumerate(words):
                if word in span.words:
                    theirs[at] = max(theirs[at], span.link.strength)
    return Cover(ours, theirs)


def _mean(values: list[float]) -> float:
    return sum(values) / len(values) if values else 0.0


def compare(asked: Asked, found: Found, targets: Targets) -> tuple[Signs, set[Ground]]:
    """The signs, and the grounds on which its words were paired."""
    base = cover(asked.base, found.base)
    ours, theirs = [link.strength for link in base.ours], base.theirs
    # What one side has in its brackets, the other may have among its words.
    crossed = [0.0]
    if found.qualifier and min(ours) < _MISSING:
        more = [0.8 * x.strength for x in cover(asked.base, found.qualifier).ours]
        crossed += [new for new, old in zip(more, ours, strict=True) if new > old]
        ours = list(map(max, ours, more))
    if asked.phrase.qualifier and min(theirs) < _MISSING:
        crossing = cover(asked.qualifier, found.base)
        # Not by one word of several: a `Lyre (Musical instrument)` is no `Lyre music`.
        share = _mean([link.strength >= _MISSING for link in crossing.ours])
        more = [0.8 * x * (share > 0.5) for x in crossing.theirs]
        crossed += [new for new, old in zip(more, theirs, strict=True) if new > old]
        theirs = list(map(max, theirs, more))
    # A reference says what sort of place it is, where a list that knows its country does not.
    if asked.kind == "place":
        pairs = zip(found.base, theirs, strict=True)
        theirs = [max(x, _IMPLIED) if word in _SORTS_OF_PLACE else x for word, x in pairs]
    grounds = {link.ground for link in base.ours if link.strength >= _MISSING}
    least, is_single = min(*ours, *theirs), len(ours) == len(theirs) == 1
    rarities = [
        x / (1 + log(1 + targets.count(word))) for word, x in zip(found.base, theirs, strict=True)
    ]
    signs = {
        "ours": _mean(ours),
        "theirs": _mean(theirs),
        "weakest": least,
        "strongest": max(ours),
        "whole": float(least >= _MISSING),
        "ours_missing": log(1 + sum(x < _MISSING for x in ours)),
        "theirs_missing": log(1 + sum(x < _MISSING for x in theirs)),
        "long": least * (not is_single),
        "longer": log(len(theirs) / len(ours)) if len(theirs) > len(ours) else 0.0,
        "shorter": log(len(ours) / len(theirs)) if len(theirs) < len(ours) else 0.0,
        "all_ours": min(ours) * (len(ours) > 1 and min(theirs) < _MISSING),
        "rare_shared": sum(rarities) * min(1, len(ours) / len(theirs)),
        "crossed": max(crossed),
        "same": float(grounds == {"same"}) * least,
        "label": float(grounds == {"label"}) * least,
        "cognate": float("cognate" in grounds),
        "company": float("company" in grounds),
        "derived": float("derived" in grounds),
        "uses": log(1 + found.target.uses) / 3,
        "used": float(found.target.uses > 0),
        "common_words": log(1 + min(map(targets.count, found.base))) / 3,
        "variant": float(found.target.is_variant),
        "proper": float(any(word[:1].isupper() for word in _later_words(found))),
        "single_rare": float(is_single and targets.count(found.base[0]) < 3),
    }
    # In a list of another language `Holiday` is a name, and a name has no plural.
    is_name = asked.foreign and is_single and grounds == {"same"}
    signs["name_respelled"] = float(
        is_name and folded(asked.phrase.base[0]) != folded(found.phrase.base[0])
    )
    # Where a name is made of common words, as `Νέα Δημοκρατία` is, they are not its meaning.
    signs["name_as_topic"] = float(
        asked.kind in NAME_KINDS and found.target.kind == "topic" and grounds != {"same"}
    )
    return signs | _of_form(asked, found) | _of_qualifiers(asked, found, signs["crossed"]), grounds


def _later_words(found: Found) -> list[str]:
    return found.target.text.partition("(")[0].partition(",")[0].split()[1:]


def _of_form(asked: Asked, found: Found) -> Signs:
    ours, theirs = asked.phrase, found.phrase
    is_plural = any(map(_PLURAL.search, theirs.base))
    is_single = len(ours.base) == 1
    plural = asked.plural
    kinds = {asked.kind, found.target.kind}
    return {
        "both_plural": float(plural and is_plural),
        "ours_plural": float(plural and not is_plural),
        "theirs_plural": float(is_plural and not plural),
        "spelled": float(is_single and asked.base.spelled.issuperset(map(folded, theirs.base))),
        "both_inverted": float(ours.inverted and theirs.inverted),
        "theirs_inverted": float(theirs.inverted and not ours.inverted),
        "joined_apart": float(ours.joined != theirs.joined),
        # `Philosophy and science` has the words of `Φιλοσοφία της επιστήμης`, joined otherwise.
        "rejoined": float(ours.joined != theirs.joined and len(ours.base) == len(theirs.base)),
        "within_apart": float(ours.within != theirs.within),
        "parts_swapped": float(
            (ours.within or ours.joined)
            and (theirs.within or theirs.joined)
            and found.base[-1] not in asked.base.singles[-1]
            and found.base[0] in asked.base.singles[-1]
        ),
        "heads_crossed": float(_heads_cross(asked, found)),
        "theirs_agents": float(not plural and bool(_AGENTS.search(theirs.base[-1]))),
        "same_years": float(bool(ours.years) and ours.years == theirs.years),
        "other_years": float(ours.years != theirs.years),
        "same_kind": float(len(kinds) == 1 and not kinds & {"topic", "topical", None}),
        "other_kind": float(len(kinds) == 2 and not kinds & {"topic", "topical", None}),
        "place": float(asked.kind == "place"),
        "homeland": float(bool(asked.homeland) and asked.homeland.issubset(found.qualifier)),
        "extinct": float(asked.kind == "place" and "extinct" in found.qualifier),
    }


def _heads_cross(asked: Asked, found: Found) -> bool:
    """`Μουσικά σχολεία` are schools, and `School music` is music, though the words agree."""
    ours, theirs = asked.phrase, found.phrase
    if not len(ours.base) == len(found.base) == 2 or ours.joined or theirs.joined:
        return False
    if not _ADJECTIVE.search(folded(ours.base[0])) or may_be_genitive(folded(ours.base[1])):
        return False
    as_first, as_last = (asked.base.singles[0].get(x, _NONE).strength for x in found.base)
    return as_last > max(as_first, _MISSING)


def _of_qualifiers(asked: Asked, found: Found, crossed: float) -> Signs:
    if not (asked.phrase.qualifier and found.qualifier):
        return {
            "ours_qualified": float(bool(asked.phrase.qualifier)) * (not crossed),
            "theirs_qualified": float(bool(found.qualifier)) * (not crossed),
            "place_qualified": float(asked.kind == "place" and bool(found.qualifier)),
            # A reference says where a village is. What it leaves bare is a country, or no place.
            "nowhere": float(asked.kind == "place" and bool(asked.phrase.qualifier)),
        }
    both = cover(asked.qualifier, found.qualifier)
    return {
        "qualifier": (_mean([link.strength for link in both.ours]) + _mean(both.theirs)) / 2,
        "part_of_qualifier": float(min(both.theirs) < _MISSING),
        "part_of_ours": float(
            asked.kind != "place" and min(link.strength for link in both.ours) < _MISSING
        ),
        "other_qualifier": float(max(both.theirs) < _MISSING),
        "place_qualified": float(asked.kind == "place"),
    }
