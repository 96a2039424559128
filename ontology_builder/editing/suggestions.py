"""Suggests the next subdivision of a heading that is being built."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, NamedTuple

from ontology_builder.editing import typed_text
from ontology_builder.model import Label, Subdivision, SubdivisionKind, Term
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.composition import from_terms
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.queries import heading_rows, headings, pattern_rows
from ontology_builder.text import identity, split_parts

Source = Literal["pattern", "siblings", "free-floating", "in-use"]

_MOST_READ = 500

# Categories, and the headings that lend them their subdivisions in LCSH. The Greek is
# model-labelled. A library names others with the attributes `pattern` and `pattern_heading`.
_USUAL_PATTERNS = {
    identity.key(category): patterns.split("; ")
    for categories, patterns in (
        ("Animals; Ζώα", "Fishes; Cattle; Ψάρια; Βοοειδή"),
        ("Musical instruments; Μουσικά όργανα", "Piano; Πιάνο"),
        ("Vocal music; Instrumental music; Φωνητική μουσική; Ενόργανη μουσική", "Operas; Όπερες"),
        ("Diseases; Ασθένειες", "Cancer; Tuberculosis; Καρκίνος; Φυματίωση"),
        ("Organs (Anatomy); Όργανα (Ανατομία)", "Heart; Foot; Καρδιά; Πόδι"),
        ("Plants; Crops; Φυτά", "Corn; Καλαμπόκι"),
        ("Language and languages; Γλώσσα και γλώσσες", "English language; Αγγλική γλώσσα"),
        ("Literature; Λογοτεχνία", "English literature; Αγγλική λογοτεχνία"),
    )
    for category in categories.split("; ")
}


class Suggestion(NamedTuple):
    text: str
    """A place comes with the places above it, unless the heading already ends in those."""
    kind: SubdivisionKind | None
    source: Source
    pattern: str = ""
    """The pattern heading that lends it."""


def suggest(store: Store, begun: Label, typed: str, limit: int) -> list[Suggestion]:
    """Each source gets a fair share of the places, in the order of `Source`."""
    seen = {identity.key(part) for part in begun.parts}
    ranked: list[tuple[int, int, Suggestion]] = []
    for order, source in enumerate(_sources(store, begun, identity.key(typed), limit)):
        fresh = [x for x in source if _is_new(identity.key(*split_parts(x.text)), seen)]
        ranked += [(at, order, suggestion) for at, suggestion in enumerate(fresh)]
    return [x[2] for x in sorted(sorted(ranked)[:limit], key=lambda x: (x[1], x[0]))]


def translations(store: Store, label: Label) -> list[Label]:
    """A subdivided heading in each other language that all of its parts are known in."""
    for length in range(len(label.subdivisions), 0, -1):
        begun = matches.by_label(store, label.parts[:length]).same
        if mains := [x for x in begun if length == 1 or "--" not in x.label]:
            main = headings.get(store, matches.closest(mains, label.lang, None)[0].id)
            return from_terms(label, main.labels.values(), Glossary(store))
    return []


def _is_new(key: str, seen: set[str]) -> bool:
    new = key not in seen
    seen.add(key)
    return new


def _sources(store: Store, begun: Label, key: str, limit: int) -> Iterator[list[Suggestion]]:
    def offer(term: Term, source: Source, pattern: str = "") -> Suggestion:
        return Suggestion(term.label_in(begun.lang)[0], term.kind, source, pattern)

    def matching_terms(found: Iterable[Term]) -> list[Term]:
        return list(islice((term for term in found if _has_word(term, key)), limit))

    def used_under(mains: list[int]) -> list[Term]:
        most = _MOST_READ if key else limit
        return matching_terms(pattern_rows.used_under(store, mains, key, most))

    found = matches.closest(matches.by_label(store, [begun.main]).same, begun.lang, None)
    for main in found[:1]:
        for pattern in _patterns(store, main.n):
            yield [offer(term, "pattern", pattern.label) for term in used_under([pattern.n])]
        yield [offer(x, "siblings") for x in used_under(pattern_rows.siblings(store, main.n))]
    yield [
        Suggestion(text, _likely_kind(store, begun, text), "free-floating")
        for text in pattern_rows.free_floating(store, key, begun.lang, limit)
    ]
    if chain := _places_at_end(begun):
        within = pattern_rows.starting_with(store, identity.key(*chain, key), limit)
        yield [
            Suggestion("--".join(split_parts(x.label)[len(chain) :]), x.kind, "in-use")
            for x in within
        ]
    if key:
        in_use = pattern_rows.starting_with(store, key, limit)
        in_use += matching_terms(pattern_rows.translated(store, _MOST_READ))
        yield [offer(term, "in-use") for term in in_use]


def _has_word(term: Term, key: str) -> bool:
    """Whether, in any language, it has a word that starts so."""
    keys = (identity.key(label.replace("--", " ")) for label in term.labels.values())
    return any(f" {key}" in f" {own}" for own in keys)


def _places_at_end(label: Label) -> list[str]:
    chain: list[str] = []
    for use in label.subdivisions:
        chain = [*chain, use.text] if use.kind == "geographic" else []
    return chain


def _likely_kind(store: Store, begun: Label, text: str) -> SubdivisionKind | None:
    label = Label(begun.main, (Subdivision(text),), begun.lang)
    return typed_text.typed(store, label, "topic").subdivisions[0].kind


def _patterns(store: Store, n: int) -> list[matches.HeadingRow]:
    """Those of the nearest category that has any: stated, marked within it, or usual for it."""
    marked = {x: pattern_rows.lineage(store, x) for x in pattern_rows.marked_patterns(store)}
    for distance, above in enumerate(pattern_rows.lineage(store, n)):
        category = heading_rows.by_number(store, above)
        names = pattern_rows.stated_patterns(store, above)
        names += _USUAL_PATTERNS.get(identity.key(category.label), []) if category else []
        found = [x for name in names for x in matches.by_label(store, [name]).same]
        # Only the categories just above a pattern heading count, since all meet at the top.
        within = [x for x, lineage in marked.items() if distance and above in lineage[:4]]
        found += filter(None, (heading_rows.by_number(store, x) for x in within))
        if patterns := list({x.n: x for x in found if x.n != n}.values()):
            return patterns[:3]
    return []
