"""Takes a change back, as a change of its own."""

from collections.abc import Iterator

from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.derivation import derive
from ontology_builder.store.history import log
from ontology_builder.store.history.obstacles import LaterChanges, Obstacle
from ontology_builder.store.history.tables import GLOSSARY, HEADING, TABLES, TITLE, Row, Table
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text.collation import sort_key


def in_force(store: Store, n: int) -> int | None:
    """The change that now has this one's effect: itself, its latest redo, or none if undone."""
    sql = "SELECT change FROM undoing WHERE undone = ?"
    while undo := store.scalar(sql, n):
        n = store.scalar(sql, undo)
        if n is None:
            return None
    return n


def undo(change: Change, undone: int) -> Obstacle | None:
    """Restore what a change found. If an obstacle is returned, the caller has to roll back."""
    later = LaterChanges(change, undone)
    if obstacle := later.before_undoing():
        return obstacle
    mark = log.marks(change.store).heading
    _remove_made(change, undone)
    for table in TABLES.values():
        _restore(change, table, undone)
    derive(change, undoing=True)
    obstacle = later.after_undoing(mark)
    change.execute("INSERT INTO undoing VALUES (?, ?)", (undone, change.n))
    change.other = True
    return obstacle


def concerns_only_drafts(store: Store, n: int) -> bool:
    """Whether the public would see no difference if this change were undone."""
    public = "EXISTS (SELECT * FROM heading WHERE n = {} AND status != 'draft')"
    sql = f"""
        SELECT EXISTS (
            SELECT * FROM alteration WHERE change = ?1 AND CASE fact
                WHEN 'link' THEN {public.format("heading")} AND {public.format("other")}
                WHEN 'heading' THEN {public.format("heading")}
                    OR {HEADING.logged(store, "before", "status")} != 'draft'
                ELSE heading IS NULL OR title IS NOT NULL OR {public.format("heading")} END
        ) OR EXISTS (
            SELECT * FROM extent JOIN heading ON n > headings_before AND n <= headings_after
            WHERE extent.change = ?1 AND status != 'draft'
        )"""
    return not store.scalar(sql, n)


def _remove_made(change: Change, undone: int) -> None:
    sql = "SELECT headings_before, headings_after, titles_before, titles_after FROM extent"
    extent = change.execute(f"{sql} WHERE change = ?", (undone,)).fetchone()
    headings, titles = extent[:2], extent[2:]
    for table in TABLES.values():
        owners = [(column, headings) for column in table.headings]
        for column, made in owners + ([(table.title, titles)] if table.title else []):
            where = f"FROM {table.name} WHERE {column} > ? AND {column} <= ?"
            if table in (HEADING, TITLE):
                for (n,) in change.execute(f"SELECT n {where}", made):
                    _touch(change, table, {"n": n})
            change.execute(f"DELETE {where}", made)


def _restore(change: Change, table: Table, undone: int) -> None:
    empty = f"DELETE FROM {table.name} WHERE {table.holding(table.slot_in('?1'))}"
    if table is HEADING:
        _free_iris(change, undone)
    for slot, *images in _alterations(change, table, undone):
        before, after = (table.rows(change.store, image) for image in images)
        if table is HEADING and before and after:
            _update_heading(change, before[0])
        else:
            change.execute(empty, (slot,))
            for row in before:
                _insert(change, table, row)
        for row in (*before, *after):
            _touch(change, table, row)


def _alterations(change: Change, table: Table, undone: int) -> Iterator[tuple[str, str, str]]:
    """Removals come first, to free the ids that restored rows need."""
    sql = "SELECT slot, before, after FROM alteration WHERE change = ? AND fact = ?"
    for removal in ("before = '[]'", "before != '[]'"):
        yield from change.execute(f"{sql} AND {removal}", (undone, table.name))


def _free_iris(change: Change, undone: int) -> None:
    """An IRI is unique, and may have passed from one heading to another."""
    sql = "SELECT heading FROM alteration WHERE change = ? AND fact = 'heading'"
    numbers = to_json([n for (n,) in change.execute(sql, (undone,))])
    change.execute(f"UPDATE heading SET iri = NULL WHERE n {AMONG} AND iri NOT NULL", (numbers,))


def _update_heading(change: Change, row: Row) -> None:
    """In place, so that deriving still finds the base and main heading that it had."""
    row = row | {"translations": None, "sort": sort_key(row["label"])}
    values = ", ".join(f"{column} = :{column}" for column in row if column != "n")
    change.execute(f"UPDATE heading SET {values} WHERE n = :n", row)


def _insert(change: Change, table: Table, row: Row) -> None:
    if table is HEADING:
        row = row | {"sort": sort_key(row["label"]), "change": change.n}
    elif table is TITLE:
        row = row | {"sort": bytes.fromhex(row["sort"]), "change": change.n}
    marks = ", ".join("?" * len(row))
    change.execute(f"INSERT INTO {table.name} ({', '.join(row)}) VALUES ({marks})", [*row.values()])


def _touch(change: Change, table: Table, row: Row) -> None:
    if table.title:
        change.titles.add(row[table.title])
        return
    if table is GLOSSARY:
        change.touch_terms(row["key"], row["other_key"])
    for column in table.headings:
        change.touch(row[column], relabelled=table.name in ("heading", "label"))
