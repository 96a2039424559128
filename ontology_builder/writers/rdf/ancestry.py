"""Tells whether one heading stands under another, from as much of the hierarchy as that takes."""

from collections.abc import Iterable

from ontology_builder.store.database import Store
from ontology_builder.store.queries import hierarchy

_MOST_KEPT = 100_000


class Ancestry:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._broader: dict[str, list[str]] = {}
        self._above: dict[str, list[str]] = {}
        """The broader terms and the base."""

    def prepare(self, ids: Iterable[str]) -> None:
        """Fetch what these headings stand under, with one query for each level."""
        if len(self._above) > _MOST_KEPT:
            self._above.clear()
            self._broader.clear()
        wanted = set(ids).difference(self._above)
        while wanted:
            self._above.update((id_, []) for id_ in wanted)
            parents = set()
            for id_, parent, stated in hierarchy.parents(self._store, list(wanted)):
                parents.add(parent)
                self._above[id_].append(parent)
                if stated:
                    self._broader.setdefault(id_, []).append(parent)
            wanted = parents.difference(self._above)

    def is_under(self, one: str, other: str, *, bases: bool = True) -> bool:
        """`one` must have been prepared, or stand above a heading that was."""
        parents = self._above if bases else self._broader
        waiting, seen = [one], {one}
        while waiting:
            for parent in parents.get(waiting.pop(), ()):
                if parent not in seen:
                    seen.add(parent)
                    waiting.append(parent)
        return other in seen
