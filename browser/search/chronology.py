"""The timeline of periods."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from flask import abort, render_template, request
from flask_babel import gettext, pgettext

from browser.search.captions import year_name
from browser.shell.addresses import page_offset
from browser.shell.languages import interface_lang
from browser.shell.stores import current_store, until_changed
from ontology_builder.model import Page
from ontology_builder.model.names import century_name
from ontology_builder.search import EARLIEST, NO_DATE, Period, centuries, periods_in, years_of
from ontology_builder.text import Span

PAGE = 60
_MOST_TICKS = 7
_centuries = until_changed(centuries)


class Axis(NamedTuple):
    """The years that one page's bars are drawn against."""

    first: int
    last: int
    step: int

    def at(self, year: int) -> float:
        """In percent of the width."""
        return round(100 * (year - self.first) / (self.last - self.first), 2)

    def bar(self, years: Span) -> tuple[float, float]:
        """Its start and width. An open end runs to the edge, and a single year can be seen."""
        start = 0 if years.start is None else min(self.at(years.start), 99.2)
        end = 100 if years.end is None else self.at(years.end)
        return start, round(max(end - start, 0.8), 2)

    @property
    def ticks(self) -> range:
        return range(self.first, self.last + 1, self.step)


def timeline() -> str:
    counts, century = _centuries(), request.args.get("century", type=int)
    if request.args.get("century") and century not in counts:
        abort(404)
    offset = page_offset(PAGE)
    periods = periods_in(current_store(), century, offset, PAGE)
    total = sum(counts.values()) if century is None else counts[century]
    return render_template(
        "search/timeline.html",
        counts=counts,
        century=century,
        page=Page(periods, total, offset),
        size=PAGE,
        axis=_axis(periods),
        century_name=_century_name,
        year_name=year_name,
        when=_when,
    )


def _axis(periods: Sequence[Period]) -> Axis | None:
    years = [year for period in periods for year in period.years or () if year]
    if not years:
        return None
    first, last = min(years), max(years)
    if any(period.years and period.years.end is None for period in periods) and last > 1900:
        last = max(last, date.today().year)
    if any(period.years and period.years.start is None for period in periods):
        first -= max(1, (last - first) // 20)
    steps = (factor * 10**power for power in range(1, 12) for factor in (1, 2, 5))
    step = next(x for x in steps if last // x - first // x < _MOST_TICKS - 1)
    return Axis(first // step * step, max(-(-last // step), first // step + 1) * step, step)


def _century_name(century: int) -> str:
    if century == NO_DATE:
        return str(pgettext("period", "Undated"))
    if century == EARLIEST:
        return str(gettext("Before %(year)s", year=year_name((EARLIEST + 1) * 100)))
    return century_name(century).into(interface_lang())


def _when(century: int) -> str | None:
    return None if century in (NO_DATE, EARLIEST) else "{}-{}".format(*years_of(century))
