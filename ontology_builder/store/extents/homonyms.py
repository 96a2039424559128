"""Decides which paths lead to one place, and which to several that have one name.

Paths with the same last name are one place if the places around them lie one inside the other. A
name on its own is the one place that is known by it. If there are several, it is none of them.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from pyroaring import BitMap

from ontology_builder.model import Term
from ontology_builder.store.extents.place_names import DIVISIONS, Path, countries

_DIVISION = re.compile(f" (?:{'|'.join(DIVISIONS)})$")
_FAR_MORE = 3
"""A name that stands alone this many times more often than in a chain is not that chain's."""


@dataclass(slots=True, eq=False)
class Place:
    path: Path
    id: str = ""
    """That of its most used subdivision, or else of its heading."""
    labels: dict[str, str] = field(default_factory=dict)
    """By language, the primary one first. They tell it from any other place of its name."""
    subdivisions: list[Term] = field(default_factory=list)
    own: BitMap = field(default_factory=BitMap)
    """The headings that are about it for some other reason than one of those subdivisions."""
    members: BitMap = field(default_factory=BitMap)
    """All that are about it, or about a place inside it."""
    around: list["Place"] = field(default_factory=list)

    @property
    def name(self) -> str:
        return next(iter(self.labels.values()))

    def label_in(self, lang: str) -> tuple[str, str]:
        lang = lang if lang in self.labels else next(iter(self.labels))
        return self.labels[lang], lang

    def outward(self) -> list["Place"]:
        """Every place that it lies in, the nearest first."""
        found = dict.fromkeys(waiting := list(self.around))
        for place in waiting:
            waiting += [outer for outer in place.around if outer not in found]
            found.update(dict.fromkeys(place.around))
        return list(found)

    def put_inside(self, outer: "Place") -> None:
        """Unless it is there already, or that would put a place inside itself."""
        if outer is not self and outer not in self.outward() and self not in outer.outward():
            self.around.append(outer)


def _town(name: str) -> str:
    """The name that a division is named after. Any other name stays as it is."""
    return _DIVISION.sub("", name)


def _is_in_a_division(place: Place) -> bool:
    return any(_DIVISION.search(x.path[-1]) for x in (place, *place.outward()))


def _may_overlap(place: Place, region: Place) -> bool:
    """Whether a place that is known by its prefecture may be in a region of the same country."""
    is_near = not set(place.outward()).isdisjoint(region.outward())
    return is_near and _is_in_a_division(place) and not _is_in_a_division(region)


class Homonyms:
    def __init__(self, uses: Counter[Path], headed: set[Path], named: set[Path]) -> None:
        """`uses` counts the headings that each path subdivides. `headed` has the paths of main
        headings, and `named` those that qualifiers name."""
        self._uses, self._headed = uses, headed
        self._paths: dict[str, set[Path]] = defaultdict(set)
        for path in (*uses, *headed, *named):
            for end in range(1, len(path) + 1):
                self._paths[path[end - 1]].add(path[:end])
        chains = (path for paths in self._paths.values() for path in paths if len(path) > 1)
        self._steps = Counter((_town(path[-2]), _town(path[-1])) for path in chains)
        self._breadth = Counter(outer for outer, _ in self._steps)
        self._spelled = {path[-1] for path in (*uses, *headed)}
        self._outermost = {path[0] for path in uses if len(path) > 1}
        self.places: dict[Path, Place] = {}
        self._apart: list[Path] = []
        """The paths of places that have a country's name, as `Ohio--Lebanon` has."""
        for name in self._outer_names_first():
            self._settle(name)
        for path in self._apart:
            self.places[path].put_inside(self.places[path[:-1]])

    def _outer_names_first(self) -> Iterator[str]:
        seen: set[str] = set()
        for first in sorted(self._paths, key=lambda name: (-self._uses[name,], name)):
            stack = [first] if first not in seen else []
            seen.add(first)
            while stack:
                if waiting := next((x for x in self._needed(stack[-1]) if x not in seen), None):
                    seen.add(waiting)
                    stack.append(waiting)
                else:
                    yield stack.pop()

    def _needed(self, name: str) -> list[str]:
        if self._stands_alone(name):
            return []
        outer = {path[-2] for path in self._paths[name] if self._leads_in(path)}
        return sorted(outer | set(self._divisions(name)))

    def _leads_in(self, path: Path) -> bool:
        """Whether its last step goes inward. A few chains are written backwards."""
        if len(path) < 2 or path[-1] in (path[-2], *self._divisions(path[-2])):
            return False
        outer, inner = map(_town, path[-2:])
        forward, back = self._steps[outer, inner], self._steps[inner, outer]
        return (forward, self._breadth[outer]) >= (back, self._breadth[inner])

    def _divisions(self, name: str) -> list[str]:
        return [own for word in DIVISIONS if (own := f"{name} {word}") in self._paths]

    def _count(self, name: str) -> int:
        return sum(self._uses[path] for path in self._paths[name])

    def _stands_alone(self, name: str) -> bool:
        """Whether it is a country or the like. `France--Greece` puts Greece inside nothing."""
        if (name,) not in self._paths[name]:
            return False
        is_mostly_alone = name in self._outermost and 2 * self._uses[name,] > self._count(name)
        return name in countries() or (is_mostly_alone and not self._divisions(_town(name)))

    def _settle(self, name: str) -> None:
        paths = sorted(self._paths[name])
        if self._stands_alone(name):
            place = Place((name,))
            apart = [x for x in paths if self._leads_in(x) and x[-2] not in countries()]
            self.places.update({x: Place(x) if x in apart else place for x in paths})
            self._apart += apart
            return
        # A few slips must not make a prefecture of Crete.
        divisions = [x for x in self._divisions(name) if 10 * self._count(x) >= self._count(name)]
        known = (self.places.get(path) for x in divisions for path in sorted(self._paths[x]))
        candidates = [self._named_after(name, x) for x in dict.fromkeys(known) if x]
        chained = [x for x in paths if self._leads_in(x) and x[:-1] in self.places]
        chained.sort(key=self._precision)
        for path in chained:
            self.places[path] = self._candidate_for(path, candidates)
        if lone := [path for path in paths if path not in self.places]:
            self.places.update(dict.fromkeys(lone, self._lone_name(name, chained, candidates)))

    def _named_after(self, name: str, division: Place) -> Place:
        """The town in a division. If only qualifiers have its name, they mean the division."""
        return Place((name,), around=[division]) if name in self._spelled else division

    def _precision(self, path: Path) -> tuple[bool, int]:
        """Sorts first the chains that say most exactly where a place is."""
        outer = self.places[path[:-1]]
        return not _is_in_a_division(outer), -len(outer.outward())

    def _candidate_for(self, path: Path, candidates: list[Place]) -> Place:
        """The one known place that a chain can mean, or else a new one."""
        outer = self.places[path[:-1]]
        fitting = [x for x in candidates if outer in x.around]
        fitting = fitting or [x for x in candidates if outer in x.outward()]
        fitting = fitting or [x for x in candidates if _may_overlap(x, outer)]
        if len(fitting) == 1:
            fitting[0].put_inside(outer)
            return fitting[0]
        candidates.append(Place(path, around=[outer]))
        return candidates[-1]

    def _lone_name(self, name: str, chained: list[Path], candidates: list[Place]) -> Place:
        if len(candidates) == 1:
            alone = self._uses[name,]
            is_rare = alone > _FAR_MORE * max(1, self._count(name) - alone)
            # Two headings are two places: `Sparta` is not `Sparta (Wisconsin)`.
            is_other = (name,) in self._headed and not self._headed.isdisjoint(chained)
            if self._divisions(_town(name)) or not (is_rare or is_other):
                return candidates[0]
        place = Place((name,))
        if len(candidates) > 1:  # Whichever it means, it lies in what all of them lie in.
            shared = set.intersection(*(set(x.outward()) for x in candidates))
            place.around = [x for x in candidates[0].outward() if x in shared][:1]
        return place
