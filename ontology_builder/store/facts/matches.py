"""Finds the headings that an id, IRI, identifier or label may stand for."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ontology_builder.formats.marc.identifiers import CANCELLED, spellings
from ontology_builder.model import Identifier, Kind, Status
from ontology_builder.store.database import Store
from ontology_builder.store.rows import AMONG, to_json
from ontology_builder.text import identity


class HeadingRow(NamedTuple):
    n: int
    id: str
    iri: str | None
    kind: Kind
    status: Status
    primary_lang: str
    source: str
    label: str
    lang: str = ""
    """With `accenting`, of the label that matched."""
    accenting: str | None = None


class Matches(NamedTuple):
    same: list[HeadingRow]
    """The headings that are spelled the same, by the rules of identity."""
    fitting: Sequence[HeadingRow] = ()
    """If the spelling fits several accentings, the headings that have them."""
    ambiguous: bool = False


_COLUMNS = "h.n, h.id, h.iri, h.kind, h.status, h.lang, h.source, h.label"
_LABELLED = f"{_COLUMNS}, l.lang, l.accenting FROM label l JOIN heading h ON h.n = l.heading"
_BY_KEY = f"SELECT {_LABELLED} WHERE l.key = ? AND l.role = ?"
_BY_KEYS = f"SELECT l.key, {_LABELLED} WHERE l.key {AMONG} AND l.role = ?"
_BY_IRI = f"SELECT {_COLUMNS} FROM heading h WHERE iri = ?"
_BY_IDENTIFIER = (
    f"SELECT {_COLUMNS}, i.scheme FROM identifier i JOIN heading h ON h.n = i.heading"
    " WHERE i.value = ?"
)


def by_id(store: Store, heading_id: str) -> HeadingRow | None:
    """The heading that has this id, or had it before a merge."""
    row = store.connection.execute(
        f"SELECT {_COLUMNS} FROM heading h WHERE n = coalesce("
        "(SELECT n FROM heading WHERE id = ?1), (SELECT heading FROM redirect WHERE id = ?1))",
        (heading_id,),
    ).fetchone()
    return HeadingRow(*row) if row else None


def by_identifiers(
    store: Store, iri: str | None, identifiers: Iterable[Identifier], *, cancelled: bool = True
) -> list[HeadingRow]:
    """The headings that have this IRI or any of these identifiers, however they are written.

    Failing those, with `cancelled`, the headings that have taken the place of such a number.
    """
    given = (Identifier(iri), *identifiers) if iri else identifiers
    forms = [form for own in given if own.scheme != CANCELLED for form in spellings(own)]
    found = _by_spellings(store, forms)
    if cancelled and not found:
        return _by_spellings(
            store, [x._replace(scheme=CANCELLED) for x in forms if x.scheme == "DLC"]
        )
    return found


def established_by_iris(store: Store, iris: Collection[str]) -> dict[str, int]:
    """Of many IRIs, those that an established heading has just as they are written."""
    sql = f"SELECT iri, n FROM heading WHERE iri {AMONG} AND status = 'established'"
    return dict(store.connection.execute(sql, (to_json(list(iris)),))) if iris else {}


def _by_spellings(store: Store, forms: Iterable[Identifier]) -> list[HeadingRow]:
    execute = store.connection.execute
    found: dict[int, HeadingRow] = {}
    for identifier in forms:
        is_iri = ":" in identifier.value
        if is_iri:
            for row in execute(_BY_IRI, (identifier.value,)):
                found.setdefault(row[0], HeadingRow(*row))
        for *row, scheme in execute(_BY_IDENTIFIER, (identifier.value,)):
            unnamed = not (scheme and identifier.scheme) and not is_row_number(identifier.value)
            if scheme == identifier.scheme or (scheme != CANCELLED and (is_iri or unnamed)):
                found.setdefault(row[0], HeadingRow(*row))
    return list(found.values())


def is_row_number(value: str) -> bool:
    """Whether an identifier is so plain that an unrelated file may well use it too."""
    return value.isdigit() and len(value) <= 6


def identifiers_of(store: Store, candidate: HeadingRow) -> list[Identifier]:
    sql = "SELECT value, scheme FROM identifier WHERE heading = ?"
    return list(map(Identifier._make, store.connection.execute(sql, (candidate.n,))))


def by_label(
    store: Store,
    parts: Sequence[str],
    role: str = "preferred",
    expected: identity.Spellings | None = None,
) -> Matches:
    """The headings with this label. `expected` holds accentings that are yet to be loaded."""
    key = identity.key(*parts)
    found = list(map(HeadingRow._make, store.connection.execute(_BY_KEY, (key, role))))
    return spelled_so(found, key, parts, expected)


def by_keys(
    store: Store, keys: Collection[str], role: str = "preferred"
) -> dict[str, list[HeadingRow]]:
    """For each of many keys, the headings that have a label with it."""
    found: dict[str, list[HeadingRow]] = {key: [] for key in keys}
    for key, *row in store.connection.execute(_BY_KEYS, (to_json(list(keys)), role)):
        found[key].append(HeadingRow._make(row))
    return found


def spelled_so(
    found: list[HeadingRow], key: str, parts: Sequence[str], expected: identity.Spellings | None
) -> Matches:
    """Those of the headings with a label's key whose accents agree with it too."""
    if key.isascii() or (spelling := identity.accenting(*parts)) is None:
        return Matches(found)
    spellings = {spelling, *(candidate.accenting or "" for candidate in found)}
    spellings.update(expected.of(key) if expected else ())
    if len(spellings) == 1:
        return Matches(found)
    groups = identity.group_spellings(spellings)
    own = groups[spelling]
    same = [candidate for candidate in found if groups[candidate.accenting or ""] == own]
    if identity.is_ambiguous(own, groups.values()):
        return Matches(same, [c for c in found if c not in same], ambiguous=True)
    return Matches(same)


def edited_variants(store: Store, parts: Sequence[str]) -> list[HeadingRow]:
    """The headings that have this variant from an editor, and not from a file."""
    sql = (
        "SELECT 1 FROM label l JOIN alteration a ON a.heading = l.heading AND fact = 'label'"
        " AND slot = json_array(l.heading, l.lang, l.text) JOIN change c ON c.n = a.change"
        " WHERE l.heading = ? AND role = 'variant' AND key = ?"
        " AND c.kind NOT IN ('import', 'enrich')"
    )
    variants = by_label(store, parts, "variant").same
    return [heading for heading in variants if store.scalar(sql, heading.n, identity.key(*parts))]


def closest(candidates: Sequence[HeadingRow], lang: str, kind: Kind | None) -> list[HeadingRow]:
    """Of headings with one label, those that fit best: in use, of that kind, in that language."""
    if len(candidates) < 2:
        return list(candidates)

    def distance(candidate: HeadingRow) -> tuple[bool, ...]:
        return (
            candidate.status in ("deprecated", "draft"),
            candidate.kind != (kind or "topic"),
            candidate.lang != lang,
            candidate.lang != candidate.primary_lang,
        )

    least = min(map(distance, candidates))
    best = {c.n: c for c in candidates if distance(c) == least}
    return sorted(best.values(), key=lambda candidate: candidate.id)


def kinds_clash(kind: Kind | None, candidate: HeadingRow) -> bool:
    """Whether one is a genre and the other is not: works about operas are not operas."""
    return kind is not None and (kind == "genre") != (candidate.kind == "genre")
