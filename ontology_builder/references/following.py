"""Proposes for our headings what a newer edition of a reference has done to theirs."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from ontology_builder.editing.adoption.pairs import headings_identified
from ontology_builder.editing.operations import Deprecate, Describe, Merge, Operation, Rename, Split
from ontology_builder.editing.proposals import Offer, Proposal, file_proposals
from ontology_builder.model import STATUSES_IN_USE, Heading, Label, Mapping
from ontology_builder.quality.catalogue.schemes import vocabularies_in, vocabulary_of
from ontology_builder.quality.judging import Authorities
from ontology_builder.quality.judging.found import Found, found_as
from ontology_builder.references.editions import Editions
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import is_row_number
from ontology_builder.store.queries import authority_rows, headings, label_rows, reference_terms
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.identity import key, same_heading
from ontology_builder.text.messages import message

AUTHOR = "follow"
_MOST_SUCCESSORS = 3


def follow(
    store: Store,
    references: Sequence[Store],
    *,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> list[Proposal]:
    """File proposals in place of those that an earlier run left open, and give them."""
    with store.snapshot():
        following = _Following(store, references)
        every = tracked(headings.iter_headings(store), progress, "Comparing", headings.count(store))
        found = [own for heading in every if (own := following.proposal(heading))]
    return file_proposals(store, found, AUTHOR, replacing=("rename", "withdrawn"), dry_run=dry_run)


class _Following:
    def __init__(self, store: Store, references: Sequence[Store]) -> None:
        self.store = store
        self.references = references
        self.known = Authorities(None, references)
        self.editions = Editions(store)
        self.counts = reference_terms.subdivided_counts(store)
        self.families = set[str]().union(*map(vocabularies_in, references))
        self.renamed: dict[str, Label] = {}
        """The new name of each heading so far, by the key of its old one."""

    def proposal(self, heading: Heading) -> Proposal | None:
        if heading.status not in STATUSES_IN_USE or not heading.labels:
            return None
        iris = [
            *filter(None, [heading.iri]),
            *(x.iri for x in heading.mappings if x.kind == "exact"),
        ]
        numbers = [x for x in heading.identifiers if x.scheme or not is_row_number(x.value)]
        for reference in self.references if iris or numbers else ():
            for row in headings_identified(reference, iris, numbers):
                if row.label == heading.label.text and row.status != "deprecated":
                    return None
                theirs = headings.get(reference, row.id)
                label = next((x for x in heading.stated if x.lang in theirs.labels), None)
                if label is None:
                    return None
                if row.status == "deprecated":
                    return self._withdrawn(heading, label, theirs.labels[label.lang])
                if label.text == theirs.labels[label.lang].text:
                    return None
                if not self.editions.is_newer(heading, label, reference, theirs):
                    return None
                sure = not self.editions.is_our_own(heading, label)
                return self._renamed(
                    heading,
                    label,
                    found_as(reference, row, label.lang),
                    message("the same record"),
                    sure=sure,
                )
        names = [*iris, *(f"({x.scheme}){x.value}" for x in numbers)]
        if self.families.intersection(map(vocabulary_of, names)):
            if all(self.editions.predates(x, heading, names) for x in self.references):
                return None
            label = heading.labels.get(self.lang, heading.label)
            return self._withdrawn(heading, label, label)
        return self._by_label(heading)

    @cached_property
    def lang(self) -> str:
        return reference_terms.commonest_language(self.references[0], but="")

    def _by_label(self, heading: Heading) -> Proposal | None:
        """A heading that has no number of theirs is known by its words."""
        for label in heading.stated:
            named = self.known.naming(tuple(label.parts), heading.kind)
            if named.current or any(x.kind == "close" for x in heading.mappings):
                return None
            successors = [x for x in named.successors if x.label.lang == label.lang]
            if len(successors) == 1 and not named.withdrawn:
                return self._renamed(
                    heading, label, successors[0], message("ours is its variant"), sure=False
                )
            if successors or (named.withdrawn and not label.subdivisions):
                return self._withdrawn(heading, label, label)
        return None

    def _renamed(
        self, heading: Heading, old: Label, new: Found, why: str, *, sure: bool
    ) -> Proposal | None:
        if old.text == new.label.text or self._follows_its_base(old, new.label):
            return None
        # Capitals and punctuation are the library's own style.
        if same_heading(old.parts, new.label.parts) or self.editions.had(heading, new):
            return None
        self.renamed[key(*old.parts)] = new.label
        offer = self._offer(heading, new, why, remap=False)
        is_rename = isinstance(offer.operations[0], Rename)
        return Proposal("rename", heading.ref, [offer], sure and is_rename, self._settles(heading))

    def _follows_its_base(self, old: Label, new: Label) -> bool:
        """Headings come in alphabetical order, so a base is seen before what subdivides it."""
        for length in range(len(old.parts) - 1, 0, -1):
            if base := self.renamed.get(key(*old.parts[:length])):
                return same_heading([*base.parts, *old.parts[length:]], new.parts)
        return False

    def _withdrawn(self, heading: Heading, old: Label, theirs: Label) -> Proposal | None:
        named = self.known.naming(tuple(theirs.parts), heading.kind)
        if named.current and same_heading(named.current.label.parts, old.parts):
            return None  # It was only given another number.
        why = message("the reference leads there")
        heirs = [(x, why) for x in named.successors]
        heirs = heirs or [
            (x, message("the same words, with a qualifier")) for x in self._qualified(old)
        ]
        if len(heirs) == 1 and self._follows_its_base(old, heirs[0][0].label):
            return None
        offers = [self._offer(heading, *heir, remap=True) for heir in heirs[:_MOST_SUCCESSORS]]
        if len(heirs) > 1:
            labels = [heir.label for heir, _ in heirs]
            split = message("Split into: %(labels)s", labels="; ".join(x.text for x in labels))
            offers.append(
                Offer(split, None, 0.5, [why], [Split(heading.id, [[x] for x in labels])])
            )
        gone = [message("the reference has withdrawn it")]
        offers.append(Offer(message("Deprecate it"), None, 0.3, gone, [Deprecate(heading.id)]))
        return Proposal("withdrawn", heading.ref, offers, False, self._settles(heading))

    def _qualified(self, old: Label) -> Iterator[Found]:
        for reference in self.references if not old.subdivisions else ():
            for label in authority_rows.beginning_with(reference, f"{key(old.main)} "):
                found = self.known.naming((label.main,), None).current
                if found and label.main.lower().startswith(f"{old.main.lower()} ("):
                    yield found

    def _offer(self, heading: Heading, new: Found, why: str, *, remap: bool) -> Offer:
        """If we have a heading of that name already, ours is merged into it."""
        twins = [
            x
            for x in label_rows.namesakes(self.store, new.label, heading.kind)
            if x.id != heading.id
        ]
        operations: list[Operation] = [Rename(heading.id, new.label)]
        if twins:
            operations = [Merge(heading.id, twins[0].id)]
            why = message("%(why)s; we have it already, so the two are merged", why=why)
        elif remap and new.heading.iri:
            family = vocabulary_of(new.uri)
            kept = [x for x in heading.mappings if vocabulary_of(x.iri) != family]
            operations.append(Describe(heading.id, mappings=[*kept, Mapping("exact", new.uri)]))
        return Offer(new.label.text, new.uri, 1.0, [why], operations)

    def _settles(self, heading: Heading) -> int:
        return 1 + self.counts.get(heading.id, 0)
