"""Keeps the pairs of terms that stated labels teach, and finds the headings that they bear on."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import permutations

from ontology_builder.model import NAME_KINDS, STATUSES_IN_USE, Label
from ontology_builder.model.terms import TermRole, pairs_in
from ontology_builder.store.database import Store
from ontology_builder.store.facts import bulk, glossary
from ontology_builder.store.facts.changes import Change, TermText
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


def refresh(change: Change, numbers: Collection[int], *, keeping: bool) -> set[str]:
    """Read these headings' pairs again, and give the keys of the terms whose labels change.

    With `keeping`, a translation that other headings use goes into the glossary and so stays.
    """
    among = to_json([n for n in numbers if n not in change.plain])
    old: set[_Pair] = set(
        change.execute(f"SELECT * FROM term_pair WHERE heading {AMONG}", (among,))
    )
    new = set(_pairs(change, among))
    terms = {(role, text, lang) for _, role, _, lang, text, _, _ in old ^ new}
    known = Glossary(change.store)
    before = {term: known.labels(*term) for term in terms} | change.labels_of_terms
    altered = {pair[0] for pair in old ^ new}
    change.execute(f"DELETE FROM term_pair WHERE heading {AMONG}", (to_json(list(altered)),))
    bulk.insert(change.store, "term_pair", sorted(pair for pair in new if pair[0] in altered))
    if keeping:
        _keep_labels_in_use(change, before, altered)
    change.labels_of_terms.clear()
    change.reworded.clear()
    known, keys = Glossary(change.store), set[str]()
    for term, was in before.items():
        if (now := known.labels(*term)) != was:
            keys.update(map(identity.key, (term[1], *was.values(), *now.values())))
    return keys


def _keep_labels_in_use(
    change: Change, before: dict[TermText, dict[str, str]], altered: set[int]
) -> None:
    known = Glossary(change.store)
    threatened = [
        (term, Label(label, (), into))
        for term, labels in sorted(before.items())
        for into, label in labels.items()
        if known.labels(*term).get(into) != label and label not in change.reworded
    ]
    for (role, text, lang), label in threatened:
        is_settled = label.lang in Glossary(change.store).given(role, text, lang)
        if not is_settled and _is_used(change.store, (role, text, lang), label, altered):
            glossary.give(change, role, Label(text, (), lang), label, kept=True)


def _is_used(store: Store, term: TermText, label: Label, but: set[int]) -> bool:
    """Whether a heading other than these shows a term's translation."""
    role, text, lang = term
    values = {"key": identity.key(text), "lang": lang, "label": label.main, "into": label.lang}
    if role == "main":
        sql = """SELECT own.heading FROM label own JOIN label taught USING (heading)
            WHERE own.key = :key AND own.lang = :lang AND own.role = 'preferred'
                AND taught.composed AND (taught.lang, taught.text) = (:into, :label)"""
    else:
        table = "subdivision" if role == "subdivision" else "context"
        # A term is filed under either of its labels, and a place at the end of its chain.
        values |= {"other": identity.key(label.main), "separator": identity.SEPARATOR}
        sql = f"""SELECT used.heading FROM {table} term
            CROSS JOIN {table}_use used ON used.{table} = term.n
            CROSS JOIN label own ON own.heading = used.heading AND own.role = 'preferred'
            WHERE (term.key IN (:key, :other) OR instr(term.key, :separator)
                    AND (instr(term.key, :key) OR instr(term.key, :other)))
                AND own.lang = :lang AND NOT own.composed AND instr(own.key, :key)"""
    return any(n not in but for (n,) in store.connection.execute(sql, values))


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
