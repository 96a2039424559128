"""Works out which sets of the search index a heading or a title belongs to."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from pyroaring import BitMap

from ontology_builder.model import NONFILING, STATUSES_IN_USE
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.index import set_names
from ontology_builder.store.index.postings import Memberships
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import batches, from_json, to_json
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import filed_under, fold, fold_with_words, initial, without_article

_ROLES = {
    "preferred": set_names.PREFERRED_ROLE,
    "variant": set_names.VARIANT_ROLE,
    "hidden": set_names.HIDDEN_ROLE,
}
_FACETS = set_names.SUBDIVISION_FACETS | {"context": "context"}
_ARTICLE = re.compile("^(?:the|an?|ο|η|το|οι|τα|ενασ?|μια|le|la|les|der|die|das) ")
_Row = tuple[Any, ...]
_fold_recent = lru_cache(maxsize=1 << 12)(fold_with_words)


def affected(change: Change) -> BitMap:
    """The headings that changed, and those whose place in the tree may have changed with them."""
    numbers = change.touched | change.moved
    for batch in batches(sorted(numbers)) if change.last_old else ():
        # A link that came or went touched both its ends; a heading that was withdrawn did not.
        rows = change.execute(
            """WITH own(n) AS (SELECT value FROM json_each(?)), turned(n) AS (
                SELECT n FROM own JOIN heading h USING (n) JOIN search_heading s USING (n)
                WHERE NOT instr(s.sets, 'status=' || h.status))
            SELECT base FROM search_heading WHERE n IN own
            UNION SELECT base FROM heading WHERE n IN own
            UNION SELECT n FROM heading WHERE base IN turned
            UNION SELECT source FROM link WHERE target IN turned AND type = 'broader'
            UNION SELECT target FROM link WHERE source IN turned AND type = 'broader'""",
            (to_json(batch),),
        )
        numbers.update(n for (n,) in rows if n)
    return BitMap(numbers)


class Documents(NamedTuple):
    """What the index holds of some headings or titles: the rows of two tables, and their sets."""

    members: list[_Row]
    phrases: list[_Row]
    memberships: Memberships

    def add(self, n: int, sets: list[str], words: list[str], *columns: int) -> None:
        self.memberships.add(n, sets, words)
        self.members.append((n, "\n".join(sets), "\n".join(words), *columns))


def _as_json(store: Store, columns: str, source: str) -> str:
    """A query's rows. As one text, they are quicker to fetch, and to send to a second process."""
    return str(store.scalar(f"SELECT json_group_array(json_array({columns})) FROM {source}"))


def heading_facts(store: Store, among: str) -> list[str]:
    """All that `of_headings` needs, so that a second process can do that."""
    own = f"heading h LEFT JOIN heading b ON b.n = h.base WHERE h.n {among}"
    # Most headings have one label, and their own row holds it.
    labels = f"""label l JOIN heading h ON h.n = l.heading
        WHERE l.heading {among} AND (l.role != 'preferred' OR l.lang != h.lang)"""
    terms = f"""(SELECT u.heading, coalesce(u.kind, t.kind) AS kind, t.id FROM subdivision_use u
        JOIN subdivision t ON t.n = u.subdivision WHERE u.heading {among}
        UNION ALL SELECT u.heading, 'context', t.id FROM context_use u
        JOIN context t ON t.n = u.context WHERE u.heading {among})"""
    parents = f"""(SELECT base FROM heading WHERE base {among} AND status {IN_USE}
        UNION ALL SELECT target FROM (
            SELECT DISTINCT l.target, l.source FROM link l JOIN heading h ON h.n = l.source
            WHERE l.target {among} AND l.type = 'broader' AND h.status {IN_USE}
            AND h.base IS NOT l.target AND l.source != l.target))"""
    with_broader = f"""link l JOIN heading h ON h.n = l.target WHERE l.source {among}
        AND l.type = 'broader' AND h.status {IN_USE} AND l.source != l.target"""
    columns = "h.n, h.id, h.kind, h.status, h.lang, h.label, hex(h.sort), h.base"
    queries = (
        (f"{columns}, b.status {IN_USE}", own),
        ("l.heading, l.role, l.lang, l.text", labels),
        ("heading, kind, id", terms),
        ("heading, text", f"note WHERE heading {among} AND kind != 'staff'"),
        ("heading, value", f"attribute WHERE heading {among} AND name = '{NONFILING}'"),
        ("base", parents),
        ("l.source", with_broader),
    )
    return [_as_json(store, *query) for query in queries]


def of_headings(facts: list[str]) -> Documents:
    rows, labels, terms, texts, nonfiling, parents, with_broader = map(from_json, facts)
    others, facets, notes = _grouped(labels), _facets(terms), _note_words(texts)
    articles, children = dict(nonfiling), Counter(n for (n,) in parents)
    linked = {n for (n,) in with_broader}
    _, entries, _ = documents = Documents([], [], Memberships())
    for n, heading_id, kind, status, lang, label, digits, base, based in rows:
        sets, words = facets.get(n, []), notes.get(n, [])
        folded = _read_label(True, label, words)
        filed = without_article(label, articles[n]) if n in articles else label
        if filed != label or not (label.isascii() and label[:1].isalnum()):
            filed = filed_under(filed)
        sort = bytearray.fromhex(digits) if filed == label else bytearray(sort_key(filed))
        first = fold(filed)[:1] if n in articles else folded[:1]
        entries.append((n, 0, set_names.PREFERRED_ROLE, lang, label, folded, sort))
        length = folded.count(" ")
        if n in others:
            length = min([length, *_read_others(others[n], sets, words, entries)])
        in_use = status in STATUSES_IN_USE
        below = children.get(n, 0) if in_use else 0
        if kind == "period" and in_use:
            sets.append(f"era={heading_id}")
        top = in_use and not based and n not in linked
        sets.append(_common_sets(kind, status, lang, first, length, below, top))
        documents.add(n, sets, words, base or 0, below)
    return documents


@lru_cache(maxsize=1 << 12)
def _common_sets(
    kind: str, status: str, lang: str, first: str, spaces: int, below: int, top: bool
) -> str:
    """The sets that many headings are in together, one a line."""
    sets = [f"kind={kind}", f"status={status}", f"primary={lang}", f"language={lang}"]
    sets += [f"letter={lang} {initial(first)}", f"length={min(spaces + 1, set_names.LONGEST)}"]
    sets += [f"prominence={step}" for step in set_names.PROMINENCE if below >= step][:1]
    return "\n".join(sets + ["tree=top"] * top)


def _read_label(preferred: bool, text: str, words: list[str]) -> str:
    """A label's folded text. Adds its words to the heading's."""
    main, _, rest = text.partition("--")
    folded, found = fold_with_words(main)
    words.append((set_names.MAIN if preferred else set_names.VARIANT) + found)
    if rest:
        more, found = _fold_recent(rest)
        folded = f"{folded} {more}".strip()
        words.append((set_names.SUBDIVISION if preferred else set_names.VARIANT) + found)
    if preferred:
        words.append(set_names.BEGINNING + folded[: set_names.SHORT].partition(" ")[0])
    return folded


def _read_others(
    labels: list[_Row], sets: list[str], words: list[str], entries: list[_Row]
) -> list[int]:
    """Adds a heading's translations and variants, and gives the spaces in each translation."""
    lengths = []
    for position, (n, role, lang, text) in enumerate(labels, 1):
        folded = _read_label(role == "preferred", text, words)
        sort = bytearray(sort_key(filed_under(text)))
        entries.append((n, position, _ROLES[role], lang, text, folded, sort))
        if role != "hidden":
            sets.append(f"letter={lang} {initial(folded)}")
        if role == "preferred":
            sets.append(f"language={lang}")
            lengths.append(folded.count(" "))
    return lengths


def _grouped(rows: Iterable[_Row]) -> dict[int, list[_Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[0]].append(row)
    return groups


def _facets(terms: list[_Row]) -> dict[int, list[str]]:
    sets: dict[int, list[str]] = defaultdict(list)
    # A heading that has a value twice counts once.
    for n, kind, term in terms:
        if (line := f"{_FACETS.get(kind, 'topical')}={term}") not in (own := sets[n]):
            own.append(line)
    return sets


def _note_words(notes: list[_Row]) -> dict[int, list[str]]:
    words: dict[int, list[str]] = defaultdict(list)
    for n, text in notes:
        words[n].append(set_names.NOTE + fold_with_words(text)[1])
    return words


def title_facts(store: Store, among: str) -> list[str]:
    details = f"""(SELECT title, name, value, '' AS key FROM title_fact WHERE title {among}
        AND name NOT IN ('note', 'link', 'class_number') UNION ALL
        SELECT title, relation, label, key FROM title_name WHERE title {among})"""
    columns = "n, title, subtitle, responsibility, publisher, year"
    return [
        _as_json(store, columns, f"title WHERE n {among}"),
        _as_json(store, "title, name, value, key", details),
    ]


def of_titles(facts: list[str]) -> Documents:
    rows, details = from_json(facts[0]), _grouped(from_json(facts[1]))
    _, phrases, _ = documents = Documents([], [], Memberships())
    for n, title, subtitle, responsibility, publisher, year in rows:
        sets = [f"year={year}"] if year else []
        texts = [
            (set_names.TITLE, title),
            (set_names.TITLE, _ARTICLE.sub("", _fold_recent(title)[0])),
            (set_names.TITLE, f"{title} {subtitle}"),
            (set_names.CREATOR, responsibility),
            (set_names.PUBLISHER, publisher),
            *_read_facts(details[n], sets),
        ]
        folds = [(field, *_fold_recent(text)) for field, text in texts if text]
        words = [field + found for field, _, found in folds]
        phrases += sorted({(n, field, x) for field, x, _ in folds if field != set_names.OTHER})
        documents.add(n, ["title=all", *dict.fromkeys(sets)], words)
    return documents


def _read_facts(facts: Sequence[_Row], sets: list[str]) -> list[tuple[str, str]]:
    """A title's further texts, each with its field. Adds to its sets."""
    texts = []
    for _, name, text, key in facts:
        if name in set_names.TITLE_SETS and (value := key or " ".join(text.split())):
            sets.append(f"{set_names.TITLE_SETS[name]}={value}")
        if name == "creator":
            texts.append((set_names.CREATOR, text))
        elif name == "other_title":
            texts.append((set_names.TITLE, text))
        elif name == "identifier":
            texts += [(set_names.IDENTIFIER, text), (set_names.IDENTIFIER, text.replace("-", ""))]
        elif name in ("work", "expression", "series", "summary", "contents"):
            texts.append((set_names.OTHER, text))
    return texts
