"""What a proposal relies on, and whether events have overtaken it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from hashlib import blake2b

from ontology_builder.editing.adoption.pairs import iri_key
from ontology_builder.editing.proposals.encoding import encode
from ontology_builder.editing.proposals.offers import Offer, Operation, Premise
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
    for name, args, options in operations:
        named = list(_headings_in([args, list(options.values())]))
        found += map(label_premise, named)
        replaced = {"update": list(options), "rename": ["labels"]}.get(name, [])
        for ref in named[:1] if replaced else ():
            heading = headings.get(store, ref.id)
            found += [Premise(ref.id, ref.label, x, _digest(heading, x)) for x in replaced]
    return list(dict.fromkeys(found))


def _headings_in(value: object) -> Iterator[Ref]:
    if isinstance(value, Heading | Ref):
        yield value.ref if isinstance(value, Heading) else value
    elif isinstance(value, list | tuple):
        for part in value:
            yield from _headings_in(part)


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
        done = next((offer for offer in offers if self._is_done(about, offer)), None)
        return message("It has been given “%(label)s” since.", label=done.label) if done else ""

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
        name, args, _ = offer.operations[0] if offer.operations else ("", (), {})
        if isinstance(about, Term):
            return name == "match_term" and about.labels.get(args[2]) == args[1]
        heading = self._heading(about.id)
        if name == "match" and offer.uri and len(heading.labels) > 1:
            mapped = (x.iri for x in heading.mappings if x.kind == "exact")
            return iri_key(offer.uri) in map(iri_key, mapped)
        if name == "place_under":
            above = heading.linked("broader")
            if any(x.id == offer.heading or x.label == offer.label for x in above):
                return True
            # A match may have brought a chain that leads there.
            return bool(above) and offer.heading in self._ancestors(heading.id)
        return False
