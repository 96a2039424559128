"""Gives new headings their public ids."""

import sqlite3
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontology_builder.store.database import Store
from ontology_builder.store.rows import opaque_id, to_json

_TAKEN = """SELECT value FROM json_each(?)
    WHERE EXISTS (SELECT * FROM heading WHERE id = value)
    OR EXISTS (SELECT * FROM redirect WHERE id = value)"""


class Seed(NamedTuple):
    given: str | None
    name: str
    """The heading's IRI, identifier or key."""
    text: str
    """Tells apart headings that share a name, whichever of them comes first."""


def free_ids(store: Store, seeds: Sequence[Seed]) -> Iterator[str]:
    """For each seed, the id that it was given, or else the first of its hashes that is free."""
    wanted = [given or opaque_id("h", name) for given, name, _ in seeds]
    taken = _taken(store, wanted)
    reserved = {seed.given for seed in seeds}
    for heading_id, (given, name, text) in zip(wanted, seeds, strict=True):
        if given in taken:
            raise sqlite3.IntegrityError(f"the id {given} is taken")
        attempt = 0
        while not given and (heading_id in taken or heading_id in reserved):
            heading_id = opaque_id("h", f"{name}\n{text}\n{attempt}")
            taken |= _taken(store, [heading_id])
            attempt += 1
        taken.add(heading_id)
        yield heading_id


def _taken(store: Store, ids: list[str]) -> set[str]:
    return {taken for (taken,) in store.connection.execute(_TAKEN, (to_json(ids),))}
