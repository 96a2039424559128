"""What lies next to a heading: those that share its subdivisions or context, or subdivide it.

Members come from the sets of the search index, so a group of ten thousand is ranked and counted
without reading its headings.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice
from math import prod
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import (
    STATUSES_IN_USE,
    SUBDIVISION_KINDS,
    Heading,
    Page,
    Ref,
    SubdivisionKind,
    Term,
)
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.index import sets
from ontology_builder.store.index.order import alphabetical
from ontology_builder.store.index.set_names import SUBDIVISION_FACETS
from ontology_builder.store.queries import facets, terms
from ontology_builder.store.rows import AMONG, from_json, to_json
from ontology_builder.text import identity, split_parts

_FACETS = to_json(list(SUBDIVISION_FACETS.values()))


class Sharer(NamedTuple):
    ref: Ref
    shared: tuple[Term, ...]
    """Every subdivision that it shares with the heading, which is the reason for its rank."""


class Reason(NamedTuple):
    shared: tuple[Term, ...]
    offset: int
    total: int


class Sharing:
    """The headings that share a subdivision with one heading, closest first.

    One that shares more subdivisions is closer. Among those that share as many, one that shares
    rarer ones is closer. Ties are in alphabetical order, in `lang` where they have a label in it.
    """

    def __init__(self, store: Store, heading: Heading, lang: str = "") -> None:
        self.store, self.lang = store, lang
        self.subdivisions = list(dict.fromkeys(heading.subdivisions))
        own = _itself(store, heading)
        # The others fall into one tier for each set of subdivisions that any of them shares.
        tiers: dict[tuple[Term, ...], BitMap] = {}
        for term in self.subdivisions:
            members = subdivision_members(store, term.id) - own
            for shared, tier in list(tiers.items()):
                if both := tier & members:
                    tiers[(*shared, term)] = both
                    tier -= both
                    members -= both
            tiers[(term,)] = members
        self.tiers = sorted(tiers.items(), key=lambda tier: _distance(tier[0]))

    def reasons(self, term: Term) -> list[Reason]:
        """The stretches of one subdivision's list, each of headings that share the same."""
        reasons, offset = [], 0
        for shared, tier in self.tiers:
            if tier and term in shared:
                reasons.append(Reason(shared, offset, len(tier)))
                offset += len(tier)
        return reasons

    def page(self, term: Term | None = None, offset: int = 0, limit: int = 20) -> Page[Sharer]:
        """Of those that share this subdivision or, with none, any."""
        found: list[Sharer] = []
        passed = 0
        for shared, tier in self.tiers:
            if term is None or term in shared:
                if len(found) < limit and passed + len(tier) > offset:
                    start = max(offset - passed, 0)
                    refs = in_order(self.store, tier, self.lang, start, limit - len(found)).items
                    found += [Sharer(ref, shared) for ref in refs]
                passed += len(tier)
        return Page(found, passed, offset)


def _distance(shared: Sequence[Term]) -> tuple[int, int, list[str]]:
    return -len(shared), prod(term.headings for term in shared), [term.id for term in shared]


def _itself(store: Store, heading: Heading) -> BitMap:
    return sets.selected(store, "SELECT n FROM heading WHERE id = ?", heading.id)


def subdivision_members(store: Store, subdivision_id: str) -> BitMap:
    """The headings that use it, as whatever kind. The empty id stands for any subdivision."""
    sql = f"SELECT members FROM search_set WHERE name {AMONG} AND value = ?"
    return sets.united(sets.column(store, sql, _FACETS, subdivision_id))


def in_order(store: Store, members: BitMap, lang: str, offset: int, limit: int) -> Page[Ref]:
    """A stretch of a set, by the labels that a reader of `lang` is shown."""
    wanted = limit and offset < len(members)
    numbers = alphabetical(store, members, lang, offset, limit) if wanted else []
    refs = sets.heading_refs(store, numbers)
    return Page([refs[n] for n in numbers], len(members), offset)


def using(
    store: Store, subdivisions: Sequence[Term], lang: str = "", offset: int = 0, limit: int = 20
) -> Page[Ref]:
    """The headings that use all of these subdivisions, in alphabetical order."""
    return in_order(store, _using_all(store, subdivisions), lang, offset, limit)


def _using_all(store: Store, subdivisions: Sequence[Term]) -> BitMap:
    return BitMap.intersection(*[subdivision_members(store, term.id) for term in subdivisions])


def companions(store: Store, subdivisions: Sequence[Term], limit: int) -> list[Term]:
    """The subdivisions most used together with all of these, up to `limit` of each kind.

    Each one's `headings` counts only the headings that use these too.
    """
    members = _using_all(store, subdivisions)
    ids = {
        value
        for name in SUBDIVISION_FACETS.values()
        for value, _ in facets.counts(store, name, members, "count", limit + len(subdivisions))
    }.difference(term.id for term in subdivisions)
    found = terms.subdivisions(store, f"WHERE t.id {AMONG} ORDER BY t.sort", to_json(list(ids)))
    counted = [
        term._replace(headings=len(members & subdivision_members(store, term.id))) for term in found
    ]
    counted.sort(key=lambda term: -term.headings)
    return [
        term
        for kind in SUBDIVISION_KINDS
        for term in islice((term for term in counted if term.kind == kind), limit)
    ]


def in_context(
    store: Store,
    term: Term,
    lang: str = "",
    offset: int = 0,
    limit: int = 20,
    *,
    subdivided: bool = False,
    besides: Heading | None = None,
) -> Page[Ref]:
    """The main headings in a context or, with `subdivided`, those subdivided from them too."""
    members = sets.members(store, "context", term.id)
    if not subdivided:
        members -= subdivision_members(store, "")
    if besides:
        members -= _itself(store, besides)
    return in_order(store, members, lang, offset, limit)


class Subdivided:
    """The headings that extend one heading, by the first subdivision that they add."""

    def __init__(self, store: Store, heading: Heading) -> None:
        self.store = store
        first = "SELECT n FROM heading WHERE base = (SELECT n FROM heading WHERE id = ?1)"
        sql = f"""WITH RECURSIVE {walks.walk("below", first, ["subdivided"])}
            SELECT u.kind, u.subdivision, json_group_array(n) FROM below
                LEFT JOIN subdivision_use u ON u.heading = n AND u.position = ?2
            WHERE u.heading IS NOT NULL OR EXISTS (SELECT * FROM heading
                WHERE n = below.n AND status = 'draft' AND {store.visible()})
            GROUP BY 1, 2"""
        rows = store.connection.execute(sql, (heading.id, len(heading.label.subdivisions)))
        self._by_next: dict[SubdivisionKind | None, dict[int, BitMap]] = defaultdict(dict)
        for kind, subdivision, numbers in rows:
            self._by_next[kind][subdivision] = BitMap(from_json(numbers))
        self.by_kind: dict[SubdivisionKind | None, BitMap] = {
            kind: BitMap.union(*self._by_next[kind].values())
            for kind in (*SUBDIVISION_KINDS, None)
            if kind in self._by_next
        }
        """A draft uses no subdivision yet, so it comes under None."""

    def commonest(self, kind: SubdivisionKind | None, limit: int) -> dict[Term, BitMap]:
        """The subdivisions that several of one kind add first, each with those that add it."""
        own = self._by_next[kind]
        several = [n for n, members in own.items() if n and len(members) > 1]
        numbers = sorted(sorted(several, key=lambda n: -len(own[n]))[:limit])
        found = terms.subdivisions(self.store, f"WHERE t.n {AMONG} ORDER BY t.n", to_json(numbers))
        pairs = zip(found, (own[n] for n in numbers), strict=True)
        return dict(sorted(pairs, key=lambda pair: (-len(pair[1]), pair[0].label)))


def as_context(store: Store, heading: Heading) -> list[Term]:
    """The contexts that this heading is: one for each of its names that a qualifier uses."""
    where = "WHERE t.heading = (SELECT n FROM heading WHERE id = ?) ORDER BY t.sort"
    return list(terms.contexts(store, where, heading.id))


def as_subdivision(store: Store, heading: Heading) -> Term | None:
    """The subdivision that is spelled like this heading, as `--France` is like `France`."""
    parts = heading.label.parts
    for term in terms.subdivisions(store, "WHERE t.key = ?", identity.key(*parts)):
        if heading.id in (ref.id for ref in namesakes(store, term)):
            return term
    return None


def namesakes(store: Store, term: Term) -> list[Ref]:
    """The headings in use that are spelled like this subdivision."""
    same = matches.by_label(store, split_parts(term.label)).same
    in_use = [c.n for c in same if c.status in STATUSES_IN_USE]
    return list(sets.heading_refs(store, in_use).values())


def places_above(store: Store, term: Term) -> list[Term]:
    """For `Greece--Crete--Chania`, the subdivisions `Greece` and `Greece--Crete`."""
    parts = _key(store, term).split(identity.SEPARATOR)
    keys = [identity.SEPARATOR.join(parts[:end]) for end in range(1, len(parts))]
    return list(terms.subdivisions(store, f"WHERE t.key {AMONG} ORDER BY t.key", to_json(keys)))


def places_within(store: Store, term: Term, offset: int = 0, limit: int = 20) -> Page[Term]:
    """The subdivisions that add one place to this one's chain, the most used first."""
    key = _key(store, term)
    where = "WHERE t.key > ?1 || ?2 AND t.key < ?1 || ' '"
    where += " AND NOT instr(substr(t.key, length(?1) + 2), ?2)"
    total = store.scalar(f"SELECT count(*) FROM subdivision t {where}", key, identity.SEPARATOR)
    where += " ORDER BY t.headings DESC, t.sort, t.id LIMIT ?3 OFFSET ?4"
    found = terms.subdivisions(store, where, key, identity.SEPARATOR, limit, offset)
    return Page(list(found), total, offset)


def _key(store: Store, term: Term) -> str:
    return str(store.scalar("SELECT key FROM subdivision WHERE id = ?", term.id))
