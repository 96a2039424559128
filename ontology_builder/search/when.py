"""Every span of years that headings name, in a subdivision or in a main heading."""

import re
from collections import defaultdict
from functools import lru_cache

from pyroaring import BitMap

from ontology_builder.errors import QueryError
from ontology_builder.store.database import Store
from ontology_builder.store.queries import extent_rows
from ontology_builder.text import dates
from ontology_builder.text.periods import Span, century, span

_RANGE = re.compile(r"(-?\d{1,6})?(?:(-|\.\.)(-?\d{1,6})?)?")
_IN_A_HEADING = re.compile(r"(?:, |\(|: |\b(?:of|του|ΤΟΥ) (?=\d{4}))(?:ca\. )?(\d[^,():]*)")
_OPEN_YEARS = 99
_SHORT_YEARS = 25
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


class Chronicle:
    def __init__(self, store: Store) -> None:
        self._spans: dict[tuple[int, int], BitMap] = defaultdict(BitMap)
        for term, members in extent_rows.uses(store, "subdivision", ["period"]):
            found = (_span(text, "period") for text in term.labels.values())
            self._add(next(filter(None, found), None), members)
        others = ["place", "topical", "form"]
        for term, members in extent_rows.uses(store, "subdivision", others, dated=True):
            self._add(_span(term.label.rpartition("--")[2], "subdivision"), members)
        mains = {
            n: x for n, text, kind in extent_rows.with_digits(store) if (x := _span(text, kind))
        }
        for n, members in extent_rows.beginning_with(store, mains).items():
            self._add(mains[n], members)
        numbers = {
            number
            for first, last in self._spans
            for number in range(century(max(first, _EARLIEST)), century(min(last, _LATEST)) + 1)
            if number
        }
        self.centuries = {x: self.between(*years_of(x)) for x in sorted(numbers)}

    def _add(self, years: Span | None, members: BitMap) -> None:
        """An open end is taken to lie within a hundred years: `1945-`, `To 1500`."""
        if years and (known := [year for year in years if year is not None]):
            first = known[0] - _OPEN_YEARS * (years.start is None)
            last = known[-1] + _OPEN_YEARS * (years.end is None)
            # `1800-1900` is the 19th century, and `To 1500` says nothing of the 16th.
            self._spans[first, last - (last > first and last % 100 == 0)] |= members

    def between(self, first: int, last: int) -> BitMap:
        """The headings of each period that falls mostly in this range, or is short and meets it."""
        found = BitMap()
        for (start, end), members in self._spans.items():
            shared, length = min(end, last) - max(start, first) + 1, end - start + 1
            if shared > 0 and (2 * shared >= length or length <= _SHORT_YEARS):
                found |= members
        return found
