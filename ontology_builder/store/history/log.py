"""Logs what a change does to the facts.

Triggers do the logging, so no way of writing can miss it. They last as long as the change, and
pass over the headings and titles that it makes: a build logs nothing but its settings.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history.tables import HEADING, TABLES, Table


class Marks(NamedTuple):
    """The highest numbers ever given out. None is given twice, even after a deletion."""

    heading: int
    title: int


def marks(store: Store) -> Marks:
    given = dict(store.connection.execute("SELECT name, seq FROM sqlite_sequence"))
    return Marks(given.get("heading", 0), given.get("title", 0))


@contextmanager
def recording(change: Change) -> Iterator[None]:
    """Keep what is needed to undo all that the block writes.

    If the block fails, the rollback of its transaction takes the triggers with it.
    """
    before = marks(change.store)
    triggers = dict(t for table in TABLES.values() for t in _triggers(change, table, before))
    for name, definition in triggers.items():
        change.execute(f"CREATE TEMP TRIGGER {name} {definition}")
    yield
    for name in triggers:
        change.execute(f"DROP TRIGGER temp.{name}")
    _log_outcome(change)
    after = marks(change.store)
    headings, titles = (before.heading, after.heading), (before.title, after.title)
    row = (change.n, *headings, *titles, len(change.touched), len(change.titles))
    change.execute("INSERT INTO extent VALUES (?, ?, ?, ?, ?, ?, ?)", row)


def _triggers(change: Change, table: Table, old: Marks) -> Iterator[tuple[str, str]]:
    """Each logs a slot as it is just before the change first writes to it."""
    if not _concerns_old(table, "new", old):
        return
    columns = table.columns(change.store)
    facts = ", ".join(c for c in columns if (table, c) != (HEADING, "label"))
    for name, event, rows in (
        ("adding", "INSERT", ["new"]),
        ("changing", f"UPDATE OF {facts}", ["old", "new"]),
        ("removing", "DELETE", ["old"]),
    ):
        when = " OR ".join(_concerns_old(table, row, old) for row in rows)
        when = f"({when}) AND NOT {rows[0]}.{table.unless}" if table.unless else when
        body = " ".join(_log_slot(change, table, columns, row) for row in rows)
        definition = f"BEFORE {event} ON main.{table.name} WHEN {when} BEGIN {body} END"
        yield f"{name}_{table.name}", definition


def _concerns_old(table: Table, row: str, old: Marks) -> str:
    """An SQL condition for a row that has to be logged, or nothing if none has."""
    if table.name == "redirect" or not (table.headings or table.title):
        return "1"
    owners = [(column, old.heading) for column in table.headings]
    owners += [(table.title, old.title)] if table.title else []
    # A row that is yet to be given its number has -1.
    return " OR ".join(f"{row}.{column} BETWEEN 1 AND {mark}" for column, mark in owners if mark)


def _log_slot(change: Change, table: Table, columns: list[str], row: str) -> str:
    slot = table.slot_of(row)
    place = f"{change.n}, '{table.name}', json_array({', '.join(slot)})"
    heading, other, *_ = (*table.headings, None, None)
    owners = ", ".join(f"{row}.{c}" if c else "NULL" for c in (heading, other, table.title))
    return (
        f"INSERT INTO alteration SELECT {place}, {owners}, {table.image(columns, slot)}, NULL"
        f" WHERE NOT EXISTS (SELECT * FROM alteration WHERE (change, fact, slot) = ({place}));"
    )


def _log_outcome(change: Change) -> None:
    sql = "SELECT DISTINCT fact FROM alteration WHERE change = ?"
    for (name,) in change.execute(sql, (change.n,)).fetchall():
        table = TABLES[name]
        image = table.image(table.columns(change.store), table.slot_in("alteration.slot"))
        sql = f"UPDATE alteration SET after = {image} WHERE change = ? AND fact = ?"
        change.execute(sql, (change.n, name))
    change.execute("DELETE FROM alteration WHERE change = ? AND before = after", (change.n,))


def describe(change: Change, kind: str, summary: str) -> None:
    """Name a change, once it is known what it is about."""
    change.execute("UPDATE change SET kind = ?, summary = ? WHERE n = ?", (kind, summary, change.n))


def holds_edits(store: Store) -> bool:
    """Whether it holds work that running the same commands on the same files would not redo."""
    sql = """SELECT 1 FROM change
        WHERE kind NOT IN ('build', 'import', 'settings') OR (kind = 'import' AND author != '')"""
    others = "SELECT 1 FROM account UNION ALL SELECT 1 FROM dismissal"
    others += " UNION ALL SELECT 1 FROM release"
    others += " UNION ALL SELECT 1 FROM proposal WHERE by_person OR state != 'open'"
    return bool(store.scalar(sql) or store.scalar(others))


def holds_revisions(store: Store) -> bool:
    """Whether an import has renamed or removed something, as one of an edited export does."""
    sql = "SELECT 1 FROM alteration WHERE after = '[]' UNION ALL SELECT 1 FROM change WHERE edited"
    return bool(store.scalar(sql))


def note_edits(change: Change) -> None:
    """Record that an import has applied what someone changed in an export."""
    change.execute("UPDATE change SET edited = 1 WHERE n = ?", (change.n,))


def imported_headings(store: Store) -> list[str]:
    """The ids of the headings that an import was the last to touch."""
    sql = "SELECT id FROM heading WHERE change IN (SELECT n FROM change WHERE kind = 'import')"
    return [own for (own,) in store.connection.execute(sql)]


def imported_files(store: Store) -> list[str]:
    """For each import, the names of its files."""
    sql = "SELECT DISTINCT summary FROM change WHERE kind = 'import' ORDER BY n"
    return [summary for (summary,) in store.connection.execute(sql)]
