"""Adds to our headings what their counterparts have, and never changes what they had."""

from collections import deque
from collections.abc import Iterator
from functools import cached_property

from ontology_builder.editing.adoption.concepts import Concept, Concepts, Related
from ontology_builder.editing.adoption.pairs import (
    Pairs,
    exactly_mapped,
    iri_key,
    kinds_agree,
    languages_agree,
)
from ontology_builder.editing.adoption.report import EnrichReport, Match, Named, Withheld
from ontology_builder.model import STATUSES_IN_USE, Label, Mapping
from ontology_builder.store import matched_labels
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import heading_rows, hierarchy
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import same_heading
from ontology_builder.text.messages import joined, message


def apply(
    change: Change,
    concepts: Concepts,
    pairs: Pairs,
    report: EnrichReport,
    progress: Progress | None,
) -> None:
    """The tree first, so that no variant is brought in that is then made a heading."""
    enriching = _Enriching(change, concepts, pairs, report)
    for match, concept in tracked(enriching.climb(), progress, "Bringing in broader terms"):
        enriching.add_labels(match, concept)
    done = enriching.counterparts
    for concept in tracked(concepts(list(done)), progress, "Enriching", len(done)):
        enriching.add_variants(done[concept.id], concept)
        enriching.add_facts(done[concept.id], concept)
        enriching.add_related(done[concept.id], concept)


def _row(store: Store, heading_id: str | None) -> HeadingRow:
    row = matches.by_id(store, heading_id or "")
    assert row is not None
    return row


def _not_broader(label: str) -> str:
    return message("“%(label)s” was not made a broader term.", label=label)


class _Enriching:
    def __init__(self, change: Change, concepts: Concepts, pairs: Pairs, report: EnrichReport):
        self._change = change
        self._store = change.store
        self._concepts = concepts
        self._pairs = pairs
        self._report = report
        self._waiting = deque(pairs.found)
        self.counterparts: dict[str, Match] = {}
        """Our heading for each concept, by the id that the concept has in the reference."""
        for concept in concepts(pairs.found):
            heading, by = pairs.found[concept.id]
            match = Match(heading, Named(concept.iri, concept.label.text), by, [])
            self.counterparts[concept.id] = match
            report.matches.append(match)
        self._paired = {match.heading.id for match in report.matches}

    def climb(self) -> Iterator[tuple[Match, Concept]]:
        """Each counterpart, linked to its broader terms, level by level up to the top."""
        while level := list(self._waiting):
            self._waiting.clear()
            for concept in self._concepts(level):
                match = self.counterparts[concept.id]
                own = _row(self._store, match.heading.id)
                for parent in concept.broader:
                    self._add_broader(match, own, parent)
                yield match, concept

    def _add_broader(self, match: Match, own: HeadingRow, parent: str) -> None:
        found = self._counterpart(parent, own.primary_lang)
        if isinstance(found, str):
            label = next(self._concepts([parent])).label.text
            return self._withhold(match, joined(" ", [_not_broader(label), found]))
        other = _row(self._store, found.id)
        links = {row[:3] for row in self._change.links(own.n)}
        if (own.n, "broader", other.n) in links:
            return None
        if own.id in hierarchy.ancestors(self._store, other.id, through_bases=False):
            cause = message("That would make a cycle.")
            return self._withhold(match, joined(" ", [_not_broader(other.label), cause]))
        if links & {(own.n, "related", other.n), (other.n, "related", own.n)}:
            cause = message("It is a related term here.")
            return self._withhold(match, joined(" ", [_not_broader(other.label), cause]))
        self._change.add_link(own.n, "broader", other.n)
        return match.added.append(("broader", other.label))

    def _counterpart(self, concept_id: str, lang: str) -> Named | str:
        """Our heading for a broader concept, made if we have none; or why there can be none."""
        if concept_id in self.counterparts:
            return self.counterparts[concept_id].heading
        if concept_id in self._pairs.settled:
            return self._pairs.settled[concept_id]
        if concept_id in self._pairs.doubtful:
            return message("Several of our headings could be its match.")
        concept = next(self._concepts([concept_id]))
        if not concept.labels:
            return message("The reference gives it no label.")
        namesakes = {
            other.id: other
            for label in concept.labels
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
        return message(
            "Our “%(other)s” has that label, and is not matched to it.", other=other.label
        )

    def _create(self, concept: Concept, lang: str) -> Named:
        label = concept.label_in(lang)
        if concept.main:
            # Our store would imply the main heading anyway, but bare.
            self._counterpart(concept.main, label.lang)
        n = self._change.create(label, concept.kind, "implied", concept.source)
        heading = Named(heading_rows.named(self._store, [n])[n].id, label.text)
        match = Match(heading, Named(concept.iri, concept.label.text), None, [])
        self.counterparts[concept.id] = match
        self._report.new.append(match)
        self._waiting.append(concept.id)
        return heading

    def _preferring(self, label: Label) -> list[HeadingRow]:
        found = matches.by_label(self._store, label.parts).same
        return [other for other in found if languages_agree(label, other.lang)]

    def _is_taken(self, match: Match, own: HeadingRow, label: Label) -> bool:
        for other in self._preferring(label):
            if other.n != own.n and not matches.kinds_clash(own.kind, other):
                said = message(
                    "“%(label)s” was not added, because our heading “%(other)s” has that label.",
                    label=label.text,
                    other=other.label,
                )
                self._withhold(match, said)
                return True
        return False

    def _withhold(self, match: Match, said: str) -> None:
        self._report.withheld.append(Withheld(match.heading, said))

    def add_labels(self, match: Match, concept: Concept) -> None:
        own = _row(self._store, match.heading.id)
        ours = {label.lang for label in self._change.labels(own.n, "preferred")}
        for label in concept.labels:
            if label.lang not in ours and not self._is_taken(match, own, label):
                self._change.prefer(own.n, label)
                match.added.append(("labels", f"{label.text} ({label.lang})"))

    def add_variants(self, match: Match, concept: Concept) -> None:
        """Their variants, and their heading where we prefer another in that language."""
        own = _row(self._store, match.heading.id)
        ours = self._change.labels(own.n, "preferred")
        rivals = [x for label in ours for x in concept.labels if x.lang == label.lang]
        ours += self._change.labels(own.n, "variant")
        for label in (*rivals, *concept.variants):
            if any(x.lang == label.lang and same_heading(x.parts, label.parts) for x in ours):
                continue
            if not self._is_taken(match, own, label) and self._change.add_label(
                own.n, "variant", label
            ):
                match.added.append(("variants", label.text))

    def add_facts(self, match: Match, concept: Concept) -> None:
        own = _row(self._store, match.heading.id)
        written = {(kind, lang) for kind, _, lang in self._change.details(own.n, "note")}
        for note in concept.notes:
            # Two scope notes in one language might contradict each other, and ours stands.
            if written.isdisjoint({(note.kind, note.lang), (note.kind, "")}):
                self._change.add_details(own.n, "note", [note])
                match.added.append(("notes", note.text))
        iri = match.concept.id
        if iri:
            matched_labels.keep(self._store, iri_key(iri), concept.labels)
        if iri and iri != own.iri and not self._is_mapped(own, concept):
            mapping = Mapping("close" if match.by == "variant" else "exact", iri)
            self._change.add_details(own.n, "mapping", [mapping])
            match.added.append(("mappings", iri))

    def add_related(self, match: Match, concept: Concept) -> None:
        """Their RTs, where we have the other heading too. None is made for the purpose."""
        store, own = self._store, _row(self._store, match.heading.id)
        for other in filter(None, map(self._ours_for, concept.related)):
            if other.n == own.n or other.status not in STATUSES_IN_USE:
                continue
            ways = ((own.id, other.id), (other.id, own.id))
            if any(x in hierarchy.ancestors(store, y, through_bases=True) for x, y in ways):
                said = message(
                    "“%(label)s” was not made a related term, because one is above the other here.",
                    label=other.label,
                )
                self._withhold(match, said)
            elif self._change.add_link(own.n, "related", other.n):
                match.added.append(("related", other.label))

    def _ours_for(self, related: Related) -> HeadingRow | None:
        """The heading that is paired with a concept, mapped to it, or alone has its label."""
        if related.id in self.counterparts:
            return _row(self._store, self.counterparts[related.id].heading.id)
        mapped = self._mapped.get(iri_key(related.iri), []) if related.iri else []
        found = {own: _row(self._store, own) for own in mapped} or {
            other.id: other
            for label in related.labels
            for other in self._preferring(label)
            if kinds_agree(related.kind, other) and other.id not in self._paired
        }
        is_sure = len(found) == 1 and related.id not in self._pairs.doubtful
        return found.popitem()[1] if is_sure else None

    @cached_property
    def _mapped(self) -> dict[str, list[str]]:
        return exactly_mapped(self._store)

    def _is_mapped(self, own: HeadingRow, concept: Concept) -> bool:
        known = {iri_key(concept.iri or ""), *(iri_key(x.value) for x in concept.identifiers)}
        return any(iri_key(iri) in known for _, iri in self._change.details(own.n, "mapping"))
