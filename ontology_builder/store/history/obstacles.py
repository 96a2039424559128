"""Finds the later change that stands in the way of an undo.

What was there before a change may come back as it was, duplicates and cycles included. An undo is
refused only for a fault that a later change has a part in.
"""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from ontology_builder.store.facts.changes import Change
from ontology_builder.store.history.tables import LINK, TABLES, names_a_preferred_label
from ontology_builder.store.queries import base_rows, hierarchy, label_rows
from ontology_builder.store.rows import AMONG, to_json

Cause = Literal["changed", "needed", "gone", "duplicate", "cycle"]


class Obstacle(NamedTuple):
    change: int
    cause: Cause


class LaterChanges:
    """The changes since one that is to be undone, less those that cancel each other out."""

    def __init__(self, change: Change, undone: int) -> None:
        self.change = change
        self.store = change.store
        self.undone = undone
        self.numbers = self._standing()
        self.values = {"undone": undone, "later": to_json(self.numbers)}

    def _standing(self) -> list[int]:
        standing: dict[int, None] = {}
        rows = self.change.execute(
            "SELECT n, undone FROM change LEFT JOIN undoing ON undoing.change = n"
            " WHERE n > ? AND n < ? ORDER BY n",
            (self.undone, self.change.n),
        )
        for n, undone in rows:
            if undone in standing:
                del standing[undone]
            else:
                standing[n] = None
        return list(standing)

    def before_undoing(self) -> Obstacle | None:
        """The latest one that altered the same facts, or built on what would go."""
        return max(self._overlaps(), default=None) if self.numbers else None

    def after_undoing(self, mark: int) -> Obstacle | None:
        """One that has a part in a fault. Headings above `mark` were implied by the undo."""
        return next(self._faults(mark), None) if self.numbers else None

    def _overlaps(self) -> Iterator[Obstacle]:
        own = "SELECT {} FROM alteration WHERE change = :undone AND {}"
        made = own.format("{0}", "fact = '{0}' AND before = '[]'")
        restored = "fact != 'heading' AND before != '[]'"
        same_slot = own.format("*", "fact = a.fact AND slot = a.slot")
        conditions: list[tuple[Cause, str]] = [("changed", f"EXISTS ({same_slot})")]
        for column, owner in (("heading", "heading"), ("other", "heading"), ("title", "title")):
            is_new = f"a.{column} > {owner}s_before AND a.{column} <= {owner}s_after"
            is_removal = f"a.fact = '{owner}' AND a.after = '[]'"
            conditions += [
                ("needed", f"{is_new} OR a.{column} IN ({made.format(owner)})"),
                ("gone", f"{is_removal} AND a.{owner} IN ({own.format(column, restored)})"),
            ]
        for cause, condition in conditions:
            sql = (
                "SELECT max(a.change) FROM alteration a JOIN extent e ON e.change = :undone"
                f" WHERE a.change IN (SELECT value FROM json_each(:later)) AND ({condition})"
            )
            if n := self.change.execute(sql, self.values).fetchone()[0]:
                yield Obstacle(n, cause)
        yield from self._taken_names()

    def _taken_names(self) -> Iterator[Obstacle]:
        """Ids and IRIs that are wanted back, and have since been given to something else."""
        for table, column in (("heading", "id"), ("heading", "iri"), ("title", "id")):
            wanted = TABLES[table].logged(self.store, "a.before", column)
            sql = (
                f"SELECT t.n FROM alteration a JOIN {table} t"
                f" ON t.{column} = {wanted} AND t.n != a.{table}"
                f" WHERE a.change = ? AND a.fact = '{table}'"
            )
            holders = [n for (n,) in self.change.execute(sql, (self.undone,))]
            yield from self._blame("duplicate", holders, [table], table)

    def _faults(self, mark: int) -> Iterator[Obstacle]:
        naming = ["heading", "label"]
        for n in self._renamed():
            labels = self.change.labels(n, "preferred")
            if not labels or len({label.lang for label in labels}) < len(labels):
                yield from self._blame("changed", [n], ["label"])
            if twins := [t.n for label in labels for t in label_rows.twins(self.store, n, label)]:
                yield from self._blame("duplicate", [n, *twins], naming)
        moved = sorted(self.change.moved)
        yield from self._blame("needed", base_rows.without_main(self.store, moved, mark), naming)
        for lower, upper in (*self._restored_links(), *base_rows.bases(self.store, moved)):
            if cycle := hierarchy.cycle_through(self.store, lower, upper):
                yield from self._blame("cycle", cycle, naming, links=True)

    def _renamed(self) -> list[int]:
        sql = (
            "SELECT DISTINCT heading FROM alteration JOIN heading ON n = heading"
            " WHERE alteration.change = ? AND (fact = 'heading'"
            f" OR fact = 'label' AND {names_a_preferred_label(self.store)})"
        )
        return [n for (n,) in self.change.execute(sql, (self.undone,))]

    def _restored_links(self) -> Iterator[tuple[int, int]]:
        sql = "SELECT before, after FROM alteration WHERE change = ? AND fact = 'link'"
        for before, after in self.change.execute(sql, (self.undone,)).fetchall():
            for row in LINK.rows(self.store, before):
                if row["type"] == "broader" and row not in LINK.rows(self.store, after):
                    yield row["source"], row["target"]

    def _blame(
        self,
        cause: Cause,
        numbers: Iterable[int],
        facts: list[str],
        owner: str = "heading",
        *,
        links: bool = False,
    ) -> Iterator[Obstacle]:
        """The latest change that made one of these, named it, or linked two of them."""
        if not (numbers := list(numbers)):
            return
        among = AMONG.replace("?", ":numbers")
        later = AMONG.replace("?", ":later")
        sql = f"""
            SELECT max(change) FROM (
                SELECT change FROM alteration WHERE {owner} {among} AND +change {later} AND (
                    fact {AMONG.replace("?", ":facts")} AND (fact != 'label'
                        OR {names_a_preferred_label(self.store)})
                    OR :links AND fact = 'link' AND other {among} AND after LIKE '%"broader"%')
                UNION ALL SELECT change FROM extent, json_each(:numbers)
                WHERE change {later} AND value > {owner}s_before AND value <= {owner}s_after)"""
        values = {"numbers": to_json(numbers), "facts": to_json(facts), "links": links}
        if n := self.change.execute(sql, self.values | values).fetchone()[0]:
            yield Obstacle(n, cause)
