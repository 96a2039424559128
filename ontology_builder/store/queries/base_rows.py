"""Reads subdivided headings from their bases and main headings, and those from them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ontology_builder.model import Label, Ref
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.index.sets import column
from ontology_builder.store.rows import AMONG, ref_columns, refs, to_json
from ontology_builder.support.tuples import new
from ontology_builder.text import identity


def subdividing(store: Store, heading_ids: Sequence[str]) -> dict[str, list[Ref]]:
    """For each of these headings that is a base, the headings whose base it is."""
    found = defaultdict(list)
    for row in store.connection.execute(
        f"SELECT b.id, {ref_columns('h')} FROM heading b JOIN heading h ON h.base = b.n"
        f" WHERE b.id {AMONG} AND {store.visible('h')} ORDER BY h.sort, h.id",
        (to_json(heading_ids),),
    ):
        found[row[0]].append(new(Ref, row[1:]))
    return found


def may_climb_to_subdivided(store: Store) -> bool:
    """Whether a way up can lead to a subdivided heading from one that is no longer form of it.

    It takes a broader term that is subdivided, or a base that may be one only in translation.
    """
    sql = """SELECT 1 FROM link JOIN heading ON n = target WHERE type = 'broader' AND base NOT NULL
        UNION ALL SELECT 1 FROM heading b WHERE base NOT NULL AND translations NOT NULL
            AND EXISTS (SELECT * FROM heading WHERE base = b.n)"""
    return bool(store.scalar(sql))


def longest_prefix(store: Store, heading_id: str, most: int) -> Ref | None:
    """The longest heading that is a prefix of this one and has at most so many subdivisions."""
    prefixes = walks.walk("prefix", "SELECT base FROM heading WHERE id = ?", ["base"])
    sql = f"""WITH RECURSIVE {prefixes}
        SELECT {ref_columns()} FROM prefix CROSS JOIN heading USING (n)
        WHERE (SELECT count(*) FROM subdivision_use WHERE heading = prefix.n) <= ? LIMIT 1"""
    return next(iter(refs(store.connection.execute(sql, (heading_id, most)))), None)


def subdivided(store: Store, heading: HeadingRow, labels: Iterable[Label]) -> list[int]:
    """The headings, drafts included, that begin with a heading; the shorter ones first.

    A namesake has its own. Those that have no main heading yet belong to a draft, or are new.
    A main heading that is subdivided in another language brings its own along.
    """
    main = store.scalar("SELECT coalesce(main, n) FROM heading WHERE n = ?", heading.n)
    found: dict[int, int] = {}
    for label in labels:
        key = identity.key(*label.parts)
        rows = store.connection.execute(
            "SELECT n, json_array_length(parts) FROM label JOIN heading h ON n = heading"
            " WHERE key > ?1 AND key < ?2 AND role = 'preferred' AND status != 'deprecated'"
            " AND n != ?3 AND (main = ?4 OR main IS NULL OR EXISTS (SELECT * FROM label"
            " WHERE heading = h.main AND role = 'preferred' AND key > ?1 AND key < ?2))",
            (key + identity.SEPARATOR, key + " ", heading.n, main),
        )
        found.update(rows)
    return sorted(found, key=lambda n: (found[n], n))


def subdivided_in_translation(store: Store) -> list[int]:
    """The main headings that are subdivided in another language, and those built on them."""
    sql = """WITH own AS (SELECT n FROM heading WHERE main IS NULL AND translations LIKE '%--%')
        SELECT n FROM heading WHERE (n IN own OR main IN own) AND status != 'deprecated'"""
    return list(column(store, sql))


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
    return list(column(store, sql, to_json(numbers), mark))


def bases(store: Store, numbers: Sequence[int]) -> list[tuple[int, int]]:
    sql = f"SELECT n, base FROM heading WHERE n {AMONG} AND base IS NOT NULL"
    return store.connection.execute(sql, (to_json(numbers),)).fetchall()


def is_main_heading(store: Store, heading_id: str) -> bool:
    """Whether any heading subdivides it."""
    sql = "SELECT 1 FROM heading m JOIN heading h ON h.main = m.n WHERE m.id = ? LIMIT 1"
    return bool(store.scalar(sql, heading_id))
