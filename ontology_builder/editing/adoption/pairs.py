"""Finds which concept of a reference vocabulary each of our headings is."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ontology_builder.editing.adoption.report import GROUNDS, Ambiguity, EnrichReport, Ground, Named
from ontology_builder.formats.marc.identifiers import identifier, iri_of
from ontology_builder.model import STATUSES_IN_USE, Heading, Identifier, Kind, Label
from ontology_builder.readers.rdf.vocabularies import SUBDIVISION_RECORD
from ontology_builder.store import proposals as stored
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import (
    HeadingRow,
    by_identifiers,
    by_label,
    is_row_number,
    kinds_clash,
)
from ontology_builder.store.queries import headings
from ontology_builder.store.queries.details import exact_mappings, having
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.language import script_language


class Pair(NamedTuple):
    heading: Named
    by: Ground


class Pairs(NamedTuple):
    found: dict[str, Pair]
    """By the id that the concept has in the reference."""
    doubtful: set[str]
    """The concepts that a heading of ours may or may not be."""
    settled: dict[str, Named]
    """Our headings for concepts that were matched before, and are only to be linked to."""


def pair(ours: Store, reference: Store, report: EnrichReport, progress: Progress | None) -> Pairs:
    """Pairs that are one to one. All others go into the report as ambiguous."""
    finder = _Finder(ours, reference)
    claims: defaultdict[str, list[Pair]] = defaultdict(list)
    pairs = Pairs({}, set(), {})
    all_ours = headings.iter_headings(ours)
    for heading in tracked(all_ours, progress, "Matching", headings.count(ours)):
        if heading.status == "deprecated":
            continue
        by, concepts = finder.find(heading)
        own = Named(heading.id, heading.label.text)
        if len(concepts) == 1:
            claims[concepts[0]].append(Pair(own, by))
        elif concepts:
            pairs.doubtful.update(concepts)
            cause = f"by {by}, it fits {len(concepts)} headings of the reference."
            report.ambiguous.append(Ambiguity(own, _named(reference, concepts), cause))
        else:
            report.unmatched += 1
    for concept, rivals in claims.items():
        best, *rest = sorted(rivals, key=lambda rival: GROUNDS.index(rival.by))
        if rest and rest[0].by == best.by:
            pairs.doubtful.add(concept)
        else:
            pairs.found[concept] = best
        for rival in rest if concept in pairs.found else rivals:
            other = (rest[0] if rival is best else best).heading
            cause = f"by {rival.by}, it fits a heading of the reference that {other} fits too."
            report.ambiguous.append(Ambiguity(rival.heading, _named(reference, [concept]), cause))
    return pairs


def iri_in_reference(concept: Heading) -> str | None:
    """Its own IRI, or the one that its agency gives to its number."""
    numbers = (f"({x.scheme}){x.value}" if x.scheme else x.value for x in concept.identifiers)
    return concept.iri or next(filter(None, map(iri_of, numbers)), None)


def iri_key(iri: str) -> str:
    """The same for each way of writing one record's IRI, as with `http` and with `https`."""
    number = identifier(iri)
    return number.value if number else iri


def _named(reference: Store, ids: Iterable[str]) -> list[Named]:
    concepts = (headings.get(reference, id_) for id_ in ids)
    return [Named(iri_in_reference(concept), concept.label.text) for concept in concepts]


def kinds_agree(kind: Kind, other: HeadingRow) -> bool:
    """A sheet calls everything a topic, so a topic may be anything but a genre."""
    if kinds_clash(kind, other):
        return False
    return kind == other.kind or "topic" in (kind, other.kind)


def languages_agree(label: Label, lang: str) -> bool:
    """`Gift` in English is not `Gift` in German, but a Greek list tags even `Linux` as Greek."""
    tags = {label.lang.partition("-")[0], lang.partition("-")[0]}
    return len(tags) == 1 or bool(tags & {"el", "und"}) or script_language(label.text) != "en"


class _Finder:
    def __init__(self, ours: Store, reference: Store) -> None:
        self._reference = reference
        self._subdivisions = having(reference, SUBDIVISION_RECORD)
        self._mapped_to: defaultdict[str, list[str]] = defaultdict(list)
        for iri, concept in exact_mappings(reference):
            for heading in headings_identified(ours, [iri]):
                self._mapped_to[heading.id].append(concept)

    def find(self, heading: Heading) -> tuple[Ground, list[str]]:
        """The concepts that fit on the surest ground on which any does."""
        # A looser mapping says that the cataloguer has looked, and found them not the same.
        looser = [x.iri for x in heading.mappings if x.kind not in ("exact", "close")]
        refused = {concept.id for concept in headings_identified(self._reference, looser)}
        for by, concepts in self._attempts(heading):
            if found := sorted(concepts - refused):
                return by, found
        return "label", []

    def _attempts(self, heading: Heading) -> Iterator[tuple[Ground, set[str]]]:
        yield "identifier", self._identified(heading, "", heading.identifiers)
        mapped_to_it = self._mapped_to.get(heading.id, ())
        yield "identifier", self._identified(heading, "exact").union(mapped_to_it)
        labels = list(heading.labels.values())
        named = [self._labelled(heading, label, "preferred") for label in labels]
        yield "label", _agreed([x for x in found if x.status != "implied"] for found in named)
        if close := self._identified(heading, "close"):
            yield "variant", close & self._by_variant(heading)
        yield "variant", _agreed(self._labelled(heading, x, "variant") for x in labels)
        yield "variant", self._by_own_variant(heading)
        yield "label", {id_ for id_ in _agreed(named) if self._has_something(id_)}

    def _by_variant(self, heading: Heading) -> set[str]:
        theirs = (self._labelled(heading, x, "variant") for x in heading.labels.values())
        return {x.id for found in theirs for x in found} | self._by_own_variant(heading)

    def _by_own_variant(self, heading: Heading) -> set[str]:
        found = (self._labelled(heading, x, "preferred") for x in heading.variants)
        return {x.id for concepts in found for x in concepts if x.status != "implied"}

    def _identified(
        self, heading: Heading, mapping: str, identifiers: Iterable[Identifier] = ()
    ) -> set[str]:
        iris = [x.iri for x in heading.mappings if x.kind == mapping] if mapping else [heading.iri]
        # Row 7 of our sheet is not row 7 of theirs.
        telling = [x for x in identifiers if x.scheme or not is_row_number(x.value)]
        found = headings_identified(self._reference, filter(None, iris), telling)
        return {concept.id for concept in found if _in_use(concept)}

    def _labelled(self, heading: Heading, label: Label, role: str) -> list[HeadingRow]:
        matches = by_label(self._reference, label.parts, role)
        found = [
            concept
            for concept in (*matches.same, *matches.fitting)
            if _in_use(concept)
            and concept.n not in self._subdivisions
            and kinds_agree(heading.kind, concept)
            and languages_agree(label, concept.lang)
        ]
        if heading.kind != "topic":
            found = [concept for concept in found if concept.kind == heading.kind] or found
        return [concept for concept in found if concept.lang == label.lang] or found

    def _has_something(self, concept_id: str) -> bool:
        """Whether a heading that the reference only implies has anything to give."""
        concept = headings.get(self._reference, concept_id)
        has_texts = concept.variants or concept.notes or len(concept.labels) > 1
        return bool(has_texts or iri_in_reference(concept) or concept.linked("broader"))


def headings_identified(
    store: Store, iris: Iterable[str], identifiers: Iterable[Identifier] = ()
) -> list[HeadingRow]:
    """An IRI may stand for a record's number, as id.loc.gov's do with `http` and with `https`."""
    wanted = list(identifiers)
    for iri in iris:
        wanted.append(Identifier(iri))
        if (number := identifier(iri)) and number.value != iri:
            wanted.append(number)
    # The reverse, for a reference that knows its records only by IRI.
    for known in filter(None, [iri_of(f"({x.scheme}){x.value}") for x in wanted if x.scheme]):
        wanted += [Identifier(known), Identifier(known.replace("http:", "https:", 1))]
    return by_identifiers(store, None, wanted) if wanted else []


def _in_use(concept: HeadingRow) -> bool:
    return concept.status in STATUSES_IN_USE


def _agreed(by_language: Iterable[list[HeadingRow]]) -> set[str]:
    """The concepts that all of a heading's matching labels fit, or else those that any does."""
    fitting = [{concept.id for concept in found} for found in by_language if found]
    return (set.intersection(*fitting) or set.union(*fitting)) if fitting else set()


def exactly_mapped(store: Store) -> dict[str, list[str]]:
    """The ids of our headings, by the `iri_key` of each concept that they are."""
    found = defaultdict(list)
    for heading_id, mapping in stored.equivalents(store):
        if mapping.kind == "exact":
            found[iri_key(mapping.iri)].append(heading_id)
    return found
