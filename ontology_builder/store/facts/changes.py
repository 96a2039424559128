"""The one way to write facts. A `Change` notes what it touches, so that the rest can be derived."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from pyroaring import BitMap

from ontology_builder.errors import HeadingsError
from ontology_builder.model import (
    INVERSE,
    STORED_LINKS,
    Kind,
    Label,
    LinkType,
    Original,
    Status,
)
from ontology_builder.model.terms import TermRole
from ontology_builder.store.database import Store
from ontology_builder.store.facts import bulk
from ontology_builder.store.facts.ids import Seed, free_ids
from ontology_builder.store.rows import parts_column, stored_label
from ontology_builder.text import identity
from ontology_builder.text.collation import sort_key

Role = Literal["preferred", "variant", "hidden"]
Detail = Literal["note", "attribute", "mapping", "identifier"]
"""Tables whose rows are a heading's number and the fields of the model's tuple of that name."""

DETAIL_COLUMNS: dict[Detail, tuple[str, ...]] = {
    "note": ("kind", "text", "lang"),
    "attribute": ("name", "value", "scheme"),
    "mapping": ("kind", "iri"),
    "identifier": ("value", "scheme"),
}

LinkRow = tuple[int, LinkType, int, str]
_LABEL_ROW = "?, ?, ?, ?, nullif(?, ''), ?, nullif(?, ''), 0"
_COMPOSED_ROW = _LABEL_ROW.removesuffix("0") + "1"


TermText = tuple[TermRole, str, str]
"""A term's role, text and language."""


class Shown(NamedTuple):
    """A heading's id, and its preferred labels by language, stated or composed."""

    id: str
    labels: dict[str, Label]


class NewHeading(NamedTuple):
    """Unless it is given, its id comes from its IRI, identifier or label."""

    label: Label | None
    kind: Kind
    status: Status
    source: str
    id: str | None
    iri: str | None
    identifier: str | None


def link_row(source: int, link_type: LinkType, target: int, designator: str = "") -> LinkRow:
    """A link as it is stored: an NT is its target's BT."""
    if link_type in STORED_LINKS:
        return source, link_type, target, designator
    return target, INVERSE[link_type], source, designator


class Change:
    """One import or edit, under way. Headings are named by their row numbers.

    Methods that return a bool say whether they changed anything. They apply no rules.
    """

    def __init__(self, store: Store, n: int) -> None:
        self.store = store
        self.n = n
        self.execute = store.connection.execute
        self.last_old: int = store.scalar("SELECT coalesce(max(n), 0) FROM heading")
        """Headings with higher numbers are new in this change."""
        self.is_dry = False
        """Whether it is to be rolled back at its end."""
        self.touched: set[int] = set()
        """Headings of which any fact changed, the deleted ones included."""
        self.relabelled: set[int] = set()
        """Those among them whose preferred labels, kind or status changed, until derived."""
        self.plain: set[int] = set()
        """New ones that still have the one label they were made with, in which there is no
        subdivision or qualifier. Nothing follows from such a label."""
        self.moved: set[int] = set()
        """Headings that deriving gave another base or main heading."""
        self.titles = BitMap()
        """Titles that changed, or whose subjects did."""
        self.other = False
        """Whether something else changed, such as a setting or a collection."""
        self.retranslated: set[str] = set()
        """The keys of terms whose labels changed, until derived."""
        self.labels_of_terms: dict[TermText, dict[str, str]] = {}
        """What the terms that the glossary's new rows bear on were called before, until derived."""
        self.reworded: set[str] = set()
        """The old texts of the terms that were renamed, until derived."""
        self.recomposed: dict[tuple[int, str], tuple[Label | None, Label | None]] = {}
        """For a heading and a language, its composed label before and after."""
        self.survivors: dict[int, int] = {}
        """For each heading that was merged away, the one that took its place."""
        self.spellings = identity.Spellings()
        self._noting: list[dict[int, Shown]] = []

    @property
    def has_changed(self) -> bool:
        return bool(self.touched or self.titles or self.other)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """If the block fails, take back what it wrote and let the change go on."""
        kept = set(self.touched), dict(self.survivors), dict(self.recomposed)
        self.execute("SAVEPOINT attempt")
        try:
            yield
        except HeadingsError:
            self.execute("ROLLBACK TO attempt")
            self.touched, self.survivors, self.recomposed = kept
            self.labels_of_terms.clear()
            self.reworded.clear()
            self.relabelled.clear()
            self.plain.clear()
            self.retranslated.clear()
            raise
        finally:
            if self.store.connection.in_transaction:
                self.execute("RELEASE attempt")

    @contextmanager
    def noting_labels(self) -> Iterator[dict[int, Shown]]:
        """Give a dict that gains each heading whose labels the block writes, as it was before."""
        before: dict[int, Shown] = {}
        self._noting.append(before)
        try:
            yield before
        finally:
            self._noting.pop()

    def _note_labels(self, n: int) -> None:
        if unaware := [before for before in self._noting if n not in before]:
            heading_id = self.store.scalar("SELECT id FROM heading WHERE n = ?", n)
            shown = Shown(heading_id, self.shown(n))
            for before in unaware:
                before[n] = shown

    def _drop_composed(self, n: int, lang: str) -> None:
        """Call it before a preferred label is written."""
        self._note_labels(n)
        sql = """DELETE FROM label WHERE heading = ? AND role = 'preferred' AND lang = ?
            AND composed RETURNING text, parts, lang"""
        for row in self.execute(sql, (n, lang)).fetchall():
            first, _ = self.recomposed.get((n, lang), (stored_label(*row), None))
            self.recomposed[n, lang] = first, None

    def touch_terms(self, *keys: str) -> None:
        self.retranslated.update(keys)
        self.other = True

    def touch(self, n: int, *, relabelled: bool = False) -> None:
        self.touched.add(n)
        if relabelled:
            self.relabelled.add(n)
            self.plain.discard(n)

    def create(
        self,
        label: Label | None,
        kind: Kind,
        status: Status,
        source: str,
        *,
        heading_id: str | None = None,
        iri: str | None = None,
        identifier: str | None = None,
    ) -> int:
        heading = NewHeading(label, kind, status, source, heading_id, iri, identifier)
        return self.create_all([heading])[0]

    def create_all(self, headings: Sequence[NewHeading]) -> range:
        """Make new headings, and give their numbers."""
        labels = [heading.label and _label_columns(heading.label) for heading in headings]
        seeds = []
        rows: list[list[Any]] = []
        for (_, kind, status, source, own_id, iri, identifier), label in zip(
            headings, labels, strict=True
        ):
            if label:
                lang, text, _, key, _ = label
            else:
                lang, text = "", iri or identifier or own_id or ""
                key = identity.key(text)
            seeds.append(Seed(own_id, iri or identifier or key, text))
            rows.append([iri or "", kind, status, lang, source, text, bytearray(sort_key(text))])
        for row, heading_id in zip(rows, free_ids(self.store, seeds), strict=True):
            row += heading_id, self.n
        bulk.insert(
            self.store,
            "heading (iri, kind, status, lang, source, label, sort, id, change)",
            rows,
            "nullif(?, ''), ?, ?, ?, ?, ?, ?, ?, ?",
        )
        end = self.store.scalar("SELECT max(n) FROM heading") + 1
        numbers = range(end - len(rows), end)
        preferred = [(n, "preferred", *x) for n, x in zip(numbers, labels, strict=True) if x]
        bulk.insert(self.store, "label", preferred, _LABEL_ROW)
        self.touched.update(numbers)
        self.relabelled.update(numbers)
        self.plain.update(
            [n for n, _, _, text, parts, _, _ in preferred if not (parts or "(" in text)]
        )
        return numbers

    def update(self, n: int, column: Literal["kind", "status", "lang", "iri"], value: str) -> bool:
        sql = f"UPDATE heading SET {column} = ?1 WHERE n = ?2 AND {column} IS NOT ?1"
        return self._wrote(sql, (value, n), n, relabelled=True)

    def set_source(self, n: int, source: str) -> None:
        self._wrote("UPDATE heading SET source = ?1 WHERE n = ?2 AND source != ?1", (source, n), n)

    def labels(self, n: int, role: Role) -> list[Label]:
        """Those that were stated."""
        sql = "SELECT text, parts, lang FROM label WHERE heading = ? AND role = ? AND NOT composed"
        return [stored_label(*row) for row in self.execute(sql, (n, role))]

    def composed(self, n: int) -> dict[str, Label]:
        """Its composed labels by language, as they were last derived."""
        sql = "SELECT text, parts, lang FROM label WHERE heading = ? AND composed"
        return {row[2]: stored_label(*row) for row in self.execute(sql, (n,))}

    def shown(self, n: int) -> dict[str, Label]:
        """Its preferred labels by language, stated or composed."""
        sql = "SELECT text, parts, lang FROM label WHERE heading = ? AND role = 'preferred'"
        return {row[2]: stored_label(*row) for row in self.execute(sql, (n,))}

    def set_composed(self, n: int, old: dict[str, Label], new: dict[str, Label]) -> None:
        self._note_labels(n)
        self.execute("DELETE FROM label WHERE heading = ? AND composed", (n,))
        for label in new.values():
            sql = f"INSERT INTO label VALUES ({_COMPOSED_ROW})"
            self.execute(sql, (n, "preferred", *_label_columns(label)))
        for lang in old.keys() | new.keys():
            first = self.recomposed.get((n, lang), (old.get(lang), None))[0]
            self.recomposed[n, lang] = first, new.get(lang)
        self.touch(n, relabelled=True)

    def add_label(self, n: int, role: Role, label: Label) -> bool:
        """Add a label, unless the heading has that very text in that language, in any role."""
        sql = """SELECT 1 FROM label WHERE heading = ?
            AND role IN ('preferred', 'variant', 'hidden') AND lang = ? AND text = ?
            AND NOT composed"""
        if self.store.scalar(sql, n, label.lang, label.text):
            return False
        if role == "preferred":
            self._drop_composed(n, label.lang)
        self.execute(f"INSERT INTO label VALUES ({_LABEL_ROW})", (n, role, *_label_columns(label)))
        self.touch(n, relabelled=role == "preferred")
        return True

    def add_new_labels(self, labels: Iterable[tuple[int, Role, Label]]) -> None:
        """Add variants and hidden labels to new headings, which are known to lack them."""
        rows = [(n, role, *_label_columns(label)) for n, role, label in labels]
        bulk.insert(self.store, "label", rows, _LABEL_ROW)

    def prefer(self, n: int, label: Label) -> bool:
        """Make this the preferred label in its language, in place of any other."""
        if label in self.labels(n, "preferred"):
            return False
        self._drop_composed(n, label.lang)
        self.execute(
            "DELETE FROM label WHERE heading = ? AND lang = ? AND (role = 'preferred' OR text = ?)",
            (n, label.lang, label.text),
        )
        return self.add_label(n, "preferred", label)

    def remove_label(self, n: int, role: Role, label: Label) -> bool:
        if role == "preferred":
            self._note_labels(n)
        sql = "DELETE FROM label WHERE heading = ? AND role = ? AND lang = ? AND text = ?"
        return self._wrote(sql, (n, role, label.lang, label.text), n, role == "preferred")

    def note_accenting(self, n: int, label: Label) -> bool:
        """Remember that `ΝΟΜΟΙ` was met as `Νόμοι`, so that `Νομοί` is never taken for it."""
        new = identity.accenting(*label.parts)
        if new is None:
            return False
        where = "WHERE heading = ? AND role = 'preferred' AND key = ? AND NOT composed"
        values = (n, identity.key(*label.parts))
        old = self.store.scalar(f"SELECT accenting FROM label {where}", *values)
        if old is None or (fuller := identity.fuller_accenting(old, new)) == old:
            return False
        return self._wrote(f"UPDATE label SET accenting = ? {where}", (fuller, *values), n, True)

    def add_link(self, source: int, link_type: LinkType, target: int, designator: str = "") -> bool:
        """Add a link, unless it is there already, as read from either end."""
        row = link_row(source, link_type, target, designator)
        if INVERSE[link_type] == link_type and not designator:
            sql = "SELECT 1 FROM link WHERE (source, type, target, designator) = (?, ?, ?, '')"
            if self.store.scalar(sql, target, link_type, source):
                return False
        return self._wrote_link("INSERT OR IGNORE INTO link VALUES (?, ?, ?, ?)", row)

    def remove_link(self, row: LinkRow) -> bool:
        sql = "DELETE FROM link WHERE (source, type, target, designator) = (?, ?, ?, ?)"
        return self._wrote_link(sql, row)

    def links(self, n: int) -> list[LinkRow]:
        """The stored links that have this heading at either end."""
        sql = "SELECT * FROM link WHERE source = ?1 UNION SELECT * FROM link WHERE target = ?1"
        return self.execute(sql, (n,)).fetchall()

    def _wrote_link(self, sql: str, row: LinkRow) -> bool:
        if wrote := self._wrote(sql, row, row[0]):
            self.touch(row[2])
        return wrote

    def details(self, n: int, table: Detail) -> list[tuple[str, ...]]:
        sql = f"SELECT {', '.join(DETAIL_COLUMNS[table])} FROM {table} WHERE heading = ?"
        return self.execute(sql, (n,)).fetchall()

    def add_details(self, n: int, table: Detail, values: Iterable[tuple[str, ...]]) -> bool:
        """Add the notes, attributes, mappings or identifiers that the heading lacks."""
        known = set(self.details(n, table))
        new = [(n, *value) for value in dict.fromkeys(values) if value not in known]
        if new:
            marks = ", ?" * len(DETAIL_COLUMNS[table])
            self.store.connection.executemany(f"INSERT INTO {table} VALUES (?{marks})", new)
            self.touch(n)
        return bool(new)

    def remove_detail(self, n: int, table: Detail, value: tuple[str, ...]) -> bool:
        same = " AND ".join(f"{column} = ?" for column in DETAIL_COLUMNS[table])
        return self._wrote(f"DELETE FROM {table} WHERE heading = ? AND {same}", (n, *value), n)

    def original(self, n: int) -> Original | None:
        row = self.execute("SELECT format, data FROM original WHERE heading = ?", (n,)).fetchone()
        return Original(*row) if row else None

    def set_original(self, n: int, original: Original) -> bool:
        sql = (
            "INSERT INTO original VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE"
            " SET format = ?2, data = ?3 WHERE format != ?2 OR data != ?3"
        )
        return self._wrote(sql, (n, *original), n)

    def redirect(self, old_id: str, n: int) -> bool:
        sql = (
            "INSERT INTO redirect VALUES (?1, ?2)"
            " ON CONFLICT DO UPDATE SET heading = ?2 WHERE heading != ?2"
        )
        return self._wrote(sql, (old_id, n), n)

    def move_links(self, old: int, new: int) -> None:
        """Give one heading's links to another, but for those between the two."""
        for row in self.links(old):
            self.remove_link(row)
            source, target = (new if end == old else end for end in (row[0], row[2]))
            if source != target:
                self.add_link(source, row[1], target, row[3])

    def delete(self, n: int, *, successor: int | None = None) -> None:
        """Remove a heading and its facts. Its ids lead to `successor`, if there is one."""
        self._note_labels(n)
        for row in self.links(n):
            self.remove_link(row)
        if successor is not None:
            self.survivors[n] = successor
            self.execute("UPDATE redirect SET heading = ? WHERE heading = ?", (successor, n))
            self.redirect(self.store.scalar("SELECT id FROM heading WHERE n = ?", n), successor)
        for table in ("label", "original", "redirect", *DETAIL_COLUMNS):
            self.execute(f"DELETE FROM {table} WHERE heading = ?", (n,))
        self._wrote("DELETE FROM heading WHERE n = ?", (n,), n, relabelled=True)

    def _wrote(self, sql: str, values: Sequence[Any], n: int, relabelled: bool = False) -> bool:
        if wrote := self.execute(sql, values).rowcount > 0:
            self.touch(n, relabelled=relabelled)
        return wrote


def _label_columns(label: Label) -> tuple[str, str, str, str, str]:
    parts = label.parts
    text, key = "--".join(parts), identity.key(*parts)
    accenting = "" if key.isascii() else identity.accenting(*parts) or ""
    return label.lang, text, parts_column(label) or "", key, accenting


def replace_details(
    change: Change,
    n: int,
    table: Literal["note", "attribute", "mapping"],
    values: Sequence[tuple[str, ...]],
) -> None:
    """Make these all of a heading's notes, attributes or mappings, in this order."""
    old, new = change.details(n, table), list(dict.fromkeys(values))
    if old != (sorted(new) if table == "mapping" else new):
        for value in old:
            change.remove_detail(n, table, value)
        change.add_details(n, table, new)
