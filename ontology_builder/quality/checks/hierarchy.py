"""Answers whether one heading stands above another, at any depth and in spite of cycles."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence


class Hierarchy:
    """Tarjan's algorithm, run downwards, numbers each component after all under it.

    A component is a cycle, or a heading that is in none. The numbers settle most questions at once:
    those from `_first[k]` to `k` are surely under `k`, and those before `_lowest[k]` surely not.
    """

    def __init__(self, parents: Mapping[int, Sequence[int]]) -> None:
        self._parents = parents
        self._children: dict[int, list[int]] = defaultdict(list)
        for child, own in parents.items():
            for parent in own:
                self._children[parent].append(child)
        self._component: dict[int, int] = {}
        self._first: list[int] = []
        self._lowest: list[int] = []
        self.cycles: list[list[int]] = []
        for top in sorted(self._children, key=lambda n: bool(parents.get(n))):
            if top not in self._component:
                self._number_from(top)

    def _number_from(self, top: int) -> None:
        unnumbered: list[int] = []
        reach: dict[int, int] = {}
        """The earliest place in `unnumbered` that each of those headings leads to."""
        path: list[tuple[int, int, int, Iterator[int]]] = []

        def enter(n: int) -> None:
            reach[n] = len(unnumbered)
            path.append((n, len(unnumbered), len(self._first), iter(self._children.get(n, ()))))
            unnumbered.append(n)

        enter(top)
        while path:
            n, place, first, children = path[-1]
            child = next(children, None)
            if child is None:
                path.pop()
                if reach[n] == place:
                    self._number(unnumbered[place:], first)
                    del unnumbered[place:]
                else:
                    reach[path[-1][0]] = min(reach[path[-1][0]], reach[n])
            elif child not in self._component:
                if child in reach:
                    reach[n] = min(reach[n], reach[child])
                else:
                    enter(child)

    def _number(self, members: list[int], first: int) -> None:
        number = len(self._first)
        self._component.update(dict.fromkeys(members, number))
        under = {self._component[child] for n in members for child in self._children.get(n, ())}
        self._first.append(first)
        self._lowest.append(min([first, *(self._lowest[k] for k in under - {number})]))
        if len(members) > 1:
            self.cycles.append(members)

    def in_one_cycle(self, one: int, other: int) -> bool:
        return one in self._component and self._component[one] == self._component.get(other)

    def is_above(self, upper: int, lower: int) -> bool:
        """For two different headings."""
        if upper not in self._component or lower not in self._component:
            return False
        top = self._component[upper]
        waiting, seen = [lower], {lower}
        while waiting:
            n = waiting.pop()
            if self._first[top] <= self._component[n] <= top:
                return True
            if self._lowest[top] <= self._component[n] <= top:
                new = [parent for parent in self._parents.get(n, ()) if parent not in seen]
                seen.update(new)
                waiting += new
        return False
