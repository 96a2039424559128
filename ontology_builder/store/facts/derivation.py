"""Works out what follows from the facts: bases, main headings, subdivisions and contexts.

Only what a change touched is worked out again, so an edit costs the same in a store of any size.
Drafts and deprecated headings use no subdivision and no context, so no count gives them away.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS, STATUSES_IN_USE, Kind, Label, Status
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.uses import Uses
from ontology_builder.store.rows import AMONG, batches, stored_label, to_json
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text import identity
from ontology_builder.text.collation import sort_key
from ontology_builder.text.parts import qualifiers

_CACHED_PREFIXES = 50_000


class _Row(NamedTuple):
    n: int
    kind: Kind
    status: Status
    source: str
    shown: tuple[str, str | None]
    placed: tuple[int | None, int | None]
    primary: Label | None
    others: list[Label]

    @property
    def in_use(self) -> bool:
        return self.status in STATUSES_IN_USE


def derive(change: Change, progress: Progress | None = None) -> None:
    """Bring everything derived up to date with the headings in `change.relabelled`."""
    if change.relabelled:
        _Derivation(change).run(progress)


class _Derivation:
    def __init__(self, change: Change) -> None:
        self.change = change
        self.subdivisions = Uses(change, "subdivision")
        self.contexts = Uses(change, "context")
        self.prefixes: dict[tuple[str, ...], list[matches.HeadingRow]] = {}
        self.placings: list[tuple[int, int, int]] = []
        # While nothing has been derived, there is nothing to correct.
        self.from_nothing = not change.last_old and not change.store.scalar(
            "SELECT EXISTS (SELECT * FROM subdivision) OR EXISTS (SELECT * FROM context)"
        )

    def run(self, progress: Progress | None) -> None:
        change = self.change
        # Deriving makes implied main headings, which then have their own turn.
        while change.relabelled:
            numbers, change.relabelled = sorted(change.relabelled), set()
            dependents: set[int] = set()
            for batch in batches(tracked(numbers, progress, "Linking", len(numbers))):
                rows = list(self._rows(batch))
                if not self.from_nothing:
                    self.subdivisions.remove(batch)
                    self.contexts.remove(batch)
                    dependents.update(self._dependents(batch, rows))
                for row in rows:
                    self._show(row)
                    self._place(row)
                    self._use(row)
                self._flush()
            for batch in batches(sorted(dependents.difference(numbers))):
                for row in self._rows(batch):
                    self._place(row)
                self._flush()
        self.subdivisions.settle()
        self.contexts.settle()

    def _flush(self) -> None:
        sql = "UPDATE heading SET base = nullif(?, 0), main = nullif(?, 0) WHERE n = ?"
        self.change.store.connection.executemany(sql, self.placings)
        self.placings.clear()
        self.subdivisions.flush()
        self.contexts.flush()

    def _rows(self, batch: list[int]) -> Iterator[_Row]:
        execute, numbers = self.change.execute, (to_json(batch),)
        labels: dict[int, list[Label]] = defaultdict(list)
        sql = f"SELECT heading, text, parts, lang FROM label WHERE heading {AMONG} AND role = ?"
        for n, text, parts, lang in execute(sql, (*numbers, "preferred")):
            labels[n].append(stored_label(text, parts, lang))
        sql = (
            "SELECT n, kind, status, source, lang, label, translations, base, main"
            f" FROM heading WHERE n {AMONG}"
        )
        for n, kind, status, source, lang, text, more, base, main in execute(
            sql, numbers
        ).fetchall():
            own = labels[n]
            if len(own) > 1:
                own.sort(key=lambda label: (label.lang != lang, label.lang))
            primary = own[0] if own else None
            if primary and primary.lang != lang:
                execute("UPDATE heading SET lang = ? WHERE n = ?", (primary.lang, n))
            yield _Row(n, kind, status, source, (text, more), (base, main), primary, own[1:])

    def _dependents(self, batch: list[int], rows: list[_Row]) -> Iterator[int]:
        """Headings whose base may have been, or may now be, one of these. Contexts likewise."""
        execute, numbers = self.change.execute, to_json(batch)
        sql = f"SELECT n FROM heading WHERE base {AMONG} OR main {AMONG}"
        yield from (n for (n,) in execute(sql, (numbers, numbers)))
        sql = f"SELECT key FROM context WHERE heading {AMONG}"
        self.contexts.stale.update(key for (key,) in execute(sql, (numbers,)))
        for row in rows:
            for label in (row.primary, *row.others) if row.primary else ():
                key = identity.key(*label.parts)
                self.contexts.stale.add(key)
                sql = "SELECT heading FROM label WHERE key > ? AND key < ? AND role = 'preferred'"
                yield from (n for (n,) in execute(sql, (key + identity.SEPARATOR, key + " ")))

    def _show(self, row: _Row) -> None:
        if row.primary is None:
            return
        translations = to_json({x.lang: x.text for x in row.others}) if row.others else None
        text = row.primary.text
        if (text, translations) != row.shown:
            sql = "UPDATE heading SET label = ?, translations = ?, sort = ? WHERE n = ?"
            self.change.execute(sql, (text, translations, sort_key(text), row.n))

    def _place(self, row: _Row) -> None:
        base = main = None
        if row.primary and row.primary.subdivisions:
            parts = tuple(row.primary.parts)
            if row.in_use and not self._named(parts[:1]):
                label = Label(parts[0], (), row.primary.lang)
                self.change.create(label, row.kind, "implied", row.source)
                del self.prefixes[parts[:1]]
            main = self._prefix(row, parts[:1], row.primary.lang)
            for length in range(len(parts) - 1, 1, -1):
                if base := self._prefix(row, parts[:length], row.primary.lang):
                    break
            base = base or main
        if (base, main) != row.placed:
            self.placings.append((base or 0, main or 0, row.n))
            self.change.moved.add(row.n)

    def _prefix(self, row: _Row, parts: tuple[str, ...], lang: str) -> int | None:
        others = [c for c in self._named(parts) if c.n != row.n and c.status != "draft"]
        return matches.closest(others, lang, row.kind)[0].n if others else None

    def _named(self, parts: tuple[str, ...]) -> list[matches.HeadingRow]:
        if found := self.prefixes.get(parts):
            return found
        if len(self.prefixes) > _CACHED_PREFIXES:
            self.prefixes.clear()
        found = matches.by_label(self.change.store, parts, expected=self.change.spellings).same
        self.prefixes[parts] = found
        return found

    def _use(self, row: _Row) -> None:
        label = row.primary
        if label is None or not row.in_use:
            return
        if label.subdivisions:
            self._use_subdivisions(row, label)
        if "(" in label.main and row.kind not in NAME_KINDS:
            own = qualifiers(label.main)
            others = {x.lang: qualifiers(x.main) for x in row.others}
            for i, qualifier in enumerate(own):
                names = {lang: x[i] for lang, x in others.items() if len(x) == len(own)}
                self.contexts.add(row.n, i, [qualifier], label.lang, names)

    def _use_subdivisions(self, row: _Row, label: Label) -> None:
        parts = label.parts
        # Labels with as many parts translate each other part for part.
        others = [other for other in row.others if len(other.subdivisions) == len(parts) - 1]
        start, previous = 1, None
        for end, (_, kind, guessed) in enumerate(label.subdivisions, 1):
            if not kind == previous == "geographic":
                start = end
            previous = kind
            names = {other.lang: "--".join(other.parts[start : end + 1]) for other in others}
            chain = parts[start : end + 1]
            self.subdivisions.add(row.n, end - 1, chain, label.lang, names, kind, guessed)
