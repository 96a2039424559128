"""What a home page says of a vocabulary: its size, its most shared subdivisions, an example."""

import re
from contextlib import suppress
from typing import NamedTuple

from ontology_builder.errors import NotFoundError
from ontology_builder.model import SUBDIVISION_KINDS, Heading, Page, Ref, SubdivisionKind, Term
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import SUBDIVISION_FACETS
from ontology_builder.store.queries import headings, neighbours, terms, top, tree_rows
from ontology_builder.store.rows import AMONG, to_json

_MOST_SHARED = 7
_CANDIDATES = 40
_EXAMPLE_SHARERS = 4
_TOPS, _TOPS_OF_A_TREE = 12, 2000


class Overview(NamedTuple):
    headings: int
    subdivisions: int
    contexts: int
    most_shared: dict[SubdivisionKind, list[Term]]
    groups: list[top.Counted]
    tops: list[tuple[Ref, int]]
    """The largest top headings, each with how many stand directly below it."""
    example: Heading | None


def overview(store: Store) -> Overview:
    most_shared = {kind: own for kind in SUBDIVISION_KINDS if (own := _most_shared(store, kind))}
    return Overview(
        len(sets.visible_headings(store)),
        store.scalar("SELECT count(*) FROM subdivision"),
        store.scalar("SELECT count(*) FROM context"),
        most_shared,
        top.highest_groups(store),
        _tops(store),
        _chosen_example(store) or _sharing_example(store, most_shared) or _linked_example(store),
    )


def _most_shared(store: Store, kind: SubdivisionKind) -> list[Term]:
    sql = """SELECT value FROM search_set WHERE name = ? AND sort IS NOT NULL
        ORDER BY size DESC, sort, value LIMIT ?"""
    ids = list(sets.column(store, sql, SUBDIVISION_FACETS[kind], _MOST_SHARED * 3))
    where = f"""WHERE t.id {AMONG} AND t.kind = ? AND t.headings > 1
        ORDER BY t.headings DESC, t.sort, t.id LIMIT ?"""
    return list(terms.subdivisions(store, where, to_json(ids), kind, _MOST_SHARED))


def _tops(store: Store) -> list[tuple[Ref, int]]:
    """None where there are so many that the vocabulary is a list, rather than a tree."""
    tops = top.ungrouped_tops(store)
    counts = tree_rows.child_counts(store, tops) if len(tops) <= _TOPS_OF_A_TREE else {}
    largest = sorted((n for n in counts if counts[n] > 1), key=lambda n: (-counts[n], n))[:_TOPS]
    refs = sets.heading_refs(store, largest)
    return [(refs[n], counts[n]) for n in largest]


def _chosen_example(store: Store) -> Heading | None:
    """None if the library has chosen none, or its choice has since been deleted."""
    with suppress(NotFoundError):
        return headings.one(store, store.settings.example) if store.settings.example else None
    return None


def _sharing_example(
    store: Store, most_shared: dict[SubdivisionKind, list[Term]]
) -> Heading | None:
    """A short heading whose subdivisions are of different kinds, and all lead somewhere."""
    numbers: list[int] = []
    for kind, shared_most in most_shared.items():
        members = sets.members(store, SUBDIVISION_FACETS[kind], *[t.id for t in shared_most])
        for other, facet in SUBDIVISION_FACETS.items():
            if other > kind:
                numbers += (members & sets.members(store, facet, ""))[:_CANDIDATES]
        numbers += members[:_CANDIDATES]

    def merit(heading: Heading) -> tuple[object, ...]:
        used = heading.subdivisions
        shared = [term for term in used if term.headings > 1]
        kinds = len({term.kind for term in shared})
        reach = min(term.headings for term in used)
        return min(kinds, 2), min(reach, 5), kinds, -len(used), len(heading.labels), reach

    return max(headings.read(store, dict.fromkeys(numbers)), key=merit, default=None)


def further_afield(store: Store, example: Heading) -> list[tuple[Term, Page[Ref]]]:
    """For each subdivision of the example, a few that share it and are as unlike as can be."""
    seen = {_first_word(example.ref)}
    groups = []
    for term in dict.fromkeys(term for term in example.subdivisions if term.headings > 1):
        members = neighbours.subdivision_members(store, term.id)
        spread = sets.heading_refs(store, members[:: len(members) // _CANDIDATES + 1])
        unlike: list[Ref] = []
        like: list[Ref] = []
        for ref in sorted(spread.values(), key=lambda ref: (len(ref.label), ref.label)):
            if ref.id != example.id:
                (like if _first_word(ref) in seen else unlike).append(ref)
                seen.add(_first_word(ref))
        groups.append((term, Page([*unlike, *like][:_EXAMPLE_SHARERS], len(members) - 1)))
    return groups


def _first_word(ref: Ref) -> str:
    return re.split(r"\W", ref.label, maxsplit=1)[0]


def _linked_example(store: Store) -> Heading | None:
    """Where nothing is shared, a heading with several kinds of link, and a map that is not full."""
    numbers: list[int] = []
    for link_type in ("related", "broader", "see_also"):
        sql = "SELECT target FROM (SELECT * FROM link LIMIT 5000) WHERE type = ? LIMIT ?"
        numbers += sets.column(store, sql, link_type, _CANDIDATES * 2)

    def merit(heading: Heading) -> tuple[int, int]:
        return len({link.type for link in heading.links}), -abs(len(heading.links) - 10)

    found = headings.read(store, dict.fromkeys(numbers))
    return max((h for h in found if h.links and h.status != "deprecated"), key=merit, default=None)


def ways_in(store: Store) -> set[str]:
    """Which of `place`, `period`, `era`, `title` and `discipline` the vocabulary has any of."""
    sql = "SELECT 1 FROM search_set WHERE name = ?"
    found = {name for name in ("place", "period", "era", "title") if store.scalar(sql, name)}
    return found | {"discipline"} if top.is_classified(store) else found
