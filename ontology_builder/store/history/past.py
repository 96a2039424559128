"""What headings once had, and which are gone, as the history tells it."""

from collections import defaultdict
from functools import cached_property
from typing import Any, NamedTuple

from ontology_builder.model import (
    INVERSE,
    Attribute,
    Identifier,
    Label,
    Mapping,
    Note,
    Original,
)
from ontology_builder.model.records import Field, Reference, StatedLink
from ontology_builder.store.database import Store
from ontology_builder.store.history.tables import HEADING, TABLES, Row
from ontology_builder.store.rows import AMONG, stored_label, to_json

_DETAILS: dict[str, tuple[Field, Any]] = {
    "note": ("notes", Note),
    "attribute": ("attributes", Attribute),
    "mapping": ("mappings", Mapping),
    "identifier": ("identifiers", Identifier),
}
_ROLES: dict[str, Field] = {"preferred": "labels", "variant": "variants", "hidden": "hidden"}


class Departed(NamedTuple):
    """A heading that was deleted, merged away, or taken out by an undo."""

    id: str
    label: str
    source: str
    undone: bool


class Past:
    """What changes have done to one heading, and to those that were merged into it."""

    def __init__(self) -> None:
        self.lost: list[tuple[Field, Any]] = []
        """The labels, variants, notes, links and the like that it had at some time and lost."""
        self.gained: list[tuple[Field, Any]] = []
        """Those that it got after it was made."""
        self.rows: list[Row] = []
        """Its kind, status and IRI, as they were before each change to them."""

    def former_labels(self, lang: str) -> list[Label]:
        return [x for field, x in self.lost if field == "labels" and x.lang == lang]


class Histories:
    """Reads the log for an import. What is common to all headings is read once."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._execute = store.connection.execute

    @cached_property
    def departed(self) -> dict[int, Departed]:
        """By their numbers, the latest last. An undo may have brought some of them back."""
        old_id = HEADING.logged(self._store, "before", "id")
        sql = f"""SELECT before, kind = 'undo' AND {old_id} NOT IN (SELECT id FROM deletion)
            FROM change CROSS JOIN alteration ON change = n AND fact = 'heading'
            WHERE after = '[]' ORDER BY n"""
        return {
            row["n"]: Departed(row["id"], row["label"], row["source"], bool(undone))
            for image, undone in self._execute(sql)
            for row in HEADING.rows(self._store, image)
        }

    @cached_property
    def _numbers_of_ids(self) -> dict[str, list[int]]:
        numbers = defaultdict(list)
        for n, heading in self.departed.items():
            numbers[heading.id].append(n)
        return dict(numbers)

    def departed_with(self, heading_id: str) -> Departed | None:
        """The last heading with this id that went."""
        numbers = self._numbers_of_ids.get(heading_id)
        return self.departed[numbers[-1]] if numbers else None

    def ids_of(self, heading_id: str) -> list[str]:
        """A heading's id, and those of the headings that were merged into it."""
        sql = "SELECT r.id FROM heading h JOIN redirect r ON r.heading = h.n WHERE h.id = ?"
        return [heading_id, *(own for (own,) in self._execute(sql, (heading_id,)))]

    def id_at(self, n: int) -> str | None:
        own: str | None = self._store.scalar("SELECT id FROM heading WHERE n = ?", n)
        return own or (self.departed[n].id if n in self.departed else None)

    def past(self, heading_id: str) -> Past:
        past = Past()
        numbers = {n for own in self.ids_of(heading_id) for n in self._numbers_of_ids.get(own, ())}
        numbers.add(self._store.scalar("SELECT n FROM heading WHERE id = ?", heading_id))
        for end in ("heading", "other"):
            # A change that made the heading has logged its links to older ones.
            sql = f"""SELECT {end}, fact, before, coalesce(after, '[]') FROM alteration
                LEFT JOIN extent USING (change)
                WHERE {end} {AMONG} AND {end} <= coalesce(headings_before, {end})"""
            for n, fact, *images in self._execute(sql, (to_json(list(numbers)),)).fetchall():
                before, after = (TABLES[fact].rows(self._store, image) for image in images)
                if fact == "heading":
                    past.rows += before
                elif fact in ("label", "link", *_DETAILS):
                    past.lost += [self._value(n, fact, x) for x in before if x not in after]
                    past.gained += [self._value(n, fact, x) for x in after if x not in before]
        return past

    def _value(self, n: int, fact: str, row: Row) -> tuple[Field, Any]:
        if fact == "label":
            return _ROLES[row["role"]], stored_label(row["text"], row["parts"], row["lang"])
        if fact == "link":
            is_own = row["source"] == n
            link_type = row["type"] if is_own else INVERSE[row["type"]]
            target = Reference(id=self.id_at(row["target" if is_own else "source"]))
            return link_type, StatedLink(link_type, target, row["designator"])
        field, model = _DETAILS[fact]
        return field, model._make(row[name] for name in model._fields)

    def numbered(self, identifier: Identifier) -> list[int]:
        """The headings that have or had an identifier. None if no heading was ever altered."""
        if self._former_identifiers is None:
            return []
        sql = "SELECT heading FROM identifier WHERE value = ? AND scheme = ?"
        present = [n for (n,) in self._execute(sql, identifier)]
        return list(dict.fromkeys([*present, *self._former_identifiers.get(identifier, ())]))

    @cached_property
    def _former_identifiers(self) -> dict[Identifier, list[int]] | None:
        if not self._store.scalar("SELECT 1 FROM alteration WHERE heading NOT NULL"):
            return None
        numbers: defaultdict[Identifier, list[int]] = defaultdict(list)
        sql = """SELECT before FROM change CROSS JOIN alteration
            ON change = n AND fact = 'identifier'"""
        for (image,) in self._execute(sql):
            for row in TABLES["identifier"].rows(self._store, image):
                numbers[Identifier(row["value"], row["scheme"])].append(row["heading"])
        return dict(numbers)

    def originals(self, n: int) -> list[Original]:
        """The MARC records that a heading has had, the latest first."""
        stored = self._execute("SELECT format, data FROM original WHERE heading = ?", (n,))
        found = list(map(Original._make, stored))
        sql = """SELECT before FROM alteration WHERE heading = ? AND +fact = 'original'
            ORDER BY change DESC"""
        for (image,) in self._execute(sql, (n,)):
            rows = TABLES["original"].rows(self._store, image)
            found += [Original(row["format"], row["data"]) for row in rows]
        return found
