"""The fact tables, as history sees them.

A table's rows fall into slots, which are logged and restored whole. Two changes that alter one
slot can only be undone in turn. So a slot holds what must stay consistent: a list that has an
order, or all the links between two headings.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ontology_builder.store.database import Store
from ontology_builder.store.rows import from_json

Row = dict[str, Any]
_columns: dict[str, list[str]] = {}
"""By table. Every open store has the current format, so they are read once."""


class Table(NamedTuple):
    name: str
    key: tuple[str, ...]
    """The columns whose values name a slot."""
    headings: tuple[str, ...] = ()
    """The columns that hold a heading's number."""
    title: str | None = None
    derived: tuple[str, ...] = ()
    order: str = ""
    """For a slot that can hold several rows."""
    unless: str = ""
    """A column that is true in the rows that are derived, and so not logged."""

    def columns(self, store: Store) -> list[str]:
        """Those that are logged. A later migration may add one, but only at the end."""
        if self.name not in _columns:
            rows = store.connection.execute("SELECT name FROM pragma_table_info(?)", (self.name,))
            _columns[self.name] = [name for (name,) in rows if name not in self.derived]
        return _columns[self.name]

    def rows(self, store: Store, image: str) -> list[Row]:
        """The rows of a logged image, by the names of their columns.

        A row that was logged before a column was added lacks that column.
        """
        columns = self.columns(store)
        return [dict(zip(columns, values, strict=False)) for values in from_json(image)]

    def logged(self, store: Store, image: str, column: str) -> str:
        """SQL for one column of the first row in an alteration's `before` or `after`."""
        return f"json_extract({image}, '$[0][{self.columns(store).index(column)}]')"

    def slot_of(self, row: str) -> list[str]:
        """SQL for the values that name the slot of a trigger's `old` or `new` row."""
        values = [f"{row}.{column}" for column in self.key]
        if self.name == "link":
            return [f"{end}({', '.join(values)})" for end in ("min", "max")]
        return values

    def slot_in(self, array: str) -> list[str]:
        """SQL for the same values, taken from a JSON array."""
        return [f"json_extract({array}, '$[{at}]')" for at in range(len(self.key))]

    def holding(self, slot: Sequence[str]) -> str:
        """An SQL condition for the rows of a slot."""
        if self.name == "link":
            # The plus keeps SQLite off the index of targets, where one heading has thousands.
            ends = ", ".join(slot)
            return f"source IN ({ends}) AND +target = {slot[0]} + {slot[1]} - source"
        return " AND ".join(f"{c} = {value}" for c, value in zip(self.key, slot, strict=True))

    def image(self, columns: Sequence[str], slot: Sequence[str]) -> str:
        """SQL for the rows of a slot, as JSON."""
        values = ", ".join("hex(sort)" if column == "sort" else column for column in columns)
        order = f"ORDER BY {self.order}" if self.order else ""
        facts = f"AND NOT {self.unless}" if self.unless else ""
        rows = f"SELECT * FROM {self.name} WHERE {self.holding(slot)} {facts} {order}"
        return f"(SELECT json_group_array(json_array({values})) FROM ({rows}))"


_OWN = ("heading",)

# A heading's `label` is derived too, but is all that names one which has no preferred label.
HEADING = Table(
    "heading", ("n",), ("n",), derived=("translations", "sort", "base", "main", "change")
)
LABEL = Table("label", ("heading", "lang", "text"), _OWN, None, ("composed",), "role", "composed")
LINK = Table("link", ("source", "target"), ("source", "target"), order="1, 2, 4")
TITLE = Table("title", ("n",), title="n", derived=("change",))

GLOSSARY = Table("glossary", ("key", "role", "lang", "text", "other_lang"))
TABLES = {
    table.name: table
    for table in (
        HEADING,
        LABEL,
        LINK,
        Table("note", _OWN, _OWN, order="rowid"),
        Table("attribute", _OWN, _OWN, order="rowid"),
        Table("mapping", ("heading", "kind", "iri"), _OWN),
        Table("identifier", ("heading", "value", "scheme"), _OWN),
        Table("original", _OWN, _OWN),
        Table("redirect", ("id",), _OWN),
        Table("deletion", ("id",)),
        Table("term_redirect", ("id",)),
        GLOSSARY,
        Table("subdivision_record", ("record",), order="role, key"),
        Table("guess", ("id",)),
        Table("collection", ("iri",)),
        Table("setting", ("name",)),
        TITLE,
        Table("title_fact", ("title",), title="title", order="position"),
        Table("title_name", ("title",), title="title", order="position"),
        Table("title_subject", ("title", "heading"), _OWN, "title"),
    )
}


def names_a_preferred_label(store: Store) -> str:
    """An SQL condition for an alteration of a label that was, or became, a preferred one."""
    roles = (LABEL.logged(store, image, "role") for image in ("before", "after"))
    return f"'preferred' IN ({', '.join(roles)})"
