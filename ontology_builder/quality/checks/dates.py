"""Rules about the coded dates of names and works (MARC 21 046)."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from ontology_builder.model import Attribute
from ontology_builder.model.names.attributes import DATES
from ontology_builder.quality.checks.findings import Fault
from ontology_builder.quality.checks.fixes import Recode
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.store.queries import details

_PLAIN = re.compile(r"(-?\d{4})(?:-(\d\d)(?:-(\d\d))?)?[?~%]?", re.ASCII)
_COMPACT = re.compile(r"(-?\d{4})(\d\d)(\d\d)?", re.ASCII)
_CENTURY = re.compile(r"-?\d\d", re.ASCII)
_YEAR = re.compile(r"(?<!\d)-?\d{4}", re.ASCII)
_LONGEST = 200
_SPANS = (
    ("birth_date", "death_date"),
    ("start_date", "end_date"),
    ("active_from", "active_until"),
    ("created", "completed"),
)


def invalid_dates(survey: Survey) -> Iterator[Fault]:
    """Report a date that is not in the code that it claims, and an end before its start."""
    years: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for n, attribute in details.attributes(survey.store, DATES):
        if survey.standings[n].status == "deprecated" or attribute.scheme not in ("", "edtf"):
            continue
        if fault := _miscoded(n, attribute):
            yield fault
        elif ".." not in attribute.value:
            years[n][attribute.name] += map(int, _YEAR.findall(attribute.value))
    for n, own in years.items():
        for start, end in _SPANS:
            if own[start] and own[end] and max(own[end]) < min(own[start]):
                yield Fault(
                    "reversed", [n], {"start": str(min(own[start])), "end": str(max(own[end]))}
                )


def _miscoded(n: int, attribute: Attribute) -> Fault | None:
    name, value, scheme = attribute
    century, dashed = _CENTURY.fullmatch(value), _dashed(value)
    if scheme == "edtf":
        if not century and _is_edtf(value):
            return None
        case = "century" if century else "not_edtf"
    elif century or (_PLAIN.fullmatch(dashed) and dashed[-1].isdigit() and _is_edtf(dashed)):
        return None
    else:
        case = "unmarked" if _is_edtf(value) else "unreadable"
    # EDTF's draft wrote an unknown digit as `u`.
    meant = Attribute(name, value) if century else Attribute(name, dashed.replace("u", "X"), "edtf")
    fix = Recode(n, attribute, meant) if century or _is_edtf(meant.value) else None
    return Fault(case, [n], {"date": value, "meant": meant.value}, fix=fix)


def _dashed(value: str) -> str:
    compact = _COMPACT.fullmatch(value)
    return "-".join(filter(None, compact.groups())) if compact else value


@lru_cache(maxsize=1 << 12)
def _is_edtf(value: str) -> bool:
    """The parser takes milliseconds over a date, so plain ones are settled without it."""
    plain = _PLAIN.fullmatch(value)
    if plain and int(plain[2] or 1) <= 12:
        try:  # Leap years repeat every 400.
            date(2000 + int(plain[1]) % 400, int(plain[2] or 1), int(plain[3] or 1))
        except ValueError:
            return False
        return True
    from edtf import is_valid_edtf

    return len(value) <= _LONGEST and bool(is_valid_edtf(value))
