"""What the vocabularies at hand say of a heading, or of a subdivision."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from ontology_builder.model import NAME_KINDS, STATUSES_IN_USE, Kind, SubdivisionKind
from ontology_builder.quality.judging.found import Found, found_as, in_language_of
from ontology_builder.store import Store, subdivision_records
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.facts.term_pairs import term_language
from ontology_builder.store.queries import authority_rows, headings
from ontology_builder.store.subdivision_records import Ruling
from ontology_builder.text import key, split_parts
from ontology_builder.text.language import script_language

_REMEMBERED = 1 << 14
_TELLING_USES = 100
"""A subdivision that may have a place after it has one at least once in so many uses."""


class Naming(NamedTuple):
    """What a string is the name of."""

    current: Found | None = None
    successors: tuple[Found, ...] = ()
    """If it is a variant or a former label."""
    withdrawn: bool = False
    is_sure: bool = True
    """Whether a sole successor may take its place without a look."""


class Usage(NamedTuple):
    """All that is known of a subdivision."""

    mains: set[tuple[int, int]]
    """Some main headings that have it, each as the place of its store and its number."""
    stated: set[SubdivisionKind]
    kind: SubdivisionKind | None
    rulings: list[Ruling]
    chains: list[str]
    """If it is a place that stands inside others."""
    spellings: list[str]
    """As the records and headings that have it write it."""


class Scheme(NamedTuple):
    """The well-known vocabulary that the strings are said to be from."""

    lang: str
    includes: Callable[[Found], bool]
    """Whether a heading of ours belongs to it."""
    excludes: Callable[[Store, HeadingRow], bool]
    """Whether a heading belongs to another, as in a reference that holds several."""


class Authorities:
    """Our own store, if any, has the first word: a library may keep its own form on purpose."""

    def __init__(
        self,
        ours: Store | None,
        references: Sequence[Store],
        but: int | None = None,
        scheme: Scheme | None = None,
    ) -> None:
        """`but` is a heading of ours that is being judged, and so is no authority for itself."""
        self.ours = ours
        self.references = references
        self.stores = [*filter(None, [ours]), *references]
        self.but = but
        self.scheme = scheme
        self.naming = lru_cache(_REMEMBERED)(self._naming)
        self.usage = lru_cache(_REMEMBERED)(self._usage)
        self.has_chain = lru_cache(_REMEMBERED)(self._has_chain)
        self.comes_before_a_place = lru_cache(_REMEMBERED)(self._comes_before_a_place)
        self._is_lcsh = lru_cache(authority_rows.is_lcsh)

    @cached_property
    def kinds(self) -> set[Kind]:
        return set[Kind]().union(*map(authority_rows.kinds, self.stores))

    @cached_property
    def _inner_places(self) -> list[dict[str, list[str]]]:
        return list(map(authority_rows.inner_places, self.stores))

    def follows_lc(self, found: Found | None) -> bool:
        """Whether a heading is LCSH, whose rules are stricter than those of other lists."""
        if found is None or found.label.lang == "el":
            return False
        is_implied = found.heading.status == "implied" and self._is_lcsh(found.store)
        is_numbered = any(number.scheme == "DLC" for number in found.heading.identifiers)
        return is_implied or is_numbered or "id.loc.gov/authorities/" in found.uri

    def kind_of(self, found: Found) -> Kind | None:
        """A heading's kind, if its own record or that of its main heading gives one."""
        if found.is_typed:
            return found.heading.kind
        mains = (self._in_store(store, (found.label.main,), None).current for store in self.stores)
        return next((main.heading.kind for main in mains if main and main.is_typed), None)

    def _naming(self, parts: tuple[str, ...], kind: Kind | None) -> Naming:
        ours = self._in_store(self.ours, parts, kind) if self.ours else Naming()
        meant = [ours.current] if ours.current else ours.successors
        if not self.scheme or (meant and all(map(self.scheme.includes, meant))):
            return ours if ours != Naming() else self._in_references(parts, kind)
        # A heading that is merely ours may excuse a field of another vocabulary, but not change it.
        theirs = self._in_references(parts, kind)
        if theirs.current or (theirs != Naming() and not ours.current):
            return theirs
        return ours if ours.current else ours._replace(is_sure=not ours.successors)

    def _in_references(self, parts: tuple[str, ...], kind: Kind | None) -> Naming:
        for at, store in enumerate(self.references):
            named = self._in_store(store, parts, kind)
            if named.current:
                return self._since_renamed(named.current, self.references[at + 1 :]) or named
            if named != Naming():
                return named
        return Naming()

    def _in_store(self, store: Store, parts: tuple[str, ...], kind: Kind | None) -> Naming:
        def rows(role: str) -> list[HeadingRow]:
            found = matches.by_label(store, parts, role)
            return [
                row
                for row in found.same or found.fitting
                if not (kind and _is_another_thing(store, row, kind))
                and not (
                    self.scheme and store is not self.ours and self.scheme.excludes(store, row)
                )
                and (store.drafts or row.status != "draft")
                and not (store is self.ours and row.n == self.but)
            ]

        named = rows("preferred")
        if established := [row for row in named if row.status == "established"]:
            closest = matches.closest(established, script_language(parts[0]), kind)
            found = [found_as(store, row, row.lang) for row in closest]
            exact = [x for x in found if tuple(x.label.parts) == parts] or found
            return Naming(exact[0]._replace(has_namesake=len(exact) > 1))
        meant = [(row, row.lang) for row in (*rows("variant"), *rows("hidden"))]
        retired = [row for row in (*named, *(x for x, _ in meant)) if row.status == "deprecated"]
        meant += [(heir, row.lang) for row in retired for heir in _heirs(store, row)]
        heirs = {x.n: (found_as(store, x, lang), lang) for x, lang in meant if _is_in_use(x)}
        if (succeeded := self._succession("--".join(parts), list(heirs.values()))).successors:
            return succeeded._replace(withdrawn=bool(retired))
        for row in named if len(parts) == 1 else ():
            if row.status == "implied" and authority_rows.is_vouched_for(store, row.n):
                return Naming(found_as(store, row, row.lang))
        return Naming(withdrawn=bool(retired))

    def _succession(self, text: str, heirs: list[tuple[Found, str]]) -> Naming:
        """A string is mended in its own language. Each heir comes with the variant's language."""
        successors, is_sure = [], True
        for heir, lang in heirs:
            worded = in_language_of(text, heir, self.scheme.lang if self.scheme else lang, lang)
            if worded or (heir.heading.labels and not self.scheme):
                successors.append(worded or heir)
            # Of a heading that is only mentioned in LC's name file, not even the tag is known.
            is_sure &= bool(worded) and (heir.is_typed or "/authorities/names/" not in heir.uri)
        return Naming(None, tuple(successors), is_sure=is_sure)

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
        found = Usage(set(), set(), None, [], [], [])
        for at, store in enumerate(self.stores):
            use = authority_rows.use_of(
                store, [[text], [_at_home(store, text)]], self._but_in(store)
            )
            found.mains.update((at, n) for n in use.mains)
            found.stated.update(use.stated)
            found.rulings.extend(subdivision_records.rulings(store, [text]))
            found.chains.extend(self._inner_places[at].get(key(text), ()))
            found.spellings.append(use.label)
            if use.label and key(use.label) != key(text):
                languages = term_language(store), script_language(text)
                found.spellings.append(
                    Glossary(store).label("subdivision", use.label, *languages) or ""
                )
            found = found._replace(kind=found.kind or use.kind)
        found.spellings[:0] = [ruling.chain[0].text for ruling in found.rulings]
        found.spellings.extend(split_parts(chain)[-1] for chain in found.chains)
        return found._replace(spellings=[x for x in found.spellings if key(x) == key(text)])

    def rulings(self, parts: Sequence[str]) -> list[Ruling]:
        return [x for store in self.stores for x in subdivision_records.rulings(store, parts)]

    def _has_chain(self, *places: str) -> bool:
        """Whether an established heading, or a place's record, has them one inside the other."""
        for store in self.stores:
            chains = [places, [_at_home(store, place) for place in places]]
            if authority_rows.use_of(store, chains, self._but_in(store)).mains:
                return True
        return any(authority_rows.has_place_form(store, places) for store in self.stores)

    def _comes_before_a_place(self, text: str) -> bool | None:
        """Whether the headings that have a subdivision put places after it. None if too few do."""
        counts = [authority_rows.comes_before_a_place(store, text) for store in self.stores]
        followed, uses = (sum(count[at] for count in counts) for at in (0, 1))
        if followed and followed * _TELLING_USES >= uses:
            return True
        return False if uses >= _TELLING_USES else None

    def _but_in(self, store: Store) -> int | None:
        return self.but if store is self.ours else None


def _at_home(store: Store, text: str) -> str:
    """A subdivision in the language in which a store keeps its subdivisions."""
    languages = script_language(text), term_language(store)
    return Glossary(store).label("subdivision", text, *languages) or text


def _is_in_use(row: HeadingRow) -> bool:
    return row.status in STATUSES_IN_USE


def _is_another_thing(store: Store, row: HeadingRow, kind: Kind) -> bool:
    """The journal `Science` is not the topic, and nor are operas works about them."""
    if kind in NAME_KINDS and row.kind not in NAME_KINDS:
        return found_as(store, row, row.lang).is_typed
    return matches.kinds_clash(kind, row)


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
