"""How a catalogue has used its headings: how often, on which titles, and with which others."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from ontology_builder.model import Heading, Ref
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.index import sets
from ontology_builder.store.index.set_names import IN_USE
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text import key

_SAMPLE = 1_000
"""Of a heading with more titles than this, the latest show what it is used with."""
_MOST_WEIGHED = 60
_FEWEST_SHARED = 2
_UNDER = "(SELECT ?1 AS n UNION ALL SELECT n FROM heading WHERE main = ?1)"


class Use(NamedTuple):
    """A subject of a title, and the main heading that it begins with."""

    heading: int
    main: int


def subjects_of(store: Store, titles: Iterable[int]) -> dict[int, list[Use]]:
    sql = f"""SELECT title, n, coalesce(main, n) FROM title_subject JOIN heading ON n = heading
        WHERE title {AMONG} AND status {IN_USE} ORDER BY title, position"""
    found = defaultdict(list)
    for title, *use in store.connection.execute(sql, (sets.as_json(titles),)):
        found[title].append(Use(*use))
    return found


def titles_under(store: Store, main: int) -> BitMap:
    """The titles on a main heading, alone or subdivided."""
    sql = f"SELECT title FROM {_UNDER} CROSS JOIN title_subject ON heading = n"
    return sets.selected(store, sql, main)


def subdivided(store: Store, heading: int) -> BitMap:
    """A heading, and all that are subdivided from it."""
    branch = walks.walk("own", "SELECT ?", ["subdivided"])
    return sets.selected(store, f"WITH RECURSIVE {branch} SELECT n FROM own", heading)


def indexed_words(store: Store, titles: Iterable[int]) -> dict[int, str]:
    """Each title's words, as the search index lists them."""
    sql = f"SELECT n, words FROM search_title WHERE n {AMONG}"
    return dict(store.connection.execute(sql, (sets.as_json(titles),)))


def labelled(store: Store, keys: Sequence[str]) -> list[tuple[str, int, bool]]:
    """The headings in use that have a label with one of these keys: the key, the heading, and
    whether the label is a preferred one."""
    sql = f"""SELECT l.key, n, role = 'preferred' FROM label l JOIN heading ON n = l.heading
        WHERE l.key {AMONG} AND status {IN_USE}"""
    return store.connection.execute(sql, (to_json(keys),)).fetchall()


def equivalent(store: Store, theirs: Heading) -> int | None:
    """Our heading that is a reference's: by its IRI, an exact match, or its label."""
    sql = f"""SELECT n FROM (
            SELECT n FROM heading WHERE iri = ?1
            UNION ALL SELECT heading FROM mapping WHERE iri = ?1 AND kind = 'exact'
            UNION ALL SELECT heading FROM label WHERE key {AMONG.replace("?", "?2")}
        ) JOIN heading USING (n) WHERE status {IN_USE}"""
    keys = [key(*label.parts) for label in theirs.labels.values()]
    found: int | None = store.scalar(sql, theirs.iri, to_json(keys))
    return found


def main_headings(store: Store, numbers: Iterable[int]) -> dict[int, int]:
    sql = f"SELECT n, coalesce(main, n) FROM heading WHERE n {AMONG} AND status {IN_USE}"
    return dict(store.connection.execute(sql, (sets.as_json(numbers),)))


def counts(store: Store, heading_ids: Sequence[str]) -> dict[str, int]:
    """How many titles each heading has, with its subdivided forms."""
    branch = walks.walk("own", "SELECT h.n", ["subdivided"], store.visible("reached"))
    sql = f"""SELECT h.id, (WITH RECURSIVE {branch}
            SELECT count(DISTINCT title) FROM own CROSS JOIN title_subject ON heading = own.n)
        FROM heading h WHERE h.id {AMONG}"""
    if not store.scalar("SELECT EXISTS (SELECT * FROM title)"):
        return {}
    return dict(store.connection.execute(sql, (to_json(heading_ids),)))


def used_with(store: Store, heading_id: str, limit: int = 10) -> list[tuple[Ref, int]]:
    """The main headings that are most tellingly on the same titles, each with how many it shares.

    They are ranked by the log-likelihood ratio, so a heading that is common anyway is not first.
    """
    if not (heading := matches.by_id(store, heading_id)):
        return []
    main = main_headings(store, [heading.n]).get(heading.n)
    sql = "SELECT title FROM title_subject WHERE heading = ?"
    own = titles_under(store, main) if main == heading.n else sets.selected(store, sql, heading.n)
    sample = own[-_SAMPLE:] if own else own
    shared = Counter(
        other
        for uses in subjects_of(store, sample).values()
        for other in {use.main for use in uses} - {main}
    )
    total, weights = len(sets.all_titles(store)), {}
    for other, count in shared.most_common(_MOST_WEIGHED):
        if count >= min(_FEWEST_SHARED, len(own)):
            theirs = titles_under(store, other)
            shared[other] = both = theirs.intersection_cardinality(own)
            weights[other] = _association(both, len(own), len(theirs), total)
    refs = sets.heading_refs(store, (n for n in weights if weights[n] >= 0))
    ranked = sorted(refs, key=lambda n: (-weights[n], refs[n].label))
    return [(refs[n], shared[n]) for n in ranked[:limit]]


def _association(both: int, one: int, other: int, total: int) -> float:
    """Dunning's log-likelihood ratio, negative if the two meet less often than by chance."""

    def spread(*counts: int) -> float:
        return sum(count * math.log(count / total) for count in counts if count)

    joint = spread(both, one - both, other - both, total - one - other + both)
    ratio = abs(joint - spread(one, total - one) - spread(other, total - other))
    return ratio if both * total >= one * other else -ratio
