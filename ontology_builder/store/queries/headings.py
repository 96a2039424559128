"""Reads headings whole: one at a time for pages, and in batches for exports."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from ontology_builder.errors import DeletedError, NotFoundError
from ontology_builder.formats.marc.identifiers import CANCELLED
from ontology_builder.model import (
    INVERSE,
    STAFF_ATTRIBUTES,
    Attribute,
    Collection,
    Heading,
    Identifier,
    Label,
    Link,
    Mapping,
    Note,
    Original,
    Ref,
    Term,
)
from ontology_builder.store import walks
from ontology_builder.store.database import Store
from ontology_builder.store.facts import redirects
from ontology_builder.store.facts.matches import HeadingRow, by_id, by_identifiers, by_label
from ontology_builder.store.queries import terms
from ontology_builder.store.rows import (
    AMONG,
    batches,
    from_json,
    ref_columns,
    stored_label,
    to_json,
)
from ontology_builder.support.tuples import new
from ontology_builder.text.parts import split_parts, tidy


def get(store: Store, heading_id: str) -> Heading:
    """The heading with this id or, if it was merged into another, that one."""
    candidate = by_id(store, heading_id)
    for heading in read(store, [candidate.n] if candidate else []):
        return heading
    if not candidate and (label := redirects.deleted_label(store, heading_id)):
        raise DeletedError(label)
    raise NotFoundError.saying('There is no heading with the id "%(id)s".', id=heading_id)


def lookup(store: Store, text: str) -> list[Heading]:
    """The headings that an id, URI, source identifier, label or variant stands for, best first."""
    text = tidy(text)
    for candidates in _readings(store, text):
        ranked = sorted(candidates, key=lambda c: (c.status == "deprecated", c.label != text, c.id))
        if found := list(read(store, dict.fromkeys(c.n for c in ranked))):
            return found
    return []


def one(store: Store, text: str) -> Heading:
    """The one heading that `lookup` finds, or the one of them that is spelled exactly so."""
    found = lookup(store, text)
    if not found:
        raise NotFoundError(f'No heading or variant is "{text}". Try `headings search`.')
    exact = [h for h in found if any(label.text == text for label in h.labels.values())] or found
    meant = [heading for heading in exact if heading.status != "deprecated"] or exact
    if len(meant) > 1:
        choices = "".join(f"\n  {h.id}  {h.label.text} ({h.kind})" for h in meant)
        raise NotFoundError(f'"{text}" stands for several headings. Give an id:{choices}')
    return meant[0]


def _readings(store: Store, text: str) -> Iterator[Sequence[HeadingRow]]:
    own = by_id(store, text.removeprefix(store.settings.base_iri + "headings/"))
    yield [own] if own else []
    for role in ("preferred", "variant", "hidden"):
        for parts in (split_parts(text), [text]):
            matches = by_label(store, parts, role)
            yield matches.same or matches.fitting
    yield by_identifiers(store, None, [Identifier(text)])


def count(store: Store) -> int:
    return int(store.scalar(f"SELECT count(*) FROM heading WHERE {store.visible()}"))


def alphabetical(store: Store) -> Iterator[int]:
    """The row numbers of all headings."""
    return (n for (n,) in store.connection.execute("SELECT n FROM heading ORDER BY sort, id"))


def iter_headings(store: Store, under: str | None = None) -> Iterator[Heading]:
    """Every heading, in alphabetical order; or one branch, with no link that leads out of it."""
    if under is None:
        return read(store, alphabetical(store))
    branch = _branch(store, get(store, under).id)
    return _within(read(store, branch), set(branch.values()))


def _branch(store: Store, top: str) -> dict[int, str]:
    """A heading, all that is narrower or subdivided from it, and all that those stand under."""
    below = walks.below(store, "SELECT n FROM heading WHERE id = ?")
    steps: list[walks.Step] = [*walks.UP, "main", "context"]
    needed = walks.walk("needed", "SELECT n FROM below", steps, store.visible("reached"))
    sql = f"""WITH RECURSIVE {below}, {needed}
        SELECT n, id FROM needed JOIN heading USING (n) ORDER BY sort, id"""
    return dict(store.connection.execute(sql, (top,)))


def _within(headings: Iterable[Heading], ids: set[str]) -> Iterator[Heading]:
    for heading in headings:
        heading.links = [link for link in heading.links if link.target.id in ids]
        yield heading


def original(store: Store, heading_id: str) -> Original | None:
    sql = "SELECT format, data FROM original JOIN heading ON n = heading WHERE id = ?"
    row = store.connection.execute(sql, (heading_id,)).fetchone()
    return Original(*row) if row else None


def collections(store: Store) -> Iterator[Collection]:
    sql = "SELECT iri, labels, members, ordered FROM collection ORDER BY iri"
    for iri, labels, members, ordered in store.connection.execute(sql):
        yield Collection(iri, from_json(labels), tuple(from_json(members)), bool(ordered))


def read(store: Store, numbers: Iterable[int]) -> Iterator[Heading]:
    """The headings with these row numbers that the store's view may show, in the order given."""
    return chain.from_iterable(map(Reading(store).in_order, batches(numbers)))


class Reading:
    """Reads a batch of headings with one query for each table."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.execute = store.connection.execute
        self.terms: dict[str, dict[int, Term]] = {"subdivision": {}, "context": {}}

    def in_order(self, batch: list[int]) -> list[Heading]:
        found = self._headings(numbers := to_json(batch))
        if not self.store.drafts:
            numbers = to_json(list(found))
        for field, values in self._fields(numbers):
            for n, own in values.items():
                setattr(found[n], field, own)
        return [found[n] for n in batch if n in found]

    def _headings(self, numbers: str) -> dict[int, Heading]:
        rows = self.execute(
            "SELECT h.n, id, iri, h.kind, status, label, lang, source, time, base, main"
            f" FROM heading h JOIN change c ON c.n = h.change"
            f" WHERE h.n {AMONG} AND {self.store.visible('h')}",
            (numbers,),
        ).fetchall()
        sql = f"SELECT n, {ref_columns()} FROM heading WHERE n {AMONG}"
        prefixes = to_json([n for row in rows for n in row[-2:] if n])
        refs = {row[0]: new(Ref, row[1:]) for row in self.execute(sql, (prefixes,))}
        labels, others = self._labels(numbers)
        found = {}
        for n, id_, iri, kind, status, text, lang, source, time, base, main in rows:
            own = labels.get(n) or {}
            label = own.get(lang) or Label(text)
            if len(own) > 1:
                own = {lang: label, **own}
            found[n] = heading = Heading(
                id_, iri, kind, status, label, own, source, time, refs.get(base), refs.get(main)
            )
            if n in others:
                heading.variants = others[n].get("variant", ())
                heading.hidden = others[n].get("hidden", ())
                if composed := others[n].get("composed"):
                    heading.composed = [label.lang for label in composed]
                    shown = {(label.text, label.lang) for label in composed}
                    heading.variants = [
                        x for x in heading.variants if (x.text, x.lang) not in shown
                    ]
        return found

    def _labels(
        self, numbers: str
    ) -> tuple[dict[int, dict[str, Label]], dict[int, dict[str, list[Label]]]]:
        """Each heading's preferred labels by language, and its other labels by role."""
        preferred: dict[int, dict[str, Label]] = defaultdict(dict)
        others: dict[int, dict[str, list[Label]]] = defaultdict(dict)
        sql = f"SELECT heading, role, text, parts, lang, composed FROM label WHERE heading {AMONG}"
        for n, role, text, parts, lang, composed in self.execute(sql, (numbers,)):
            if role == "preferred":
                preferred[n][lang] = stored_label(text, parts, lang)
                if composed:
                    others[n].setdefault("composed", []).append(preferred[n][lang])
            else:
                others[n].setdefault(role, []).append(stored_label(text, parts, lang))
        return preferred, others

    def _fields(self, numbers: str) -> Iterator[tuple[str, dict[int, list[Any]]]]:
        def grouped(select: str, make: Callable[..., Any], rest: str = "") -> dict[int, list[Any]]:
            values = defaultdict(list)
            sql = f"SELECT heading, {select} WHERE heading {AMONG} {rest}"
            for row in self.execute(sql, (numbers,)):
                values[row[0]].append(make(*row[1:]))
            return values

        yield "mappings", grouped("kind, iri FROM mapping", Mapping)
        rest = f"ORDER BY heading, scheme = '{CANCELLED}', value, scheme"
        yield "identifiers", grouped("value, scheme FROM identifier", Identifier, rest)
        public = not self.store.staff
        rest = "AND kind != 'staff'" if public else ""
        yield "notes", grouped("kind, text, lang FROM note", Note, f"{rest} ORDER BY rowid")
        private = ", ".join(f"'{name}'" for name in STAFF_ATTRIBUTES if public)
        rest = f"AND name NOT IN ({private}) ORDER BY rowid"
        yield "attributes", grouped("name, value, scheme FROM attribute", Attribute, rest)
        yield "subdivisions", self._uses("subdivision", terms.subdivisions, numbers)
        yield "contexts", self._uses("context", terms.contexts, numbers)
        yield "links", self._links(numbers)

    def _uses(
        self, table: str, query: Callable[..., Iterator[Term]], numbers: str
    ) -> dict[int, list[Term]]:
        sql = f"SELECT heading, {table} FROM {table}_use WHERE heading {AMONG} ORDER BY 1, position"
        uses = self.execute(sql, (numbers,)).fetchall()
        known = self.terms[table]
        if unread := sorted({term for _, term in uses}.difference(known)):
            fetched = query(self.store, f"WHERE t.n {AMONG} ORDER BY t.n", to_json(unread))
            known.update(zip(unread, fetched, strict=True))
        used = defaultdict(list)
        for n, term in uses:
            used[n].append(known[term])
        return used

    def _links(self, numbers: str) -> dict[int, list[Link]]:
        def from_end(own: str, other: str, reverse: int) -> str:
            return (
                f"SELECT l.{own}, type, designator, {reverse}, h.sort, {ref_columns('h')}"
                f" FROM link l JOIN heading h ON h.n = l.{other}"
                f" WHERE l.{own} {AMONG} AND {self.store.visible('h')}"
            )

        both = f"{from_end('source', 'target', 0)} UNION ALL {from_end('target', 'source', 1)}"
        links = defaultdict(list)
        for row in self.execute(f"{both} ORDER BY 5, 6, 2, 4, 3", (numbers, numbers)):
            link_type = INVERSE[row[1]] if row[3] else row[1]
            links[row[0]].append(new(Link, (link_type, new(Ref, row[5:]), row[2], bool(row[3]))))
        return links


def kind_is_used(store: Store, kind: str) -> bool:
    return bool(store.scalar("SELECT 1 FROM heading WHERE kind = ? LIMIT 1", kind))
