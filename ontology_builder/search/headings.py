"""Searches headings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice, zip_longest

from pyroaring import BitMap

from ontology_builder.model import Page, Ref, Term, groups
from ontology_builder.search import disciplines, extents, ranks
from ontology_builder.search.facets import FacetedSearch, by_name
from ontology_builder.search.query import Clause, Facet, Hit
from ontology_builder.search.ranks import Criterion, lazily
from ontology_builder.search.words import Word, Words, intersected, united
from ontology_builder.store.extents import chronicle, gazetteer, years_in
from ontology_builder.store.index import order, set_names, sets, word_rows
from ontology_builder.store.index.set_names import HIDDEN_ROLE, PREFERRED_ROLE, VARIANT_ROLE
from ontology_builder.store.index.word_rows import IndexedLabel
from ontology_builder.store.queries import facets, term_uses
from ontology_builder.text import fold, identity

_PREFERRED = set_names.MAIN + set_names.SUBDIVISION
_WORD_FIELDS = {
    "any": _PREFERRED + set_names.VARIANT + set_names.NOTE,
    "heading": _PREFERRED,
    "variant": set_names.VARIANT,
    "subdivision": set_names.SUBDIVISION,
    "note": set_names.NOTE,
}
_ROLES = {
    "heading": [PREFERRED_ROLE],
    "variant": [VARIANT_ROLE, HIDDEN_ROLE],
}
_WORKED_OUT = ("where", "when", "discipline")
"""These facets have no sets in the index."""
_SORTED_TIES = 300
"""More headings than this that tie for relevance stay in the order of their source."""


class HeadingSearch(FacetedSearch):
    FIELDS = ("any", "heading", "variant", "subdivision", "context", "note", "identifier")
    FACETS = (*set_names.TERM_FACETS, "kind", "language", *_WORKED_OUT)
    FILTERS = (*FACETS, "subdivision")
    """`subdivision` finds a subdivision's uses of every kind, as its own page does."""
    SORTS = ("relevance", "az", "za", "changed")
    WORD_FIELDS = _PREFERRED + set_names.VARIANT

    def page(self, offset: int = 0, limit: int = 25) -> Page[Hit]:
        return Page(self._hits(self.numbers(offset, limit)), self.total, offset)

    def numbers(self, offset: int, limit: int) -> list[int]:
        if self.query.sort == "relevance" and self.words.folded:
            return ranks.page(self.members, self._relevance(), self._tied, offset, limit)
        if self.query.sort == "relevance" and "when" in self._chosen:
            return ranks.page(self.members, [self._closest], self._by_label, offset, limit)
        if self.query.sort == "changed":
            latest = partial(order.latest_first, self.store, "heading")
            return ranks.page(self.members, (), latest, offset, limit)
        descending, after = self.query.sort == "za", self.total - offset - limit
        if offset <= after:
            return self._alphabetical(descending, offset, limit)
        # The last pages are reached sooner from the other end.
        return self._alphabetical(not descending, max(after, 0), limit + min(after, 0))[::-1]

    def suggestions(self, offset: int = 0, limit: int = 10) -> Page[Hit]:
        """For text that is still being typed: labels that begin so, the best known first."""
        if not self.words.folded:
            return Page([], 0, offset)
        preferred = partial(self.words.found, _PREFERRED)
        criteria = [
            lambda: self._exact,
            self._in_use,
            lazily(*self._beginning, preferred),
            self._prominent,
            self._short,
        ]
        numbers = ranks.page(self.members, criteria, self._tied, offset, limit)
        return Page(self._hits(numbers), self.total, offset)

    def with_whole_words(self) -> BitMap:
        """Those of the results in which no word of the text is merely a beginning."""
        return self.visible & self.words.found_whole(self.WORD_FIELDS)

    def terms_named(self) -> list[tuple[str, Term]]:
        """Subdivisions and contexts that the text names, each with its facet."""
        words, found = self.words, []
        for fields, names in (
            (set_names.SUBDIVISION, set_names.SUBDIVISION_FACETS.values()),
            (set_names.MAIN, ["context"]),
        ):
            users = words.found_whole(fields) & self.visible
            for name in names if users else ():
                own = users & sets.members(self.store, name, "")
                some = own[:: max(1, len(own) // 20)] if own else own
                values = set(facets.values_of(self.store, name, some))
                named = facets.named(self.store, name, values, words.phrases)
                found += [(name, term) for term in facets.terms_of(self.store, name, named)]
        # One subdivision may be used as several kinds.
        unique = {term.id: (name, term) for name, term in reversed(found)}
        return sorted(unique.values(), key=lambda pair: -pair[1].headings)

    def facet(
        self,
        name: str,
        *,
        order: facets.Order = "count",
        offset: int = 0,
        limit: int = 8,
        holding: str = "",
    ) -> Facet:
        if name not in _WORKED_OUT:
            return super().facet(name, order=order, offset=offset, limit=limit, holding=holding)
        among, end, holds = self._filtered(but=name), offset + limit, self._holding(holding)
        chosen = list(self._chosen.get(name, ()))
        test = (lambda text: holds(fold(text))) if holds else None
        if name == "where":
            wanted = end + 1 if order == "count" else None
            values = extents.places(self.store, among, chosen, self.query.lang, wanted, test)
            values = values if order == "count" else by_name(values)
        else:
            if name == "when":
                counts = list(extents.centuries(self.store, among))
            else:
                counts = disciplines.counts(self.store, among, chosen, subclasses=bool(test))
            values = self._values(name, counts)
            values = [own for own in values if not test or test(f"{own.label} {own.value}")]
            if order == "count":
                values.sort(key=lambda own: -own.results)
        return Facet(name, values[offset:end], len(values) > end)

    def nearest(self, limit: int) -> list[Hit]:
        """If no heading has all the words: those that have the most of them, and the rarest."""
        each = [united(word.whole, self.WORD_FIELDS) for word in self.words.words]
        among = HeadingSearch(self.store, replace(self.query, text="")).members
        each = [own for found in each if (own := found & among)]
        # `having[n]` are the headings that have more than n of the words.
        having: list[BitMap] = []
        for own in each:
            more = [own, *(own & fewer for fewer in having)]
            having = [a | b for a, b in zip_longest(having, more, fillvalue=BitMap())]
        if len(self.words.words) < 2 or not having:
            return []
        criteria: list[Criterion] = [
            lambda: reversed(having),
            self._in_use,
            lambda: sorted(each, key=len),
            self._short,
            self._prominent,
        ]
        return self._hits(ranks.page(having[0], criteria, self._tied, 0, limit))

    def named(self) -> list[Ref]:
        """The headings in use of which the whole text is a label or a variant."""
        numbers = [n for own in self._exact for n in own & sets.in_use(self.store)][:5]
        return list(map(sets.heading_refs(self.store, numbers).__getitem__, numbers))

    def _members(self, facet: str, value: str) -> BitMap:
        if facet in ("where", "when"):
            return extents.members(self.store, facet, value)
        if facet == "discipline":
            return disciplines.members(self.store, value)
        if facet == "subdivision":
            return BitMap(term_uses.members(self.store, "subdivision", value))
        if (mixed := facets.mixed(self.store, facet).get(value)) and mixed.facet == facet:
            return mixed.members
        return super()._members(facet, value)

    def _visible(self) -> BitMap:
        return sets.visible_headings(self.store)

    def _found(self) -> BitMap:
        return super()._found().union(*self._exact)

    def _matching(self, clause: Clause) -> BitMap:
        store, folded, entire = self.store, fold(clause.text), clause.match == "is"
        if clause.field == "any":
            return self._matching_anywhere(clause)
        if clause.field == "identifier":
            if clause.match == "contains":
                return word_rows.identifier_holds(store, clause.text)
            return word_rows.identified(store, clause.text, entire=entire)
        if clause.match == "contains":
            if clause.field == "context":
                return self._in_a_context(clause.text)
            return self._containing(clause.text, _WORD_FIELDS[clause.field])
        if clause.field in _ROLES:
            return word_rows.labelled(store, _ROLES[clause.field], folded, entire=entire)
        if clause.field == "note":
            notes = word_rows.public_notes(store, self._containing(clause.text, set_names.NOTE))
            test = str.__eq__ if entire else str.startswith
            return BitMap(n for n, text in notes if test(fold(text), folded))
        names = (
            ["context"] if clause.field == "context" else [*set_names.SUBDIVISION_FACETS.values()]
        )
        return word_rows.with_value_named(store, names, [f"\n{folded}" + "\n" * entire])

    def _in_a_context(self, text: str) -> BitMap:
        """Headings whose qualifiers have all these words, inflected or in Latin letters too."""

        def having(word: Word) -> BitMap:
            pieces = {f" {form}" for form in (*word.readings, *word.forms)}
            named = (word_rows.with_value_named(self.store, ["context"], [x]) for x in pieces)
            return BitMap().union(*named)

        words = Words(self.store, text, self.WORD_FIELDS, self.visible).words
        return intersected(list(map(having, words)))

    def _matching_anywhere(self, clause: Clause) -> BitMap:
        # Only a text with a digit is worth a reading of every identifier.
        fields = ["identifier"] * any(map(str.isdigit, clause.text))
        found = word_rows.identified(self.store, clause.text)
        if clause.match == "contains":  # Its words may stand in several fields.
            found |= self._containing(clause.text, _WORD_FIELDS["any"])
        else:
            fields += ["heading", "variant", "subdivision", "context", "note"]
        return found.union(*(self._matching(clause._replace(field=x)) for x in fields))

    def _labels(self, facet: str, values: Sequence[str]) -> dict[str, tuple[str, str]]:
        if facet == "where":
            places = {x: gazetteer(self.store).find(x) for x in values}
            return {x: place.label_in(self.query.lang) for x, place in places.items() if place}
        if facet == "discipline":
            # A caller with no words of its own for them gets the captions in the labels' language.
            unnamed = (x for x in values if x in groups() and self.namer(facet, x) == x)
            return {code: groups()[code].label_in(self.query.lang) for code in unnamed}
        is_term = facet in (*set_names.TERM_FACETS, "subdivision")
        found = facets.terms_of(self.store, facet, values) if is_term else []
        return {term.id: term.label_in(self.query.lang) for term in found}

    def _texts(self, n: int) -> Iterable[str]:
        return (label.text for label in word_rows.labels_of(self.store, [n])[n])

    @cached_property
    def _exact(self) -> list[BitMap]:
        """Headings that the whole text names, in groups, the closest first."""
        groups: dict[tuple[int, ...], BitMap] = defaultdict(BitMap)
        for label in word_rows.labels_that_are(self.store, self.words.phrases):
            groups[_distance(self.words, label)].add(label.heading)
        own_id = self.words.text.rpartition("/headings/")[2]
        identified = word_rows.identified(self.store, self.words.text)
        if own_id != self.words.text:
            identified |= word_rows.identified(self.store, own_id)
        return [*(groups[key] for key in sorted(groups)), identified]

    def _relevance(self) -> list[Criterion]:
        words = self.words
        strength = lazily(
            partial(words.found_close, _PREFERRED),
            partial(words.found_close, self.WORD_FIELDS),
            partial(words.found_whole, _PREFERRED),
            partial(words.found_whole, self.WORD_FIELDS),
            partial(words.found, _PREFERRED),
        )
        return [
            lambda: self._exact,
            self._in_use,
            strength,
            self._closest,
            lazily(partial(words.any_close, set_names.MAIN + set_names.VARIANT)),
            self._short,
            lazily(partial(words.found_as_typed, self.WORD_FIELDS)),
            lazily(*self._beginning, self._led_by_a_word),
            self._prominent,
        ]

    def _closest(self) -> Iterable[BitMap]:
        """Periods that lie within the chosen years, and then those that reach beyond them."""
        ranges = list(map(years_in, self._chosen.get("when", ())))
        return chronicle(self.store).closest_first(ranges) if ranges else ()

    def _led_by_a_word(self) -> BitMap:
        """Nearly enough, preferred labels that begin with any one of the words."""
        forms = (form for word in self.words.words for form in word.forms)
        return self._beginning_with(sorted({form[: set_names.SHORT] for form in forms}))

    @property
    def _beginning(self) -> list[partial[BitMap]]:
        """Preferred labels that begin as typed, then those that begin as it reads in Greek."""
        literal, *greek = self.words.readings
        return [partial(self._beginning_with, [literal]), partial(self._beginning_with, greek)]

    def _beginning_with(self, texts: Sequence[str]) -> BitMap:
        found = (word_rows.labelled(self.store, [PREFERRED_ROLE], text) for text in texts)
        return BitMap().union(*found)

    @cached_property
    def _in_use(self) -> Criterion:
        return lazily(lambda: self.visible - sets.members(self.store, "status", "deprecated"))

    @cached_property
    def _short(self) -> Criterion:
        return self._by_value("length", range(1, set_names.LONGEST))

    @cached_property
    def _prominent(self) -> Criterion:
        return self._by_value("prominence", set_names.PROMINENCE)

    def _by_value(self, name: str, values: Iterable[int]) -> Criterion:
        return lazily(*(partial(sets.members, self.store, name, str(x)) for x in values))

    @cached_property
    def _alphabet(self) -> order.Alphabet:
        return order.Alphabet(self.store, self.query.lang)

    def _alphabetical(self, descending: bool, offset: int, limit: int) -> list[int]:
        labels = self._alphabet.walk(self.members, descending=descending)
        return [label.heading for label in islice(labels, offset, offset + max(limit, 0))]

    def _tied(self, members: BitMap) -> Iterable[int]:
        return members if len(members) > _SORTED_TIES else self._by_label(members)

    def _by_label(self, members: BitMap) -> Iterable[int]:
        return (label.heading for label in self._alphabet.walk(members))

    def _hits(self, numbers: Sequence[int]) -> list[Hit]:
        refs = sets.heading_refs(self.store, numbers)
        labels = word_rows.labels_of(self.store, numbers) if self.words.folded else {}
        deprecated = [n for n, ref in refs.items() if ref.status == "deprecated"]
        successors = sets.successors(self.store, deprecated) if deprecated else {}
        return [
            self._hit(refs[n], labels.get(n, ()))._replace(successors=successors.get(n, ()))
            for n in numbers
        ]

    def _hit(self, heading: Ref, labels: Sequence[IndexedLabel]) -> Hit:
        if len(labels) < 2:
            return Hit(heading)
        words, lang = self.words, self.query.lang
        shown = heading.label_in(lang)[0]
        best = min(
            labels,
            key=lambda label: (
                label.folded != words.folded,
                label.folded not in words.phrases,
                -words.found_in(label.text),
                label.text != shown,
                label.role,
                label.lang != lang,
                len(label.text),
            ),
        )
        if best.text == shown or best.role == HIDDEN_ROLE:
            return Hit(heading)
        return Hit(heading, best.text, best.lang, best.role == VARIANT_ROLE)


def _distance(words: Words, label: IndexedLabel) -> tuple[int, ...]:
    """How far a label is from the text that names it. `Νομοί` is not quite `Νόμοι`."""
    return (
        label.folded != words.folded,
        label.folded not in words.readings,
        not identity.same_heading([words.text], [label.text]),
        label.role,
        label.text.casefold() != words.text.casefold(),
        label.text != words.text,
    )
