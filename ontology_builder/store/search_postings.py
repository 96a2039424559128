"""Writes the sets of the search index."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from pyroaring import BitMap

from ontology_builder.store import search_terms as terms
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, from_json, to_json
from ontology_builder.text import periods
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folding import filed_under, fold
from ontology_builder.text.stems import stem

_Members = dict[str, list[int]]
_Listing = tuple[bytes | None, str | None]
_NONE: list[int] = []


class Postings:
    """Memberships that are waiting to be written.

    A document leaves all its old sets and joins all its new ones. A set that has the same members
    leaving and joining is not written, so an edit costs only what it changes.
    """

    def __init__(self, store: Store) -> None:
        self.store = store
        self._words: tuple[_Members, _Members] = defaultdict(list), defaultdict(list)
        self._sets: tuple[_Members, _Members] = defaultdict(list), defaultdict(list)
        self._together: _Members = defaultdict(list)

    def leave(self, n: int, sets: str, words: str) -> None:
        _note(self._sets[0], n, filter(None, sets.split("\n")))
        _note(self._words[0], n, filter(None, words.split("\n")))

    def join(self, n: int, common: str, sets: list[str], words: list[str]) -> tuple[str, str]:
        """Sets are `name=value`; `common` has some, one a line, that many join together.

        Returns what to keep for `leave`.
        """
        self._together[common].append(n)
        own_words = dict.fromkeys(words)
        _note(self._words[1], n, own_words)
        if sets:
            own_sets = dict.fromkeys(sets)
            _note(self._sets[1], n, own_sets)
            common = "\n".join([common, *own_sets])
        return common, "\n".join(own_words)

    def write(self) -> None:
        for common, numbers in self._together.items():
            for term in common.split("\n"):
                self._sets[1][term] += numbers
        self._write_words()
        self._write_sets()

    def _write_words(self) -> None:
        for members in self._words:
            _add_beginnings(members)
        old = self._reader("search_word", "text = ? AND field = ?")
        kept, gone = [], []
        for term, leaving, joining in _differences(*self._words):
            field, text = term[0], term[1:]
            if bitmap := _updated(old and old(text, field), leaving, joining):
                root = stem(text)
                kept.append((text, field, None if root == text else root, bitmap.serialize()))
            else:
                gone.append((text, field))
        many = self.store.connection.executemany
        many("DELETE FROM search_word WHERE text = ? AND field = ?", gone)
        many(
            "INSERT INTO search_word VALUES (?, ?, ?, ?)"
            " ON CONFLICT DO UPDATE SET members = excluded.members",
            kept,
        )

    def _write_sets(self) -> None:
        listings = _listings(self.store, {*self._sets[0], *self._sets[1]})
        for members in self._sets:
            _add_any_value(members)
        old = self._reader("search_set", "name = ? AND value = ?")
        kept, gone = [], []
        for term, leaving, joining in _differences(*self._sets):
            name, _, value = term.partition("=")
            if bitmap := _updated(old and old(name, value), leaving, joining):
                listing = listings.pop(term, (None, None))
                kept.append((name, value, len(bitmap), *listing, bitmap.serialize()))
            else:
                gone.append((name, value))
        many = self.store.connection.executemany
        many("DELETE FROM search_set WHERE name = ? AND value = ?", gone)
        many(
            "INSERT INTO search_set VALUES (?1, ?2, ?3, ?4, ?5, ?6)"
            " ON CONFLICT DO UPDATE SET size = ?3, sort = ?4, folded = ?5, members = ?6",
            kept,
        )
        # A value may have been respelled or translated while its members stayed.
        many(
            "UPDATE search_set SET sort = ?1, folded = ?2"
            " WHERE name = ?3 AND value = ?4 AND (sort, folded) IS NOT (?1, ?2)",
            [(*listing, *term.split("=", 1)) for term, listing in listings.items()],
        )

    def _reader(self, table: str, where: str) -> Callable[[str, str], bytes | None] | None:
        """Reads a stored bitmap. None while the table is empty, as it is in a first import."""
        if not self.store.scalar(f"SELECT 1 FROM {table}"):
            return None
        sql = f"SELECT members FROM {table} WHERE {where}"
        return lambda *key: self.store.scalar(sql, *key)


def _note(members: _Members, n: int, memberships: Iterable[str]) -> None:
    for term in memberships:
        members[term].append(n)


def _add_beginnings(members: _Members) -> None:
    """Whoever has a word has its first letters. Each length is made from the one above it."""
    longer = dict(members)
    for length in range(terms.SHORT, 0, -1):
        shorter: _Members = defaultdict(list)
        for term, numbers in longer.items():
            shorter[term[: length + 1]] += numbers
        members.update((f"{term} ", own) for term, own in shorter.items() if len(term) > length)
        longer = shorter


def _add_any_value(members: _Members) -> None:
    for term, numbers in list(members.items()):
        name = term.partition("=")[0]
        if name in terms.TERM_FACETS or name in terms.TITLE_SETS.values():
            members[f"{name}="] += numbers


def _differences(
    leaving: _Members, joining: _Members
) -> Iterator[tuple[str, list[int], list[int]]]:
    for term in sorted(leaving.keys() | joining.keys()):
        left, joined = leaving.get(term, _NONE), joining.get(term, _NONE)
        if not left or set(left) != set(joined):
            yield term, left, joined


def _updated(stored: bytes | None, leaving: list[int], joining: list[int]) -> BitMap:
    if not stored:
        return BitMap(joining)
    members = BitMap.deserialize(stored)
    members -= BitMap(leaving)
    members.update(joining)
    members.run_optimize()
    return members


def _listings(store: Store, sets: set[str]) -> dict[str, _Listing]:
    """The sort key and the folded names of each value that a facet lists."""
    values = defaultdict(list)
    for term in sets:
        name, _, value = term.partition("=")
        values[name].append(value)
    found: dict[str, _Listing] = {}
    for name in (*terms.TERM_FACETS, "era"):
        table = {"context": "context", "era": "heading"}.get(name, "subdivision")
        sql = f"SELECT id, label, translations, sort FROM {table} WHERE id {AMONG}"
        for value, label, more, sort in store.connection.execute(sql, (to_json(values[name]),)):
            labels = [label, *from_json(more).values()] if more else [label]
            if name in ("period", "era"):
                sort = terms.date_order(next(filter(None, map(periods.span, labels)), None)) + sort
            labels += [text.rpartition("--")[2] for text in labels if "--" in text]
            found[f"{name}={value}"] = sort, _lines(labels)
    for name in terms.TITLE_SETS.values():
        for value in values[name]:
            found[f"{name}={value}"] = sort_key(filed_under(value)), _lines([value])
    return found


def _lines(labels: list[str]) -> str:
    return "\n" + "\n".join(map(fold, labels)) + "\n"
