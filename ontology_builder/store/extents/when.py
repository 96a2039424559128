"""Every span of years that headings name, in a subdivision or in a main heading."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from pyroaring import BitMap

from ontology_builder.errors import QueryError
from ontology_builder.model import Term
from ontology_builder.store.database import Store
from ontology_builder.store.extents import rows
from ontology_builder.text import dates, key
from ontology_builder.text.periods import Span, century, span

_RANGE = re.compile(r"(-?\d{1,6})?(?:(-|\.\.)(-?\d{1,6})?)?")
_IN_A_HEADING = re.compile(r"(?:, |\(|: |\b(?:of|του|ΤΟΥ) (?=\d{4}))(?:ca\. )?(\d[^,():]*)")
_OPEN_YEARS = 99
_SHORT_YEARS = 25
_MUCH = 0.2
"""A period is in a range of years if they share this much of the shorter of the two."""
_CLOSENESS = (1, 0.75, 0.5, 0.3, 0.1, 0.03)
_EARLIEST, _LATEST = -4000, 2099


def years_in(text: str) -> tuple[int, int]:
    """The first and last year of `1800-1899`, `-499--400`, `1821` or `1945-`."""
    found = _RANGE.fullmatch("".join(text.replace("\u2013", "-").split()))
    if not (found and (found[1] or found[3])):
        raise QueryError.saying(
            "“%(text)s” is not a range of years. Write one such as 1800-1899, or -499--400 for "
            "years before Christ.",
            text=text[:40],
        )
    first, last = int(found[1] or -999_999), int(found[3] or (999_999 if found[2] else found[1]))
    return min(first, last), max(first, last)


def years_of(number: int) -> tuple[int, int]:
    """Those of a century."""
    first = (number - (number > 0)) * 100
    return first, first + 99


@lru_cache(maxsize=1 << 16)
def _span(text: str, how: str) -> Span | None:
    """A number is not always a date: `Boeing 747`. Only a period's own text is read freely."""
    if how == "period":
        return span(text)
    parts = [text] if how == "subdivision" else []
    parts += _IN_A_HEADING.findall(text)
    return next((span(x) for x in reversed(parts) if dates.is_period(x.strip())), None)


Years = tuple[int, int]


def _stretches(years: Span | None) -> list[Years]:
    """An open end is taken to lie within a hundred years, and the year that is stated counts."""
    if not years:
        return []
    first, last = years
    # `1800-1900` is the 19th century, and `To 1500` says nothing of the 16th.
    if last is not None and last != first and last % 100 == 0:
        last -= 1
    if first is None:
        return [] if last is None else [(last - _OPEN_YEARS, last), (last, last)]
    return [(first, first + _OPEN_YEARS), (first, first)] if last is None else [(first, last)]


def _shared(one: Years, other: Years) -> int:
    return min(one[1], other[1]) - max(one[0], other[0]) + 1


def _length(years: Years) -> int:
    return years[1] - years[0] + 1


def _is_in(period: Years, wanted: Years) -> bool:
    """Whether it covers these years, has much of them or in them, or is short and meets them."""
    shared, length = _shared(period, wanted), _length(period)
    return shared > 0 and (length <= _SHORT_YEARS or shared >= _MUCH * min(length, _length(wanted)))


def centuries_of(stretches: list[Years]) -> list[int]:
    numbers = {
        number
        for first, last in stretches
        for number in range(century(max(first, _EARLIEST)), century(min(last, _LATEST)) + 1)
        if number and _is_in((first, last), years_of(number))
    }
    return sorted(numbers)


class Chronicle:
    def __init__(self, store: Store) -> None:
        self.subdivisions: dict[str, list[Years]] = {}
        """The years of each subdivision that gives some, by its id."""
        self.namesakes: dict[str, BitMap] = defaultdict(BitMap)
        """For a period's id, the headings that begin with its name or that it qualifies."""
        self.own: dict[Years, BitMap] = defaultdict(BitMap)
        """The headings that are dated by something else than a subdivision."""
        self._spans: dict[Years, BitMap] = defaultdict(BitMap)
        used = rows.subdivisions(store, "chronological", dated=True)
        for term, members, typed in used:
            texts = term.labels.values() if typed else [term.label.rpartition("--")[2]]
            found = (_span(text, "period" if typed else "subdivision") for text in texts)
            if stretches := _stretches(next(filter(None, found), None)):
                self.subdivisions[term.id] = stretches
                for years in stretches:
                    self._spans[years] |= members
        self._add_namesakes(store, [x.term for x in used if x.term.kind == "chronological"])
        mains = {n: x for n, text, kind in rows.with_digits(store) if (x := _span(text, kind))}
        for n, members in rows.beginning_with(store, mains).items():
            for years in _stretches(mains[n]):
                self.own[years] |= members
        self._add_narrower(rows.Descent(store))
        numbers = centuries_of(list(self._spans))
        self.centuries = {x: self.between(*years_of(x)) for x in numbers}

    def _add_namesakes(self, store: Store, periods: list[Term]) -> None:
        ids = {key(text): term.id for term in reversed(periods) for text in term.labels.values()}
        mains = rows.main_headings(store, BitMap(), ids)
        mains = {n: ref for n, ref in mains.items() if ref.kind in ("topic", "period")}
        named = [(mains[n].label, own) for n, own in rows.beginning_with(store, mains).items()]
        named += [(term.label, members) for term, members, _ in rows.contexts(store)]
        for label, members in named:
            if period := ids.get(key(label)):
                self.namesakes[period] |= members
                for years in self.subdivisions.get(period, ()):
                    self.own[years] |= members

    def _add_narrower(self, descent: rows.Descent) -> None:
        """A heading with no date of its own has that of its broader term."""
        dated = BitMap().union(*self._spans.values(), *self.own.values())
        for years in {*self._spans, *self.own}:
            self.own[years] |= descent.beyond(self._spans[years] | self.own[years], dated)
            self._spans[years] |= self.own[years]

    def between(self, first: int, last: int) -> BitMap:
        """The headings of each period that is in this range."""
        wanted = first, last
        return BitMap().union(*(own for x, own in self._spans.items() if _is_in(x, wanted)))

    def closest_first(self, ranges: list[Years]) -> Iterator[BitMap]:
        """Groups of headings, by how much of their periods lies in one of these ranges."""
        groups: dict[float, BitMap] = defaultdict(BitMap)
        for years, members in self._spans.items():
            share = max(_shared(years, wanted) for wanted in ranges) / _length(years)
            groups[next((step for step in _CLOSENESS if share >= step), 0)] |= members
        return (groups[step] for step in _CLOSENESS)
