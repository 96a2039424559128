"""A tree as one page shows it. The URL says which branches are open."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from flask import request

from browser.search.urls import position
from browser.shell.addresses import url_with
from ontology_builder.model import Group, Ref, Term
from ontology_builder.search import Position, Stretch
from ontology_builder.store import opaque_id

PAGE = 100
_PAGE_ON_PATH = 30
_BESIDE_PATH = 5
_MOST_OPEN = 60
_DEEPEST_PATH = 12


Named = Ref | Term | Group


class Item(NamedTuple):
    named: Named
    children: int
    size: int
    """The number to show beside it."""


@dataclass(slots=True)
class Line:
    item: Item
    key: str
    """Names this line alone, though its heading may stand under several parents."""
    repeats: bool
    """Whether it is one of its own ancestors, which only a cycle brings about."""
    sought: bool
    below: "Stretch[Line] | None" = None


class Source(NamedTuple):
    level: Callable[[str | None, Position, int], Stretch[Item]]
    path_to: Callable[[str], Sequence[Named]]
    filed_as: Callable[[Named], str]


class Outline:
    """`root` is where the tree starts, `heading` what it opens down to, `open` the open lines."""

    def __init__(self, source: Source) -> None:
        self.source = source
        root, sought = request.args.get("root"), request.args.get("heading")
        path = list(source.path_to(sought)) if sought else []
        self.above = list(source.path_to(root)) if root and not path else path[:-_DEEPEST_PATH]
        self.path = path[-_DEEPEST_PATH:]
        self.root_id = self.above[-1].id if self.above else None
        self._path_keys = list(accumulate((named.id for named in self.path), _key))
        given = request.args.getlist("open") if "open" in request.args else self._path_keys
        self.open = list(dict.fromkeys(filter(None, given)))[-_MOST_OPEN:]
        self.by_key: dict[str, Line] = {}
        self.lines = self._unfold()

    def _unfold(self) -> Stretch[Line]:
        top = self._level("", (self.root_id,))
        waiting: list[tuple[Stretch[Line], tuple[str | None, ...]]] = [(top, (self.root_id,))]
        for lines, ancestors in waiting:
            for line in lines.items:
                self.by_key[line.key] = line
                if line.key in self.open and line.item.children and not line.repeats:
                    own = (*ancestors, line.item.named.id)
                    line.below = self._level(line.key, own)
                    waiting.append((line.below, own))
        return top

    def _level(self, key: str, ancestors: tuple[str | None, ...]) -> Stretch[Line]:
        depth, parent = len(ancestors) - 1, ancestors[-1]
        on_path = depth < len(self.path) and (not depth or self._path_keys[depth - 1] == key)
        start = Position() if depth or on_path else position()
        found = self.source.level(parent, start, _PAGE_ON_PATH if on_path else PAGE)
        if on_path and found.next:  # A long list would bury the way down.
            start = Position(self.source.filed_as(self.path[depth]))
            found = self.source.level(parent, start, _BESIDE_PATH)
        lines = []
        for item in found.items:
            own = _key(key, item.named.id)
            lines.append(Line(item, own, item.named.id in ancestors, [own] == self._path_keys[-1:]))
        return Stretch(lines, found.previous, found.next)

    def toggle_url(self, line: Line) -> str:
        keys = [key for key in self.open if key != line.key] + [line.key] * (not line.below)
        return f"{url_with(open=keys or '', line=None)}#line-{line.key}"


def _key(parent_key: str, own_id: str) -> str:
    return opaque_id("", f"{parent_key} {own_id}")[:8] if parent_key else own_id
