"""SKOS collections as a reader meets them: by id, with their members resolved."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pyroaring import BitMap

from ontology_builder.errors import NotFoundError
from ontology_builder.model import Collection, Heading, Page, Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.index import sets
from ontology_builder.store.queries import headings, neighbours
from ontology_builder.store.rows import AMONG, opaque_id, to_json


class Collections:
    """All the collections of one state of the store. Making it reads them all, so keep it."""

    def __init__(self, store: Store) -> None:
        self._by_id: dict[str, tuple[Term, list[int], Collection]] = {}
        self._by_iri: dict[str, Term] = {}
        self._holding: dict[str, list[Term]] = defaultdict(list)
        for collection in headings.collections(store):
            numbers = _numbers(store, collection.members)
            term = self._by_iri[collection.iri] = _named(collection, len(numbers))
            self._by_id[term.id] = term, numbers, collection
            for iri in dict.fromkeys(collection.members):
                self._holding[iri].append(term)

    def all(self) -> list[Term]:
        return list(self._by_iri.values())

    def get(self, collection_id: str) -> Term:
        if collection_id not in self._by_id:
            raise NotFoundError.saying(
                'There is no collection with the id "%(id)s".', id=collection_id
            )
        return self._by_id[collection_id][0]

    def holding(self, store: Store, heading: Heading) -> list[Term]:
        return self._holding.get(store.settings.heading_uri(heading), [])

    def above(self, term: Term) -> list[Term]:
        return self._holding.get(self._by_id[term.id][2].iri, [])

    def within(self, term: Term) -> list[Term]:
        return self._terms(self._by_id[term.id][2].members)

    def members(self, store: Store, term: Term, lang: str, offset: int, limit: int) -> Page[Ref]:
        """Its headings: in its own order if it has one, or else alphabetically."""
        _, numbers, collection = self._by_id[term.id]
        if not collection.ordered:
            return neighbours.in_order(store, BitMap(numbers), lang, offset, limit)
        wanted = numbers[offset : offset + limit]
        refs = sets.heading_refs(store, wanted)
        return Page([refs[n] for n in wanted], len(numbers), offset)

    def _terms(self, iris: Iterable[str]) -> list[Term]:
        return [self._by_iri[iri] for iri in dict.fromkeys(iris) if iri in self._by_iri]


def _named(collection: Collection, size: int) -> Term:
    (lang, label), *others = collection.labels.items() or [("", collection.iri)]
    translations = to_json(dict(others)) if others else None
    return Term(opaque_id("k", collection.iri), label, lang, translations, size)


def _numbers(store: Store, iris: Sequence[str]) -> list[int]:
    """The headings that this view may show among some IRIs, in their order."""
    sql = f"SELECT iri, n FROM heading WHERE iri {AMONG} AND {store.visible()}"
    found = dict(store.connection.execute(sql, (to_json(iris),)))
    own = store.settings.base_iri + "headings/"
    for iri in iris:
        minted = iri.startswith(own) and matches.by_id(store, iri.removeprefix(own))
        if minted and (store.drafts or minted.status != "draft"):
            found[iri] = minted.n
    return list(dict.fromkeys(found[iri] for iri in iris if iri in found))
