"""What searches of headings and of titles share: clauses, filters and facets."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import ClassVar

from pyroaring import BitMap

from ontology_builder.errors import QueryError
from ontology_builder.search import corrections
from ontology_builder.search.query import MOST_CLAUSES, Clause, Facet, FacetValue, Query, Sort
from ontology_builder.search.words import Words, intersected, typed, writable
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets as index_sets
from ontology_builder.store.index.sets import by_value
from ontology_builder.store.queries import facets
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import filed_under, fold

Namer = Callable[[str, str], str]
"""Gives the reader's word for a facet's coded value, such as a kind or a language tag."""

_SHORT_LIST = 1000
_MOST_VALUES = 50


def _as_coded(facet: str, value: str) -> str:
    return value


class FacetedSearch(ABC):
    """One query against one state of a store. Run it inside `store.snapshot()`."""

    FIELDS: ClassVar[Sequence[str]]
    FACETS: ClassVar[Sequence[str]]
    FILTERS: ClassVar[Sequence[str]]
    """The facets, and what narrows a search without being listed."""
    SORTS: ClassVar[Sequence[Sort]]
    WORD_FIELDS: ClassVar[str]
    """Where the words of the query's text are sought."""

    def __init__(self, store: Store, query: Query, namer: Namer = _as_coded) -> None:
        _check("sort order", [query.sort], self.SORTS)
        _check("facet", query.filters, self.FILTERS)
        _check("field", [clause.field for clause in query.clauses], self.FIELDS)
        if len(query.clauses) > MOST_CLAUSES:
            raise QueryError.saying("A search may have at most %(most)s lines.", most=MOST_CLAUSES)
        if any(len(values) > _MOST_VALUES for values in query.filters.values()):
            raise QueryError.saying(
                "At most %(most)s values of a facet may be chosen.", most=_MOST_VALUES
            )
        self.store = store
        self.query = query
        self.namer = namer
        self.visible = self._visible()
        self.words = Words(store, query.text, self.WORD_FIELDS, self.visible)

    @abstractmethod
    def _visible(self) -> BitMap: ...

    @abstractmethod
    def _matching(self, clause: Clause) -> BitMap: ...

    @abstractmethod
    def _labels(self, facet: str, values: Sequence[str]) -> dict[str, tuple[str, str]]:
        """The label, and its language, of each value that is not a mere code."""

    @abstractmethod
    def _texts(self, n: int) -> Iterable[str]:
        """Where one result's words can be seen as they are written."""

    def _set_name(self, facet: str) -> str:
        return facet

    def _members(self, facet: str, value: str) -> BitMap:
        return index_sets.members(self.store, self._set_name(facet), value)

    def _holding(self, text: str) -> Callable[[str], bool] | None:
        """A test of folded names, which finds words as the search does, or any piece of one."""
        words = Words(self.store, text, self.WORD_FIELDS, self.visible)

        def holds(folded: str) -> bool:
            own = folded.split()
            return words.folded in folded or all(any(map(x.finds, own)) for x in words.words)

        return holds if words.folded else None

    def _found(self) -> BitMap:
        return self.words.found(self.WORD_FIELDS)

    def _containing(self, text: str, fields: str) -> BitMap:
        return Words(self.store, text, fields, self.visible).found(fields)

    @cached_property
    def unfiltered(self) -> BitMap:
        """What the text and the clauses find, before the facets narrow it."""
        found = None
        for clause in self.query.clauses:
            if not fold(text := typed(clause.text)):
                continue
            own = self._matching(clause._replace(text=text))
            if clause.operator == "not":
                found = (self.visible if found is None else found) - own
            elif found is None:
                found = own
            else:
                found = found | own if clause.operator == "or" else found & own
        found = self.visible if found is None else found & self.visible
        return found & self._found() if self.words.folded else found

    @cached_property
    def _chosen(self) -> dict[str, dict[str, BitMap]]:
        """The members of each chosen value."""
        return {
            facet: {value: self._members(facet, value) for value in map(writable, values) if value}
            for facet, values in self.query.filters.items()
            if any(values)
        }

    def _filtered(self, but: str = "") -> BitMap:
        found = self.unfiltered
        for facet, chosen in self._chosen.items():
            if facet in self.query.all_of:
                found = found & intersected(list(chosen.values()))
            elif facet != but:  # Its other values stay on offer, each with what it would add.
                found = found & BitMap().union(*chosen.values())
        return found

    @cached_property
    def members(self) -> BitMap:
        return self._filtered()

    @property
    def total(self) -> int:
        return len(self.members)

    def correction(self) -> str | None:
        """A text like the one typed that finds something, if that one finds nothing."""
        if not self.words.folded or self.visible.intersect(self._found()):
            return None
        return corrections.correct(
            self.store, self.words, self.WORD_FIELDS, self.visible, self._texts
        )

    def chosen(self, facet: str) -> list[FacetValue]:
        """The facet's chosen values, even those that find nothing."""
        found = self._filtered(but=facet) if facet in self._chosen else BitMap()
        own = self._chosen.get(facet, {}).items()
        return self._values(facet, [(x, found.intersection_cardinality(its)) for x, its in own])

    def facet(
        self,
        name: str,
        *,
        order: facets.Order = "count",
        offset: int = 0,
        limit: int = 8,
        holding: str = "",
    ) -> Facet:
        """A stretch of the values that the results have, with exact counts.

        By name, periods and years are in date order. `holding` keeps the values with that text.
        """
        _check("facet", [name], self.FACETS)
        end, holds = offset + limit, self._holding(holding)
        members, set_name = self._filtered(but=name), self._set_name(name)
        coded = name in ("kind", "language", "content_type")
        if coded:
            sets = by_value(self.store, set_name).items()
            counts = [(x, members.intersection_cardinality(own)) for x, own in sets if x]
            values = self._values(name, [count for count in counts if count[1]])
            values = by_name([value for value in values if not holds or holds(fold(value.label))])
            if order == "count":
                values.sort(key=lambda value: -value.results)
        elif order == "name" and self._sorts_as_shown(name):
            counts = facets.counts(self.store, set_name, members, order, _SHORT_LIST, holds)
            values = by_name(self._values(name, counts))
        else:
            counts = facets.counts(self.store, set_name, members, order, end + 1, holds)
            return Facet(name, self._values(name, counts[offset:end]), len(counts) > end)
        return Facet(name, values[offset:end], len(values) > end)

    def _sorts_as_shown(self, facet: str) -> bool:
        """The index has the order of primary labels. A short list can follow its translations."""
        long = facets.has_more_values_than(self.store, self._set_name(facet), _SHORT_LIST)
        return facet not in ("period", "year") and not long

    def _values(self, facet: str, counts: Sequence[tuple[str, int]]) -> list[FacetValue]:
        labels = self._labels(facet, [value for value, _ in counts]) if counts else {}
        chosen = self._chosen.get(facet, {})
        return [
            FacetValue(x, *labels.get(x) or (self.namer(facet, x), ""), count, x in chosen)
            for x, count in counts
        ]


def by_name(values: list[FacetValue]) -> list[FacetValue]:
    return sorted(values, key=lambda value: sort_key(filed_under(value.label)))


def _check(what: str, given: Iterable[str], known: Sequence[str]) -> None:
    for name in given:
        if name not in known:
            raise QueryError(f'There is no {what} "{name}" here. Use {", ".join(known)}.')
