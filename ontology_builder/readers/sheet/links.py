"""Reads the cells of BT, NT, RT and see also: labels, IRIs, or the ids of other rows."""

import re
from collections.abc import Callable, Iterator

from ontology_builder.formats.sheet.cells import IRI, restore, suffixes, values, whole_number
from ontology_builder.formats.sheet.columns import Column
from ontology_builder.model import Identifier
from ontology_builder.model.records import Location, Reference
from ontology_builder.readers.sheet.header import Layout
from ontology_builder.readers.sheet.labels import LabelReader
from ontology_builder.text.identity import key

OWN_ID = re.compile("h[0-9a-f]{12}")
"""An id that a store gave, as against one from the library's own system."""

_IRI_LIST = re.compile(r"[,;]?\s+|[,;](?=https?://)")
_ID_LIST = re.compile(r"[,;]\s*")
_DIGITS = re.compile(r"\d+(\.0)?")


class LinkReader:
    def __init__(
        self,
        layout: Layout,
        labels: LabelReader,
        exported: bool,
        headings: Callable[[], set[str]],
        ids: Callable[[], set[str]],
    ) -> None:
        self._labels = labels
        self._exported = exported
        self._headings = headings
        self._ids = ids
        self._by_id = {column for at, column in layout.having("link") if _holds_ids(layout, at)}
        self._has_ids = not exported and bool(layout.having("id"))

    def _is_id(self, value: str, column: Column) -> bool:
        """A column may have ids in some cells and labels in others."""
        if self._has_ids and key(value) in self._headings():
            return column in self._by_id and whole_number(value) in self._ids()
        return column in self._by_id or (self._has_ids and whole_number(value) in self._ids())

    def targets(
        self, place: Location, cell: str, column: Column, lang: str
    ) -> Iterator[tuple[Reference, str]]:
        """Each heading that a cell names, with its designator."""
        for value in values(cell):
            if ":" in value and (iris := iris_in(value)):
                yield from ((Reference(iri=iri), "") for iri in iris)
            elif self._is_id(value, column) or OWN_ID.fullmatch(value):
                yield from ((_by_id(name), "") for name in _ID_LIST.split(restore(value)) if name)
            elif value.endswith((">", "}")):
                yield from self._labelled(place, value, column.lang or lang)
            elif (label := self._labels.parse(value, column.lang or lang)[0]).main:
                yield Reference(label), ""

    def _labelled(self, place: Location, value: str, lang: str) -> Iterator[tuple[Reference, str]]:
        text, name, designator = suffixes(value)
        is_iri = bool(IRI.fullmatch(name))
        if name and not (is_iri or self._exported or OWN_ID.fullmatch(name)):
            text, name = f"{text} <{name}>", ""  # A qualifier, as in `Berlin <West>`.
        label = self._labels.parse(text, lang)[0]
        named = label if label.main else None
        if is_iri:
            yield Reference(named, iri=name), designator
        elif name:
            yield Reference(named, id=name), designator
        elif named:
            yield Reference(named), designator


def _by_id(name: str) -> Reference:
    name = whole_number(name)
    return Reference(id=name) if OWN_ID.fullmatch(name) else Reference(None, (Identifier(name),))


def _holds_ids(layout: Layout, at: int) -> bool:
    """Whether a column's values are ids of rows, or are shaped like them, and are no labels."""

    def sampled(*roles: str) -> set[str]:
        return {
            cell.strip() for other, _ in layout.having(*roles) for cell in layout.sampled(other)
        }

    ids, labels = sampled("id", "iri"), sampled("heading", "whole")
    shapes = {_DIGITS.sub("0", name) for name in ids}
    names = [_ID_LIST.split(value)[0] for cell in layout.sampled(at) for value in values(cell)]
    fitting = sum(name not in labels and _DIGITS.sub("0", name) in shapes for name in names)
    return 2 * fitting > len(names)


def iris_in(value: str) -> list[str]:
    """The IRIs of a value that holds nothing else. SKOS Play parts them with commas."""
    pieces = [piece for piece in _IRI_LIST.split(value) if piece] if ":" in value else []
    return [restore(piece) for piece in pieces] if all(map(IRI.fullmatch, pieces)) else []
