"""Reads what is known, and what is lacking, of terms in other languages."""

from collections.abc import Iterator
from typing import NamedTuple

from ontology_builder.model import Kind, Label
from ontology_builder.model.terms import TermRole
from ontology_builder.store.database import Store
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import from_json, stored_label
from ontology_builder.text.identity import key

_PRIMARY = "JOIN label p ON p.heading = h.n AND p.role = 'preferred' AND p.lang = h.lang"


class Labelled(NamedTuple):
    n: int
    kind: Kind
    main: int | None
    label: Label
    """The primary one."""
    translations: dict[str, str]


def in_use(store: Store) -> Iterator[Labelled]:
    sql = f"""SELECT n, kind, main, text, parts, h.lang, translations
        FROM heading h CROSS {_PRIMARY} WHERE status {IN_USE}"""
    for n, kind, main, text, parts, lang, more in store.connection.execute(sql):
        label = stored_label(text, parts, lang)
        yield Labelled(n, kind, main, label, from_json(more) if more else {})


def stated_translations(store: Store) -> Iterator[tuple[int, Label, Label, str | None]]:
    """Of each stated translation of a subdivided heading: the heading, its primary label, the
    translation, and the main heading's label in that language."""
    sql = f"""SELECT n, p.text, p.parts, p.lang, l.text, l.parts, l.lang, m.text
        FROM heading h CROSS {_PRIMARY}
        JOIN label l ON l.heading = h.n AND l.role = 'preferred' AND l.lang != h.lang
        LEFT JOIN label m ON m.heading = h.main AND m.role = 'preferred' AND m.lang = l.lang
        WHERE translations NOT NULL AND main NOT NULL AND status {IN_USE} AND NOT l.composed"""
    for row in store.connection.execute(sql):
        yield row[0], stored_label(*row[1:4]), stored_label(*row[4:7]), row[7]


def disputed(store: Store) -> Iterator[tuple[TermRole, str, str, str, list[int]]]:
    """Subdivisions and qualifiers that stated labels translate in several ways: the role, text
    and language of each, the other language, and the headings."""
    sql = """SELECT role, min(text), lang, other_lang,
            json_group_array(heading) FILTER (WHERE heading) FROM (
                SELECT role, key, lang, text, other_lang, other_text, heading FROM term_pair
                UNION ALL SELECT role, key, lang, text, other_lang, other_text, 0 FROM glossary
                WHERE kept)
        WHERE role != 'main' AND other_text != ''
        GROUP BY key, role, lang, other_lang HAVING min(other_text) != max(other_text)"""
    for role, text, lang, into, headings in store.connection.execute(sql):
        yield role, text, lang, into, from_json(headings)


def teaching(store: Store, role: TermRole, term: Label, label: str) -> list[int]:
    """The headings whose stated labels translate a term so."""
    sql = """SELECT DISTINCT heading FROM term_pair
        WHERE key = ? AND role = ? AND lang = ? AND other_text = ?"""
    return [n for (n,) in store.connection.execute(sql, (key(term.main), role, term.lang, label))]
