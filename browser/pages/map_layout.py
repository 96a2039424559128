"""Lays out a map: a centre, branches to either side of it, and their leaves in two columns.

Leaves stand one under another and are never more than a side has room for, so no two labels
overlap, however many neighbours there are.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

MOST_LEAVES = 14
"""On one side, unless it has so many branches that each is down to `_FEWEST_LEAVES`."""
_FEWEST_LEAVES = 2

_JUNCTION_X, _LEAF_X = 186, 290
_MARKER_GAP = 13
_BRANCH_GAP = 22
_MARGIN = 8
_PIECES = re.compile(r".+?(?:--|[ /]|-(?!-)|$)")
_NOT_IN_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


class _Type(NamedTuple):
    """How one sort of label is set. map.css has the same font sizes."""

    size: int
    width: int
    lines: int
    padding: int


_CENTRE, _JUNCTION, _LEAF = _Type(17, 176, 7, 14), _Type(13, 128, 3, 8), _Type(14, 244, 3, 6)


class Stop(NamedTuple):
    """Something to put on the map."""

    text: str
    lang: str = ""
    url: str = ""
    style: str = ""
    fallback: bool = False
    title: str = ""
    """Its whole name, if `text` is only a part of that."""


class Branch(NamedTuple):
    """Neighbours of one sort, which hang from a caption or from a hub."""

    style: str
    junction: Stop
    caption: str
    """For a hub, what sort of hub it is."""
    leaves: Sequence[Stop]
    total: int
    more_url: str


class Box(NamedTuple):
    """A label in its place. `x` and `y` are its middle."""

    stop: Stop
    x: int
    y: int
    width: int
    height: int
    lines: list[str]
    leading: int


@dataclass(slots=True)
class Drawn:
    branch: Branch
    side: int
    """-1 for the left, 1 for the right."""
    junction: Box
    leaves: list[Box] = field(default_factory=list)
    crossings: list[Box] = field(default_factory=list)
    """Its leaves that already hang from another hub."""
    more: int = 0
    more_y: int = 0

    @property
    def marker_x(self) -> int:
        return self.side * _LEAF_X

    @property
    def stem(self) -> str:
        x, y = self.junction.x - self.side * self.junction.width // 2, self.junction.y
        return f"M{self.side * 12},0C{self.side * 24},{y * 3 // 4} {self.side * 60},{y} {x},{y}"

    def twig(self, y: int) -> str:
        x, start = self.junction.x, self.junction.y
        if not self.branch.caption:  # Lines come from behind a hub, but from the end of a word.
            x += self.side * self.junction.width // 2
        bend = (x + self.marker_x) // 2
        return f"M{x},{start}C{bend},{start} {bend - self.side * 8},{y} {self.marker_x},{y}"

    def crossing(self, y: int) -> str:
        x, start, bend = self.junction.x, self.junction.y, self.marker_x - self.side * 14
        return f"M{x},{start}C{bend},{start} {bend - self.side * 22},{y} {self.marker_x},{y}"


class Drawing(NamedTuple):
    centre: Box
    branches: list[Drawn]
    left: int
    top: int
    width: int
    height: int


def draw(centre: Stop, branches: Sequence[Branch]) -> Drawing:
    middle = _box(centre, _CENTRE)
    split = _balance(branches)
    left, left_height = _side(branches[:split], -1)
    right, right_height = _side(branches[split:], 1)
    drawn = left + right
    boxes = [middle, *[box for one in drawn for box in (one.junction, *one.leaves)]]
    edges = [box.x + side * box.width // 2 for box in boxes for side in (-1, 1)]
    edges += [one.marker_x + one.side * _JUNCTION.width for one in drawn if one.more]
    height = max(left_height, right_height, middle.height) + 2 * _MARGIN
    start = min(edges) - _MARGIN
    return Drawing(middle, drawn, start, -height // 2, max(edges) + _MARGIN - start, height)


def _balance(branches: Sequence[Branch]) -> int:
    """How many branches go on the left, so that the sides are about as tall as each other."""
    rows = [min(branch.total, MOST_LEAVES) + 2 for branch in branches]
    return min(range(len(rows) + 1), key=lambda n: abs(sum(rows[:n]) - sum(rows[n:])))


def _allowance(branches: Sequence[Branch]) -> int:
    """The most leaves that any branch may show. Small branches leave their room to large ones."""
    fitting = (
        most
        for most in range(MOST_LEAVES, _FEWEST_LEAVES, -1)
        if sum(min(len(branch.leaves), most) for branch in branches) <= MOST_LEAVES
    )
    return next(fitting, _FEWEST_LEAVES)


def _side(branches: Sequence[Branch], side: int) -> tuple[list[Drawn], int]:
    """The branches of one side, centred on the middle, and their height."""
    most, y = _allowance(branches), 0
    shared: dict[str, Box] = {}
    drawn = []
    for branch in branches:
        one = Drawn(branch, side, _box(branch.junction, _JUNCTION, bool(branch.caption)))
        y = _hang(one, y, most, shared if branch.caption else {}) + _BRANCH_GAP
        drawn.append(one)
    height = max(y - _BRANCH_GAP, 0)
    for one in drawn:
        one.junction = one.junction._replace(y=one.junction.y - height // 2)
        one.leaves = [box._replace(y=box.y - height // 2) for box in one.leaves]
        one.crossings = [box._replace(y=box.y - height // 2) for box in one.crossings]
        one.more_y -= height // 2
    return drawn, height


def _hang(one: Drawn, top: int, most: int, placed: dict[str, Box]) -> int:
    """Place a branch below `top`, and say where it ends."""
    stops = one.branch.leaves
    one.crossings = [placed[stop.url] for stop in stops if stop.url in placed]
    new = [stop for stop in stops if stop.url not in placed]
    # A line that says "1 more" would take the room of that one.
    whole = one.branch.total == len(stops) and len(new) == most + 1
    boxes = [_box(stop, _LEAF) for stop in (new if whole else new[:most])]
    one.more = one.branch.total - len(boxes) - len(one.crossings)
    last_row = _box(Stop(""), _LEAF).height if one.more else 0
    column = sum(box.height for box in boxes) + last_row
    height = max(column, one.junction.height)
    y = top + (height - column) // 2
    for box in boxes:
        x = one.marker_x + one.side * (_MARKER_GAP + box.width // 2 - _LEAF.padding)
        placed[box.stop.url] = box._replace(x=x, y=y + box.height // 2)
        one.leaves.append(placed[box.stop.url])
        y += box.height
    one.more_y = y + last_row // 2
    one.junction = one.junction._replace(x=one.side * _JUNCTION_X, y=top + height // 2)
    return top + height


def _box(stop: Stop, kind: _Type, captioned: bool = False) -> Box:
    text, title = (_NOT_IN_XML.sub(" ", words) for words in (stop.text, stop.title or stop.text))
    room = kind.width / kind.size
    tag = _ems(stop.lang) if stop.fallback else 0
    lines = _wrap(text, room - tag, kind.lines)
    width = round((max(map(_ems, lines)) + tag) * kind.size)
    leading = round(kind.size * 1.25)
    height = leading * (len(lines) + captioned) + 2 * kind.padding
    width = max(width, kind.width * 5 // 6) if captioned else width
    stop = stop._replace(text=text, title=title)
    return Box(stop, 0, 0, width + 2 * kind.padding, height, lines, leading)


def _wrap(text: str, room: float, most: int) -> list[str]:
    lines = [""]
    for piece in _pieces(text, room):
        if lines[-1] and _ems((lines[-1] + piece).rstrip()) > room:
            if len(lines) == most:
                lines[-1] = lines[-1].rstrip()[:-1] + "…"
                break
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]


def _pieces(text: str, room: float) -> Iterator[str]:
    """The text, cut wherever a line may break. A word too long for a line may break anywhere."""
    for piece in _PIECES.findall(text):
        if _ems(piece.rstrip("- ")) <= room:
            yield from (piece,) if _ems(piece.rstrip()) <= room else (piece[:-2], piece[-2:])
        else:
            yield from piece


def _ems(text: str) -> float:
    """A generous guess at the width of text: the server cannot know the reader's font."""
    return sum(map(_em, text))


def _em(character: str) -> float:
    if character in " .,:;'()-iljtfrIΙιί":
        return 0.36
    if character in "MWmwΜΩΦΨω" or unicodedata.east_asian_width(character) in "WF":
        return 0.98
    return 0.71 if character.isupper() else 0.59
