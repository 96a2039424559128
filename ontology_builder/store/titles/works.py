"""Reads an author's works and a work's expressions."""

from collections import defaultdict
from typing import NamedTuple

from ontology_builder.model import Page, Ref
from ontology_builder.store.database import Store
from ontology_builder.store.index.sets import heading_refs
from ontology_builder.store.rows import AMONG, ref_columns, to_json


class Work(NamedTuple):
    heading: Ref
    expressions: list[Ref]


def works_of(store: Store, creator_id: str, *, offset: int = 0, limit: int = 50) -> Page[Work]:
    """A creator's works, with their expressions. A translation of another's work counts as one."""
    execute = store.connection.execute
    sql = f"""
        WITH own AS (
            SELECT DISTINCT h.n, h.sort, h.id FROM link JOIN heading h ON h.n = link.source
            WHERE target = (SELECT n FROM heading WHERE id = ?) AND type = 'creator'
            AND {store.visible("h")}
        )
        SELECT n FROM own WHERE NOT EXISTS (
            SELECT * FROM link WHERE source = own.n AND type = 'expression_of'
            AND target != source AND +target IN (SELECT n FROM own)
        ) ORDER BY sort, id"""
    numbers = [n for (n,) in execute(sql, (creator_id,))]
    shown = numbers[offset : offset + limit]
    expressions: dict[int, list[Ref]] = defaultdict(list)
    sql = (
        f"SELECT DISTINCT target, {ref_columns()} FROM link JOIN heading ON n = link.source"
        f" WHERE target {AMONG} AND type = 'expression_of' AND {store.visible()} ORDER BY sort, id"
    )
    for work, *columns in execute(sql, (to_json(shown),)):
        expressions[work].append(Ref._make(columns))
    refs = heading_refs(store, shown)
    return Page([Work(refs[n], expressions[n]) for n in shown], len(numbers), offset)
