"""Puts proposals in the queue."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ontology_builder import limits
from ontology_builder.editing.adoption.concepts import Concept
from ontology_builder.editing.adoption.pairs import iri_key
from ontology_builder.editing.operations import (
    AddVariant,
    Describe,
    Link,
    Operation,
    RemoveVariant,
    Rename,
    RenameTerm,
    Split,
    Unlink,
)
from ontology_builder.editing.proposals import copies
from ontology_builder.editing.proposals.encoding import decode, encode
from ontology_builder.editing.proposals.matches import namesakes
from ontology_builder.editing.proposals.offers import (
    MOST_OFFERS,
    Offer,
    Premise,
    Proposal,
)
from ontology_builder.editing.proposals.premises import label_premise, premises_of
from ontology_builder.editing.proposals.queue import Queue
from ontology_builder.editing.proposals.suggested import Match, match_in
from ontology_builder.errors import EditError
from ontology_builder.model import Ref, Term
from ontology_builder.model.faults import text_fault
from ontology_builder.store import proposals as stored
from ontology_builder.store.database import Store
from ontology_builder.store.proposals import ProposalRow
from ontology_builder.store.queries import headings
from ontology_builder.store.rows import now


def file_proposals(
    store: Store,
    proposals: Iterable[Proposal],
    author: str,
    *,
    replacing: Collection[str] = (),
    dry_run: bool = False,
) -> list[Proposal]:
    """File a command's proposals, and give them as the queue has them, in its order.

    One that is open already is brought up to date, and keeps its id. One whose best offer was
    decided before is left out. The author's other open ones of the kinds in `replacing` are
    dropped.
    """
    listed = [x for x in proposals if x.offers and x.about]
    consulted = {offer.reference for proposal in listed for offer in proposal.offers}
    wanted, concepts = with_copies(listed)
    with store.transaction():
        earlier: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
        stale = set()
        for n, state, whose, kind, subject in stored.suggested(store):
            earlier[kind, subject].append(n)
            if (state, whose) == ("open", author) and kind in replacing:
                stale.add(n)
        filed = set()
        for proposal in _doubted(store, wanted, concepts):
            assert proposal.about
            known = earlier[proposal.kind, proposal.about.id]
            rows = stored.rows(store, known) if known else []
            if offers := _undecided(proposal.offers, rows):
                old = next((row for row in rows if row.state == "open"), None)
                row = _row(replace(proposal, offers=offers), author, _relied_on(proposal))
                n = stored.save(store, row._replace(n=old.n) if old else row)
                known += [] if old else [n]
                filed.add(n)
        stored.discard(store, stale - filed)
        copies.keep(store, concepts.values())
        stored.keep_references(store, {x.path for x in consulted if x and x.path})
        queue = Queue(store)
        ids = [f"p{n}" for n in stored.numbers(store, stored.Selection()) if n in filed]
        found = list(queue.read(ids))
        if dry_run:
            store.connection.rollback()
    return found


def with_copies(proposals: Sequence[Proposal]) -> tuple[list[Proposal], dict[str, Concept]]:
    """The proposals with their offers' labels and URIs read, and the concepts by their keys."""
    wanted: defaultdict[Store, set[str]] = defaultdict(set)
    for offer in (x for proposal in proposals for x in proposal.offers[:MOST_OFFERS]):
        if offer.reference and offer.concept:
            wanted[offer.reference].add(offer.concept)
    copied = {reference: copies.copy(reference, ids) for reference, ids in wanted.items()}

    def completed(offer: Offer, lang: str) -> Offer:
        if not (offer.reference and offer.concept):
            return offer
        concept = copied[offer.reference][offer.concept]
        foreign = [x for x in (concept.label_in("en"), *concept.labels) if x.lang != lang]
        label = offer.label or (foreign or [concept.label])[0].text
        uri = offer.uri or concept.iri
        steps = [
            replace(x, concept=concept.id) if isinstance(x, Match) else x for x in offer.operations
        ]
        return Offer(label, uri, offer.score, offer.why, steps, concept.id)

    done = [
        replace(x, offers=[completed(offer, x.about.lang) for offer in x.offers[:MOST_OFFERS]])
        for x in proposals
        if x.about
    ]
    return done, {x.id: x for own in copied.values() for x in own.values()}


def _doubted(
    store: Store, proposals: list[Proposal], concepts: Mapping[str, Concept]
) -> list[Proposal]:
    """A match is not sure if another heading has its label, or a better claim to it."""
    claimed = set()
    for at in sorted(range(len(proposals)), key=lambda at: -proposals[at].offers[0].score):
        proposal = proposals[at]
        best, heading = proposal.offers[0], proposal.heading
        if proposal.sure and heading and best.concept and match_in(best):
            concept = concepts[best.concept]
            if concept.id in claimed or namesakes(store, concept, heading.id).rivals:
                proposals[at] = replace(proposal, sure=False)
            claimed.add(concept.id)
    return proposals


def _undecided(offers: Sequence[Offer], earlier: Sequence[ProposalRow]) -> list[Offer]:
    """Nothing if an editor has seen the best, since the rest are worse than what was turned down.

    A rejected concept stays rejected under any label. An accepted one may be renamed again.
    """
    rejected, accepted = set(), set()
    for row in earlier:
        old = decode(row.body)[1] if row.state != "open" else ()
        if row.state == "rejected":
            rejected |= {_identity(x) for x in old}
        else:
            accepted |= {(_identity(x), x.label) for x in old}
    new = [x for x in offers if _identity(x) not in rejected]
    new = [x for x in new if (_identity(x), x.label) not in accepted]
    return new if new and new[0] is offers[0] else []


def _identity(offer: Offer) -> str:
    return iri_key(offer.uri) if offer.uri else offer.label


def _relied_on(proposal: Proposal) -> list[Premise]:
    heading = proposal.heading
    # A subdivided heading follows its base's rename, and may still need one of its own.
    follows = heading and proposal.kind == "rename" and "--" in heading.label
    return [label_premise(heading)] if heading and not follows else []


def _row(proposal: Proposal, author: str, premises: Sequence[Premise]) -> ProposalRow:
    about = proposal.about
    assert about
    heading, term = (about.id, None) if isinstance(about, Ref) else (None, about.id)
    return ProposalRow(
        proposal.kind,
        about.label,
        about.lang,
        heading,
        term,
        proposal.sure,
        proposal.settles,
        author,
        proposal.by_person,
        now(),
        encode([proposal.reason, proposal.offers, premises, proposal.form]),
    )


def propose(
    store: Store,
    about: Ref | Term,
    operations: Sequence[Operation],
    author: str,
    reason: str,
    *,
    settles: int = 1,
    form: Mapping[str, Any] | None = None,
) -> str:
    """File what a person asks for, as a preview noted it, and give the proposal's id."""
    with store.transaction():
        row = persons_row(store, about, operations, author, reason, settles, form)
        return f"p{stored.save(store, row)}"


def persons_row(
    store: Store,
    about: Ref | Term,
    operations: Sequence[Operation],
    author: str,
    reason: str,
    settles: int,
    form: Mapping[str, Any] | None,
) -> ProposalRow:
    if not operations:
        raise EditError.saying("There was nothing to change.")
    if not (reason := checked_text(reason)):
        raise EditError.saying("Say why, so that an editor can judge it.")
    kind = "edit" if isinstance(operations[0], _DESCRIBING) else operations[0].name
    offer = Offer(
        _outcome(store, operations[0]) or about.label, why=[reason], operations=operations
    )
    proposal = Proposal(kind, about, [offer], False, settles, reason, by_person=True, form=form)
    return _row(proposal, author, premises_of(store, operations))


_DESCRIBING = (Describe, Link, Unlink, AddVariant, RemoveVariant)


def _outcome(store: Store, operation: Operation) -> str:
    """The label that a rename, a merge or the like leads to."""
    if isinstance(operation, Rename):
        return operation.label.text
    if isinstance(operation, RenameTerm):
        return operation.text
    others = () if isinstance(operation, (*_DESCRIBING, Split)) else operation.headings[1:2]
    return "".join(headings.get(store, other).label.text for other in others)


def checked_text(text: str) -> str:
    if fault := text_fault(text, limits.TEXT_LENGTH):
        raise EditError(fault)
    return "\n".join(text.strip().splitlines())
