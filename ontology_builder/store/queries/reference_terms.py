"""Reads a vocabulary's terms in bulk, for matching them with another's."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ontology_builder.model import Label
from ontology_builder.store.database import Store
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.queries import headings
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.store.rows import AMONG, from_json, to_json
from ontology_builder.text.parts import split_parts

_FAR_MORE = 20


class Target(NamedTuple):
    """One label of a main heading, or a subdivision or a qualifier."""

    text: str
    n: int
    """The heading's number, or 0."""
    uses: int
    """How many headings are subdivided from it or narrower, or have it."""
    kind: str | None
    is_variant: bool = False
    reference: int = 0
    """Which of several it is from."""


_ORIGIN = """coalesce(substr(iri, 1, 8 + instr(substr(iri, 9), '/')),
    substr(source, 1, instr(source || ',', ',') - 1))"""
"""A heading's host or else its file, since one vocabulary may come in several files."""


def origins(store: Store, lang: str) -> dict[str, bool]:
    """The vocabularies in it, each with whether it is mostly in `lang` and another."""
    sql = f"""SELECT {_ORIGIN}, 2 * sum(translations NOT NULL AND (lang = ?1
        OR json_extract(translations, '$."' || ?1 || '"') NOT NULL)) > count(*)
        FROM heading WHERE status = 'established' GROUP BY 1"""
    rows = store.connection.execute(sql, (lang,))
    return {origin: bool(is_bilingual) for origin, is_bilingual in rows}


def has_places(store: Store) -> bool:
    return bool(store.scalar("SELECT 1 FROM heading WHERE kind = 'place'"))


def main_headings(store: Store, lang: str, but: list[str], reference: int) -> Iterator[Target]:
    """Those of some origins are left out."""
    execute = store.connection.execute
    uses = dict(
        execute(
            """SELECT above, count(*) FROM (SELECT main AS above FROM heading WHERE main NOT NULL
            UNION ALL SELECT target FROM link WHERE type = 'broader') GROUP BY 1"""
        )
    )
    sql = f"""SELECT text, n, kind, role FROM label l CROSS JOIN heading ON n = heading
        WHERE parts IS NULL AND main IS NULL AND l.lang = ? AND role != 'hidden'
        AND status {IN_USE} AND {_ORIGIN} NOT {AMONG}"""
    for text, n, kind, role in execute(sql, (lang, to_json(but))):
        yield Target(text, n, uses.get(n, 0), sys.intern(kind), role == "variant", reference)


def terms(store: Store, table: TermTable, lang: str) -> Iterator[Target]:
    """A place is given by its own name, without those above it."""
    kind = "kind" if table == "subdivision" else "NULL"
    sql = f"""SELECT label, lang, translations, headings, {kind} FROM {table}
        ORDER BY headings DESC, id"""
    seen = set()
    for label, own, more, uses, kind in store.connection.execute(sql):
        text = label if own == lang else from_json(more or "{}").get(lang)
        if text and (name := split_parts(text)[-1]) not in seen:
            seen.add(name)
            yield Target(name, 0, uses, kind)


def subdivisions_under(store: Store, n: int) -> set[str]:
    """The texts of the subdivisions that follow a main heading."""
    sql = """SELECT DISTINCT text FROM heading JOIN subdivision_use ON heading = n
        WHERE main = ? AND position = 0"""
    return {text for (text,) in store.connection.execute(sql, (n,))}


def aspects(store: Store, main: Target, lang: str) -> list[Target]:
    """The headings that add one subdivision, which is no place, to a main heading."""
    sql = f"""SELECT l.text, n FROM heading h CROSS JOIN label l ON l.heading = n
        CROSS JOIN subdivision_use u ON u.heading = n AND position = 0
        WHERE base = ?1 AND main = ?1 AND role = 'preferred' AND l.lang = ?2
            AND u.kind IS NOT 'geographic' AND status {IN_USE}"""
    rows = store.connection.execute(sql, (main.n, lang)) if main.uses else ()
    return [main._replace(text=text, n=n, is_variant=False) for text, n in rows]


def bilingual_labels(store: Store, lang: str, other: str) -> Iterator[tuple[str, str]]:
    """Each label or variant in one language with the label in another, and the terms likewise."""
    sql = f"""SELECT a.text, b.text FROM heading CROSS JOIN label a ON a.heading = n
        CROSS JOIN label b ON b.heading = n AND b.role = 'preferred' AND b.lang = ?2
        WHERE translations NOT NULL AND status {IN_USE} AND a.lang = ?1 AND a.role != 'hidden'
            AND a.parts IS NULL AND b.parts IS NULL
        UNION SELECT text, other_text FROM glossary WHERE lang = ?1 AND other_lang = ?2
        UNION SELECT text, other_text FROM term_pair
            WHERE lang = ?1 AND other_lang = ?2 AND other_text != ''"""
    return store.connection.execute(sql, (lang, other))


def commonest_language(store: Store, but: str) -> str:
    """That of most labels. `but` counts only if no other language has half as many."""
    sql = "SELECT lang, count(*) FROM label WHERE role = 'preferred' GROUP BY lang"
    counts = dict(store.connection.execute(sql))
    most = max(counts.values(), default=0)
    full = [lang for lang, count in counts.items() if 2 * count >= most]
    return str(min(full, key=lambda x: (x == but, x != "en", -counts[x], x), default=""))


def unsubdivided(store: Store) -> list[int]:
    """The main headings that are in use."""
    sql = f"SELECT n FROM heading WHERE main IS NULL AND status {IN_USE} ORDER BY sort, id"
    return [n for (n,) in store.connection.execute(sql)]


def subdivided_counts(store: Store) -> dict[str, int]:
    """How many headings are subdivided from each main heading, by its id."""
    sql = f"""SELECT m.id, count(*) FROM heading h JOIN heading m ON m.n = h.main
        WHERE h.status {IN_USE} GROUP BY m.id"""
    return dict(store.connection.execute(sql))


def place_names(store: Store) -> set[str]:
    """The texts of its places, but for those that it has far more often as other subdivisions."""
    sql = """SELECT label, iif(kind = 'geographic', ?1, -1) * headings FROM subdivision
        UNION ALL SELECT label, ?1 FROM heading WHERE kind = 'place' AND main IS NULL"""
    uses: Counter[str] = Counter()
    for text, weight in store.connection.execute(sql, (_FAR_MORE,)):
        uses[split_parts(text)[-1]] += weight
    return {text for text, weight in uses.items() if weight > 0}


def subdivided_in(store: Store, lang: str) -> list[int]:
    """The subdivided headings in use that have a translation into a language."""
    sql = f"""SELECT n FROM heading WHERE main NOT NULL AND status {IN_USE}
        AND json_extract(translations, '$."' || ? || '"') NOT NULL"""
    return [n for (n,) in store.connection.execute(sql, (lang,))]


def preferred_for(store: Store, keys: Iterable[str], lang: str) -> dict[str, Label]:
    """For each key that a label or a variant of just one established heading has, its label."""
    sql = f"""SELECT l.key, min(n) FROM label l JOIN heading ON n = l.heading
        WHERE l.key {AMONG} AND l.lang = ? AND l.role != 'hidden' AND status = 'established'
        GROUP BY l.key HAVING count(DISTINCT n) = 1"""
    numbers = dict(store.connection.execute(sql, (to_json(list(keys)), lang)))
    labels = {n: next(headings.read(store, [n])).labels for n in set(numbers.values())}
    return {own: labels[n][lang] for own, n in numbers.items() if lang in labels[n]}


def holdings(store: Store) -> tuple[int, int, str]:
    """How many broader terms and variants it has, and when it was last changed."""
    sql = """SELECT (SELECT count(*) FROM link WHERE type = 'broader'),
        (SELECT count(*) FROM label WHERE role = 'variant'),
        coalesce((SELECT max(time) FROM change), '')"""
    found: tuple[int, int, str] = store.connection.execute(sql).fetchone()
    return found
