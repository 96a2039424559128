"""What a proposal relies on, and whether events have overtaken it."""

from collections.abc import Iterable, Sequence
from functools import cache, partial
from hashlib import blake2b

from ontology_builder.editing.adoption.pairs import iri_key
from ontology_builder.editing.operations import Describe, Operation, Rename, RenameTerm
from ontology_builder.editing.proposals.encoding import encode
from ontology_builder.editing.proposals.offers import Offer, Premise
from ontology_builder.editing.proposals.suggested import Match, PlaceUnder
from ontology_builder.errors import NotFoundError
from ontology_builder.model import Heading, Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings, hierarchy
from ontology_builder.text.messages import message

LABEL = "label"
"""The field of a premise that a heading is there, in use or not as it was, under that label."""


def label_premise(heading: Ref) -> Premise:
    return Premise(heading.id, heading.label, LABEL, _standing(heading))


def _standing(heading: Ref) -> str:
    return "deprecated" if heading.status == "deprecated" else ""


def premises_of(store: Store, operations: Sequence[Operation]) -> list[Premise]:
    """A person's operations rely on each heading that they name, and on what they replace."""
    found: list[Premise] = []
    for operation in operations:
        named = [headings.get(store, heading_id) for heading_id in operation.headings]
        found += (label_premise(heading.ref) for heading in named)
        for field in _replaced(operation):
            found.append(Premise(named[0].id, named[0].label.text, field, _digest(named[0], field)))
    return list(dict.fromkeys(found))


def _replaced(operation: Operation) -> list[str]:
    """The fields of its heading that an operation replaces."""
    if isinstance(operation, Describe):
        return [x for x, value in vars(operation).items() if value is not None and x != "heading"]
    return ["labels"] if isinstance(operation, Rename) else []


def _digest(heading: Heading, field: str) -> str:
    return blake2b(encode(getattr(heading, field, None)).encode(), digest_size=8).hexdigest()


class Events:
    """Says what has happened since proposals were made. It reads each heading once."""

    def __init__(self, store: Store, expected: Iterable[Heading] = ()) -> None:
        self._known = {heading.id: heading for heading in expected}
        self._get = cache(partial(headings.get, store))
        self._ancestors = partial(hierarchy.ancestors, store, through_bases=False)

    def overtaking(
        self,
        about: Ref | Term | None,
        term: str,
        premises: Sequence[Premise],
        offers: Sequence[Offer],
    ) -> str:
        """Why a proposal can no longer be applied, or nothing if it can."""
        for premise in premises:
            if cause := self._against(premise):
                return cause
        if about is None:
            return message("“%(label)s” is no longer there.", label=term)
        if given := self._given(about, offers):
            return message("It has been given “%(label)s” since.", label=given)
        done = next((offer for offer in offers if self._is_done(about, offer)), None)
        return message("It has been given “%(label)s” since.", label=done.label) if done else ""

    def _given(self, about: Ref | Term, offers: Sequence[Offer]) -> str | None:
        """The label that a term has by now, where a suggestion was only to fill that gap."""
        first = next((step for offer in offers[:1] for step in offer.operations), None)
        is_composed = isinstance(about, Ref) and "--" in about.label
        if not offers or offers[0].score == 1 or is_composed:
            return None
        if isinstance(first, Rename) and first.label.lang != about.lang:
            return about.labels.get(first.label.lang)
        if isinstance(first, RenameTerm) and first.lang != about.lang:
            return about.labels.get(first.lang)
        return None

    def _heading(self, heading_id: str) -> Heading:
        return self._known.get(heading_id) or self._get(heading_id)

    def _against(self, premise: Premise) -> str:
        label = premise.label
        try:
            now = self._heading(premise.heading)
        except NotFoundError:
            return message("“%(label)s” is no longer there.", label=label)
        other = now.label.text
        if now.id != premise.heading:
            return message(
                "“%(label)s” has been merged into “%(other)s”.", label=label, other=other
            )
        if premise.field != LABEL:
            same = _digest(now, premise.field) == premise.digest
            changed = message(
                "The same things in “%(label)s” have been changed since.", label=label
            )
            return "" if same else changed
        if other != label:
            return message("“%(label)s” has been renamed “%(other)s”.", label=label, other=other)
        if _standing(now.ref) == premise.digest:
            return ""
        if premise.digest:
            return message("“%(label)s” is in use again.", label=label)
        return message("“%(label)s” has been deprecated.", label=label)

    def _is_done(self, about: Ref | Term, offer: Offer) -> bool:
        first = offer.operations[0] if offer.operations else None
        if isinstance(about, Term):
            return isinstance(first, RenameTerm) and about.labels.get(first.lang) == first.text
        heading = self._heading(about.id)
        if isinstance(first, Rename) and first.label.lang != heading.label.lang:
            return heading.labels.get(first.label.lang) == first.label
        if isinstance(first, Match) and offer.uri and len(heading.labels) > 1:
            mapped = (x.iri for x in heading.mappings if x.kind == "exact")
            return iri_key(offer.uri) in map(iri_key, mapped)
        if isinstance(first, PlaceUnder):
            above = heading.linked("broader")
            if any(x.id == offer.heading or x.label == offer.label for x in above):
                return True
            # A match may have brought a chain that leads there.
            return bool(above) and offer.heading in self._ancestors(heading.id)
        return False
