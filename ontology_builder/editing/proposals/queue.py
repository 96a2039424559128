"""Reads proposals as they stand today."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from ontology_builder.editing.adoption.concepts import Concept
from ontology_builder.editing.proposals import copies
from ontology_builder.editing.proposals.encoding import decode
from ontology_builder.editing.proposals.matches import namesakes
from ontology_builder.editing.proposals.offers import Offer, Proposal
from ontology_builder.editing.proposals.premises import Events
from ontology_builder.errors import NotFoundError
from ontology_builder.model import Page, Ref, Term
from ontology_builder.model.terms import TermRole
from ontology_builder.store import proposals as stored
from ontology_builder.store.database import Store
from ontology_builder.store.proposals import Comment, ProposalRow, Selection, State
from ontology_builder.store.queries import base_rows, heading_rows, headings, term_uses, terms
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.store.rows import batches
from ontology_builder.text.messages import message

OPEN = Selection()
_TERMS: dict[TermRole, Callable[[Store, str], Term]] = {
    "subdivision": terms.get_subdivision,
    "qualifier": terms.get_context,
}
_LAST_OVERTAKEN: dict[object, frozenset[int]] = {}
_ID = re.compile(r"p?([0-9]{1,15})(?:@([0-9a-f]+))?")


def number_of(proposal_id: str) -> int:
    """No proposal has the number 0."""
    found = _ID.fullmatch(proposal_id.strip())
    return int(found[1]) if found else 0


def version_in(proposal_id: str) -> str:
    """The version that an id such as `p12@0f3a99c1` names, or nothing."""
    found = _ID.fullmatch(proposal_id.strip())
    return (found[2] or "") if found else ""


class Queue:
    """The proposals of one store. Nothing here changes it."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def get(self, proposal_id: str) -> Proposal:
        for proposal in self.read([proposal_id]):
            return proposal
        raise NotFoundError.saying("There is no proposal “%(id)s”.", id=proposal_id)

    def ids(self, selection: Selection = OPEN) -> list[str]:
        """People's come first, and then those that settle the most headings."""
        gone = self._overtaken() if selection.state == "open" else ()
        return [f"p{n}" for n in stored.numbers(self._store, selection) if n not in gone]

    def _overtaken(self) -> frozenset[int]:
        """Suggestions leave the queue once they cannot be applied, and an undo brings them back."""
        store = self._store
        touched = stored.touched_since_filing(store)
        state = (store.path, store.revision, store.drafts, hash(tuple(touched)))
        if (found := _LAST_OVERTAKEN.get(state)) is None or store.path is None:
            own = self.read([f"p{n}" for n, _ in touched])
            found = frozenset(number_of(x.id) for x in own if x.overtaken)
            _LAST_OVERTAKEN.clear()
            _LAST_OVERTAKEN[state] = found
        return found

    def all(self, selection: Selection = OPEN) -> list[Proposal]:
        with self._store.snapshot():
            return list(self.read(self.ids(selection)))

    def page(self, selection: Selection, offset: int, limit: int) -> Page[Proposal]:
        ids = self.ids(selection)
        return Page(list(self.read(ids[offset : offset + limit])), len(ids), offset)

    def around(self, proposal: Proposal, selection: Selection) -> tuple[str | None, str | None]:
        """The ids before and after it in the queue. After one that has left it comes the first."""
        ids = self.ids(selection)
        at = ids.index(proposal.id) if proposal.id in ids else -1
        return ids[at - 1] if at > 0 else None, ids[at + 1] if at + 1 < len(ids) else None

    def version(self, selection: Selection) -> str:
        return stored.version(self._store, selection)

    def count_open(self) -> int:
        return len(self.ids())

    def tally(self, state: State) -> dict[str, int]:
        """How many of each kind are in one state."""
        return stored.tally(self._store, state, self._overtaken() if state == "open" else ())

    def comments(self, proposal: Proposal) -> list[Comment]:
        return stored.comments(self._store, number_of(proposal.id))

    def concept(self, offer: Offer) -> tuple[Concept, list[list[Concept]]] | None:
        """The concept that is offered, with a way up from each of its broader terms."""
        return copies.with_ways_up(self._store, offer.concept) if offer.concept else None

    def rivals(self, proposal: Proposal, concept: Concept) -> list[Ref]:
        """Our other headings that have a concept's label already, and would keep it."""
        own = proposal.heading.id if proposal.heading else ""
        ids = [x.id for x in namesakes(self._store, concept, own).rivals]
        return heading_rows.headings_by_id(self._store, ids)

    def examples(self, proposal: Proposal, most: int) -> list[Ref]:
        """Some of the headings that are subdivided from its heading, or have its term."""
        if (about := proposal.about) is None:
            return []
        if isinstance(about, Ref):
            return base_rows.subdividing(self._store, [about.id]).get(about.id, [])[:most]
        table: TermTable = "context" if proposal.role == "qualifier" else "subdivision"
        users = term_uses.members(self._store, table, about.id)[:most]
        return list(heading_rows.named(self._store, users).values())

    def read(self, ids: Sequence[str]) -> Iterator[Proposal]:
        store = self._store
        for batch in batches(map(number_of, ids)):
            rows = stored.rows(store, batch)
            numbers = heading_rows.numbers(store, {x.heading for x in rows if x.heading})
            found = {heading.id: heading for heading in headings.read(store, numbers)}
            events = Events(store, found.values())
            for row in rows:
                heading = found.get(row.heading or "")
                about, role = (heading.ref, None) if heading else self._term(row.term_id)
                yield _proposal(row, about, role, events)

    def _term(self, term_id: str | None) -> tuple[Term | None, TermRole | None]:
        for role, get in _TERMS.items() if term_id else ():
            with suppress(NotFoundError):
                return get(self._store, term_id or ""), role
        return None, None


def _proposal(
    row: ProposalRow, about: Ref | Term | None, role: TermRole | None, events: Events
) -> Proposal:
    reason, offers, premises, form = decode(row.body)
    is_open = row.state == "open"
    overtaken = events.overtaking(about, row.term, premises, offers) if is_open else ""
    if is_open and isinstance(about, Term) and about.label != row.term:
        renamed = message(
            "“%(label)s” has been renamed “%(other)s”.", label=row.term, other=about.label
        )
        overtaken = overtaken or renamed
    return Proposal(
        row.kind,
        about,
        offers,
        sure=bool(row.sure) and not overtaken,
        settles=row.settles,
        reason=reason,
        id=f"p{row.n}",
        term=row.term,
        lang=row.lang,
        author=row.author,
        by_person=bool(row.by_person),
        time=row.time,
        state=row.state,
        chosen=None if is_open else row.chosen,
        decider=None if is_open else row.decider,
        decided=None if is_open else row.decided,
        change=None if is_open else row.change,
        overtaken=overtaken,
        form=form,
        version=row.version,
        amended=bool(row.amended),
        role=role,
    )
