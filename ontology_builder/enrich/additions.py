"""Adds to our headings what their counterparts have, and never changes what they had."""

from collections import deque
from collections.abc import Iterator

from ontology_builder.enrich.pairs import (
    Pairs,
    headings_identified,
    iri_in_reference,
    kinds_agree,
    languages_agree,
)
from ontology_builder.enrich.report import EnrichReport, Match, Named, Withheld
from ontology_builder.model import Heading, Label, Mapping, Ref
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import headings, hierarchy
from ontology_builder.store.rows import batches
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import same_heading

_NOTES = ("scope", "definition")


def apply(
    change: Change, reference: Store, pairs: Pairs, report: EnrichReport, progress: Progress | None
) -> None:
    """The tree first, so that no variant is brought in that is then made a heading."""
    enriching = _Enriching(change, reference, pairs, report)
    for match, concept in tracked(enriching.climb(), progress, "Bringing in broader terms"):
        enriching.add_labels(match, concept)
    done = enriching.counterparts
    for concept in tracked(enriching.concepts(list(done)), progress, "Enriching", len(done)):
        enriching.add_variants(done[concept.id], concept)
        enriching.add_facts(done[concept.id], concept)


def _row(store: Store, heading_id: str | None) -> HeadingRow:
    row = matches.by_id(store, heading_id or "")
    assert row is not None
    return row


class _Enriching:
    def __init__(self, change: Change, reference: Store, pairs: Pairs, report: EnrichReport):
        self._change = change
        self._store = change.store
        self._reference = reference
        self._pairs = pairs
        self._report = report
        self._waiting = deque(pairs.found)
        self.counterparts: dict[str, Match] = {}
        """Our heading for each concept, by the id that the concept has in the reference."""
        for concept in self.concepts(list(pairs.found)):
            heading, by = pairs.found[concept.id]
            match = Match(heading, Named(iri_in_reference(concept), concept.label.text), by, [])
            self.counterparts[concept.id] = match
            report.matches.append(match)
        self._paired = {match.heading.id for match in report.matches}

    def concepts(self, ids: list[str]) -> Iterator[Heading]:
        for batch in batches(ids):
            yield from headings.read(self._reference, [_row(self._reference, x).n for x in batch])

    def climb(self) -> Iterator[tuple[Match, Heading]]:
        """Each counterpart, linked to its broader terms, level by level up to the top."""
        while level := list(self._waiting):
            self._waiting.clear()
            for concept in self.concepts(level):
                match = self.counterparts[concept.id]
                own = _row(self._store, match.heading.id)
                for parent in concept.linked("broader"):
                    if parent.status != "deprecated" and parent.id != concept.id:
                        self._add_broader(match, own, parent)
                yield match, concept

    def _add_broader(self, match: Match, own: HeadingRow, parent: Ref) -> None:
        found = self._counterpart(parent, own.primary_lang)
        if isinstance(found, str):
            return self._withhold(match, f'BT "{parent.label}", since {found}')
        other = _row(self._store, found.id)
        links = {row[:3] for row in self._change.links(own.n)}
        if (own.n, "broader", other.n) in links:
            return None
        if own.id in hierarchy.ancestors(self._store, other.id, through_bases=False):
            return self._withhold(match, f'BT "{other.label}", since that would make a cycle')
        if links & {(own.n, "related", other.n), (other.n, "related", own.n)}:
            return self._withhold(match, f'BT "{other.label}", since it is an RT here')
        self._change.add_link(own.n, "broader", other.n)
        return match.added.append(("broader", other.label))

    def _counterpart(self, ref: Ref, lang: str) -> Named | str:
        """Our heading for a broader concept, made if we have none; or why there can be none."""
        if ref.id in self.counterparts:
            return self.counterparts[ref.id].heading
        if ref.id in self._pairs.doubtful:
            return "its match is ambiguous"
        concept = headings.get(self._reference, ref.id)
        if not concept.labels:
            return "the reference gives it no label"
        namesakes = {
            other.id: other
            for label in concept.labels.values()
            for other in self._preferring(label)
            if other.n <= self._change.last_old and kinds_agree(concept.kind, other)
        }
        if not namesakes:
            return self._create(concept, lang)
        other = next(iter(namesakes.values()))
        # What the reference only refers to was not matched, as it has nothing to give.
        free = other.id not in self._paired and other.status != "deprecated"
        if len(namesakes) == 1 and free and concept.status == "implied":
            return Named(other.id, other.label)
        return f"our {Named(other.id, other.label)} has that label, and is not matched to it"

    def _create(self, concept: Heading, lang: str) -> Named:
        label = concept.labels.get(lang, concept.label)
        if concept.main:
            # Our store would imply the main heading anyway, but bare.
            self._counterpart(concept.main, label.lang)
        n = self._change.create(label, concept.kind, "implied", concept.source)
        heading = Named(next(headings.read(self._store, [n])).id, label.text)
        match = Match(heading, Named(iri_in_reference(concept), concept.label.text), None, [])
        self.counterparts[concept.id] = match
        self._report.new.append(match)
        self._waiting.append(concept.id)
        return heading

    def _preferring(self, label: Label) -> list[HeadingRow]:
        found = matches.by_label(self._store, label.parts).same
        return [other for other in found if languages_agree(label, other.lang)]

    def _is_taken(self, match: Match, own: HeadingRow, label: Label, role: str) -> bool:
        for other in self._preferring(label):
            if other.n != own.n and not matches.kinds_clash(own.kind, other):
                holder = Named(other.id, other.label)
                self._withhold(match, f'The {role} "{label.text}", since it names {holder}')
                return True
        return False

    def _withhold(self, match: Match, message: str) -> None:
        self._report.withheld.append(Withheld(match.heading, f"{message}."))

    def add_labels(self, match: Match, concept: Heading) -> None:
        own = _row(self._store, match.heading.id)
        ours = {label.lang for label in self._change.labels(own.n, "preferred")}
        for lang, label in concept.labels.items():
            if lang not in ours and not self._is_taken(match, own, label, "label"):
                self._change.prefer(own.n, label)
                match.added.append(("labels", f"{label.text} ({lang})"))

    def add_variants(self, match: Match, concept: Heading) -> None:
        """Their variants, and their heading where we prefer another in that language."""
        own = _row(self._store, match.heading.id)
        ours = self._change.labels(own.n, "preferred")
        rivals = [concept.labels[label.lang] for label in ours if label.lang in concept.labels]
        ours += self._change.labels(own.n, "variant")
        for label in (*rivals, *concept.variants):
            if any(x.lang == label.lang and same_heading(x.parts, label.parts) for x in ours):
                continue
            if not self._is_taken(match, own, label, "variant") and self._change.add_label(
                own.n, "variant", label
            ):
                match.added.append(("variants", label.text))

    def add_facts(self, match: Match, concept: Heading) -> None:
        own = _row(self._store, match.heading.id)
        written = {(kind, lang) for kind, _, lang in self._change.details(own.n, "note")}
        for note in concept.notes:
            # Two scope notes in one language might contradict each other, and ours stands.
            if note.kind in _NOTES and written.isdisjoint(
                {(note.kind, note.lang), (note.kind, "")}
            ):
                self._change.add_details(own.n, "note", [note])
                match.added.append(("notes", note.text))
        iri = match.concept.id
        if iri and iri != own.iri and not self._is_mapped(own, concept):
            mapping = Mapping("close" if match.by == "variant" else "exact", iri)
            self._change.add_details(own.n, "mapping", [mapping])
            match.added.append(("mappings", iri))

    def _is_mapped(self, own: HeadingRow, concept: Heading) -> bool:
        iris = [iri for _, iri in self._change.details(own.n, "mapping")]
        return any(x.id == concept.id for x in headings_identified(self._reference, iris))
