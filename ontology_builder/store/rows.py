"""How the model's values are written in rows, and read back."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from hashlib import blake2b
from itertools import islice, repeat
from typing import Any, TypeVar

from ontology_builder.model import Label, Ref, Subdivision
from ontology_builder.model.titles import TitleRef
from ontology_builder.support.json_text import from_json as from_json, to_json as to_json
from ontology_builder.support.tuples import new

_T = TypeVar("_T")
_SUBDIVISIONS = repeat(Subdivision)

AMONG = "IN (SELECT value FROM json_each(?))"
"""Tests a column against a list of any length, passed as `to_json(values)`."""


def ref_columns(alias: str = "heading") -> str:
    """The columns of the `heading` table that make a `Ref`, in its order."""
    return ", ".join(f"{alias}.{column}" for column in Ref._fields)


def refs(rows: Iterable[Sequence[Any]]) -> list[Ref]:
    return list(map(Ref._make, rows))


def parts_column(label: Label) -> str | None:
    return to_json([label.main, *label.subdivisions]) if label.subdivisions else None


def stored_label(text: str, parts: str | None, lang: str) -> Label:
    if parts is None:
        return new(Label, (text, (), lang))
    main, *subdivisions = from_json(parts)
    return new(Label, (main, tuple(map(new, _SUBDIVISIONS, subdivisions)), lang))


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def opaque_id(prefix: str, seed: str) -> str:
    """The same on every machine. The letter in front keeps a spreadsheet from reading a number."""
    return prefix + blake2b(seed.encode(), digest_size=6).hexdigest()


def batches(items: Iterable[_T], size: int = 256) -> Iterator[list[_T]]:
    """The usual size spreads a query's cost thinly, and still fits the processor's cache."""
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def title_columns(alias: str = "title") -> str:
    """The columns of the `title` table that make a `TitleRef`, in its order."""
    return ", ".join(f"{alias}.{column}" for column in TitleRef._fields)
