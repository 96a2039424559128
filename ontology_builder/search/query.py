"""A question and its answers, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

from ontology_builder.model import Ref

Operator = Literal["and", "or", "not"]
Match = Literal["contains", "begins", "is"]
Sort = Literal["relevance", "az", "za", "newest", "oldest", "changed"]
OPERATORS: tuple[Operator, ...] = get_args(Operator)
MATCHES: tuple[Match, ...] = get_args(Match)

MOST_CLAUSES = 12


class Clause(NamedTuple):
    """One line of an advanced search. It joins the result of all the lines before it."""

    text: str
    field: str = "any"
    match: Match = "contains"
    operator: Operator = "and"


@dataclass(frozen=True, slots=True)
class Query:
    text: str = ""
    clauses: Sequence[Clause] = ()
    filters: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Each facet's chosen values: ids of subdivisions and contexts, kinds, language tags…"""
    all_of: frozenset[str] = frozenset()
    """Facets in which a result must have all the chosen values, and not just any."""
    sort: Sort = "relevance"
    lang: str = ""
    """The content language: it picks the labels that are shown, and so the alphabetical order."""


class Hit(NamedTuple):
    heading: Ref
    via: str | None = None
    """The label that matched, if it is not the one that is shown."""
    via_lang: str = ""
    see: bool = False
    """Whether `via` is a variant. Otherwise it is the preferred label in another language."""
    successors: Sequence[Ref] = ()
    """What replaces a deprecated heading."""


class FacetValue(NamedTuple):
    value: str
    label: str
    lang: str
    """That of the label, if it is the vocabulary's own text."""
    results: int
    chosen: bool = False


class Facet(NamedTuple):
    name: str
    values: list[FacetValue]
    more: bool
    """Whether the list goes on."""
