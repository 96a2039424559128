"""Writes disciplines: those that someone chose, and those that were guessed."""

from collections.abc import Mapping

from ontology_builder.model.disciplines import DISCIPLINE, Placing
from ontology_builder.store.facts.changes import Change


def _stated(change: Change, n: int) -> list[tuple[str, ...]]:
    return [own for own in change.details(n, "attribute") if own[0] == DISCIPLINE]


def stated_discipline(change: Change, n: int) -> str | None:
    return next((code for _, code, _ in reversed(_stated(change, n))), None)


def changes_that_found(change: Change, n: int, code: str) -> list[int]:
    """The earlier changes, other than undoings, that found a heading with this one chosen."""
    sql = """SELECT change FROM alteration
        WHERE heading = ? AND +fact = 'attribute' AND change < ? AND instr(before, ?)
        AND change NOT IN (SELECT change FROM undoing)"""
    return [own for (own,) in change.execute(sql, (n, change.n, f'"{DISCIPLINE}","{code}"'))]


def state_discipline(change: Change, n: int, code: str | None) -> bool:
    """Make this a heading's one chosen discipline, or leave it none. Says if that is a change."""
    wanted = [(DISCIPLINE, code, "")] if code else []
    others = [own for own in _stated(change, n) if own not in wanted]
    for own in others:
        change.remove_detail(n, "attribute", own)
    return change.add_details(n, "attribute", wanted) or bool(others)


def replace_guesses(change: Change, placings: Mapping[str, Placing]) -> int:
    """Make these all the guesses, by heading id. Gives how many headings they move."""
    old = {row[0]: Placing(*row[1:]) for row in change.execute("SELECT * FROM guess")}
    new = {own_id: x for own_id, x in placings.items() if x.code and x.guessed}
    gone = [(own_id,) for own_id in old if own_id not in new]
    written = [(own_id, *x) for own_id, x in new.items() if old.get(own_id) != x]
    change.store.connection.executemany("DELETE FROM guess WHERE id = ?", gone)
    change.store.connection.executemany("INSERT OR REPLACE INTO guess VALUES (?, ?, ?, ?)", written)
    change.other |= bool(gone or written)
    guessed = (own_id for own_id, x in placings.items() if x.guessed)
    return sum(old.get(own_id, Placing(None)).code != placings[own_id].code for own_id in guessed)


def has_guesses(change: Change) -> bool:
    return bool(change.store.scalar("SELECT 1 FROM guess JOIN heading USING (id)"))


def keep_guess(change: Change, n: int, code: str) -> None:
    """Give a new heading the guess that its file had."""
    sql = "INSERT OR REPLACE INTO guess SELECT id, ?, 'imported', '' FROM heading WHERE n = ?"
    change.execute(sql, (code, n))
