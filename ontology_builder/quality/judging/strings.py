"""A string that is being judged, and what a rule may find wrong with it."""

from typing import NamedTuple

from ontology_builder.model import Label, Subdivision, SubdivisionKind
from ontology_builder.quality.judging.authorities import Authorities
from ontology_builder.quality.judging.found import Found
from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.text import dates


class Breach(NamedTuple):
    why: str
    mended: Label | None = None
    certain: bool = False
    """Whether `mended` is the only way to put it right."""


class String(NamedTuple):
    label: Label
    base: Found | None
    """The longest heading that it begins with."""
    start: int
    """Where the subdivisions after that begin."""
    is_unimarc: bool = False
    """UNIMARC lets any form be coded as a topic."""

    def replacing(self, at: int, *uses: Subdivision) -> Label:
        old = self.label.subdivisions
        return self.label._replace(subdivisions=(*old[:at], *uses, *old[at + 1 :]))


def stated_kind(use: Subdivision) -> SubdivisionKind | None:
    return None if use.guessed else use.kind


def kind_of(use: Subdivision, known: Authorities) -> SubdivisionKind | None:
    """As the string says, or else as all sources do, or else as its words or its record say."""
    if coded := stated_kind(use):
        return coded
    usage = known.usage(use.text)
    stated = {x.chain[0].kind for x in usage.rulings} or usage.stated
    if len(stated) == 1:
        return next(iter(stated))
    if dates.is_period(use.text):
        return "chronological"
    kind, _, is_listed = hint(use.text)
    if stated or is_listed:
        return kind if not stated and kind in ("geographic", "form") else None
    named = known.naming((use.text,), "place").current
    return "geographic" if named and named.heading.kind == "place" else None
