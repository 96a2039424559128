"""The top of a list: which group each heading is in. Nothing here needs the search index."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import STATUSES_IN_USE, Heading, Ref
from ontology_builder.model.disciplines import (
    APART,
    DISCIPLINE,
    UNPLACED,
    Group,
    Placing,
    disciplines,
    groups,
)
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.kept import kept
from ontology_builder.store.rows import AMONG, from_json, to_json

_SMALL_TOP = 150
_UNDER_EACH = 4
"""A top of its own has at most so many topics, and on average so many more under each."""
_TOPICS = f"h.kind = 'topic' AND h.main IS NULL AND h.status {IN_USE}"


def placings(store: Store, heading_ids: Iterable[str] | None = None) -> dict[str, Placing]:
    """The discipline of each of these main topics, or of all, that has one. A choice wins."""
    values = [] if heading_ids is None else [to_json(list(heading_ids))]
    where = f"AND h.id {AMONG}" if values else ""
    sql = f"SELECT g.* FROM heading h JOIN guess g USING (id) WHERE {_TOPICS} {where}"
    found = {row[0]: Placing(*row[1:]) for row in store.connection.execute(sql, values)}
    sql = f"""SELECT h.id, value FROM attribute a JOIN heading h ON h.n = a.heading
        WHERE name = '{DISCIPLINE}' AND h.kind = 'topic' AND h.main IS NULL
        AND h.status != 'deprecated' AND {store.visible("h")} {where} ORDER BY a.rowid"""
    stated = store.connection.execute(sql, values)
    return found | {own_id: Placing(code) for own_id, code in stated if code in disciplines()}


def placing_of(store: Store, heading: Heading) -> Placing | None:
    """A subdivided heading has that of its main heading."""
    main = (heading.main or heading).id
    return placings(store, [main]).get(main)


def is_classified(store: Store) -> bool:
    sql = f"""SELECT 1 FROM guess g CROSS JOIN heading h USING (id) WHERE {_TOPICS} UNION ALL
        SELECT 1 FROM attribute CROSS JOIN heading h ON h.n = heading
        WHERE name = '{DISCIPLINE}' AND {_TOPICS}"""
    return bool(store.scalar(sql))


def main_of(store: Store, n: int) -> int:
    return int(store.scalar("SELECT coalesce(main, n) FROM heading WHERE n = ?", n))


def main_topics(store: Store, among: BitMap) -> BitMap:
    sql = f"""SELECT n FROM heading
        WHERE n {AMONG} AND kind = 'topic' AND +main IS NULL AND status != 'deprecated'"""
    return sets.selected(store, sql, sets.as_json(among))


def most_used_first(store: Store, mains: BitMap) -> list[int]:
    """By their titles and their subdivided headings together, and then alphabetically."""
    titles = "(SELECT count(*) FROM title_subject WHERE heading = {}.n)"
    sql = f"""SELECT n FROM heading h WHERE n {AMONG} ORDER BY {titles.format("h")} + (
        SELECT total(1 + {titles.format("s")}) FROM heading s
        WHERE s.main = h.n AND s.status {IN_USE}) DESC, sort, id"""
    return list(sets.column(store, sql, sets.as_json(mains)))


class Counted(NamedTuple):
    group: Group
    headings: int
    """How many main headings it has, those of its subclasses included."""


def top_of(store: Store) -> "Top":
    return kept(store, Top)


class Top:
    """The headings in use, by group. A code stands for its group without its subclasses."""

    def __init__(self, store: Store) -> None:
        self.mains: dict[str, BitMap] = defaultdict(BitMap)
        execute = store.connection.execute
        sql = f"""SELECT kind, json_group_array(n) FROM heading
            WHERE +main IS NULL AND status {IN_USE} GROUP BY kind"""
        for kind, numbers in execute(sql):
            self.mains[APART.get(kind, UNPLACED)] |= BitMap(from_json(numbers))
        self.topics = self.mains[UNPLACED].copy()
        codes = dict(execute("SELECT n, code FROM guess CROSS JOIN heading USING (id)"))
        sql = f"SELECT heading, value FROM attribute WHERE name = '{DISCIPLINE}' ORDER BY rowid"
        codes.update((n, code) for n, code in execute(sql) if code in disciplines())
        for n, code in codes.items():
            if n in self.topics:
                self.mains[code].add(n)
        self.mains[UNPLACED] -= BitMap(codes)
        self.mains = {x: self.mains[x] for x in groups() if self.mains.get(x)}
        self.is_classified = len(self.mains.get(UNPLACED, ())) < len(self.topics)

    def within(self, code: str) -> BitMap:
        """The main headings of a group and of its subclasses."""
        codes = (x for x in self.mains if code in (x, groups()[x].path[0].code))
        return BitMap().union(*map(self.mains.__getitem__, codes))

    def below(self, code: str | None) -> list[Counted]:
        """The groups directly under one, or else the highest, that have any heading."""
        counts: dict[Group, int] = defaultdict(int)
        for own, members in self.mains.items():
            path = groups()[own].path
            if code is None or (len(path) > 1 and path[0].code == code):
                counts[path[0 if code is None else 1]] += len(members)
        return [Counted(*pair) for pair in counts.items()]

    def codes(self) -> dict[int, str]:
        return {n: code for code, own in self.mains.items() for n in own}

    def group_of(self, main: int) -> Group | None:
        return next((groups()[code] for code, own in self.mains.items() if main in own), None)


def members_by_group(store: Store) -> dict[str, BitMap]:
    """Each group's headings, the subdivided ones and those of its subclasses included."""
    return kept(store, _members)


def _members(store: Store) -> dict[str, BitMap]:
    top = top_of(store)
    code_of = top.codes()
    found = defaultdict(BitMap, {code: own.copy() for code, own in top.mains.items()})
    sql = f"SELECT main, n FROM heading WHERE main NOT NULL AND status {IN_USE}"
    for main, n in store.connection.execute(sql):
        if main in code_of:
            found[code_of[main]].add(n)
    for code in top.mains:
        found[groups()[code].path[0].code] |= found[code]
    return {code: found[code] for code in groups() if code in found}


class Nesting:
    """How the broader terms lie across the groups."""

    def __init__(self, store: Store) -> None:
        top = top_of(store)
        sql = f"""SELECT l.source, coalesce(h.main, h.n) FROM link l JOIN heading h ON h.n = target
            WHERE type = 'broader' AND h.status {IN_USE} AND l.source != target"""
        links = store.connection.execute(sql).fetchall()
        code_of = top.codes() if links else {}
        self.nested = BitMap(n for n, upper in links if code_of.get(n) == code_of.get(upper))
        """The main headings that have a broader term in their own group."""
        roots = len(top.topics - BitMap(n for n, _ in links))
        has_own_top = roots <= _SMALL_TOP and len(top.topics) - roots >= _UNDER_EACH * roots
        self.by_discipline = top.is_classified and not has_own_top
        """Whether topics stand under disciplines. A list with a small top of its own keeps it."""


def nesting(store: Store) -> Nesting:
    return kept(store, Nesting)


def is_shown(store: Store, group: Group) -> bool:
    """Whether a group stands above its headings. One of names, places or works always does."""
    is_of_topics = group.is_discipline or group.code == UNPLACED
    return not is_of_topics or (is_classified(store) and nesting(store).by_discipline)


def highest_groups(store: Store) -> list[Counted]:
    return [own for own in top_of(store).below(None) if is_shown(store, own.group)]


def ungrouped_tops(store: Store) -> BitMap:
    """The topics that are themselves the top, where disciplines are not."""
    if is_shown(store, groups()[UNPLACED]):
        return BitMap()
    tops, topics = sets.members(store, "tree", "top"), top_of(store).topics
    lent = (n for n in sets.members(store, "tree", "knot") if main_of(store, n) in topics)
    return (tops & topics) | BitMap(lent)


def groups_above(store: Store, main: Ref) -> list[Group]:
    """The way from the top to a main heading's group, if that is shown."""
    placing = placings(store, [main.id]).get(main.id) if main.kind == "topic" else None
    group = groups()[APART.get(main.kind) or (placing and placing.code) or UNPLACED]
    return group.path if main.status in STATUSES_IN_USE and is_shown(store, group) else []
