"""Writes the sets of the search index."""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from struct import Struct

from pyroaring import BitMap

from ontology_builder.store.database import Store
from ontology_builder.store.facts import bulk
from ontology_builder.store.index import set_names
from ontology_builder.store.rows import AMONG, batches, from_json, to_json
from ontology_builder.text import periods
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import filed_under, fold
from ontology_builder.text.stems import stem

_Members = dict[str, bytearray]
"""Packed numbers take little memory, and are quick to join and to send to another process."""
_Listing = tuple[bytes | None, str | None]
_Difference = tuple[str, BitMap, BitMap]
"""A word or value, who leaves it, and who joins it."""
_NOBODY = BitMap()
_pack = Struct("I").pack
_LISTED = {*set_names.TERM_FACETS, *set_names.TITLE_SETS.values()}


class Memberships:
    """Who has which words, by field, and who is in which sets."""

    def __init__(self) -> None:
        self.words: defaultdict[str, _Members] = defaultdict(_no_members)
        self.sets = _no_members()
        """By whole runs of lines, which many share, so that each is taken apart only once."""

    def add(self, n: int, sets: list[str], words: list[str]) -> None:
        """Each of `sets` is some lines of `name=value`. Each of `words` is a field's letter and
        some words.
        """
        packed, members = _pack(n), self.sets
        for lines in sets:
            members[lines] += packed
        for line in words:
            members = self.words[line[0]]
            for word in line[1:].split():
                members[word] += packed

    def update(self, more: "Memberships") -> None:
        fields = [(self.words[field], own) for field, own in more.words.items()]
        for members, own in [(self.sets, more.sets), *fields]:
            for key, packed in own.items():
                members[key] += packed


class Postings:
    """Memberships that are waiting to be written.

    A document leaves all its old sets and joins all its new ones. A set that has the same members
    leaving and joining is not written, so an edit costs only what it changes.
    """

    def __init__(self, store: Store) -> None:
        self.store = store
        self._first = not store.scalar("SELECT 1 FROM search_set")
        self.leaving, self.joining = Memberships(), Memberships()

    def write(self) -> None:
        both = self.leaving, self.joining
        for field in sorted(self.leaving.words.keys() | self.joining.words.keys()):
            leaving, joining = (_with_beginnings(field, x.words.pop(field, {})) for x in both)
            for changes in batches(_differences(leaving, joining)):
                self._write_words(field, changes)
        self._write_sets()
        self.leaving, self.joining, self._first = Memberships(), Memberships(), False

    def _write_words(self, field: str, changes: list[_Difference]) -> None:
        sql = f"SELECT text, members FROM search_word WHERE field = ? AND text {AMONG}"
        old = self._stored(sql, field, changes)
        kept, gone = [], []
        for text, left, joined in changes:
            if bitmap := _updated(old.get(text), left, joined):
                root = text if text in old else stem(text)
                members = bytearray(bitmap.serialize())
                kept.append((text, field, "" if root == text else root, members))
            else:
                gone.append((text, field))
        sql = "DELETE FROM search_word WHERE text = ? AND field = ?"
        self.store.connection.executemany(sql, gone)
        upsert = "ON CONFLICT DO UPDATE SET members = excluded.members"
        bulk.insert(self.store, "search_word", kept, "?, ?, nullif(?, ''), ?", upsert)

    def _write_sets(self) -> None:
        leaving, joining = _by_name(self.leaving.sets), _by_name(self.joining.sets)
        for name in sorted(leaving.keys() | joining.keys()):
            listings = _listings(self.store, name, {*leaving[name], *joining[name]} - {""})
            changes = list(_differences(leaving[name], joining[name]))
            sql = f"SELECT value, members FROM search_set WHERE name = ? AND value {AMONG}"
            old = self._stored(sql, name, changes)
            kept, gone = [], []
            for value, left, joined in changes:
                if bitmap := _updated(old.get(value), left, joined):
                    listing = listings.pop(value, (None, None))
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
                [(*listing, name, value) for value, listing in listings.items()],
            )

    def _stored(self, sql: str, group: str, changes: list[_Difference]) -> dict[str, bytes]:
        if self._first:
            return {}
        keys = to_json([key for key, _, _ in changes])
        return dict(self.store.connection.execute(sql, (group, keys)))


def _no_members() -> _Members:
    return defaultdict(bytearray)


def _with_beginnings(field: str, words: _Members) -> _Members:
    """Whoever has a word has its first letters. Each length is made from the one above it."""
    found = {} if field == set_names.BEGINNING else dict(words)
    for length in range(set_names.SHORT, 0, -1):
        shorter = _no_members()
        for word, packed in words.items():
            shorter[word[:length]] += packed
        found.update((f"{text} ", own) for text, own in shorter.items() if len(text) == length)
        words = shorter
    return found


def _by_name(gathered: _Members) -> dict[str, _Members]:
    names: dict[str, _Members] = defaultdict(_no_members)
    for lines, packed in gathered.items():
        for line in lines.split("\n"):
            name, _, value = line.partition("=")
            names[name][value] += packed
            if name in _LISTED:
                names[name][""] += packed
    return names


def _differences(leaving: _Members, joining: _Members) -> Iterator[_Difference]:
    for key in sorted(leaving.keys() | joining.keys() if leaving else joining):
        left, joined = _unpacked(leaving.get(key)), _unpacked(joining.get(key))
        if left != joined:
            yield key, left, joined


def _unpacked(packed: bytearray | None) -> BitMap:
    return BitMap(array("I", packed)) if packed else _NOBODY


def _updated(stored: bytes | None, leaving: BitMap, joining: BitMap) -> BitMap:
    if not stored:
        return joining
    members = BitMap.deserialize(stored) - leaving | joining
    members.run_optimize()
    return members


def _listings(store: Store, name: str, values: set[str]) -> dict[str, _Listing]:
    """The sort key and the folded names of each value, if they are those of a list."""
    if name in set_names.TITLE_SETS.values():
        return {value: (sort_key(filed_under(value)), _lines([value])) for value in values}
    found: dict[str, _Listing] = {}
    if name in (*set_names.TERM_FACETS, "era"):
        table = {"context": "context", "era": "heading"}.get(name, "subdivision")
        sql = f"SELECT id, label, translations, sort FROM {table} WHERE id {AMONG}"
        for value, label, more, sort in store.connection.execute(sql, (to_json(list(values)),)):
            labels = [label, *from_json(more).values()] if more else [label]
            if name in ("period", "era"):
                sort = (
                    set_names.date_order(next(filter(None, map(periods.span, labels)), None)) + sort
                )
            labels += [text.rpartition("--")[2] for text in labels if "--" in text]
            found[value] = sort, _lines(labels)
    return found


def _lines(labels: list[str]) -> str:
    return "\n" + "\n".join(map(fold, labels)) + "\n"
