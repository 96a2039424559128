"""Keeps old URLs meaningful: of deleted headings, and of reworded subdivisions and contexts."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, opaque_id, to_json
from ontology_builder.text import key, split_parts

if TYPE_CHECKING:
    from ontology_builder.store.facts.changes import Change

_TABLES = ("subdivision", "context")
TermsUsed = dict[tuple[str, int], list[str]]
"""For each table and heading, the ids of the terms that it uses, in order."""


def deleted_label(store: Store, heading_id: str) -> str | None:
    """For an id that no heading has: the label of the heading that was deleted, if one was."""
    label: str | None = store.scalar("SELECT label FROM deletion WHERE id = ?", heading_id)
    return label


def current_term_id(store: Store, term_id: str) -> str:
    """The id that a subdivision or context has now, however often it has been reworded."""
    sql = (
        "SELECT successor FROM term_redirect WHERE id = ?1"
        " AND NOT EXISTS (SELECT * FROM subdivision WHERE id = ?1)"
        " AND NOT EXISTS (SELECT * FROM context WHERE id = ?1)"
    )
    seen = {term_id}
    while (successor := store.scalar(sql, term_id)) and successor not in seen:
        seen.add(term_id := successor)
    return term_id


def note_deletion(change: "Change", n: int) -> None:
    """Remember a heading that is about to be deleted, under every id that leads to it."""
    change.execute(
        "INSERT INTO deletion SELECT ids.id, label FROM heading, (SELECT id FROM heading"
        " WHERE n = ?1 UNION SELECT id FROM redirect WHERE heading = ?1) ids WHERE n = ?1"
        " ON CONFLICT DO UPDATE SET label = excluded.label",
        (n,),
    )


def terms_used(store: Store, headings: Iterable[int]) -> TermsUsed:
    used, numbers = defaultdict(list), to_json(list(headings))
    for table in _TABLES:
        sql = (
            f"SELECT u.heading, t.id FROM {table}_use u JOIN {table} t ON t.n = u.{table}"
            f" WHERE u.heading {AMONG} ORDER BY u.heading, u.position"
        )
        for n, term_id in store.connection.execute(sql, (numbers,)):
            used[table, n].append(term_id)
    return used


def forward_terms(change: "Change", before: TermsUsed) -> None:
    """Lead each term that deriving did away with to the one that now stands in its place."""
    survivors = change.survivors
    after = terms_used(change.store, {survivors.get(n, n) for _, n in before})
    successors: dict[tuple[str, str], str] = {}
    for (table, n), old in before.items():
        new = after.get((table, survivors.get(n, n)), [])
        # From the end, since a place may have been given a longer chain.
        for was, now in zip(reversed(old), reversed(new), strict=False):
            if now not in old:
                successors.setdefault((table, was), now)
    for (table, was), now in successors.items():
        change.execute(
            "INSERT INTO term_redirect SELECT ?1, ?2"
            f" WHERE NOT EXISTS (SELECT * FROM {table} WHERE id = ?1)"
            " ON CONFLICT DO UPDATE SET successor = ?2",
            (was, now),
        )


def leads_to(store: Store, table: str, text: str) -> str:
    """The id that the term which was once spelled so has now."""
    return current_term_id(store, opaque_id(table[0], key(*split_parts(text))))
