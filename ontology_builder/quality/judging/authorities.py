"""What the vocabularies at hand say of a heading, or of a subdivision."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ontology_builder.formats.marc.identifiers import iri_of
from ontology_builder.formats.marc.record import MarcRecord
from ontology_builder.model import STATUSES_IN_USE, Heading, Kind, Label, SubdivisionKind
from ontology_builder.store import Store, subdivision_records
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.facts.term_pairs import term_language
from ontology_builder.store.queries import authority_rows, headings
from ontology_builder.store.subdivision_records import Ruling
from ontology_builder.text.identity import key
from ontology_builder.text.language import script_language

_REMEMBERED = 1 << 14
_LEAST_LIKENESS = 86


class Found(NamedTuple):
    """A heading that a string names, with its label in the string's language."""

    store: Store
    n: int
    heading: Heading
    label: Label

    @property
    def uri(self) -> str:
        """Its own IRI, the one that its agency gives to its number, or else its address here."""
        numbers = (f"({x.scheme}){x.value}" for x in self.heading.identifiers if x.scheme)
        known = self.heading.iri or next(filter(None, map(iri_of, numbers)), None)
        return known or self.store.settings.heading_uri(self.heading)

    @property
    def is_typed(self) -> bool:
        """Whether its kind can be trusted. A sheet calls everything a topic."""
        return self.heading.kind != "topic" or bool(headings.original(self.store, self.heading.id))

    @property
    def takes_place(self) -> bool | None:
        """Whether a place may follow it, or None if nothing says."""
        for name, value, _ in self.heading.attributes:
            if name == "subdivided_by_place":
                return value == "yes"
        original = headings.original(self.store, self.heading.id)
        if original is None or original.format != "marc21" or self.heading.kind != "topic":
            return None
        return False if MarcRecord.from_json(original.data).control("008")[6:7] == " " else None


class Naming(NamedTuple):
    """What a string is the name of."""

    current: Found | None = None
    successors: tuple[Found, ...] = ()
    """If it is a variant or a former label."""
    withdrawn: bool = False


class Usage(NamedTuple):
    """All that is known of a subdivision."""

    mains: set[tuple[int, int]]
    """Some main headings that have it, each as the place of its store and its number."""
    stated: set[SubdivisionKind]
    kind: SubdivisionKind | None
    rulings: list[Ruling]
    chains: list[str]
    """If it is a place that stands inside others."""


class Authorities:
    """Our own store, if any, has the first word: a library may keep its own form on purpose."""

    def __init__(self, ours: Store | None, references: Sequence[Store], but: int | None = None):
        """`but` is a heading of ours that is being judged, and so is no authority for itself."""
        self.ours = ours
        self.stores = [*filter(None, [ours]), *references]
        self.but = but
        self.naming = lru_cache(_REMEMBERED)(self._naming)
        self.usage = lru_cache(_REMEMBERED)(self._usage)

    @cached_property
    def kinds(self) -> set[Kind]:
        return set[Kind]().union(*map(authority_rows.kinds, self.stores))

    @cached_property
    def _inner_places(self) -> list[dict[str, list[str]]]:
        return list(map(authority_rows.inner_places, self.stores))

    def _naming(self, parts: tuple[str, ...], kind: Kind | None) -> Naming:
        for at, store in enumerate(self.stores):
            named = self._in_store(store, parts, kind)
            if named.current and store is not self.ours:
                return self._since_renamed(named.current, self.stores[at + 1 :]) or named
            if named != Naming():
                return named
        return Naming()

    def _in_store(self, store: Store, parts: tuple[str, ...], kind: Kind | None) -> Naming:
        def rows(role: str) -> list[HeadingRow]:
            found = matches.by_label(store, parts, role)
            return [
                row
                for row in found.same or found.fitting
                if not (kind and matches.kinds_clash(kind, row))
                and (store.drafts or row.status != "draft")
                and not (store is self.ours and row.n == self.but)
            ]

        named = rows("preferred")
        if established := [row for row in named if row.status == "established"]:
            closest = matches.closest(established, script_language(parts[0]), kind)
            found = [found_as(store, row, row.lang) for row in closest]
            return Naming(next((x for x in found if tuple(x.label.parts) == parts), found[0]))
        meant = [(row, row.lang) for row in (*rows("variant"), *rows("hidden"))]
        retired = [row for row in (*named, *(x for x, _ in meant)) if row.status == "deprecated"]
        meant += [(heir, row.lang) for row in retired for heir in _heirs(store, row)]
        heirs = {x.n: found_as(store, x, lang) for x, lang in meant if x.status in STATUSES_IN_USE}
        if heirs:
            return Naming(None, tuple(heirs.values()), bool(retired))
        for row in named if len(parts) == 1 else ():
            if row.status == "implied" and authority_rows.is_vouched_for(store, row.n):
                return Naming(found_as(store, row, row.lang))
        return Naming(withdrawn=bool(retired))

    def _since_renamed(self, old: Found, later: Sequence[Store]) -> Naming | None:
        """A reference that is named later may be a newer edition."""
        for store in later if old.heading.iri or old.heading.identifiers else ():
            for row in matches.by_identifiers(store, old.heading.iri, old.heading.identifiers):
                new = found_as(store, row, old.label.lang)
                is_reworded = key(*new.label.parts) != key(*old.label.parts)
                if row.status == "established" and new.label.lang == old.label.lang and is_reworded:
                    return Naming(None, (new,))
        return None

    def _usage(self, text: str) -> Usage:
        found = Usage(set(), set(), None, [], [])
        for at, store in enumerate(self.stores):
            at_home = Glossary(store).label(
                "subdivision", text, script_language(text), term_language(store)
            )
            use = authority_rows.use_of(store, [[text], [at_home or text]], self._but_in(store))
            found.mains.update((at, n) for n in use.mains)
            found.stated.update(use.stated)
            found.rulings.extend(subdivision_records.rulings(store, [text]))
            found.chains.extend(self._inner_places[at].get(key(text), ()) if not use.mains else ())
            found = found._replace(kind=found.kind or use.kind)
        return found

    def rulings(self, parts: Sequence[str]) -> list[Ruling]:
        return [x for store in self.stores for x in subdivision_records.rulings(store, parts)]

    def has_chain(self, *places: str) -> bool:
        """Whether an established heading has these places, one inside the other."""
        return any(
            authority_rows.use_of(store, [places], self._but_in(store)).mains
            for store in self.stores
        )

    def _but_in(self, store: Store) -> int | None:
        return self.but if store is self.ours else None

    def likely_heading(self, text: str) -> Label | None:
        """A main heading that differs by a slip of spelling, or by a date that has been closed."""
        start = key(text)[:3]
        near = {
            x.main: x for store in self.stores for x in authority_rows.beginning_with(store, start)
        }
        return near.get(_nearest(text, list(near)) or "")

    def likely_subdivision(self, text: str) -> str | None:
        start = key(text)[:2]
        near = (authority_rows.subdivisions_beginning_with(store, start) for store in self.stores)
        return _nearest(text, [label for own in near for label in own if key(label) != key(text)])


def _nearest(text: str, others: list[str]) -> str | None:
    closed = (other for other in others if text.endswith("-") and other.startswith(text))
    found = process.extractOne(
        key(text), list(map(key, others)), scorer=fuzz.ratio, score_cutoff=_LEAST_LIKENESS
    )
    return next(closed, others[found[2]] if found else None)


def found_as(store: Store, row: HeadingRow, lang: str) -> Found:
    heading = next(headings.read(store, [row.n]))
    return Found(store, row.n, heading, heading.labels.get(lang, heading.label))


def _heirs(store: Store, retired: HeadingRow) -> Iterator[HeadingRow]:
    """Its successors, and theirs if they have been deprecated in turn."""
    waiting, seen = [retired], {retired.id}
    for row in waiting:
        for ref in headings.get(store, row.id).linked("replaced_by"):
            if ref.id not in seen and (heir := matches.by_id(store, ref.id)):
                seen.add(ref.id)
                if heir.status == "deprecated":
                    waiting.append(heir)
                else:
                    yield heir
