"""How a place is written as a subdivision, and where in a string it may stand."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from ontology_builder.model import Label, Subdivision
from ontology_builder.quality.judging.authorities import Authorities, Naming
from ontology_builder.quality.judging.found import Found
from ontology_builder.quality.judging.strings import Breach, String, kind_of, stated_kind
from ontology_builder.readers.splitter.lexicon import is_country
from ontology_builder.text import key, message, qualifiers, split_parts

_ENTERED_BY_THEIR_PARTS = frozenset(map(key, ("United States", "Canada", "Great Britain")))
"""In LCSH a place in one of these comes after its state, province or constituent country."""
_STATE_TOO = key("Georgia")
"""As a subdivision, the country is `Georgia (Republic)`."""
_LEVELS, _LEVELS_IN_LCSH = 3, 2


def is_place(use: Subdivision, known: Authorities) -> bool:
    """Whether it is coded as one, or the vocabularies seem to use it as one."""
    if kind := kind_of(use, known):
        return kind == "geographic"
    usage = known.usage(use.text)
    return usage.kind == "geographic" if usage.mains or usage.rulings else bool(usage.chains)


def outer_places(string: String, at: int, known: Authorities) -> list[str]:
    """The places that stand straight before a subdivision, the widest first."""
    before = reversed(string.label.subdivisions[:at])
    return [use.text for use in takewhile(lambda use: is_place(use, known), before)][::-1]


def is_inside(outer: Sequence[str], inner: str, known: Authorities) -> bool:
    """Whether a vocabulary has the place in those others."""
    if known.has_chain(*outer, inner) or (len(outer) > 1 and known.has_chain(outer[-1], inner)):
        return True
    return any(known.naming((f"{inner} ({place})",), None).current for place in outer)


def chains_for(text: str, known: Authorities) -> list[list[str]]:
    """How established headings write a place that is given here on its own."""
    inner = text.partition(" (")[0]
    if (own := qualifiers(text)) and known.has_chain(own[-1], inner):
        return [[own[-1], inner]]
    usage = known.usage(text)
    return [] if usage.mains else list(map(split_parts, dict.fromkeys(usage.chains)))


def with_chain(string: String, at: int, chain: Sequence[str]) -> Label:
    """The string with a place written out, less a country that already stands before it."""
    has_country = at > 0 and len(chain) > 1 and key(string.label.parts[at]) == key(chain[0])
    return string.replacing(at, *(Subdivision(x, "geographic") for x in chain[has_country:]))


def renamings(string: String, at: int, known: Authorities) -> tuple[Naming, list[list[str]]]:
    """If a place has another name now: its headings, and the form of each as a subdivision."""
    use = string.label.subdivisions[at]
    outer = outer_places(string, at, known)
    is_in_use = is_inside(outer, use.text, known) if outer else known.usage(use.text).mains
    if is_in_use or kind_of(use, known) not in (None, "geographic"):
        return Naming(), []
    named = known.naming((f"{use.text} ({outer[0]})" if outer else use.text,), "place")
    forms = []
    for new in named.successors:
        if new.heading.kind == "place" or (stated_kind(use) and not new.is_typed):
            name, countries = new.label.main.partition(" (")[0], qualifiers(new.label.main)
            is_there = outer and [key(x) for x in countries] == [key(outer[0])]
            forms.append(new.place_form or ([outer[0], name] if is_there else []))
    # A place that is now in another country needs more than a new name.
    fitting = [form for form in forms if form and (not outer or key(form[0]) == key(outer[-1]))]
    is_whole = len(fitting) == len(named.successors) and all(len(x) > bool(outer) for x in fitting)
    return (named, fitting) if is_whole else (Naming(), [])


def forms(string: String, known: Authorities) -> Iterator[Breach]:
    """`Paris (France)` is `France--Paris` after a heading, as its record's 781 says."""
    uses = string.label.subdivisions
    for at, use in enumerate(uses[string.start :], string.start):
        is_other = stated_kind(use) not in (None, "geographic")
        place = None if is_other else known.naming((use.text,), "place").current
        chain = _form_of(place, known) if place else []
        if chain and key(*string.label.parts[1 : at + 2][-len(chain) :]) != key(*chain):
            why = message(
                "As a subdivision, “%(part)s” is “%(form)s”.", part=use.text, form="--".join(chain)
            )
            outer = outer_places(string, at, known)
            is_certain = not outer or key(*outer) == key(chain[0])
            yield Breach(why, with_chain(string, at, chain), is_certain)


def _form_of(place: Found, known: Authorities) -> list[str]:
    """As its record says or, in LCSH, as follows from a qualifier that is a country."""
    name, _, country = place.label.text.removesuffix(")").partition(" (")
    is_plain = is_country(country) and key(country) not in (*_ENTERED_BY_THEIR_PARTS, _STATE_TOO)
    is_derived = is_plain and place.heading.kind == "place" and known.follows_lc(place)
    return place.stated_form or [country, name] * is_derived


def chains(string: String, known: Authorities) -> Iterator[Breach]:
    """Each place in a chain lies in the one before it."""
    uses, is_lcsh = string.label.subdivisions, known.follows_lc(string.base)
    for at, use in enumerate(uses[string.start :], string.start):
        outer = outer_places(string, at, known) if is_place(use, known) else []
        if not outer or known.has_chain(*outer, use.text):
            continue
        usage = known.usage(use.text)
        without_outer = string.replacing(at - 1)
        if is_lcsh and key(outer[-1]) in _ENTERED_BY_THEIR_PARTS:
            why = message(
                "In LCSH, “%(part)s” is not put after “%(place)s”. A state, a province or a "
                "constituent country comes first.",
                part=use.text,
                place=outer[-1],
            )
            yield Breach(why, without_outer if usage.mains else None)
        elif len(outer) >= (most := _LEVELS_IN_LCSH if is_lcsh else _LEVELS):
            why = message("At most %(count)s levels of place may follow a heading.", count=most)
            is_known = known.has_chain(*outer[:-1], use.text)
            yield Breach(why, without_outer if is_known else None)
        elif is_country(outer[-1]) and is_country(use.text) and usage.mains and not usage.chains:
            why = message(
                "“%(part)s” is not in “%(place)s”. Give each a string of its own.",
                part=use.text,
                place=outer[-1],
            )
            yield Breach(why)


def order(string: String, known: Authorities) -> Iterator[Breach]:
    """A place comes before a period or a form, but for the few forms that take one."""
    uses = string.label.subdivisions
    start = max(string.start - 1, 0)  # The heading itself may end in a form.
    for at, (first, second) in enumerate(pairwise(uses[start:]), start):
        is_late = kind_of(first, known) in ("chronological", "form")
        if not (is_late and kind_of(second, known) == "geographic"):
            continue
        says = _allows(string, at, known)
        if says or (says is None and known.comes_before_a_place(first.text) and not known.but):
            continue
        why = message(
            "The place “%(place)s” belongs before “%(part)s”.", place=second.text, part=first.text
        )
        places = [*takewhile(lambda use: is_place(use, known), uses[at + 1 :])]
        swapped = (*uses[:at], *places, first, *uses[at + 1 + len(places) :])
        may_move = _allows(string, at - 1, known) is not False
        yield Breach(why, string.label._replace(subdivisions=swapped) if may_move else None)


def positions(string: String, known: Authorities) -> Iterator[Breach]:
    """A place stands after the last part that allows one."""
    uses = string.label.subdivisions
    kinds = [kind_of(use, known) for use in uses]
    if "geographic" not in kinds[string.start :]:
        return
    at = kinds.index("geographic", string.start)
    if outer_places(string, at, known):
        return
    if _allows(string, at - 1, known) is False:
        parts = string.label.parts
        part = "--".join(parts[: at + 1]) if at == string.start else parts[at]
        yield Breach(message("No place may follow “%(part)s”.", part=part))
    end = next((x for x in range(at, len(uses)) if not is_place(uses[x], known)), len(uses))
    for later in range(end, len(uses)) if "geographic" not in kinds[end:] else ():
        if kinds[later] == "topical" and _allows(string, later, known):
            why = message(
                "The place “%(place)s” belongs after “%(part)s”.",
                place=uses[at].text,
                part=uses[later].text,
            )
            moved = (*uses[:at], *uses[end : later + 1], *uses[at:end], *uses[later + 1 :])
            yield Breach(why, string.label._replace(subdivisions=moved))


def is_doubtful(string: String, at: int, known: Authorities) -> bool:
    """Whether LCSH's own headings put no place after the part before this one."""
    if not (known.follows_lc(string.base) and is_place(string.label.subdivisions[at], known)):
        return False
    if outer_places(string, at, known) or _allows(string, at - 1, known):
        return False
    if at == 0:
        return is_place(Subdivision(string.label.main), known)
    return known.comes_before_a_place(string.label.parts[at]) is False


def _allows(string: String, at: int, known: Authorities) -> bool | None:
    """Whether a place may follow a subdivision, or at -1 the main heading. None if nothing says."""
    base = string.base
    if base and at == string.start - 1:
        if at < 0 and base.heading.kind == "place" and known.follows_lc(base):
            return bool(base.takes_place)
        return base.takes_place
    rulings = known.usage(string.label.subdivisions[at].text).rulings if at >= 0 else []
    says = {ruling.takes_place for ruling in rulings}
    return True if True in says else False if says == {False} else None
