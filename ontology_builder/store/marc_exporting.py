"""What a MARC export needs to know beyond the headings themselves, a batch at a time."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ontology_builder.model import Identifier, Label, Original
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, stored_label, to_json


class Names(NamedTuple):
    """All that a link may call a heading."""

    preferred: list[Label]
    others: list[Label]
    identifiers: list[Identifier]


def names(store: Store, heading_ids: Iterable[str]) -> dict[str, Names]:
    ids = (to_json(list(heading_ids)),)
    found: dict[str, Names] = defaultdict(lambda: Names([], [], []))
    sql = f"""SELECT id, role, text, parts, label.lang FROM heading JOIN label ON heading = n
        WHERE id {AMONG}"""
    for heading_id, role, *columns in store.connection.execute(sql, ids):
        own = found[heading_id]
        (own.preferred if role == "preferred" else own.others).append(stored_label(*columns))
    sql = f"SELECT id, value, scheme FROM heading JOIN identifier ON heading = n WHERE id {AMONG}"
    for heading_id, value, scheme in store.connection.execute(sql, ids):
        found[heading_id].identifiers.append(Identifier(value, scheme))
    return found


def originals(store: Store, heading_ids: Iterable[str]) -> dict[str, Original]:
    sql = f"SELECT id, format, data FROM heading JOIN original ON heading = n WHERE id {AMONG}"
    rows = store.connection.execute(sql, (to_json(list(heading_ids)),))
    return {heading_id: Original(*columns) for heading_id, *columns in rows}


def is_main_heading(store: Store, heading_id: str) -> bool:
    """Whether any heading subdivides it."""
    sql = "SELECT 1 FROM heading m JOIN heading h ON h.main = m.n WHERE m.id = ? LIMIT 1"
    return bool(store.scalar(sql, heading_id))
