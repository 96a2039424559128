"""What judging a heading string asks of a store."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS, Kind, Label, SubdivisionKind
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, stored_label, to_json
from ontology_builder.text.identity import SEPARATOR, key
from ontology_builder.text.parts import split_parts

_ENOUGH_USES = 200
_MOST_NEARBY = 20_000


class Use(NamedTuple):
    """How established headings use a subdivision."""

    mains: set[int]
    stated: set[SubdivisionKind]
    """The kinds that sources gave it."""
    kind: SubdivisionKind | None
    label: str


def inner_places(store: Store) -> dict[str, list[str]]:
    """For each place that stands inside another, by its own key: the labels of its chains."""
    found: dict[str, list[str]] = {}
    sql = "SELECT key, label FROM subdivision WHERE instr(key, ?) ORDER BY headings DESC"
    for chain, label in store.connection.execute(sql, (SEPARATOR,)):
        found.setdefault(chain.rpartition(SEPARATOR)[2], []).append(label)
    return found


def use_of(store: Store, chains: Sequence[Sequence[str]], but: int | None) -> Use:
    """Of the subdivision that is spelled in one of these ways, in other headings than one."""
    sql = f"""SELECT h.main, u.kind, u.guessed, s.kind, s.label FROM subdivision s
        CROSS JOIN subdivision_use u ON u.subdivision = s.n CROSS JOIN heading h ON h.n = u.heading
        WHERE s.key {AMONG} AND status = 'established' AND h.n IS NOT ? LIMIT {_ENOUGH_USES}"""
    rows = store.connection.execute(
        sql, (to_json([key(*chain) for chain in chains]), but)
    ).fetchall()
    stated = {kind for _, kind, guessed, *_ in rows if kind and not guessed}
    kind, label = rows[0][3:] if rows else (None, "")
    return Use({row[0] for row in rows}, stated, kind, label)


def has_place_form(store: Store, places: Sequence[str]) -> bool:
    """Whether a heading that begins with the last of these places has them as its 781."""
    sql = """SELECT value FROM label l CROSS JOIN attribute a ON a.heading = l.heading
        WHERE key >= ?1 AND key < ?1 || '!' AND role = 'preferred' AND name = 'subdivision_form'"""
    forms = store.connection.execute(sql, (key(places[-1].partition("(")[0]),))
    return any(key(*split_parts(form)) == key(*places) for (form,) in forms)


def comes_before_a_place(store: Store, text: str) -> tuple[int, int]:
    """How many established headings have a place straight after a subdivision, and of how many."""
    sql = f"""SELECT count(*) FILTER (WHERE is_followed), count(*) FROM (
        SELECT EXISTS (SELECT * FROM subdivision_use WHERE heading = u.heading
            AND position = u.position + 1 AND kind = 'geographic') AS is_followed
        FROM subdivision s CROSS JOIN subdivision_use u ON u.subdivision = s.n
        CROSS JOIN heading h ON h.n = u.heading
        WHERE s.key = ? AND status = 'established' LIMIT {_MOST_NEARBY})"""
    followed, uses = store.connection.execute(sql, (key(text),)).fetchone()
    return followed, uses


def is_divided_by_place(store: Store, n: int) -> bool:
    """Whether a place follows this heading's main heading in any heading."""
    sql = """SELECT EXISTS (SELECT * FROM heading h CROSS JOIN subdivision_use u ON u.heading = h.n
        WHERE h.main = (SELECT coalesce(main, n) FROM heading WHERE n = ?)
            AND u.kind = 'geographic'
            AND position = (SELECT min(position) FROM subdivision_use WHERE heading = h.n))"""
    return bool(store.scalar(sql, n))


def begins_a_label(store: Store, word: str) -> bool:
    """Whether a heading or a variant begins with this word, which is a key."""
    sql = "SELECT EXISTS (SELECT * FROM label WHERE key >= ?1 AND key < ?1 || '!')"
    return bool(store.scalar(sql, word))


def is_lcsh(store: Store) -> bool:
    """Whether its first heading is, which is quick to tell, and enough for a reference."""
    sql = """SELECT instr(iri, 'id.loc.gov/authorities/subjects/') OR EXISTS (
            SELECT * FROM identifier WHERE heading = n
            AND (value GLOB 'sh[0-9]*' OR instr(value, 'id.loc.gov/authorities/subjects/')))
        FROM heading WHERE status = 'established' ORDER BY n LIMIT 1"""
    return bool(store.scalar(sql))


def first_source(store: Store) -> str:
    """The name of the file that its first heading came from."""
    return str(store.scalar("SELECT source FROM heading ORDER BY n LIMIT 1")).partition(",")[0]


def has_records(store: Store) -> bool:
    """Whether any heading came from MARC or from LC's MADS, which give kinds and rules."""
    return bool(store.scalar("SELECT EXISTS (SELECT * FROM original)"))


def is_vouched_for(store: Store, n: int) -> bool:
    """Whether an implied heading rests on an established one, and not on titles alone."""
    sql = """SELECT EXISTS (SELECT * FROM heading WHERE main = ?1 AND status = 'established')
        OR EXISTS (SELECT * FROM link JOIN heading h ON h.n = link.source
            WHERE target = ?1 AND status = 'established')
        OR EXISTS (SELECT * FROM link JOIN heading h ON h.n = target
            WHERE link.source = ?1 AND status = 'established')
        OR EXISTS (SELECT * FROM label WHERE heading = ?1 AND role = 'variant')"""
    return bool(store.scalar(sql, n))


def kinds(store: Store) -> set[Kind]:
    """Those that it can speak for. LCSH has some names, but most are in LC's name file."""
    sql = f"""SELECT DISTINCT kind FROM heading WHERE status = 'established' AND NOT (kind {AMONG}
        AND EXISTS (SELECT * FROM identifier WHERE heading = n AND value GLOB 'sh[0-9]*'))"""
    return {kind for (kind,) in store.connection.execute(sql, (to_json(sorted(NAME_KINDS)),))}


def some_names(store: Store) -> Iterator[str]:
    """The beginnings of its headings' IRIs and numbers, by which its vocabulary is known.

    LC's records cite the numbers of other agencies, and are LC's all the same.
    """
    sql = """SELECT DISTINCT rtrim(iri, '0123456789-X') FROM heading
        WHERE iri NOT NULL AND status = 'established'
        UNION SELECT '(' || scheme || ')' || substr(value, 1, 2) FROM identifier own
        WHERE scheme != '' AND (scheme = 'DLC' OR NOT EXISTS (
            SELECT * FROM identifier WHERE heading = own.heading AND scheme = 'DLC'))"""
    return (name for (name,) in store.connection.execute(sql))


def has_language(store: Store, lang: str) -> bool:
    return bool(store.scalar("SELECT 1 FROM label WHERE role = 'preferred' AND lang = ?", lang))


def beginning_with(store: Store, start: str) -> Iterator[Label]:
    """The established main headings whose key begins so."""
    sql = f"""SELECT text, parts, l.lang FROM label l CROSS JOIN heading ON n = heading
        WHERE key >= ?1 AND key < ?1 || char(1114111) AND parts IS NULL AND role = 'preferred'
        AND status = 'established' LIMIT {_MOST_NEARBY}"""
    return (stored_label(*row) for row in store.connection.execute(sql, (start,)))


def subdivisions_beginning_with(store: Store, start: str) -> Iterator[str]:
    sql = """SELECT label FROM subdivision
        WHERE key >= ?1 AND key < ?1 || char(1114111) AND NOT instr(key, ?2)"""
    return (label for (label,) in store.connection.execute(sql, (start, SEPARATOR)))


def inherited_patterns(store: Store, n: int) -> set[str]:
    """The lists of subdivisions that a heading, or one above it, is said to take."""
    sql = f"""WITH RECURSIVE {walks.walk("above", "SELECT ?", ["broader"])}
        SELECT value FROM above JOIN attribute ON heading = n WHERE name = 'pattern'"""
    return {value for (value,) in store.connection.execute(sql, (n,))}


def made_here(store: Store) -> list[int]:
    """The subdivided headings, drafts too, that were typed in the workbench."""
    sql = """SELECT n FROM heading
        WHERE source = 'workbench' AND main NOT NULL AND status != 'deprecated'"""
    return [n for (n,) in store.connection.execute(sql)]


def with_repeats(store: Store) -> list[int]:
    """The headings in which a subdivision may stand twice."""
    sql = """SELECT DISTINCT a.heading FROM subdivision_use a CROSS JOIN subdivision_use b
        ON b.heading = a.heading AND b.position = a.position + 1
        WHERE b.subdivision = a.subdivision OR b.text = a.text || ? || a.text"""
    return [n for (n,) in store.connection.execute(sql, (SEPARATOR,))]
