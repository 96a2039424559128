"""What editing asks of the store. Headings are named by their row numbers."""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from typing import Literal

from ontology_builder.model import Kind, Label, Page, Ref
from ontology_builder.store import matching
from ontology_builder.store.changes import Change
from ontology_builder.store.database import Store
from ontology_builder.store.matching import Candidate
from ontology_builder.store.rows import AMONG, ref_columns, refs, to_json
from ontology_builder.store.search_terms import IN_USE
from ontology_builder.text import identity

TermTable = Literal["subdivision", "context"]

_ABOVE = """
    WITH RECURSIVE above (n) AS (
        SELECT ?
        UNION SELECT target FROM above JOIN link ON source = n AND +type = 'broader'
        UNION SELECT base FROM above JOIN heading USING (n) WHERE base IS NOT NULL
    )
    SELECT n, target FROM above JOIN link ON source = n AND +type = 'broader'
    UNION ALL SELECT n, base FROM above JOIN heading USING (n) WHERE base IS NOT NULL"""


def _numbers(store: Store, sql: str, *values: object) -> list[int]:
    return [n for (n,) in store.connection.execute(sql, values)]


def by_number(store: Store, n: int) -> Candidate | None:
    sql = "SELECT n, id, iri, kind, status, lang, source, label FROM heading WHERE n = ?"
    row = store.connection.execute(sql, (n,)).fetchone()
    return Candidate(*row) if row else None


def named(store: Store, numbers: Sequence[int]) -> dict[int, Ref]:
    """In alphabetical order."""
    sql = f"SELECT n, {ref_columns()} FROM heading WHERE n {AMONG} ORDER BY sort, id"
    rows = store.connection.execute(sql, (to_json(numbers),))
    return {row[0]: Ref._make(row[1:]) for row in rows}


def version(store: Store, n: int) -> int:
    """The last change that touched a heading."""
    return int(store.scalar("SELECT change FROM heading WHERE n = ?", n))


def namesakes(
    store: Store, label: Label, kind: Kind | None, *, primary: bool = True
) -> list[Candidate]:
    """The headings that a heading with this label would duplicate.

    Across languages only primary labels count: French `Pain` may stand beside English `Pain`.
    """
    matches = matching.by_label(store, label.parts)
    return [
        other
        for other in (*matches.same, *matches.fitting)
        if other.status != "deprecated"
        and not matching.kinds_clash(kind, other)
        and (other.lang == label.lang or (primary and other.lang == other.primary_lang))
    ]


def twins(store: Store, n: int, label: Label) -> list[Candidate]:
    """The other headings that a heading duplicates by one of its labels."""
    own = by_number(store, n)
    if own is None or own.status == "deprecated":
        return []
    found = namesakes(store, label, own.kind, primary=label.lang == own.primary_lang)
    return [other for other in found if other.n != n]


def subdivided(store: Store, heading: Candidate, labels: Iterable[Label]) -> list[int]:
    """The headings, drafts included, that begin with a heading; the shorter ones first.

    A namesake has its own. A draft is nobody's main heading yet, so it has those that have none.
    """
    main = store.scalar("SELECT coalesce(main, n) FROM heading WHERE n = ?", heading.n)
    found: dict[int, int] = {}
    for label in labels:
        key = identity.key(*label.parts)
        rows = store.connection.execute(
            "SELECT n, json_array_length(parts) FROM label JOIN heading h ON n = heading"
            " WHERE key > ? AND key < ? AND role = 'preferred' AND status != 'deprecated'"
            " AND n != ? AND (main = ? OR main IS NULL AND ?)",
            (key + identity.SEPARATOR, key + " ", heading.n, main, heading.status == "draft"),
        )
        found.update(rows)
    return sorted(found, key=lambda n: (found[n], n))


def count_subdivided(store: Store, n: int) -> int:
    """How many headings in use have this one as their main heading."""
    sql = f"SELECT count(*) FROM heading WHERE main = ? AND status {IN_USE}"
    return int(store.scalar(sql, n))


def without_main(store: Store, numbers: Sequence[int], mark: int | None = None) -> list[int]:
    """Which of these subdivided headings are in use with no main heading, or one above `mark`."""
    sql = (
        f"SELECT n FROM heading h WHERE n {AMONG} AND status {IN_USE}"
        " AND (main IS NULL OR main > ?) AND EXISTS (SELECT * FROM label"
        " WHERE heading = n AND role = 'preferred' AND lang = h.lang AND parts IS NOT NULL)"
    )
    return _numbers(store, sql, to_json(numbers), mark)


def bases(store: Store, numbers: Sequence[int]) -> list[tuple[int, int]]:
    sql = f"SELECT n, base FROM heading WHERE n {AMONG} AND base IS NOT NULL"
    return store.connection.execute(sql, (to_json(numbers),)).fetchall()


def knot(store: Store, lower: int, upper: int) -> list[int]:
    """If `lower` is also above `upper`: all the headings between, a shortest way up first.

    A base counts as broader, as it does in SKOS.
    """
    steps = store.connection.execute(_ABOVE, (upper,)).fetchall()
    below = defaultdict(list)
    for narrower, broader in steps:
        below[broader].append(narrower)
    reached_from, queue = {lower: lower}, deque([lower])
    while queue:
        at = queue.popleft()
        for n in below[at]:
            if n not in reached_from:
                reached_from[n] = at
                queue.append(n)
    if upper not in reached_from:
        return []
    way = [upper]
    while way[-1] != lower:
        way.append(reached_from[way[-1]])
    return list(dict.fromkeys([*way, *reached_from]))


def members(store: Store, table: TermTable, term_id: str) -> list[int]:
    """The headings that use a subdivision or a context."""
    sql = (
        f"SELECT DISTINCT u.heading FROM {table} t JOIN {table}_use u ON u.{table} = t.n"
        " WHERE t.id = ? ORDER BY 1"
    )
    return _numbers(store, sql, term_id)


def terms_spelled(store: Store, table: TermTable, parts: Sequence[str]) -> list[str]:
    sql = f"SELECT id FROM {table} WHERE key = ? ORDER BY id"
    return [term_id for (term_id,) in store.connection.execute(sql, (identity.key(*parts),))]


def contexts_named_by(store: Store, n: int) -> list[str]:
    sql = "SELECT id FROM context WHERE heading = ?"
    return [term_id for (term_id,) in store.connection.execute(sql, (n,))]


def draft_numbers(store: Store) -> list[int]:
    return _numbers(store, "SELECT n FROM heading WHERE status = 'draft'")


def drafts(store: Store, offset: int, limit: int) -> Page[Ref]:
    """The most recently changed first."""
    where = "FROM heading WHERE status = 'draft'"
    sql = f"SELECT {ref_columns()} {where} ORDER BY change DESC, n DESC LIMIT ? OFFSET ?"
    found = refs(store.connection.execute(sql, (limit, offset)))
    return Page(found, store.scalar(f"SELECT count(*) {where}"), offset)


def titles_on(store: Store, n: int) -> dict[str, int]:
    """The numbers of a heading's titles, by their ids."""
    sql = "SELECT id, n FROM title_subject s JOIN title ON n = s.title WHERE heading = ?"
    return dict(store.connection.execute(sql, (n,)))


def replace_details(
    change: Change,
    n: int,
    table: Literal["note", "attribute", "mapping"],
    values: Sequence[tuple[str, ...]],
) -> None:
    """Make these all of a heading's notes, attributes or mappings, in this order."""
    old, new = change.details(n, table), list(dict.fromkeys(values))
    if old != (sorted(new) if table == "mapping" else new):
        for value in old:
            change.remove_detail(n, table, value)
        change.add_details(n, table, new)
