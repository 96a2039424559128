"""Keeps what subdivision records say, and finds it by a subdivision's spelling."""

from collections.abc import Sequence
from typing import NamedTuple

from ontology_builder.model import Subdivision
from ontology_builder.model.reports import Outcome
from ontology_builder.model.subdivision_records import Chain, SubdivisionRecord
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.rows import from_json, to_json
from ontology_builder.text.identity import key


class Ruling(NamedTuple):
    """What one record says of a spelling."""

    chain: Chain
    """The record's own form, which differs from the spelling if that is a variant."""
    is_variant: bool
    takes_place: bool | None
    lists: tuple[str, ...]
    deleted: bool


def save(change: Change, record: SubdivisionRecord) -> Outcome:
    """A newer version of a record replaces the older, whose form then stays as a variant."""
    own = _key(record.chain)
    name = record.number or " ".join([*(part.kind or "" for part in record.chain), own])
    sql = "SELECT * FROM subdivision_record WHERE record = ?"
    old = set(change.execute(sql, (name,)))
    variants = {folded: chain for _, _, folded, chain, *_ in sorted(old)}
    variants |= {_key(chain): _stored(chain) for chain in record.variants}
    variants.pop(own, None)
    facts = (record.takes_place, to_json(record.lists), record.deleted)
    new = {(name, "variant", *form, *facts) for form in variants.items()}
    new.add((name, "preferred", own, _stored(record.chain), *facts))
    if new == old:
        return "unchanged"
    change.other = True
    change.execute("DELETE FROM subdivision_record WHERE record = ?", (name,))
    sql = "INSERT INTO subdivision_record VALUES (?, ?, ?, ?, ?, ?, ?)"
    change.store.connection.executemany(sql, new)
    return "updated" if old else "added"


def _key(chain: Chain) -> str:
    return key(*(part.text for part in chain))


def _stored(chain: Chain) -> str:
    return to_json([part[:2] for part in chain])


def rulings(store: Store, parts: Sequence[str]) -> list[Ruling]:
    sql = """SELECT own.chain, form.role, own.takes_place, own.lists, own.deleted
        FROM subdivision_record form CROSS JOIN subdivision_record own USING (record)
        WHERE form.key = ? AND own.role = 'preferred' ORDER BY record"""
    return [
        Ruling(
            tuple(Subdivision(*part) for part in from_json(chain)),
            role == "variant",
            None if place is None else bool(place),
            tuple(from_json(lists)),
            bool(deleted),
        )
        for chain, role, place, lists, deleted in store.connection.execute(sql, (key(*parts),))
    ]
