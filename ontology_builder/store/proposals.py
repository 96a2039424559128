"""The rows of the proposal queue. Whoever writes them holds the transaction."""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b
from pathlib import Path
from typing import Literal, NamedTuple

from ontology_builder.model import Mapping
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, now, to_json

State = Literal["open", "accepted", "rejected"]


class ProposalRow(NamedTuple):
    kind: str
    term: str
    lang: str
    heading: str | None
    term_id: str | None
    sure: bool
    settles: int
    author: str
    by_person: bool
    time: str
    body: str
    n: int | None = None
    state: State = "open"
    chosen: int | None = None
    decider: str | None = None
    decided: str | None = None
    change: int | None = None
    amended: bool = False

    @property
    def version(self) -> str:
        return _digest(self.body)


_COLUMNS = ", ".join(ProposalRow._fields)


class Selection(NamedTuple):
    """Which proposals are wanted. None stands for any."""

    state: State = "open"
    kind: str | None = None
    sure: bool | None = None
    heading: str | None = None
    author: str | None = None
    by_person: bool | None = None
    change: int | None = None
    offering: str | None = None
    """The label of its first offer."""


_EXPRESSIONS = {"offering": "json_extract(body, '$[1][0].offer[0]')"}


class Comment(NamedTuple):
    author: str
    time: str
    text: str


def numbers(store: Store, selection: Selection) -> list[int]:
    """People's come first, and then those that settle the most. Of the decided, the latest."""
    given = {name: value for name, value in selection._asdict().items() if value is not None}
    where = " AND ".join(f"{_EXPRESSIONS.get(name, name)} = :{name}" for name in given)
    is_open = selection.state == "open"
    order = "by_person DESC, settles DESC, n" if is_open else "decided DESC, n DESC"
    sql = f"SELECT n FROM proposal WHERE {where} ORDER BY {order}"
    return [n for (n,) in store.connection.execute(sql, given)]


def _digest(*texts: str) -> str:
    return blake2b("\n".join(texts).encode(), digest_size=4).hexdigest()


def version(store: Store, selection: Selection) -> str:
    """Differs whenever other proposals are selected, or one of them offers something else."""
    found = rows(store, numbers(store, selection))
    return _digest(*(f"{row.n} {row.body}" for row in found))


def rows(store: Store, wanted: Sequence[int]) -> list[ProposalRow]:
    """In the order given."""
    sql = f"SELECT {_COLUMNS} FROM json_each(?) j CROSS JOIN proposal ON n = j.value ORDER BY j.key"
    return list(map(ProposalRow._make, store.connection.execute(sql, (to_json(wanted),))))


def tally(store: Store, state: State, but: Iterable[int]) -> dict[str, int]:
    """How many of each kind are in one state."""
    sql = f"SELECT kind, count(*) FROM proposal WHERE state = ? AND n NOT {AMONG} GROUP BY 1"
    return dict(store.connection.execute(sql, (state, to_json(list(but)))))


def touched_since_filing(store: Store) -> list[tuple[int, str]]:
    """The open suggestions that a change may have overtaken, each with when it was filed."""
    untouched = "id = term_id AND label = term AND translations IS NULL"
    sql = f"""SELECT p.n, p.time FROM proposal p LEFT JOIN heading h ON h.id = p.heading
        LEFT JOIN change c ON c.n = h.change
        WHERE state = 'open' AND NOT by_person AND p.time <= (SELECT max(time) FROM change)
            AND (c.time >= p.time OR (h.n IS NULL AND NOT EXISTS (
                SELECT 1 FROM subdivision WHERE {untouched}
                UNION ALL SELECT 1 FROM context WHERE {untouched})))"""
    return store.connection.execute(sql).fetchall()


def suggested(store: Store) -> Iterator[tuple[int, State, str, str, str]]:
    """Of each proposal that a command filed: its number, state, author, kind and subject."""
    sql = "SELECT n, state, author, kind, coalesce(heading, term_id, term) FROM proposal"
    return store.connection.execute(f"{sql} WHERE NOT by_person")


def save(store: Store, row: ProposalRow) -> int:
    """Add a row, or replace the one with its number."""
    sql = f"INSERT OR REPLACE INTO proposal ({_COLUMNS}) VALUES ({', '.join('?' * len(row))})"
    return store.connection.execute(sql, row).lastrowid or 0


def discard(store: Store, wanted: Iterable[int]) -> None:
    """But not one that has been discussed."""
    sql = (
        f"DELETE FROM proposal WHERE n {AMONG} AND n NOT IN (SELECT proposal FROM proposal_comment)"
    )
    store.connection.execute(sql, (to_json(list(wanted)),))


def decide(
    store: Store, n: int, state: State, decider: str, chosen: int | None, change: int | None
) -> None:
    sql = "UPDATE proposal SET (state, decider, decided, chosen, change) = (?, ?, ?, ?, ?)"
    store.connection.execute(f"{sql} WHERE n = ?", (state, decider, now(), chosen, change, n))


def doubt(store: Store, wanted: Iterable[int]) -> None:
    sql = f"UPDATE proposal SET sure = 0 WHERE n {AMONG}"
    store.connection.execute(sql, (to_json(list(wanted)),))


def comments(store: Store, n: int) -> list[Comment]:
    sql = "SELECT author, time, text FROM proposal_comment WHERE proposal = ? ORDER BY rowid"
    return list(map(Comment._make, store.connection.execute(sql, (n,))))


def add_comment(store: Store, n: int, author: str, text: str) -> None:
    sql = "INSERT INTO proposal_comment VALUES (?, ?, ?, ?)"
    store.connection.execute(sql, (n, author, now(), text))


def keep_concepts(store: Store, copies: Iterable[tuple[str, str]]) -> None:
    store.connection.executemany("INSERT OR REPLACE INTO proposal_concept VALUES (?, ?)", copies)


def concept(store: Store, key: str) -> str:
    return str(store.scalar("SELECT concept FROM proposal_concept WHERE key = ?", key))


def keep_references(store: Store, paths: Iterable[Path]) -> None:
    rows = ((str(path.resolve()),) for path in paths)
    store.connection.executemany("INSERT OR IGNORE INTO proposal_reference VALUES (?)", rows)


def references(store: Store) -> list[Path]:
    """The stores that the settings name or else, if they are still there, those last consulted."""
    used = (Path(path) for (path,) in store.connection.execute("SELECT * FROM proposal_reference"))
    return store.settings.reference_paths() or [path for path in used if path.is_file()]


def origin(reference: Store) -> str:
    """Tells one reference from another, even when it has no path."""
    return str(reference.scalar("SELECT id || source FROM heading ORDER BY n LIMIT 1"))


def equivalents(store: Store) -> Iterator[tuple[str, Mapping]]:
    """The id of each heading in use, with each IRI that it has or is said to match."""
    sql = """SELECT id, m.kind, m.iri FROM mapping m CROSS JOIN heading ON n = m.heading
            WHERE m.kind IN ('exact', 'close') AND status != 'deprecated'
        UNION ALL SELECT id, 'exact', iri FROM heading WHERE iri NOT NULL AND status != 'deprecated'
    """
    return ((row[0], Mapping(*row[1:])) for row in store.connection.execute(sql))


def making_kind(store: Store, n: int) -> str | None:
    """The kind of the change that made a heading."""
    sql = """SELECT kind FROM extent JOIN change ON change.n = extent.change
        WHERE headings_after >= ? ORDER BY headings_after, extent.change LIMIT 1"""
    kind: str | None = store.scalar(sql, n)
    return kind
