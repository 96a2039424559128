"""Follows mappings between one store and another, from either end."""

from collections.abc import Iterable

from ontology_builder.formats.marc.identifiers import iri_of
from ontology_builder.model import Identifier, MappingKind, Ref
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import by_id, by_identifiers
from ontology_builder.store.queries import headings
from ontology_builder.store.rows import AMONG, ref_columns, to_json

_MOST = 100


def named_by(store: Store, iri: str) -> Ref | None:
    own = f"{store.settings.base_iri}headings/"
    rows = [by_id(store, iri.removeprefix(own)) if iri.startswith(own) else None]
    numbers = [row.n for row in (*rows, *by_identifiers(store, iri, ())) if row]
    return next((heading.ref for heading in headings.read(store, numbers)), None)


def mapped_to(
    store: Store, uri: str, identifiers: Iterable[Identifier]
) -> list[tuple[MappingKind, Ref]]:
    """The headings that are mapped to a concept, by its URI or by the IRI of one of its numbers."""
    iris = {uri, *filter(None, (iri_of(f"({x.scheme}){x.value}") for x in identifiers))}
    iris |= {f"{x}:{iri.partition(':')[2]}" for iri in iris for x in ("http", "https")}
    sql = f"""SELECT m.kind, {ref_columns("h")} FROM mapping m JOIN heading h ON h.n = m.heading
        WHERE m.iri {AMONG} AND {store.visible("h")} ORDER BY h.sort, h.id LIMIT {_MOST}"""
    rows = store.connection.execute(sql, (to_json(sorted(iris)),))
    return [(row[0], Ref._make(row[1:])) for row in rows]
