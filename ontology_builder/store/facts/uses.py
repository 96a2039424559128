"""Which heading uses which subdivision or context, and the terms that those uses add up to.

A term's id, label and kind depend only on its uses, and not on the order in which they came.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from ontology_builder.model import STATUSES_IN_USE
from ontology_builder.store.facts import bulk, matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.rows import AMONG, batches, from_json, opaque_id, to_json
from ontology_builder.text import identity
from ontology_builder.text.collation import sort_key
from ontology_builder.text.identity import SEPARATOR


class _Spelling(NamedTuple):
    text: str
    """A place's chain is joined by the key's separator, which no text holds."""
    lang: str
    translations: str | None
    kind: str | None
    guessed: bool
    uses: int


class Uses:
    """The uses of subdivisions, or of contexts, during one derivation."""

    def __init__(self, change: Change, table: Literal["subdivision", "context"]) -> None:
        self.change = change
        self.table = table
        self.stale: set[str] = set()
        """The keys of terms that `settle` has to work out again."""
        self._numbers: dict[str, int] = {}
        self._pending: list[tuple[Any, ...]] = []
        self._has_kinds = table == "subdivision"

    def remove(self, headings: list[int]) -> None:
        execute, table, numbers = self.change.execute, self.table, (to_json(headings),)
        used = f"SELECT {table} FROM {table}_use WHERE heading {AMONG}"
        keys = execute(f"SELECT key FROM {table} WHERE n IN ({used})", numbers)
        self.stale.update(key for (key,) in keys)
        execute(f"DELETE FROM {table}_use WHERE heading {AMONG}", numbers)

    def add(
        self,
        heading: int,
        position: int,
        chain: list[str],
        lang: str,
        translations: dict[str, str],
        *kind_and_guessed: object,
    ) -> None:
        """Attach a use to any term with its key. `settle` parts different accentings later."""
        text = SEPARATOR.join(chain)
        n = self._numbers.get(text)
        if n is None:
            key = identity.key(*chain)
            n = self.change.store.scalar(f"SELECT n FROM {self.table} WHERE key = ?", key)
            n = self._numbers[text] = n or self._insert(key, self._id(key, ()))
            self.stale.add(key)
        names = to_json(translations) if translations else ""
        self._pending.append((heading, position, n, *kind_and_guessed, text, lang, names))

    def flush(self) -> None:
        row = "?, " * (7 if self._has_kinds else 5) + "nullif(?, '')"
        bulk.insert(self.change.store, f"{self.table}_use", self._pending, row)
        self._pending.clear()

    def settle(self) -> None:
        table, column = self.table, "kind" if self._has_kinds else "heading"
        update = (
            f"UPDATE {table} SET label = ?, lang = ?, translations = ?, sort = ?, {column} = ?,"
            f" headings = (SELECT count(DISTINCT heading) FROM {table}_use WHERE {table} = n)"
            " WHERE n = ?"
        )
        for keys in batches(sorted(self.stale)):
            rows = []
            for key, (terms, spellings) in self._stored(keys).items():
                groups = self._groups(key, spellings)
                if groups.keys() != terms.keys():
                    terms = self._regroup(key, terms, groups)
                rows += [(*self._described(own), terms[id_]) for id_, own in groups.items()]
            self.change.store.connection.executemany(update, rows)

    def _stored(self, keys: list[str]) -> dict[str, tuple[dict[str, int], list[_Spelling]]]:
        """For each key that is in use, its terms' numbers by id, and how their uses are spelled."""
        execute, table = self.change.execute, self.table
        found: dict[str, tuple[dict[str, int], list[_Spelling]]] = {}
        spellings = {}
        sql = f"SELECT key, id, n FROM {table} WHERE key {AMONG} ORDER BY key"
        for key, term_id, n in execute(sql, (to_json(keys),)):
            terms, spellings[n] = found.setdefault(key, ({}, []))
            terms[term_id] = n
        # Grouped in the order of an index, the thousands of uses of `History` need no sorting.
        kinds, grouping = (
            ("kind, guessed", "guessed, kind,") if self._has_kinds else ("NULL, 0", "")
        )
        sql = (
            f"SELECT {table}, text, lang, translations, {kinds}, count(*) FROM {table}_use"
            f" WHERE {table} {AMONG} GROUP BY {table}, {grouping} text, lang, translations"
        )
        for n, *columns in execute(sql, (to_json(list(spellings)),)):
            spellings[n].append(_Spelling._make(columns))
        return found

    def _groups(self, key: str, spellings: list[_Spelling]) -> dict[str, list[_Spelling]]:
        if key.isascii() or len(spellings) == 1:
            return {self._id(key, ()): spellings} if spellings else {}
        accentings = [_accenting(spelling.text) for spelling in spellings]
        group_of = identity.group_spellings(accentings)
        groups = defaultdict(list)
        for spelling, accenting in zip(spellings, accentings, strict=True):
            groups[self._id(key, group_of[accenting])].append(spelling)
        return groups

    def _regroup(
        self, key: str, terms: dict[str, int], groups: dict[str, list[_Spelling]]
    ) -> dict[str, int]:
        execute, table, old = self.change.execute, self.table, to_json(list(terms.values()))
        new = {term_id: terms.get(term_id) or self._insert(key, term_id) for term_id in groups}
        for term_id, spellings in groups.items():
            moved = execute(
                f"UPDATE {table}_use SET {table} = ? WHERE {table} {AMONG} AND text {AMONG}"
                " RETURNING heading",
                (new[term_id], old, to_json([spelling.text for spelling in spellings])),
            )
            self.change.moved.update(n for (n,) in moved)
        gone = to_json([term_id for term_id in terms if term_id not in groups])
        execute(f"DELETE FROM {table} WHERE id {AMONG}", (gone,))
        return new

    def _described(self, spellings: list[_Spelling]) -> tuple[Any, ...]:
        """A term's label, language, translations and sort key, and its kind or its heading."""
        best = spellings[0] if len(spellings) == 1 else _best(spellings)
        label = best.text.replace(SEPARATOR, "--")
        last = _usual_kind(spellings) if self._has_kinds else self._heading_named(best)
        return label, best.lang, _translations(spellings, best.lang), sort_key(label), last

    def _heading_named(self, spelling: _Spelling) -> Any:
        same = matches.by_label(self.change.store, [spelling.text]).same
        in_use = [c for c in same if c.status in STATUSES_IN_USE]
        return matches.closest(in_use, spelling.lang, None)[0].n if in_use else None

    def _id(self, key: str, group: identity.Group) -> str:
        return opaque_id(self.table[0], "\n".join([key, *(word or "" for word in group)]))

    def _insert(self, key: str, term_id: str) -> int:
        cursor = self.change.execute(
            f"INSERT INTO {self.table} (id, key, label, lang, headings, sort)"
            " VALUES (?, ?, '', '', 0, x'')",
            (term_id, key),
        )
        return cursor.lastrowid or 0


def _accenting(text: str) -> str:
    return identity.accenting(*text.split(SEPARATOR)) or ""


def _best(spellings: Sequence[_Spelling]) -> _Spelling:
    """The spelling to show: the most fully accented, then the most used."""
    uses: Counter[tuple[str, str]] = Counter()
    for spelling in spellings:
        uses[spelling.text, spelling.lang] += spelling.uses
    return min(
        spellings,
        key=lambda s: (
            -identity.accents(_accenting(s.text)),
            -uses[s.text, s.lang],
            s.text,
            s.lang,
        ),
    )


def _usual_kind(spellings: Sequence[_Spelling]) -> Any:
    """What sources say outweighs any number of guesses."""
    stated = [spelling for spelling in spellings if not spelling.guessed] or spellings
    uses: dict[str | None, int] = defaultdict(int)
    for spelling in stated:
        uses[spelling.kind] += spelling.uses
    return min(uses, key=lambda kind: (-uses[kind], kind or ""))


def _translations(spellings: Sequence[_Spelling], own: str) -> str | None:
    uses: dict[tuple[str, str], int] = defaultdict(int)
    for spelling in spellings:
        if spelling.translations:
            for lang, text in from_json(spelling.translations).items():
                uses[lang, text] += spelling.uses
    chosen: dict[str, str] = {}
    for lang, text in sorted(uses, key=lambda name: (name[0], -uses[name], name[1])):
        if lang != own:
            chosen.setdefault(lang, text)
    return to_json(chosen) if chosen else None
