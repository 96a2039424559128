"""What may follow what in a heading string. Each rule speaks only when it is sure."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from ontology_builder.model import Label, Subdivision, SubdivisionKind
from ontology_builder.quality.judging.authorities import Authorities, Found
from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.store.queries import authority_rows
from ontology_builder.text import dates, key, message, message_for, split_parts

KIND_NAMES = {
    "topical": message_for("in a finding", "topical"),
    "geographic": message_for("in a finding", "geographic"),
    "chronological": message_for("in a finding", "chronological"),
    "form": message_for("in a finding", "form"),
}
# The lists of the Library of Congress that hold for any heading, and those for one kind of heading.
_ANYWHERE = key("H 1095")
_FOR_KINDS = {
    key("H 1140"): "place",
    key("H 1110"): "person",
    key("H 1120"): "family",
    key("H 1105"): "corporate",
}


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

    def replacing(self, at: int, *uses: Subdivision) -> Label:
        old = self.label.subdivisions
        return self.label._replace(subdivisions=(*old[:at], *uses, *old[at + 1 :]))


def breaches(string: String, known: Authorities) -> Iterator[Breach]:
    for rule in (_repeats, _wrong_codes, _place_forms, _order, _places_allowed, _patterns):
        yield from rule(string, known)


def stated_kind(use: Subdivision) -> SubdivisionKind | None:
    return None if use.guessed else use.kind


def _kind(use: Subdivision, known: Authorities) -> SubdivisionKind | None:
    """As the string says, or else as all sources do."""
    usage = known.usage(use.text)
    stated = {x.chain[0].kind for x in usage.rulings} or usage.stated
    by_words: SubdivisionKind | None = "chronological" if dates.is_period(use.text) else None
    return stated_kind(use) or (next(iter(stated)) if len(stated) == 1 else by_words)


def _repeats(string: String, known: Authorities) -> Iterator[Breach]:
    uses = string.label.subdivisions
    for at in range(max(string.start, 1), len(uses)):
        text = uses[at].text
        # A city may have the name of its country or its region: `Luxembourg--Luxembourg`.
        is_inner = at > 1 and _kind(uses[at - 2], known) == "geographic"
        if key(text) == key(uses[at - 1].text) and not (is_inner or known.has_chain(text, text)):
            yield Breach(message("“%(part)s” stands twice.", part=text), string.replacing(at))


def _wrong_codes(string: String, known: Authorities) -> Iterator[Breach]:
    for at, use in enumerate(string.label.subdivisions):
        coded, usage = stated_kind(use), known.usage(use.text)
        if at < string.start and string.base:
            right = {stated_kind(string.base.label.subdivisions[at])} - {None}
        else:
            right = {x.chain[0].kind for x in usage.rulings if not x.is_variant}
        if not right and dates.is_period(use.text):
            right = {"chronological"}
        elif not right and coded == "chronological" and hint(use.text)[::2] == ("geographic", True):
            right = {"geographic"}
        elif not right and len(usage.mains) > 1 and {coded, *usage.stated} - {"topical", "form"}:
            right = set(usage.stated)  # Many lists code forms as topics, so use cannot tell those.
        if coded and right and coded not in right and (kind := min(filter(None, right))):
            why = message(
                "“%(part)s” is coded as %(coded)s, but is %(kind)s.",
                part=use.text,
                coded=KIND_NAMES[coded],
                kind=KIND_NAMES[kind],
            )
            yield Breach(why, string.replacing(at, Subdivision(use.text, kind)), len(right) == 1)


def _place_forms(string: String, known: Authorities) -> Iterator[Breach]:
    """`Paris (France)` is `France--Paris` after a heading, as its record's 781 says."""
    uses = string.label.subdivisions
    for at, use in enumerate(uses[string.start :], string.start):
        place = known.naming((use.text,), "place").current if use.kind != "topical" else None
        attributes = place.heading.attributes if place else ()
        for chain in (split_parts(x.value) for x in attributes if x.name == "subdivision_form"):
            before = string.label.parts[1 : at + 2][-len(chain) :]
            if key(*before) != key(*chain):
                has_country = at > 0 and key(uses[at - 1].text) == key(chain[0])
                places = (Subdivision(part, "geographic") for part in chain[has_country:])
                why = message(
                    "As a subdivision, “%(part)s” is “%(form)s”.",
                    part=use.text,
                    form="--".join(chain),
                )
                yield Breach(why, string.replacing(at, *places), True)


def _order(string: String, known: Authorities) -> Iterator[Breach]:
    uses = string.label.subdivisions
    for at, (first, second) in enumerate(pairwise(uses[string.start :]), string.start):
        kind = _kind(first, known)
        if kind in ("chronological", "form") and _kind(second, known) == "geographic":
            why = message(
                "The place “%(place)s” belongs before “%(part)s”.",
                place=second.text,
                part=first.text,
            )
            places = [*takewhile(lambda x: _kind(x, known) == "geographic", uses[at + 1 :])]
            swapped = (*uses[:at], *places, first, *uses[at + 1 + len(places) :])
            yield Breach(why, string.label._replace(subdivisions=swapped))


def _places_allowed(string: String, known: Authorities) -> Iterator[Breach]:
    """A place stands after the last part that allows one."""
    uses = string.label.subdivisions
    kinds = [_kind(use, known) for use in uses]
    if "geographic" not in kinds[string.start :]:
        return
    at = kinds.index("geographic", string.start)
    if at and kinds[at - 1] == "geographic":
        return

    def allows(position: int) -> bool | None:
        if string.base and position == string.start - 1:
            return string.base.takes_place
        rulings = known.usage(uses[position].text).rulings if position >= 0 else []
        says = {x.takes_place for x in rulings}
        return True if True in says else False if says == {False} else None

    if allows(at - 1) is False:
        parts = string.label.parts
        part = "--".join(parts[: at + 1]) if at == string.start else parts[at]
        yield Breach(message("No place may follow “%(part)s”.", part=part))
    end = next((x for x in range(at, len(uses)) if kinds[x] != "geographic"), len(uses))
    for later in range(end, len(uses)) if "geographic" not in kinds[end:] else ():
        if kinds[later] == "topical" and allows(later):
            why = message(
                "The place “%(place)s” belongs after “%(part)s”.",
                place=uses[at].text,
                part=uses[later].text,
            )
            moved = (*uses[:at], *uses[end : later + 1], *uses[at:end], *uses[later + 1 :])
            yield Breach(why, string.label._replace(subdivisions=moved))


def _patterns(string: String, known: Authorities) -> Iterator[Breach]:
    """A subdivision that floats only under some lists needs a heading that is on one of them."""
    base, uses = string.base, string.label.subdivisions[string.start :]
    if not (base and uses) or base.label.subdivisions:
        return
    # Only the first follows the heading itself. After a place, the next one does.
    use = next((x for x in uses if _kind(x, known) != "geographic"), uses[0])
    rulings = known.usage(use.text).rulings
    lists = {key(name): name for ruling in rulings for name in ruling.lists}
    if not lists or _ANYWHERE in lists or not all(ruling.lists for ruling in rulings):
        return
    if (known.stores.index(base.store), base.n) in known.usage(use.text).mains:
        return
    own = set(map(key, authority_rows.inherited_patterns(base.store, base.n)))
    own |= {name for name, kind in _FOR_KINDS.items() if kind == base.heading.kind}
    if (own or (base.is_typed and lists.keys() <= _FOR_KINDS.keys())) and own.isdisjoint(lists):
        why = message(
            "“%(part)s” is used only under the headings of %(lists)s.",
            part=use.text,
            lists=", ".join(sorted(lists.values())),
        )
        yield Breach(why)
