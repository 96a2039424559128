"""What the checks read, and the findings that have been dismissed.

Each query is one pass over a table or an index. Headings are named by their row numbers.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ontology_builder.model import (
    Attribute,
    Kind,
    Label,
    LinkType,
    MappingKind,
    NoteKind,
    Ref,
    Status,
    SubdivisionKind,
)
from ontology_builder.store.changes import Role
from ontology_builder.store.database import Store
from ontology_builder.store.edits import TermTable
from ontology_builder.store.rows import AMONG, now, ref_columns, stored_label, to_json
from ontology_builder.text.identity import SEPARATOR


class Standing(NamedTuple):
    kind: Kind
    status: Status
    base: int | None


class LinkRow(NamedTuple):
    source: int
    type: LinkType
    target: int
    designator: str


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


class TermRow(NamedTuple):
    n: int
    id: str
    label: str
    lang: str
    headings: int
    kind: SubdivisionKind | None


class Use(NamedTuple):
    heading: int
    subdivision: int
    kind: SubdivisionKind | None
    guessed: bool
    text: str


class Seen(NamedTuple):
    """A heading as it was when it was checked."""

    n: int
    version: int
    rank: int
    """Its place in alphabetical order."""
    ref: Ref


class Dismissal(NamedTuple):
    author: str
    time: str


def standings(store: Store) -> dict[int, Standing]:
    found, shared = {}, dict[tuple[object, ...], Standing]()
    for row in store.connection.execute("SELECT n, kind, status, base FROM heading"):
        # Most headings stand alike, and sharing the tuples saves most of the memory.
        values = row[1:]
        found[row[0]] = shared.get(values) or shared.setdefault(values, Standing._make(values))
    return found


def seen(store: Store, numbers: Iterable[int]) -> dict[int, Seen]:
    sql = f"SELECT n, change, {ref_columns()} FROM heading WHERE n {AMONG} ORDER BY sort, id"
    rows = store.connection.execute(sql, (to_json(list(numbers)),))
    return {row[0]: Seen(row[0], row[1], rank, Ref._make(row[2:])) for rank, row in enumerate(rows)}


def links(store: Store) -> list[LinkRow]:
    sql = "SELECT source, type, target, designator FROM link"
    return list(map(LinkRow._make, store.connection.execute(sql)))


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


def entered_under_implied(store: Store) -> Iterator[tuple[int, int]]:
    """Each body whose label goes on from that of an implied heading above it, with that one."""
    sql = """SELECT body.n, up.n FROM link
        CROSS JOIN heading up ON up.n = target CROSS JOIN heading body ON body.n = link.source
        WHERE type = 'broader' AND up.status = 'implied' AND body.kind IN ('corporate', 'meeting')
        AND instr(body.label, rtrim(up.label, '.') || '. ') = 1
        AND length(body.label) > length(up.label)"""
    return store.connection.execute(sql)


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


def iris(store: Store) -> Iterator[tuple[int, str]]:
    return store.connection.execute("SELECT n, iri FROM heading WHERE iri IS NOT NULL")


def mappings(store: Store) -> Iterator[tuple[int, MappingKind, str]]:
    return store.connection.execute("SELECT heading, kind, iri FROM mapping")


def notes(store: Store, *kinds: NoteKind) -> Iterator[tuple[int, str]]:
    sql = f"SELECT heading, text FROM note WHERE kind {AMONG}"
    return store.connection.execute(sql, (to_json(kinds),))


def attributes(store: Store, names: Iterable[str]) -> Iterator[tuple[int, Attribute]]:
    sql = f"SELECT heading, name, value, scheme FROM attribute WHERE name {AMONG}"
    for row in store.connection.execute(sql, (to_json(list(names)),)):
        yield row[0], Attribute._make(row[1:])


def from_records(store: Store) -> set[int]:
    """The headings that came from a MARC record."""
    return {n for (n,) in store.connection.execute("SELECT heading FROM original")}


def marc21_with(store: Store, *texts: str) -> Iterator[tuple[int, str]]:
    """The MARC 21 records of persons whose stored form holds any of these texts."""
    sql = (
        "SELECT n, data FROM heading CROSS JOIN original ON heading = n"
        " WHERE kind = 'person' AND status != 'deprecated' AND format = 'marc21'"
        " AND EXISTS (SELECT 1 FROM json_each(?) WHERE instr(data, value))"
    )
    return store.connection.execute(sql, (to_json(texts),))


def established_relatives(store: Store, n: int) -> Iterator[tuple[int, str]]:
    """The established headings that are related to one, with their labels."""
    sql = (
        "SELECT n, label FROM heading WHERE status = 'established' AND n IN ("
        "SELECT target FROM link WHERE source = ?1 AND type = 'related'"
        " UNION SELECT source FROM link WHERE target = ?1 AND type = 'related')"
    )
    return store.connection.execute(sql, (n,))


def title_counts(store: Store) -> dict[int, int]:
    return dict(store.connection.execute("SELECT heading, count(*) FROM title_subject GROUP BY 1"))


def terms(store: Store, table: TermTable) -> list[TermRow]:
    kind = "kind" if table == "subdivision" else "NULL"
    sql = f"SELECT n, id, label, lang, headings, {kind} FROM {table} ORDER BY sort, id"
    return list(map(TermRow._make, store.connection.execute(sql)))


def users(store: Store, table: TermTable, term: int, limit: int) -> list[int]:
    sql = f"SELECT DISTINCT heading FROM {table}_use WHERE {table} = ? LIMIT ?"
    return [n for (n,) in store.connection.execute(sql, (term, limit))]


def stated_kinds(store: Store) -> Iterator[tuple[int, SubdivisionKind, str, int]]:
    """Each subdivision with each kind that is stated for it, its text, and how often."""
    sql = (
        "SELECT subdivision, kind, min(text), count(*) FROM subdivision_use"
        " WHERE NOT guessed AND kind IS NOT NULL GROUP BY 1, 2"
    )
    for term, kind, text, count in store.connection.execute(sql):
        yield term, kind, text.rpartition(SEPARATOR)[2], count


def uses_with(store: Store, subdivisions: Iterable[int]) -> Iterator[list[Use]]:
    """All the subdivisions, in order, of each heading that has one of these."""
    having = f"SELECT heading FROM subdivision_use WHERE subdivision {AMONG}"
    return _uses(store, having, to_json(list(subdivisions)))


def uses_after_period_or_form(store: Store) -> Iterator[list[Use]]:
    """The same, of each heading that goes on after a period or a form."""
    having = (
        "SELECT a.heading FROM subdivision_use a CROSS JOIN subdivision_use b"
        " ON (b.heading, b.position) = (a.heading, a.position + 1)"
        " WHERE a.kind IN ('chronological', 'form')"
    )
    return _uses(store, having)


def uses_with_places(store: Store, more_than: int) -> Iterator[list[Use]]:
    """The same, of each heading with many geographic subdivisions."""
    having = "SELECT heading FROM subdivision_use WHERE kind = ? GROUP BY 1 HAVING count(*) > ?"
    return _uses(store, having, "geographic", more_than)


def _uses(store: Store, headings: str, *parameters: object) -> Iterator[list[Use]]:
    sql = (
        "SELECT heading, subdivision, kind, guessed, text"
        f" FROM subdivision_use WHERE heading IN ({headings}) ORDER BY heading, position"
    )
    for _, rows in groupby(store.connection.execute(sql, parameters), itemgetter(0)):
        # A place's row holds its whole chain.
        yield [
            Use(n, term, kind, guess, text.rpartition(SEPARATOR)[2])
            for n, term, kind, guess, text in rows
        ]


def is_vouched_for(store: Store, n: int) -> bool:
    """Whether a heading has a link, a note or a URI from its source: someone has looked at it."""
    sql = """SELECT iri IS NOT NULL
        OR EXISTS (SELECT 1 FROM link WHERE source = n)
        OR EXISTS (SELECT 1 FROM note WHERE heading = n)
        OR EXISTS (SELECT 1 FROM identifier WHERE heading = n AND value LIKE 'http%')
        FROM heading WHERE n = ?"""
    return bool(store.scalar(sql, n))


def in_context(store: Store) -> Iterator[tuple[int, int, int | None]]:
    """Each qualified heading, with its context and the heading of that name, if there is one."""
    sql = "SELECT u.heading, c.n, c.heading FROM context_use u JOIN context c ON c.n = u.context"
    return store.connection.execute(sql)


def versions(store: Store, ids: Iterable[str]) -> dict[str, int]:
    sql = f"SELECT id, change FROM heading WHERE id {AMONG}"
    return dict(store.connection.execute(sql, (to_json(list(ids)),)))


def has_more_than(store: Store, headings: int) -> bool:
    return bool(store.scalar("SELECT 1 FROM heading LIMIT 1 OFFSET ?", headings))


def dismissals(store: Store) -> dict[str, Dismissal]:
    rows = store.connection.execute("SELECT finding, author, time FROM dismissal")
    return {row[0]: Dismissal._make(row[1:]) for row in rows}


def dismiss(store: Store, findings: Iterable[str], author: str) -> None:
    time = now()
    with store.transaction():
        sql = "INSERT OR IGNORE INTO dismissal VALUES (?, ?, ?)"
        store.connection.executemany(sql, ((finding, author, time) for finding in findings))


def restore(store: Store, findings: Iterable[str]) -> None:
    with store.transaction():
        sql = f"DELETE FROM dismissal WHERE finding {AMONG}"
        store.connection.execute(sql, (to_json(list(findings)),))
