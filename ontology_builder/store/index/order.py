"""Walks a set of headings or titles in order, reading no more than the caller takes."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from pyroaring import BitMap

from ontology_builder.model import NONFILING
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import PREFERRED_ROLE, VARIANT_ROLE
from ontology_builder.store.rows import AMONG, to_json

_FEW = 700
_Row = tuple[Any, ...]


class Filed(NamedTuple):
    """A label at its place in the alphabet."""

    sort: bytes
    heading: int
    position: int


class _Walk(NamedTuple):
    table: str
    columns: tuple[str, ...]
    """Those of an index, in its order. The second is the member's number."""
    where: str = "1"
    parameters: Sequence[object] = ()
    descending: bool = False
    index_name: str = ""


def _walked(store: Store, members: BitMap, walk: _Walk) -> Iterator[_Row]:
    """Many members turn up soon in the index. Few, or those that lie far on, are sorted instead."""
    direction = " DESC" if walk.descending else ""
    select = f"SELECT {', '.join(walk.columns)} FROM {walk.table}"
    order = "ORDER BY " + ", ".join(column + direction for column in walk.columns)
    last = None
    if len(members) > _FEW:
        patience = len(members)
        sql = f"{select} INDEXED BY {walk.index_name} WHERE {walk.where} {order}"
        for last in store.connection.execute(sql, walk.parameters):
            if last[1] in members:
                yield last
            elif not (patience := patience - 1):
                break
        else:
            return
    # The plus signs keep SQLite from walking that index after all.
    where = " AND ".join(f"+{test}" for test in walk.where.split(" AND "))
    sql = f"""SELECT {", ".join(walk.columns)} FROM json_each(?) CROSS JOIN {walk.table}
        WHERE {walk.columns[1]} = value AND {where} {order}"""
    for row in store.connection.execute(sql, (sets.as_json(members), *walk.parameters)):
        if last is None or (row < last if walk.descending else row > last):
            yield row


class Alphabet:
    """The labels of headings in one content language, with primary labels where it has none."""

    def __init__(self, store: Store, lang: str) -> None:
        self.store = store
        own = sets.members(store, "language", lang)
        self._shown = {
            primary: members - own for primary, members in sets.by_value(store, "primary").items()
        } | {lang: own}

    def walk(
        self,
        members: BitMap,
        start: bytes | None = None,
        *,
        variants: bool = False,
        descending: bool = False,
    ) -> Iterator[Filed]:
        """The labels from `start` on or, if descending, those before it."""
        shares = [(lang, PREFERRED_ROLE, members & shown) for lang, shown in self._shown.items()]
        if variants:
            languages = {value.partition(" ")[0] for value in self._letter_values()}
            shares += [(lang, VARIANT_ROLE, self._listed(members, lang)) for lang in languages]
        bound = "" if start is None else " AND sort < ?" if descending else " AND sort >= ?"
        walks = [
            _walked(
                self.store,
                own,
                _Walk(
                    "search_label",
                    Filed._fields,
                    f"lang = ? AND role = ?{bound}",
                    (lang, role) if start is None else (lang, role, start),
                    descending,
                    "search_label_sort",
                ),
            )
            for lang, role, own in shares
            if own
        ]
        return map(Filed._make, heapq.merge(*walks, reverse=descending))

    def letters(self, members: BitMap) -> set[str]:
        found = set()
        listed: dict[str, BitMap] = {}
        for value, own in sets.by_value(self.store, "letter").items():
            lang, _, letter = value.partition(" ")
            if lang not in listed:
                listed[lang] = self._listed(members, lang)
            if own.intersect(listed[lang]):
                found.add(letter)
        return found

    def _letter_values(self) -> Iterator[str]:
        return sets.column(self.store, "SELECT value FROM search_set WHERE name = 'letter'")

    def _listed(self, members: BitMap, lang: str) -> BitMap:
        """Variants in a language are left out where the heading's label in it is."""
        unshown = sets.members(self.store, "language", lang) - self._shown.get(lang, BitMap())
        return members - unshown


def alphabetical(store: Store, members: BitMap, lang: str, offset: int, limit: int) -> list[int]:
    """A page of these headings, in the order of the labels that `lang` shows."""
    labels = Alphabet(store, lang).walk(members)
    return [label.heading for label in islice(labels, offset, offset + limit)]


def filed_labels(store: Store, filed: Sequence[Filed]) -> list[tuple[int, str, str]]:
    """The role, text and language of each."""
    sql = f"SELECT heading, position, role, text, lang FROM search_label WHERE heading {AMONG}"
    rows = store.connection.execute(sql, (sets.as_json({x.heading for x in filed}),))
    labels = {row[:2]: row[2:] for row in rows}
    return [labels[one.heading, one.position] for one in filed]


def titles_by_name(store: Store, members: BitMap, descending: bool = False) -> Iterator[int]:
    walk = _Walk("title", ("sort", "n"), descending=descending, index_name="title_sort")
    return (row[1] for row in _walked(store, members, walk))


def latest_first(store: Store, table: str, members: BitMap) -> Iterator[int]:
    """Headings or titles, by their last change."""
    walk = _Walk(table, ("change", "n"), descending=True, index_name=f"{table}_change")
    return (row[1] for row in _walked(store, members, walk))


def articles(store: Store, numbers: Iterable[int]) -> dict[tuple[int, ...], str]:
    """The article that a primary label is not filed under, by its heading and its position."""
    sql = f"SELECT heading, value FROM attribute WHERE heading {AMONG} AND name = '{NONFILING}'"
    return {(n, 0): text for n, text in store.connection.execute(sql, (to_json(list(numbers)),))}
