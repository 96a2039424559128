"""Tells what a reference has changed since we took a heading from what it has always said."""

import re
from functools import cache

from ontology_builder.editing.adoption.pairs import iri_key
from ontology_builder.formats.marc.identifiers import identifier
from ontology_builder.model import Heading, Label
from ontology_builder.quality.judging.found import Found
from ontology_builder.store import matched_labels
from ontology_builder.store.database import Store
from ontology_builder.store.history import ages
from ontology_builder.store.history.past import Histories
from ontology_builder.store.queries import headings
from ontology_builder.text.identity import same_heading

_NUMBER_WITH_A_YEAR = re.compile(r"([a-z]+)(20\d\d)\d{6}")
_ENOUGH_TO_TELL = 1000
"""A smaller reference may be a selection, whose newest number says nothing of its age."""


class Editions:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._histories = Histories(store)
        self._newest_stamp = cache(ages.newest_stamp)
        self._newest_year = cache(ages.newest_year)

    def had(self, heading: Heading, theirs: Found) -> bool:
        """Whether we have had the reference's label before, or saw it there when we matched."""
        former = self._histories.past(heading.id).former_labels(theirs.label.lang)
        if any(same_heading(label.parts, theirs.label.parts) for label in former):
            return True
        iri = theirs.uri
        return bool(iri and matched_labels.has(self._store, iri_key(iri), theirs.label))

    def is_newer(self, heading: Heading, ours: Label, reference: Store, theirs: Heading) -> bool:
        """Whether a reference's record, which has another label, may be later than ours.

        MARC records have the time of their last change. Failing that, a record lists its earlier
        forms as variants: so theirs is older if we know its label and it does not know ours.
        """
        taken = ages.stamp(self._store, heading.id)
        if taken and (stamp := ages.stamp(reference, theirs.id)):
            return stamp > taken
        label = theirs.labels[ours.lang]
        had = [ours, *self._histories.past(heading.id).former_labels(ours.lang)]
        we_know_theirs = any(same_heading(x.parts, label.parts) for x in heading.variants)
        they_know_ours = any(same_heading(x.parts, y.parts) for x in theirs.variants for y in had)
        return they_know_ours or not we_know_theirs

    def is_our_own(self, heading: Heading, label: Label) -> bool:
        """Whether an editor chose this label, so that no reference may overrule it unseen."""
        return heading.source == "workbench" or ages.was_retyped(
            self._store, heading.id, label.lang
        )

    def predates(self, reference: Store, heading: Heading, names: list[str]) -> bool:
        """Whether a reference lacks a heading's number only because it is older than that."""
        taken = ages.stamp(self._store, heading.id)
        if taken and (newest := self._newest_stamp(reference)) and taken > newest:
            return True
        numbers = (number.value for number in map(identifier, names) if number)
        dated = filter(None, map(_NUMBER_WITH_A_YEAR.fullmatch, numbers))
        return any(
            headings.count(reference) >= _ENOUGH_TO_TELL
            and found[2] > self._newest_year(reference, found[1])
            for found in dated
        )
