"""What each term is called in other languages: as it was given, or as stated labels agree."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from ontology_builder.model import Label
from ontology_builder.model.terms import TermRole, pairs_in
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change, TermText
from ontology_builder.text import dates, identity

_GIVEN = """SELECT text, other_lang, other_text, kept FROM glossary
    WHERE key = ? AND role = ? AND lang = ?"""
_MET = """SELECT text, other_lang, other_text, count(*) FROM term_pair
    WHERE key = ?1 AND role = ?2 AND lang = ?3 GROUP BY 1, 2, 3
    UNION ALL SELECT other_text, lang, text, 1 FROM glossary
    WHERE other_key = ?1 AND role = ?2 AND other_lang = ?3
    UNION ALL SELECT text, other_lang, other_text, 1 FROM glossary
    WHERE key = ?1 AND role = ?2 AND lang = ?3 AND kept"""


class _Entry(NamedTuple):
    """A row of the glossary."""

    term: Label
    label: Label
    kept: bool
    """Whether nobody chose it. It was in use, and stated labels stopped agreeing on it."""


class Glossary:
    """Reads each term once, so a change of the store calls for a new one."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._known: dict[tuple[TermRole, str, str], dict[str, str]] = {}

    @cached_property
    def is_empty(self) -> bool:
        sql = "SELECT EXISTS (SELECT * FROM glossary) OR EXISTS (SELECT * FROM term_pair)"
        return not self._store.scalar(sql)

    def labels(self, role: TermRole, text: str, lang: str) -> dict[str, str]:
        """A term's labels in other languages: the glossary's, or what stated labels agree on."""
        if self.is_empty:
            return {}
        if (term := (role, text, lang)) not in self._known:
            agreed = {to: own[0] for to, own in self.rivals(*term).items() if len(own) == 1}
            self._known[term] = dict(sorted((agreed | self.given(*term)).items()))
        return self._known[term]

    def label(self, role: TermRole, text: str, lang: str, into: str) -> str | None:
        """The same in one language, where a date needs no translating."""
        if into == lang:
            return text
        if known := self.labels(role, text, lang).get(into):
            return known
        ways = dates.carried(text, lang, into) if role != "main" else ()
        sql = "SELECT 1 FROM subdivision WHERE key = ?"
        in_use = (x for x in ways if len(ways) > 1 and self._store.scalar(sql, identity.key(x)))
        return next(in_use, ways[0] if ways else None)

    def given(
        self, role: TermRole, text: str, lang: str, *, chosen: bool = False
    ) -> dict[str, str]:
        """Its labels in the glossary. With `chosen`, only those that an editor or a sheet gave."""
        rows = self._store.connection.execute(_GIVEN, (identity.key(text), role, lang))
        return {to: x for own, to, x, kept in rows if _same(own, text) and not (chosen and kept)}

    def rivals(self, role: TermRole, text: str, lang: str) -> dict[str, list[str]]:
        """All the different things that stand for it in each language, the commonest first."""
        met: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for own, to, label, count in self._store.connection.execute(
            _MET, (identity.key(text), role, lang)
        ):
            if _same(own, text):
                met[to][label] += count
        found = {}
        for to, counts in met.items():
            # A bracket that most translations do without belongs to its one label.
            if counts.pop("", 0) < counts.total():
                found[to] = _distinct(sorted(counts, key=lambda x: (-counts[x], x)))
        return found


def _same(one: str, other: str) -> bool:
    return one == other or identity.same_heading([one], [other])


def _distinct(texts: Iterable[str]) -> list[str]:
    found: list[str] = []
    for text in texts:
        if not any(_same(text, other) for other in found):
            found.append(text)
    return found


def give(change: Change, role: TermRole, term: Label, label: Label, *, kept: bool = False) -> None:
    """Give a term its label in another language, in place of any that the glossary has."""
    entry = _Entry(term, label, kept)
    old = [
        x for x in _entries(change, role, term) if _is(x.term, term) and x.label.lang == label.lang
    ]
    if [(x.label, x.kept) for x in old] != [(label, kept)]:
        for replaced in old:
            _remove(change, role, replaced)
        _add(change, role, entry)


def reword(change: Change, role: TermRole, old: Label, new: Label) -> None:
    """Let a renamed term keep its other labels, in the languages in which the new text has none."""
    is_respelled = _is(old, new)
    taken = {} if is_respelled else Glossary(change.store).labels(role, new.main, new.lang)
    change.reworded.add(old.main)
    for entry in _entries(change, role, old):
        _remove(change, role, entry)
        if not _is(entry.term, old):
            _add(change, role, entry._replace(label=new))
        elif entry.label.lang not in taken:
            _add(change, role, entry._replace(term=new))


def forget(change: Change, role: TermRole, term: Label) -> None:
    """Remove the rows that have a term on either side."""
    for entry in _entries(change, role, term):
        _remove(change, role, entry)


def learn(change: Change, own: Label, other: Label) -> None:
    """Keep what a pair of labels says of its subdivisions, when the pair itself is not kept."""
    known = Glossary(change.store)
    for role, text, label in pairs_in(own, other, qualified=False):
        if role != "main" and known.labels(role, text, own.lang).get(other.lang) == label:
            fill_gap(change, Label(text, (), own.lang), Label(label, (), other.lang), kept=True)


def fill_gap(change: Change, term: Label, label: Label, *, kept: bool = False) -> None:
    """Give a subdivision a label, unless it has another, or is a date that needs none."""
    known = Glossary(change.store)
    words: TermText = ("subdivision", term.main, term.lang)
    is_open = known.labels(*words).get(label.lang) in (None, label.main)
    is_date = label.main in dates.carried(term.main, term.lang, label.lang)
    if is_open and not is_date and label.lang not in known.given(*words):
        give(change, "subdivision", term, label, kept=kept)


def _is(one: Label, other: Label) -> bool:
    return one.lang == other.lang and _same(one.main, other.main)


def _entries(change: Change, role: TermRole, term: Label) -> list[_Entry]:
    """The rows that have the term on either side."""
    sql = """SELECT text, lang, other_text, other_lang, kept FROM glossary
        WHERE (key = ?1 OR other_key = ?1) AND role = ?2"""
    rows = change.execute(sql, (identity.key(term.main), role))
    entries = (
        _Entry(Label(text, (), lang), Label(other, (), other_lang), bool(kept))
        for text, lang, other, other_lang, kept in rows
    )
    return [entry for entry in entries if _is(entry.term, term) or _is(entry.label, term)]


def _remove(change: Change, role: TermRole, entry: _Entry) -> None:
    term, label, _ = entry
    sql = "DELETE FROM glossary WHERE (role, key, lang, text, other_lang) = (?, ?, ?, ?, ?)"
    change.execute(sql, (role, identity.key(term.main), term.lang, term.main, label.lang))
    change.touch_terms(identity.key(term.main), identity.key(label.main))


def _add(change: Change, role: TermRole, entry: _Entry) -> None:
    term, label, kept = entry
    # Read backwards, the row may be a rival to what its label is translated as.
    if (backwards := (role, label.main, label.lang)) not in change.labels_of_terms:
        change.labels_of_terms[backwards] = Glossary(change.store).labels(*backwards)
    keys = identity.key(term.main), identity.key(label.main)
    row = (role, keys[0], term.lang, term.main, keys[1], label.lang, label.main, kept)
    change.execute("INSERT INTO glossary VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)
    change.touch_terms(*keys)
