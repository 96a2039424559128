"""Counts the MARC fields of a first import at its end, which is far quicker than by triggers."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from ontology_builder.store.database import Store
from ontology_builder.store.facts import bulk
from ontology_builder.store.rows import from_json


@contextmanager
def counted_afterwards(
    store: Store, table: Literal["title", "original"], count: int
) -> Iterator[None]:
    """If the table is empty, and about to get many rows. See `field_use` in the migrations."""
    names = ", ".join(f"'{table}_{event}'" for event in ("added", "changed", "removed"))
    with bulk.setting_aside(store, table, count, f"name IN ({names})") as is_aside:
        yield
        if is_aside:
            _count(store, table)


def _count(store: Store, table: str) -> None:
    records: defaultdict[str, Counter[str]] = defaultdict(Counter)
    uses: defaultdict[str, Counter[str]] = defaultdict(Counter)
    if table == "title":
        for form, text in store.connection.execute("SELECT format, fields FROM title"):
            fields = from_json(text)
            records[form].update(fields.keys())
            for name, count in fields.items():
                if count > 1:
                    uses[form][name] += count - 1
        uses.update({form: uses[form] + own for form, own in records.items()})
    else:
        # Most records have the same fields and subfields as many others.
        shapes: Counter[tuple[str, ...]] = Counter()
        sql = "SELECT format, data FROM original WHERE format IN ('marc21', 'unimarc')"
        for form, text in store.connection.execute(sql):
            names = [form, ""]
            for field in from_json(text)[1:]:
                names.append(tag := field[0])
                for code, _ in field[2] if len(field) > 2 else ():
                    names.append(tag + code)
            shapes[tuple(names)] += 1
        for (form, *names), count in shapes.items():
            records[form].update(dict.fromkeys(names, count))
            for name in names:
                uses[form][name] += count
    content = "title" if table == "title" else "authority"
    rows = [
        (content, form, name, count, uses[form][name])
        for form, own in records.items()
        for name, count in own.items()
    ]
    store.connection.executemany("INSERT OR REPLACE INTO field_use VALUES (?, ?, ?, ?, ?)", rows)
