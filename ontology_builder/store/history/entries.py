"""Who changed what, and when."""

from collections.abc import Iterator, Sequence
from itertools import chain, groupby, islice
from typing import Any, NamedTuple

from ontology_builder.model import INVERSE, Page
from ontology_builder.model.reports import Difference
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history.reversals import in_force
from ontology_builder.store.history.tables import HEADING, LABEL, TABLES, Row
from ontology_builder.store.rows import stored_label


class Entry(NamedTuple):
    """One change: an import, an edit or an undo."""

    number: int
    time: str
    """In ISO 8601 and UTC."""
    author: str
    kind: str
    summary: str
    """The headings or files that it was about."""
    headings: int
    """How many headings it made, changed or removed."""
    titles: int
    undoes: int | None
    undone: bool
    """Whether it has been undone, and not redone since."""


_ENTRY = (
    "SELECT n, time, author, kind, summary, headings, titles, undone FROM change c"
    " JOIN extent e ON e.change = n LEFT JOIN undoing u ON u.change = n"
)
_OF_HEADING = """n IN (
    SELECT change FROM alteration WHERE heading = :heading
    UNION SELECT change FROM alteration WHERE other = :heading
    UNION SELECT * FROM (SELECT change FROM extent WHERE headings_after >= :heading
        ORDER BY headings_after, change LIMIT 1))"""
_SHOWN = (
    *("heading", "label", "link", "note", "attribute", "mapping", "identifier"),
    *("title_subject", "title", "setting", "collection", "glossary", "guess"),
)
_DETAIL_AND_TEXT = {
    "heading": (None, "label"),
    "note": ("kind", "text"),
    "attribute": ("name", "value"),
    "mapping": ("kind", "iri"),
    "identifier": ("scheme", "value"),
    "title": (None, "title"),
    "setting": ("name", "value"),
    "collection": (None, "iri"),
}
"""The columns from which a `Difference` is made."""


def page_of_entries(store: Store, heading: int | None, offset: int, limit: int) -> Page[Entry]:
    """The changes to one heading or to any, the latest first."""
    where = f"WHERE {_OF_HEADING}" if heading else ""
    values = {"heading": heading, "limit": limit, "offset": offset}
    execute = store.connection.execute
    rows = execute(f"{_ENTRY} {where} ORDER BY n DESC LIMIT :limit OFFSET :offset", values)
    found = [_entry(store, row) for row in rows.fetchall()]
    (total,) = execute(f"SELECT count(*) FROM change {where}", values).fetchone()
    return Page(found, total, offset)


def entry(store: Store, number: int) -> Entry | None:
    if not 0 < number < 2**63:
        return None
    row = store.connection.execute(f"{_ENTRY} WHERE n = ?", (number,)).fetchone()
    return _entry(store, row) if row else None


def _entry(store: Store, row: Sequence[Any]) -> Entry:
    return Entry._make((*row, in_force(store, row[0]) is None))


def latest_in_force(store: Store, author: str) -> int | None:
    """An author's last change that is not an undo or a build, and has not been undone."""
    # The change that is under way has no extent yet.
    sql = (
        "SELECT n FROM change CROSS JOIN extent ON extent.change = n"
        " WHERE author = ? AND kind NOT IN ('undo', 'build') ORDER BY n DESC"
    )
    numbers = (n for (n,) in store.connection.execute(sql, (author,)))
    return next((n for n in numbers if in_force(store, n)), None)


def differences(
    store: Store, number: int, heading: int | None, limit: int | None
) -> list[Difference]:
    """What a change did, to one heading or to all."""
    runs = groupby(_Differences(store, number, heading), _labels_of_one)
    paired = chain.from_iterable(_paired(list(run)) if key else run for key, run in runs)
    return list(islice(paired, limit))


def all_differences(change: Change) -> list[Difference]:
    """All that a change under way has done, composed labels included: first to the headings that
    were there, and then the new ones."""
    found = [*differences(change.store, change.n, None, None), *_recomposed(change)]
    sql = "SELECT id, status FROM heading WHERE n > ?"
    made = dict(change.execute(sql, (change.last_old,)))
    found = [
        x._replace(field="implied") if x.is_new and made.get(x.heading_id) == "implied" else x
        for x in _with_composed_paired(found)
    ]
    found += _facts_of_new_headings(change)

    def place(one: Difference) -> tuple[int, str]:
        status = made.get(one.heading_id)
        return 0 if status is None else 1 if status == "implied" else 2, one.heading

    return sorted(found, key=place)


def _recomposed(change: Change) -> Iterator[Difference]:
    for (n, lang), both in change.recomposed.items():
        old, new = (label.text if label else None for label in both)
        own = change.execute("SELECT id, label FROM heading WHERE n = ?", (n,)).fetchone()
        if own and old != new and n <= change.last_old:
            yield Difference(own[0], own[1], "composed", lang, old, new)


def _with_composed_paired(found: list[Difference]) -> Iterator[Difference]:
    """A composed label that gives way to a stated one is one difference."""
    ended = {(x.heading_id, x.detail): x for x in found if x.field == "composed" and not x.new}
    for one in found:
        if one.field == "label" and one.old is None and (one.heading_id, one.detail) in ended:
            composed = ended.pop((one.heading_id, one.detail))
            yield one._replace(old=None if composed.old == one.new else composed.old)
        elif one.field != "composed" or one.new or (one.heading_id, one.detail) in ended:
            yield one


def _facts_of_new_headings(change: Change) -> Iterator[Difference]:
    """Their other labels, and the links between them. The log has neither."""
    sql = """SELECT id, label, CASE WHEN composed THEN 'composed' WHEN role = 'preferred'
                THEN 'label' ELSE role END, l.lang, NULL, text
            FROM heading h JOIN label l ON heading = n
            WHERE n > ?1 AND NOT (role = 'preferred' AND l.lang = h.lang)
        UNION ALL SELECT h.id, h.label, type, designator, NULL, other.label
            FROM heading h JOIN link ON link.source = h.n JOIN heading other ON other.n = target
            WHERE h.n > ?1 AND +target > ?1"""
    return map(Difference._make, change.execute(sql, (change.last_old,)))


def _labels_of_one(difference: Difference) -> tuple[object, ...]:
    """The same for a heading's labels in one language, and empty for all else."""
    is_label = difference.field in ("label", "variant", "hidden")
    return (difference.heading_id, difference.heading, difference.detail) if is_label else ()


def _paired(run: list[Difference]) -> list[Difference]:
    """A preferred label that gave way to another is one difference, and comes first."""
    preferred = sorted((x for x in run if x.field == "label"), key=lambda x: x.old is None)
    if len(preferred) == 2:
        preferred = [preferred[0]._replace(new=preferred[1].new)]
    return preferred + [x for x in run if x.field != "label"]


class _Differences:
    def __init__(self, store: Store, number: int, heading: int | None) -> None:
        self.store = store
        self.heading = heading
        self.values = {"change": number, "heading": heading}

    def __iter__(self) -> Iterator[Difference]:
        execute = self.store.connection.execute
        sql = "SELECT headings_before + 1, headings_after + 1 FROM extent WHERE change = :change"
        made = range(*execute(sql, self.values).fetchone())
        for n in made if self.heading is None else [self.heading] * (self.heading in made):
            heading_id, label = self._named(n)
            if label:
                yield Difference(heading_id, label, "heading", "", None, self._first(n) or label)
        sql = "SELECT slot, heading, title, before, after FROM alteration"
        where = "WHERE change = :change AND fact = :fact"
        if self.heading:
            sql = f"{sql} {where.replace('fact =', '+fact =')} AND heading = :heading UNION {sql}"
            where = f"{where.replace('fact =', '+fact =')} AND other = :heading"
        for fact in _SHOWN:
            rows = execute(f"{sql} {where} ORDER BY slot", self.values | {"fact": fact})
            for _, n, title, *images in rows:
                before, after = (TABLES[fact].rows(self.store, image) for image in images)
                yield from self._of_slot(fact, n, title, before, after)

    def _of_slot(
        self, fact: str, n: int | None, title: int, before: list[Row], after: list[Row]
    ) -> Iterator[Difference]:
        if fact == "heading" and before and after:
            for field in ("iri", "kind", "status", "lang"):
                if before[0][field] != after[0][field]:
                    yield Difference(*self._named(n), field, "", before[0][field], after[0][field])
            return
        if fact == "label" and before and after and before[0]["role"] == after[0]["role"]:
            old, new = _kinds(before[0]), _kinds(after[0])
            if old != new:
                yield Difference(*self._named(n), "subdivisions", before[0]["lang"], old, new)
            return
        if fact == "guess":
            yield from self._guessed(before, after)
            return
        if fact == "glossary" and not before and after[0].get("kept"):
            return  # The term had this label already.
        for rows, others, added in ((before, after, False), (after, before, True)):
            for row in rows:
                if row not in others:
                    owner, field, detail, text = self._fact(fact, n, title, row)
                    values = (None, text) if added else (text, None)
                    yield Difference(*self._named(owner), field, detail, *values)

    def _guessed(self, before: list[Row], after: list[Row]) -> Iterator[Difference]:
        old, new = (rows[0]["code"] if rows else None for rows in (before, after))
        n = self.store.scalar("SELECT n FROM heading WHERE id = ?", (before or after)[0]["id"])
        if n and old != new:
            yield Difference(*self._named(n), "guess", "", old, new)

    def _fact(
        self, fact: str, n: int | None, title: int, row: Row
    ) -> tuple[int | None, str, str, str]:
        """Whose fact a row is, and its field, detail and text."""
        match fact:
            case "label":
                field = "label" if row["role"] == "preferred" else row["role"]
                return n, field, row["lang"], row["text"]
            case "link" if self.heading == row["target"]:
                other = self._named(row["source"])[1]
                return row["target"], INVERSE[row["type"]], row["designator"], other
            case "link":
                return row["source"], row["type"], row["designator"], self._named(row["target"])[1]
            case "title_subject":
                name = self.store.scalar("SELECT title FROM title WHERE n = ?", title)
                return n, "title", "", name or "…"
            case "setting" if row["name"] == "logo":
                return None, fact, "logo", row["value"].partition(",")[0]
            case "glossary":
                return None, "term", row["other_lang"], f"{row['text']} = {row['other_text']}"
        detail, text = _DETAIL_AND_TEXT[fact]
        return n, fact, row[detail] if detail else "", row[text]

    def _first(self, n: int) -> str | None:
        """The label that a heading was made with, if it has been renamed since."""
        text, role, lang = (LABEL.logged(self.store, "before", x) for x in ("text", "role", "lang"))
        sql = f"""SELECT {text} FROM alteration a WHERE heading = ?1 AND +fact = 'label'
            AND {role} = 'preferred' AND {lang} = (SELECT lang FROM heading WHERE n = ?1)
            ORDER BY a.change"""
        label: str | None = self.store.scalar(sql, n)
        return label

    def _named(self, n: int | None) -> tuple[str | None, str]:
        """A heading's id and label. One that is gone has no id, and its last label."""
        execute = self.store.connection.execute
        row = execute("SELECT id, label FROM heading WHERE n = ?", (n,)).fetchone()
        sql = (
            f"SELECT NULL, {HEADING.logged(self.store, 'before', 'label')} FROM alteration"
            " WHERE heading = ? AND fact = 'heading' AND after = '[]' ORDER BY change DESC"
        )
        heading_id, label = row or execute(sql, (n,)).fetchone() or (None, "")
        return heading_id, label


def _kinds(row: Row) -> str:
    label = stored_label(row["text"], row["parts"], row["lang"])
    return " ".join(f"{use.kind or ''}{'?' * use.guessed}" for use in label.subdivisions)
