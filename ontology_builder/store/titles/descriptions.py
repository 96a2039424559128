"""Reads titles: one whole, those of a heading, and those like another."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Literal, get_args

from ontology_builder.errors import NotFoundError
from ontology_builder.model import (
    Identifier,
    Page,
    Ref,
)
from ontology_builder.model.titles import (
    Description,
    Fact,
    Name,
    RelatedTitle,
    Title,
    TitleRef,
)
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.index.sets import heading_refs
from ontology_builder.store.rows import AMONG, from_json, ref_columns, refs, title_columns, to_json
from ontology_builder.store.titles.names import heading_of, titles_naming

Order = Literal["newest", "oldest", "title"]
ORDERS: tuple[Order, ...] = get_args(Order)
_ORDER_BY: dict[Order, str] = {
    "newest": "year DESC, sort, id",
    "oldest": "year IS NULL, year, sort, id",
    "title": "sort, id",
}
_FINGERPRINT = re.compile(r"[0-9a-f]{20}")
"""What a title is recognised by if its record has no number."""
_LARGE_BRANCH = 3_000
_CANDIDATES = 2_000
"""How many titles are weighed as related to one, however common its subjects are."""


def count(store: Store, heading_id: str | None = None) -> int:
    """How many titles there are in all, or on one heading."""
    if heading_id is None:
        return int(store.scalar("SELECT count(*) FROM title"))
    sql = "SELECT count(*) FROM title_subject WHERE heading = ?"
    return int(store.scalar(sql, _number(store, heading_id)))


def count_below(store: Store, heading_id: str) -> int | None:
    """How many titles a heading's branch has. None if it is too large to count in passing."""
    if not store.scalar("SELECT EXISTS (SELECT * FROM title)"):
        return 0
    sql = f"WITH RECURSIVE {walks.below(store, 'SELECT ?', _LARGE_BRANCH)} SELECT n FROM below"
    branch = [n for (n,) in store.connection.execute(sql, (_number(store, heading_id),))]
    sql = f"SELECT count(DISTINCT title) FROM title_subject WHERE heading {AMONG}"
    return store.scalar(sql, to_json(branch)) if len(branch) < _LARGE_BRANCH else None


def about(
    store: Store,
    heading_id: str,
    *,
    below: bool = False,
    subdivided: bool = False,
    order: Order = "newest",
    offset: int = 0,
    limit: int = 20,
) -> Page[TitleRef]:
    """The titles on a heading: alone, also `subdivided`, or with all that stands `below` it."""
    steps = walks.DOWN if below else ("subdivided",) if subdivided else ()
    branch = walks.walk("below", "SELECT ?", steps, store.visible("reached"))
    select = f"""WITH RECURSIVE {branch}
        SELECT DISTINCT title FROM below CROSS JOIN title_subject ON heading = n"""
    return _page(store, select, _number(store, heading_id), order, offset, limit)


def naming(
    store: Store, heading_id: str, *, order: Order = "newest", offset: int = 0, limit: int = 20
) -> Page[TitleRef]:
    """The titles that a name had a hand in, or that embody a work or one of its expressions."""
    numbers = to_json(titles_naming(store, _number(store, heading_id)))
    return _page(store, "SELECT value FROM json_each(?)", numbers, order, offset, limit)


def _number(store: Store, heading_id: str) -> int:
    heading = matches.by_id(store, heading_id)
    return heading.n if heading and (store.drafts or heading.status != "draft") else 0


def _page(
    store: Store, select: str, parameter: object, order: Order, offset: int, limit: int
) -> Page[TitleRef]:
    execute = store.connection.execute
    numbers = [n for (n,) in execute(select, (parameter,))]
    if offset >= len(numbers):
        return Page([], len(numbers), offset)
    rows = execute(
        f"SELECT {title_columns()} FROM title WHERE n {AMONG}"
        f" ORDER BY {_ORDER_BY[order]} LIMIT ? OFFSET ?",
        (to_json(numbers), limit, offset),
    )
    return Page(list(map(TitleRef._make, rows)), len(numbers), offset)


def get(store: Store, title_id: str) -> Title:
    execute, columns = store.connection.execute, ", ".join(Description._fields)
    sql = f"SELECT n, lang, source, number, {columns} FROM title WHERE id = ?"
    row = execute(sql, (title_id,)).fetchone()
    if row is None:
        raise NotFoundError.saying('There is no title with the id "%(id)s".', id=title_id)
    n, lang, source, number, *description = row
    sql = (
        f"SELECT {ref_columns()} FROM title_subject JOIN heading ON n = heading"
        f" WHERE title = ? AND {store.visible()} ORDER BY position, sort"
    )
    subjects = refs(execute(sql, (n,)))
    sql = "SELECT name, value, detail FROM title_fact WHERE title = ? ORDER BY position"
    facts = list(map(Fact._make, execute(sql, (n,))))
    names, number = _names(store, n), "" if _FINGERPRINT.fullmatch(number) else number
    return Title(title_id, Description(*description), lang, source, subjects, names, facts, number)


def _names(store: Store, title: int) -> list[Name]:
    rows = store.connection.execute(
        "SELECT relation, label, identifier, scheme, roles FROM title_name WHERE title = ?"
        " ORDER BY position",
        (title,),
    )
    names = []
    for relation, label, value, scheme, roles in rows.fetchall():
        name = Name(relation, label, Identifier(value, scheme) if value else None)
        n = heading_of(store, name)
        heading = heading_refs(store, [n]).get(n) if n else None
        names.append(name._replace(roles=tuple(from_json(roles)), heading=heading))
    return names


def heading_named(store: Store, text: str) -> Ref | None:
    """The heading for a place, group or occupation that an attribute gives in words."""
    n = heading_of(store, Name("creator", text))
    return heading_refs(store, [n])[n] if n else None


def related(store: Store, title_id: str, limit: int = 10) -> list[RelatedTitle]:
    """The titles that share the most subjects with one. Among equals, rarer subjects win."""
    execute = store.connection.execute
    n = store.scalar("SELECT n FROM title WHERE id = ?", title_id)
    sizes = dict(
        execute(
            "SELECT heading, (SELECT count(*) FROM title_subject WHERE heading = s.heading)"
            " FROM title_subject s JOIN heading ON n = heading"
            f" WHERE title = ? AND {store.visible()} ORDER BY 2, position",
            (n,),
        )
    )
    shared: dict[int, list[int]] = defaultdict(list)
    sql = f"SELECT title FROM title_subject WHERE heading = ? AND title {AMONG}"
    candidates = to_json(_candidates(store, n, sizes))
    for heading in sizes:
        for (title,) in execute(sql, (heading, candidates)):
            shared[title].append(heading)
    sql = f"SELECT n, {title_columns()} FROM title WHERE n {AMONG} ORDER BY {_ORDER_BY['newest']}"
    rows = execute(sql, (candidates,)).fetchall()
    rows.sort(key=lambda row: (-len(shared[row[0]]), math.prod(sizes[x] for x in shared[row[0]])))
    subjects = heading_refs(store, sizes)
    return [
        RelatedTitle(TitleRef._make(row[1:]), [subjects[x] for x in shared[row[0]]])
        for row in rows[:limit]
    ]


def _candidates(store: Store, title: int, subjects: Iterable[int]) -> list[int]:
    """Titles on these subjects, which come rarest first. Of a common one, the latest added."""
    met: Counter[int] = Counter()
    sql = "SELECT title FROM title_subject WHERE heading = ? AND title != ? ORDER BY 1 DESC LIMIT ?"
    for heading in subjects:
        met.update(n for (n,) in store.connection.execute(sql, (heading, title, _CANDIDATES)))
    return [n for n, _ in met.most_common(_CANDIDATES)]


def title_counts(store: Store) -> dict[int, int]:
    return dict(store.connection.execute("SELECT heading, count(*) FROM title_subject GROUP BY 1"))


def titles_on(store: Store, n: int) -> dict[str, int]:
    """The numbers of a heading's titles, by their ids."""
    sql = "SELECT id, n FROM title_subject s JOIN title ON n = s.title WHERE heading = ?"
    return dict(store.connection.execute(sql, (n,)))
