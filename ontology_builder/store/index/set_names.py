"""The names of what the search index holds."""

from ontology_builder.text.periods import Span

# Fields of words. A document lists each word behind its field's letter.
MAIN, SUBDIVISION, VARIANT, NOTE = "m", "s", "v", "n"
BEGINNING = "b"
"""The first letters of a preferred label."""
TITLE, CREATOR, PUBLISHER, IDENTIFIER, OTHER = "t", "c", "p", "i", "o"

SHORT = 3
"""Beginnings up to this long have sets of their own, since so many words share them."""

PREFERRED_ROLE, VARIANT_ROLE, HIDDEN_ROLE = range(3)

SUBDIVISION_FACETS = {
    "topical": "topical",
    "geographic": "place",
    "chronological": "period",
    "form": "form",
}
TERM_FACETS = (*SUBDIVISION_FACETS.values(), "context")
"""Their values are the ids of subdivisions or contexts."""
TITLE_SETS = {
    "creator": "creator",
    "year": "year",
    "language": "title_language",
    "content_type": "content_type",
    "location": "location",
}
"""Each facet of titles, and the name of its sets."""

LONGEST = 10
"""Headings are ranked by their length in words, up to this."""
PROMINENCE = (300, 40, 8, 2, 1)
"""Headings are ranked by how many stand below them in the tree, in these steps."""

IN_USE = "IN ('established', 'implied')"

UNDATED = b"\xff"
_FAR = 1 << 30


def year_key(year: int) -> bytes:
    return (max(-_FAR, min(year, _FAR)) + _FAR).to_bytes(4)


def key_year(key: bytes) -> int | None:
    return None if key.startswith(UNDATED) else int.from_bytes(key[:4]) - _FAR


def date_order(years: Span | None) -> bytes:
    """A period stands at its first year or, like `To 1800`, just before its only one."""
    if years is None:
        return UNDATED + bytes(7)
    if years.start is None:
        return year_key((years.end or 0) - 1) + year_key(-_FAR)
    return year_key(years.start) + year_key(years.end or _FAR)


def key_years(key: bytes) -> Span | None:
    """The years that `date_order` put at the start of a key."""
    first, second = key_year(key), key_year(key[4:])
    if first is None:
        return None
    if second == -_FAR:
        return Span(None, first + 1)
    return Span(first, None if second == _FAR else second)
