"""Searches titles."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import get_args

from pyroaring import BitMap

from ontology_builder.model import Page
from ontology_builder.model.titles import TitleRef
from ontology_builder.search import ranks
from ontology_builder.search.facets import FacetedSearch
from ontology_builder.search.headings import HeadingSearch
from ontology_builder.search.query import Clause, Query, Sort
from ontology_builder.search.ranks import Criterion, lazily
from ontology_builder.store.index import set_names, sets, word_rows
from ontology_builder.store.index.order import latest_first, titles_by_name
from ontology_builder.store.queries import facets, heading_rows, hierarchy
from ontology_builder.store.titles import usage
from ontology_builder.text.folds import fold

_FIELDS = {
    "title": set_names.TITLE,
    "creator": set_names.CREATOR,
    "publisher": set_names.PUBLISHER,
    "identifier": set_names.IDENTIFIER,
}
_OF_A_HEADING = ("about", "within", "under")
"""A heading's own titles, with those of its subdivided forms, and those of its whole branch."""


class TitleSearch(FacetedSearch):
    """A text finds a title by its own words, or by the whole words of one of its subjects."""

    FIELDS = ("any", "title", "creator", "subject", "publisher", "year", "identifier")
    FACETS = ("creator", "year", "language", "content_type", "location")
    FILTERS = (*FACETS, *_OF_A_HEADING)
    SORTS = get_args(Sort)
    WORD_FIELDS = "".join(_FIELDS.values()) + set_names.OTHER

    def page(self, offset: int = 0, limit: int = 25) -> Page[TitleRef]:
        numbers = ranks.page(self.members, self._criteria(), self._ordered, offset, limit)
        refs = sets.title_refs(self.store, numbers)
        return Page([refs[n] for n in numbers], self.total, offset)

    def _criteria(self) -> list[Criterion]:
        words, sort = self.words, self.query.sort
        if sort in ("newest", "oldest"):
            years = sets.by_value(self.store, "year")
            order = sorted(filter(None, years), key=int, reverse=sort == "newest")
            return [lambda: map(years.__getitem__, order)]
        if sort != "relevance" or not words.folded:
            return []
        titled = partial(word_rows.titled, self.store, set_names.TITLE, words.folded)
        strength = lazily(
            partial(titled, entire=True),
            partial(words.found_whole, set_names.TITLE),
            partial(words.found_whole, set_names.TITLE + set_names.CREATOR),
            partial(words.found, set_names.TITLE + set_names.CREATOR),
        )
        return [strength, lazily(partial(titled, entire=False))]

    def _ordered(self, members: BitMap) -> Iterable[int]:
        if self.query.sort == "changed":
            return latest_first(self.store, "title", members)
        return titles_by_name(self.store, members, self.query.sort == "za")

    def _members(self, facet: str, value: str) -> BitMap:
        if facet not in _OF_A_HEADING:
            return super()._members(facet, value)
        own = BitMap(heading_rows.numbers(self.store, [value]))
        own |= hierarchy.below(self.store, value) if own and facet == "under" else BitMap()
        if facet == "within":
            own |= BitMap(n for one in own for n in usage.subdivided(self.store, one))
        return word_rows.titles_about(self.store, own & sets.visible_headings(self.store))

    def _visible(self) -> BitMap:
        return sets.all_titles(self.store)

    def _found(self) -> BitMap:
        if not self.visible:
            return BitMap()
        subjects = HeadingSearch(self.store, Query(self.words.text)).with_whole_words()
        about = word_rows.titles_about(self.store, subjects)
        return super()._found() | about | self._numbered(self.words.text)

    def _numbered(self, text: str) -> BitMap:
        """An ISBN is printed with hyphens, and catalogued without."""
        joined = fold(text).replace(" ", "")
        return word_rows.titled(self.store, set_names.IDENTIFIER, joined, entire=True)

    def _about(self, clause: Clause) -> BitMap:
        if not self.visible:
            return BitMap()
        own = Query(clause.text) if clause.match == "contains" else Query(clauses=[clause])
        return word_rows.titles_about(self.store, HeadingSearch(self.store, own).members)

    def _matching(self, clause: Clause) -> BitMap:
        folded, entire = fold(clause.text), clause.match == "is"
        if clause.field == "year":
            piece = folded if clause.match == "contains" else f"\n{folded}" + "\n" * entire
            return word_rows.with_value_named(self.store, ["year"], [piece])
        found = BitMap()
        if clause.field in ("any", "subject"):
            found = self._about(Clause(clause.text, "any", clause.match))
        if clause.field == "subject":
            return found
        fields = _FIELDS.get(clause.field, self.WORD_FIELDS)
        if set_names.IDENTIFIER in fields:
            found |= self._numbered(clause.text)
        if clause.match == "contains":
            return found | self._containing(clause.text, fields)
        return found | word_rows.titled(self.store, fields, folded, entire=entire)

    def _set_name(self, facet: str) -> str:
        return set_names.TITLE_SETS[facet]

    def _labels(self, facet: str, values: Sequence[str]) -> dict[str, tuple[str, str]]:
        if facet in _OF_A_HEADING:
            refs = heading_rows.headings_by_id(self.store, values)
            return {ref.id: ref.label_in(self.query.lang) for ref in refs}
        names = facets.creator_names(self.store, values) if facet == "creator" else {}
        return {key: (name, "") for key, name in names.items()}

    def _texts(self, n: int) -> Iterable[str]:
        title = sets.title_refs(self.store, [n])[n]
        return title.title, title.subtitle, title.creator, title.publisher
