"""What each term is called in other languages: as it was given, or as stated labels agree."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property

from ontology_builder.model import Label
from ontology_builder.model.terms import TermRole, pairs_in
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.text import dates, identity

_GIVEN = """SELECT text, other_lang, other_text FROM glossary
    WHERE key = ? AND role = ? AND lang = ?"""
_MET = """SELECT text, other_lang, other_text, count(*) FROM term_pair
    WHERE key = ?1 AND role = ?2 AND lang = ?3 GROUP BY 1, 2, 3
    UNION ALL SELECT other_text, lang, text, 1 FROM glossary
    WHERE other_key = ?1 AND role = ?2 AND other_lang = ?3"""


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
        """A term's labels in other languages. Where stated labels disagree, it has none."""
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

    def given(self, role: TermRole, text: str, lang: str) -> dict[str, str]:
        """The labels that an editor or a glossary sheet gave it."""
        rows = self._store.connection.execute(_GIVEN, (identity.key(text), role, lang))
        return {to: label for own, to, label in rows if _same(own, text)}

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


def give(change: Change, role: TermRole, term: Label, label: Label) -> None:
    """Give a subdivision or a qualifier its label in another language."""
    rows = _rows(change, role, term)
    own = [x for x in rows if _is(x[1:4], term) and x[5] == label.lang]
    if [x[6] for x in own] != [label.main]:
        for row in own:
            _remove(change, row)
        _add(change, role, term, label)


def reword(change: Change, role: TermRole, old: Label, new: Label) -> None:
    """Let a term keep its other labels under a new text, unless that text has its own."""
    for row in _rows(change, role, old):
        _remove(change, row)
        term, label = Label(row[3], (), row[2]), Label(row[6], (), row[5])
        term, label = (new, label) if _is(row[1:4], old) else (term, new)
        if label.lang not in Glossary(change.store).given(role, term.main, term.lang):
            _add(change, role, term, label)


def learn(change: Change, own: Label, other: Label) -> None:
    """Keep what a pair of labels says of its subdivisions, when the pair itself is not kept."""
    for role, text, label in pairs_in(own, other, qualified=False):
        known = Glossary(change.store)
        if role == "main" or other.lang in known.given(role, text, own.lang):
            continue
        rivals = known.rivals(role, text, own.lang).get(other.lang, [])
        if len(rivals) < 2 and label not in dates.carried(text, own.lang, other.lang):
            give(change, role, Label(text, (), own.lang), Label(label, (), other.lang))


def _is(columns: tuple[str, ...], term: Label) -> bool:
    return columns[1] == term.lang and _same(columns[2], term.main)


def _rows(change: Change, role: TermRole, term: Label) -> list[tuple[str, ...]]:
    """Those that have the term on either side."""
    sql = "SELECT * FROM glossary WHERE (key = ?1 OR other_key = ?1) AND role = ?2"
    rows = change.execute(sql, (identity.key(term.main), role))
    return [row for row in rows if _is(row[1:4], term) or _is(row[4:], term)]


def _remove(change: Change, row: tuple[str, ...]) -> None:
    sql = "DELETE FROM glossary WHERE (role, key, lang, text, other_lang) = (?, ?, ?, ?, ?)"
    change.execute(sql, (*row[:4], row[5]))
    change.touch_terms(row[1], row[4])


def _add(change: Change, role: TermRole, term: Label, label: Label) -> None:
    keys = identity.key(term.main), identity.key(label.main)
    row = (role, keys[0], term.lang, term.main, keys[1], label.lang, label.main)
    change.execute("INSERT INTO glossary VALUES (?, ?, ?, ?, ?, ?, ?, 0)", row)
    change.touch_terms(*keys)
