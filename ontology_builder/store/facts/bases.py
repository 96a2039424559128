"""Gives subdivided headings their bases and main headings, and implies the main ones missing."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ontology_builder.model import STATUSES_IN_USE, Kind, Label, Status
from ontology_builder.model.terms import correspond
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change, NewHeading
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.text import identity


class Row(NamedTuple):
    """A heading, as deriving needs it."""

    n: int
    kind: Kind
    status: Status
    source: str
    shown: tuple[str, str | None]
    placed: tuple[int, int]
    """Its base and its main heading, or 0."""
    primary: Label | None
    others: list[Label]
    """Its other preferred labels, stated or composed."""
    stated: list[Label]
    """Those of them that were stated."""

    @property
    def in_use(self) -> bool:
        return self.status in STATUSES_IN_USE


def place(change: Change, glossary: Glossary, rows: list[Row]) -> None:
    subdivided = [(x, x.primary) for x in rows if x.primary and x.primary.subdivisions]
    prefixes = _Prefixes(change, glossary, [label for _, label in subdivided])
    prefixes.imply_mains([(row, label) for row, label in subdivided if row.in_use])
    placed = {row.n: prefixes.base_and_main(row, label) for row, label in subdivided}
    moved = [(*new, x.n) for x in rows if (new := placed.get(x.n, (0, 0))) != x.placed]
    sql = "UPDATE heading SET base = nullif(?, 0), main = nullif(?, 0) WHERE n = ?"
    change.store.connection.executemany(sql, moved)
    change.moved.update(n for _, _, n in moved)


class _Prefixes:
    """The headings that some labels begin with, read in one query."""

    def __init__(self, change: Change, glossary: Glossary, labels: list[Label]) -> None:
        self.change = change
        self.glossary = glossary
        keys = (identity.key(*label.parts[:-1]) for label in labels)
        self.by_key = matches.by_keys(change.store, set(_with_shorter(keys)))

    def imply_mains(self, subdivided: list[tuple[Row, Label]]) -> None:
        """Make the missing ones together, unless one may be another's accenting or translation."""
        new: dict[str, NewHeading] = {}

        def make() -> None:
            if new:
                self.change.create_all(list(new.values()))
                self.by_key |= matches.by_keys(self.change.store, new)
                new.clear()

        for row, label in subdivided:
            key, main = identity.key(label.main), Label(label.main, (), label.lang)
            if (key in new and new[key].label != main) or row.stated or not self.glossary.is_empty:
                make()
            if key in new or self._named([label.main]) or self._translated_main(row, label):
                continue
            if not self._main_among(self._longer_prefixes(row, label)):
                new[key] = NewHeading(main, row.kind, "implied", row.source, None, None, None)
        make()

    def base_and_main(self, row: Row, label: Label) -> tuple[int, int]:
        first, longer = label.parts[:1], self._longer_prefixes(row, label)
        main = self._main_among(longer) or self._prefix(row, first, label.lang)
        if not main and row.in_use and not self._named(first):
            main = self._translated_main(row, label)
        return longer[0].n if longer else main, main

    def _longer_prefixes(self, row: Row, label: Label) -> list[matches.HeadingRow]:
        """The headings that are two or more of its first parts, the longest first."""
        parts = label.parts
        lengths = range(len(parts) - 1, 1, -1)
        return [own for at in lengths if (own := self._closest(row, parts[:at], label.lang))]

    def _main_among(self, prefixes: list[matches.HeadingRow]) -> int:
        """One that is subdivided only in translation, as `Science--Philosophy` may be."""
        for own in prefixes:
            labels = self.change.labels(own.n, "preferred") if own.lang != own.primary_lang else ()
            if any(x.lang == own.primary_lang and not x.subdivisions for x in labels):
                return own.n
        return 0

    def _translated_main(self, row: Row, label: Label) -> int:
        """A main heading that is there in another language, and has no label in this one."""
        names = self.glossary.labels("main", label.main, label.lang)
        names = names | {other.lang: other.main for other in row.stated if correspond(label, other)}
        for lang, text in names.items():
            n = self._prefix(row, [text], lang)
            if n and all(own.lang != label.lang for own in self.change.labels(n, "preferred")):
                return n
        return 0

    def _prefix(self, row: Row, parts: list[str], lang: str) -> int:
        found = self._closest(row, parts, lang)
        return found.n if found else 0

    def _closest(self, row: Row, parts: list[str], lang: str) -> matches.HeadingRow | None:
        others = [c for c in self._named(parts) if c.n != row.n and c.status != "draft"]
        return matches.closest(others, lang, row.kind)[0] if others else None

    def _named(self, parts: list[str]) -> list[matches.HeadingRow]:
        key = identity.key(*parts)
        if key not in self.by_key:
            self.by_key |= matches.by_keys(self.change.store, [key])
        found = self.by_key[key]
        if key.isascii() or not found:
            return found
        return matches.spelled_so(found, key, parts, self.change.spellings).same


def _with_shorter(keys: Iterable[str]) -> Iterator[str]:
    """Each key, and those of its prefixes."""
    for key in keys:
        while key:
            yield key
            key = key.rpartition(identity.SEPARATOR)[0]
