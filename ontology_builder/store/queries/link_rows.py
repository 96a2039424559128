"""Reads links apart from their headings, which are named by their row numbers."""

from collections.abc import Iterator
from typing import NamedTuple

from ontology_builder.model import LinkType
from ontology_builder.store.database import Store


class LinkRow(NamedTuple):
    source: int
    type: LinkType
    target: int
    designator: str


def links(store: Store) -> list[LinkRow]:
    sql = "SELECT source, type, target, designator FROM link"
    return list(map(LinkRow._make, store.connection.execute(sql)))


def entered_under_implied(store: Store) -> Iterator[tuple[int, int]]:
    """Each body whose label goes on from that of an implied heading above it, with that one."""
    sql = """SELECT body.n, up.n FROM link
        CROSS JOIN heading up ON up.n = target CROSS JOIN heading body ON body.n = link.source
        WHERE type = 'broader' AND up.status = 'implied' AND body.kind IN ('corporate', 'meeting')
        AND instr(body.label, rtrim(up.label, '.') || '. ') = 1
        AND length(body.label) > length(up.label)"""
    return store.connection.execute(sql)


def established_relatives(store: Store, n: int) -> Iterator[tuple[int, str]]:
    """The established headings that are related to one, with their labels."""
    sql = (
        "SELECT n, label FROM heading WHERE status = 'established' AND n IN ("
        "SELECT target FROM link WHERE source = ?1 AND type = 'related'"
        " UNION SELECT source FROM link WHERE target = ?1 AND type = 'related')"
    )
    return store.connection.execute(sql, (n,))
