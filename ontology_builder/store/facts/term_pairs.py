"""Keeps the pairs of terms that stated labels teach, and finds the headings that they bear on."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import permutations

from ontology_builder.model import NAME_KINDS, STATUSES_IN_USE, Label
from ontology_builder.model.terms import TermRole, pairs_in
from ontology_builder.store.database import Store
from ontology_builder.store.facts import bulk
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.rows import AMONG, stored_label, to_json
from ontology_builder.text import identity

_Pair = tuple[int, TermRole, str, str, str, str, str]
_ALWAYS_COUNTED = 500


def term_language(store: Store) -> str:
    """A term is known by its label in this language, if it has one."""
    return str(store.scalar("SELECT lang FROM term_language") or "")


def recount_languages(change: Change) -> bool:
    """Whether most headings are now in another language. A small change leaves that as it is."""
    old = term_language(change.store)
    if old and change.last_old > 2 * len(change.relabelled) + _ALWAYS_COUNTED:
        return False
    new = change.store.scalar(
        "SELECT lang FROM heading WHERE lang != '' GROUP BY lang"
        " ORDER BY sum(status = 'established') DESC, count(*) DESC, lang = 'en', lang"
    )
    if new == old:
        return False
    change.execute("DELETE FROM term_language")
    change.execute("INSERT INTO term_language SELECT ?1 WHERE ?1 NOT NULL", (new,))
    return bool(old)


def refresh(change: Change, numbers: Collection[int]) -> set[str]:
    """Read these headings' pairs again. Gives the keys of the terms whose labels that changes."""
    among = to_json([n for n in numbers if n not in change.plain])
    old: set[_Pair] = set(
        change.execute(f"SELECT * FROM term_pair WHERE heading {AMONG}", (among,))
    )
    new = set(_pairs(change, among))
    terms = {(role, text, lang) for _, role, _, lang, text, _, _ in old ^ new}
    glossary = Glossary(change.store)
    before = {term: glossary.labels(*term) for term in terms}
    altered = {pair[0] for pair in old ^ new}
    change.execute(f"DELETE FROM term_pair WHERE heading {AMONG}", (to_json(list(altered)),))
    bulk.insert(change.store, "term_pair", sorted(pair for pair in new if pair[0] in altered))
    glossary, keys = Glossary(change.store), set[str]()
    for term, was in before.items():
        if (now := glossary.labels(*term)) != was:
            keys.update(map(identity.key, (term[1], *was.values(), *now.values())))
    return keys


def _pairs(change: Change, among: str) -> Iterator[_Pair]:
    sql = f"""SELECT n, kind, status, text, parts, l.lang FROM label l JOIN heading ON n = heading
        WHERE role = 'preferred' AND NOT composed AND heading IN (
            SELECT heading FROM label WHERE heading {AMONG} AND role = 'preferred' AND NOT composed
            GROUP BY heading HAVING count(*) > 1)"""
    labels: defaultdict[tuple[int, bool], list[Label]] = defaultdict(list)
    for n, kind, status, *columns in change.execute(sql, (among,)):
        if status in STATUSES_IN_USE:
            labels[n, kind not in NAME_KINDS].append(stored_label(*columns))
    for (n, qualified), own in labels.items():
        for one, other in permutations(own, 2):
            for role, text, theirs in pairs_in(one, other, qualified=qualified):
                yield n, role, identity.key(text), one.lang, text, other.lang, theirs


def users(store: Store, keys: set[str] | None) -> set[int]:
    """The headings that are, or have, a term with one of these keys. None stands for all."""
    execute, found = store.connection.execute, set[int]()
    if keys is not None:
        # Its uses may be filed under another of its labels.
        sql = f"""SELECT other_text FROM term_pair WHERE key {AMONG}
            UNION SELECT other_text FROM glossary WHERE key {AMONG}
            UNION SELECT text FROM glossary WHERE other_key {AMONG}"""
        keys = keys | {identity.key(x) for (x,) in execute(sql, (to_json(list(keys)),) * 3)}
        sql = f"SELECT heading FROM label WHERE key {AMONG} AND role = 'preferred'"
        found.update(n for (n,) in execute(sql, (to_json(list(keys)),)))
    for table in ("subdivision", "context"):
        terms = [
            n
            for n, key in execute(f"SELECT n, key FROM {table}")
            if keys is None or key.rpartition(identity.SEPARATOR)[2] in keys
        ]
        sql = f"SELECT heading FROM {table}_use WHERE {table} {AMONG}"
        found.update(n for (n,) in execute(sql, (to_json(terms),)))
    return found
