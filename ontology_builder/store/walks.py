"""The one way to walk the hierarchy. A step leads along a broader term, or to or from a base."""

from collections.abc import Iterable, Sequence
from typing import Literal

from ontology_builder.store.database import Store
from ontology_builder.store.rows import to_json

Step = Literal["broader", "base", "main", "context", "narrower", "subdivided"]
UP: tuple[Step, ...] = ("broader", "base")
DOWN: tuple[Step, ...] = ("narrower", "subdivided")

# Each joins the heading `reached` to the heading `{0}.n` that a step begins at. The plus keeps
# SQLite off the index of targets.
_JOINS: dict[Step, str] = {
    "broader": "link ON link.source = {0}.n AND +link.type = 'broader'"
    " CROSS JOIN heading reached ON reached.n = link.target",
    "narrower": "link ON link.target = {0}.n AND link.type = 'broader'"
    " CROSS JOIN heading reached ON reached.n = link.source",
    "base": "heading own ON own.n = {0}.n CROSS JOIN heading reached ON reached.n = own.base",
    "main": "heading own ON own.n = {0}.n CROSS JOIN heading reached ON reached.n = own.main",
    "subdivided": "heading reached ON reached.base = {0}.n",
    "context": "context_use used ON used.heading = {0}.n"
    " CROSS JOIN context ON context.n = used.context"
    " CROSS JOIN heading reached ON reached.n = context.heading",
}


def walk(name: str, start: str, steps: Sequence[Step], where: str = "1", most: int = -1) -> str:
    """The SQL of a recursive table `name (n)`: what `start` selects, and all that it leads to.

    Nearer headings come first. A step is taken only if `where` holds for the heading `reached`.
    """
    onward = (f"SELECT reached.n FROM {_step(name, step, where)}" for step in steps)
    return f"{name} (n) AS ({' UNION '.join([start, *onward])} LIMIT {most})"


def below(store: Store, start: str, most: int = -1) -> str:
    """A table `below (n)`: what `start` selects, and all under it that this view may show."""
    return walk("below", start, DOWN, store.visible("reached"), most)


def steps_up(store: Store, numbers: Iterable[int], where: str = "1") -> list[tuple[int, int]]:
    """Each step on the ways up from these headings: a heading and its parent, by parents' ids."""
    above = walk("above", "SELECT value FROM json_each(?)", UP, where)
    taken = (f"SELECT above.n, reached.n, reached.id FROM {_step('above', x, where)}" for x in UP)
    sql = f"WITH RECURSIVE {above} {' UNION '.join(taken)} ORDER BY 3"
    rows = store.connection.execute(sql, (to_json(list(numbers)),))
    return [(lower, upper) for lower, upper, _ in rows]


def _step(name: str, step: Step, where: str) -> str:
    return f"{name} CROSS JOIN {_JOINS[step].format(name)} WHERE {where}"
