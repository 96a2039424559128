"""Picks out the records that no heading can match, as most of a first import's are.

One query settles that for a whole batch. Any doubt leaves a record to the `Resolver`.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from ontology_builder.formats.marc.identifiers import CANCELLED, spellings
from ontology_builder.model import Identifier
from ontology_builder.model.records import Record
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.rows import to_json
from ontology_builder.text import identity

_IN_THE_STORE = """
    SELECT value FROM json_each(?) AS name
    WHERE EXISTS (SELECT * FROM label WHERE key = name.value)
    UNION ALL SELECT value FROM json_each(?) AS name
    WHERE EXISTS (SELECT * FROM heading WHERE id = name.value OR iri = name.value)
        OR EXISTS (SELECT * FROM redirect WHERE id = name.value)
        OR EXISTS (SELECT * FROM identifier WHERE value = name.value)"""


def newcomers(change: Change, records: Sequence[Record]) -> Iterator[bool]:
    """For each record, whether it shares no name with the store or with a record before it."""
    keys = [[identity.key(*label.parts) for label in record.labels] for record in records]
    identifiers = list(map(_identifiers, records))
    asked = [to_json([*chain.from_iterable(names)]) for names in (keys, identifiers)]
    met = {name for (name,) in change.execute(_IN_THE_STORE, asked)}
    # A Greek label that fits several accentings calls for a warning, even if it is new.
    met.update(change.spellings.contested(chain.from_iterable(keys)))
    for names, more in zip(keys, identifiers, strict=True):
        names += more
        # SQLite's JSON ends a text at a null character, so the query cannot vouch for one.
        yield met.isdisjoint(names) and "\0" not in "".join(more)
        met.update(names)


def _identifiers(record: Record) -> Sequence[str]:
    if not (record.id or record.iri or record.identifiers):
        return ()
    given = [Identifier(record.iri), *record.identifiers] if record.iri else record.identifiers
    names = [record.id] if record.id else []
    for own in given:
        live = own._replace(scheme="DLC") if own.scheme == CANCELLED else own
        names += [form.value for form in spellings(live)]
    return names
