"""Reads what says where and when a heading is about: subdivisions, main headings and contexts.

Nothing here needs the search index, since a build writes its OWL before that is made.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Ref, SubdivisionKind, Term
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import AMONG, from_json, ref_columns, to_json

_TERM = "t.id, t.label, t.lang, t.translations, t.headings"


class Used(NamedTuple):
    term: Term
    members: BitMap
    """Every heading that has it, as whatever kind."""
    typed: int = 0
    """How many have it as the kind that was asked for."""


def subdivisions(store: Store, kind: SubdivisionKind, *, dated: bool = False) -> list[Used]:
    """Those that some heading has as this kind. `dated` adds all that have a digit."""
    sql = f"""SELECT {_TERM}, t.kind, members, typed FROM (
            SELECT subdivision, json_group_array(heading) AS members, total(kind = ?) AS typed
            FROM subdivision_use GROUP BY subdivision) JOIN subdivision t ON t.n = subdivision
        WHERE typed OR (? AND t.label GLOB '*[0-9]*') ORDER BY t.headings DESC, t.id"""
    rows = store.connection.execute(sql, (kind, dated))
    return [Used(Term(*row[:6]), BitMap(from_json(row[6])), int(row[7])) for row in rows]


def other_uses(store: Store) -> Iterator[tuple[str, int]]:
    """Each subdivision's label, with how many headings have it as a topic or a form."""
    sql = """SELECT t.label, uses FROM (SELECT subdivision, count(*) AS uses FROM subdivision_use
        WHERE kind IN ('topical', 'form') GROUP BY 1) JOIN subdivision t ON t.n = subdivision"""
    return store.connection.execute(sql)


def contexts(store: Store) -> list[Used]:
    sql = f"""SELECT {_TERM}, json_group_array(u.heading) FROM context t
        JOIN context_use u ON u.context = t.n GROUP BY t.n ORDER BY t.id"""
    rows = store.connection.execute(sql)
    return [Used(Term(*row[:5]), BitMap(from_json(row[5]))) for row in rows]


def place_headings(store: Store) -> BitMap:
    return sets.selected(store, f"SELECT n FROM heading WHERE kind = 'place' AND status {IN_USE}")


def main_headings(store: Store, numbers: BitMap, keys: Iterable[str]) -> dict[int, Ref]:
    """Those of these headings, and the unsubdivided headings that have one of these keys."""
    sql = f"""SELECT n, {ref_columns()} FROM heading WHERE status {IN_USE} AND n IN (
        SELECT coalesce(main, n) FROM heading WHERE n {AMONG}
        UNION SELECT heading FROM label WHERE key {AMONG} AND +role = 'preferred') ORDER BY id"""
    rows = store.connection.execute(sql, (to_json(list(numbers)), to_json(list(keys))))
    return {row[0]: Ref._make(row[1:]) for row in rows}


def with_digits(store: Store) -> Iterator[tuple[int, str, str]]:
    """Unsubdivided headings that may hold a date. A person's dates are not what it is about."""
    sql = f"""SELECT n, label, kind FROM heading WHERE main IS NULL AND status {IN_USE}
        AND kind IN ('topic', 'place', 'period', 'meeting', 'genre')
        AND (label GLOB '*[0-9]*' OR kind = 'period')"""
    return store.connection.execute(sql)


def beginning_with(store: Store, mains: Iterable[int]) -> dict[int, BitMap]:
    """Each of these main headings, with the headings in use that subdivide it."""
    found = {n: BitMap([n]) for n in mains}
    sql = f"SELECT main, n FROM heading WHERE main {AMONG} AND status {IN_USE}"
    for main, n in store.connection.execute(sql, (to_json(list(found)),)):
        found[main].add(n)
    return found


def broader(store: Store, numbers: Iterable[int]) -> dict[int, list[int]]:
    found = defaultdict(list)
    sql = f"""SELECT link.source, target FROM link JOIN heading ON n = target
        WHERE link.source {AMONG} AND type = 'broader' ORDER BY id"""
    for source, target in store.connection.execute(sql, (to_json(list(numbers)),)):
        found[source].append(target)
    return found


class Descent:
    """Finds what stands under some headings through a broader term."""

    def __init__(self, store: Store) -> None:
        self._below: dict[int, list[int]] = defaultdict(list)
        sql = f"""SELECT target, n FROM link JOIN heading ON n = link.source
            WHERE type = 'broader' AND status {IN_USE}"""
        for upper, lower in store.connection.execute(sql):
            self._below[upper].append(lower)
        self._broader = BitMap(self._below)
        sql = f"SELECT base, n FROM heading WHERE base NOT NULL AND status {IN_USE}"
        for upper, lower in store.connection.execute(sql) if self._broader else ():
            self._below[upper].append(lower)

    def beyond(self, members: BitMap, barred: BitMap | None = None) -> BitMap:
        """The other headings under these, at any depth. No way leads through a `barred` one."""
        found, waiting = BitMap(), list(members & self._broader)
        while waiting:
            for n in self._below.get(waiting.pop(), ()):
                if n not in members and n not in found and not (barred and n in barred):
                    found.add(n)
                    waiting.append(n)
        return found
