"""Reads labels apart from their headings, and finds the headings that share one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ontology_builder.model import (
    Identifier,
    Kind,
    Label,
)
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Role
from ontology_builder.store.facts.matches import HeadingRow, by_label, kinds_clash
from ontology_builder.store.queries.heading_rows import by_number
from ontology_builder.store.rows import AMONG, stored_label, to_json


class LabelRow(NamedTuple):
    heading: int
    kind: Kind
    role: Role
    lang: str
    text: str
    parts: str | None
    key: str
    accenting: str | None

    @property
    def label(self) -> Label:
        return stored_label(self.text, self.parts, self.lang)


def _labels(store: Store, clause: str) -> Iterator[LabelRow]:
    """Deprecated headings keep the labels that they had, so no rule looks at those."""
    sql = (
        "SELECT heading, kind, role, l.lang, text, parts, key, accenting FROM label l"
        f" CROSS JOIN heading ON n = heading WHERE status != 'deprecated' AND {clause}"
    )
    return map(LabelRow._make, store.connection.execute(sql))


def preferred_labels(store: Store, *, subdivided: bool) -> Iterator[LabelRow]:
    return _labels(store, f"role = 'preferred' AND (parts IS NOT NULL) = {subdivided:d}")


def bodies(store: Store) -> Iterator[LabelRow]:
    """The primary labels of the corporate bodies that are not subdivided."""
    corporate = "SELECT n FROM heading WHERE kind = 'corporate'"
    primary = "role = 'preferred' AND l.lang = heading.lang AND parts IS NULL"
    return _labels(store, f"heading IN ({corporate}) AND {primary}")


def variants(store: Store) -> Iterator[LabelRow]:
    return _labels(store, "role = 'variant'")


def labels_beyond_ascii(store: Store) -> Iterator[LabelRow]:
    """The shown labels with any character but printable ASCII. GLOB stops at a NUL."""
    beyond = "length(CAST(text AS BLOB)) != length(text) OR text GLOB '*[^ -~]*'"
    return _labels(store, f"role != 'hidden' AND ({beyond})")


def labels_with_brackets(store: Store) -> Iterator[LabelRow]:
    return _labels(store, "role != 'hidden' AND text GLOB '*[][(){}]*'")


def labels_sharing_a_key(store: Store) -> list[list[LabelRow]]:
    shared = "SELECT key FROM label GROUP BY key HAVING min(heading) != max(heading)"
    rows = _labels(store, f"key IN ({shared}) ORDER BY key")
    return [list(group) for _, group in groupby(rows, lambda row: row.key)]


def languages(store: Store) -> dict[str, set[int]]:
    """The headings that have a preferred label in each language."""
    found: dict[str, set[int]] = {}
    for n, lang in store.connection.execute(
        "SELECT heading, lang FROM label WHERE role = 'preferred'"
    ):
        found.setdefault(lang, set()).add(n)
    return found


def namesakes(
    store: Store, label: Label, kind: Kind | None, *, primary: bool = True
) -> list[HeadingRow]:
    """The headings that a heading with this label would duplicate.

    Across languages only primary labels count: French `Pain` may stand beside English `Pain`.
    """
    matches = by_label(store, label.parts)
    return [
        other
        for other in (*matches.same, *matches.fitting)
        if other.status != "deprecated"
        and not kinds_clash(kind, other)
        and (other.lang == label.lang or (primary and other.lang == other.primary_lang))
    ]


def twins(store: Store, n: int, label: Label) -> list[HeadingRow]:
    """The other headings that a heading duplicates by one of its labels."""
    own = by_number(store, n)
    if own is None or own.status == "deprecated":
        return []
    found = namesakes(store, label, own.kind, primary=label.lang == own.primary_lang)
    return [other for other in found if other.n != n]


def composed_twins(store: Store, numbers: Iterable[int]) -> list[tuple[str, str, str]]:
    """Those of these headings that have composed a label which another states: the two headings'
    primary labels, and that label."""
    sql = f"""SELECT h.label, o.label, a.text FROM heading h
        CROSS JOIN label a ON a.heading = h.n AND a.role = 'preferred' AND a.composed
        CROSS JOIN label b ON b.key = a.key AND b.lang = a.lang AND b.role = 'preferred'
        CROSS JOIN heading o ON o.n = b.heading AND o.n != h.n
        WHERE h.n {AMONG} AND NOT b.composed AND o.status != 'deprecated' ORDER BY h.sort"""
    return store.connection.execute(sql, (to_json(list(numbers)),)).fetchall()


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
