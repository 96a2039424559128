"""Gives the titles of one heading to another."""

from collections.abc import Iterable

from ontology_builder.store.facts.changes import Change
from ontology_builder.store.rows import AMONG, to_json


def titles_of(change: Change, heading: int) -> list[int]:
    """The titles that have a heading as a subject."""
    sql = "SELECT title FROM title_subject WHERE heading = ?"
    return [title for (title,) in change.execute(sql, (heading,))]


def move_subjects(change: Change, old: int, new: int, only: Iterable[int] | None = None) -> None:
    """Give one heading's titles to another: all of them, or `only` some."""
    titles = titles_of(change, old) if only is None else list(only)
    copy_subjects(change, old, new, titles)
    remove_subjects(change, old, titles)


def copy_subjects(change: Change, old: int, new: int, only: Iterable[int] | None = None) -> None:
    """Give one heading's titles to another as well."""
    titles = titles_of(change, old) if only is None else list(only)
    rows = change.execute(
        "INSERT OR IGNORE INTO title_subject SELECT title, ?, position FROM title_subject"
        f" WHERE heading = ? AND title {AMONG} RETURNING title",
        (new, old, to_json(titles)),
    )
    change.titles.update(title for (title,) in rows)


def remove_subjects(change: Change, heading: int, only: Iterable[int] | None = None) -> None:
    """Take a heading off its titles."""
    titles = titles_of(change, heading) if only is None else list(only)
    sql = f"DELETE FROM title_subject WHERE heading = ? AND title {AMONG} RETURNING title"
    change.titles.update(title for (title,) in change.execute(sql, (heading, to_json(titles))))
