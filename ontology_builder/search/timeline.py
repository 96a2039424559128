"""Periods in date order: chronological subdivisions, and headings that are periods."""

from collections import Counter
from typing import NamedTuple

from ontology_builder.model import Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.index.set_names import UNDATED, key_year, key_years, year_key
from ontology_builder.store.queries import facets, heading_rows, period_rows
from ontology_builder.text import Span, periods

NO_DATE = 0
"""There is no century 0, so that number serves for periods that give no year."""
EARLIEST = -41
"""This century also holds all that is earlier."""


class Period(NamedTuple):
    named: Term | Ref
    headings: int | None
    """How many headings use it, if it is a subdivision."""
    years: Span | None
    century: int


def _century(year: int | None) -> int:
    return NO_DATE if year is None else max(EARLIEST, periods.century(year))


def centuries(store: Store) -> dict[int, int]:
    """How many periods start in each century, in order, with the undated last."""
    counts: Counter[int] = Counter()
    for year, count in period_rows.periods_by_year(store):
        counts[_century(year)] += count
    return {n: counts[n] for n in sorted(counts, key=lambda n: (n == NO_DATE, n))}


def periods_in(store: Store, century: int | None, offset: int, limit: int) -> list[Period]:
    """Those of one century, or all. `To 1800` stands at the end of the 18th."""
    start, end = b"", UNDATED * 2
    if century == NO_DATE:
        start = UNDATED
    elif century is not None:
        first = (century - (century > 0)) * 100
        start, end = year_key(first) if century > EARLIEST else b"", year_key(first + 100)
    rows = period_rows.periods(store, start, end, offset, limit)
    ids = [period_id for _, period_id, _ in rows]
    terms = {term.id: term for term in facets.terms_of(store, "period", ids)}
    headings = {ref.id: ref for ref in heading_rows.headings_by_id(store, set(ids) - terms.keys())}
    return [
        Period(
            terms.get(x) or headings[x],
            terms[x].headings if x in terms else None,
            key_years(sort),
            _century(key_year(sort)),
        )
        for sort, x, _ in rows
    ]
