"""What an editor does with a proposal: discusses, amends, accepts or rejects it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ontology_builder.editing.adoption.report import Withheld
from ontology_builder.editing.editor import Editor, Review
from ontology_builder.editing.operations import Operation
from ontology_builder.editing.previews import Preview
from ontology_builder.editing.proposals import copies, submissions
from ontology_builder.editing.proposals.encoding import decode, encode
from ontology_builder.editing.proposals.matches import ACCEPTING
from ontology_builder.editing.proposals.offers import MOST_OFFERS, SUGGESTED, Offer, Proposal
from ontology_builder.editing.proposals.queue import Queue, number_of, version_in
from ontology_builder.editing.proposals.suggested import Match, match_all, match_in
from ontology_builder.errors import EditError, NotFoundError
from ontology_builder.model import Ref
from ontology_builder.store import proposals as stored
from ontology_builder.store.database import Store
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.proposals import Selection
from ontology_builder.store.queries import headings, label_rows
from ontology_builder.store.titles import usage
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import message

_NAMED_IN_A_SUMMARY = 3


@dataclass
class Decided:
    """What came of settling proposals. Those accepted are one change, and are undone together."""

    accepted: list[Proposal] = field(default_factory=list)
    rejected: list[Proposal] = field(default_factory=list)
    left: list[tuple[Proposal, str]] = field(default_factory=list)
    """Those that stay open, each with the cause."""
    withheld: list[Withheld] = field(default_factory=list)
    """What a match did not bring in, because it would clash with something of ours."""
    change: int | None = None
    doubled: list[str] = field(default_factory=list)
    """A warning for each heading whose label now composes to that of another."""


class _RefusedError(Exception):
    def __init__(self, group: list[Proposal], cause: str) -> None:
        self.group = group
        self.cause = cause


class _DryRunError(Exception):
    """Raising it rolls the change back."""


class _Pick(NamedTuple):
    offer: int
    version: str
    """That which the editor saw, if it is known."""


class _Acceptor(Editor):
    @contextmanager
    def accepting(self, review: Review | None) -> Iterator[Change]:
        with self._editing(review=review) as edit:
            yield edit.change

    def name_change(self, summary: str) -> None:
        with self._editing() as edit:
            edit.describe(ACCEPTING, summary)

    def carry_out(self, offers: Sequence[Offer], progress: Progress | None) -> list[Withheld]:
        """Gives what matches could not bring in."""
        withheld = []
        if matched := list(filter(None, map(match_in, offers))):
            with self._editing() as edit:
                withheld = match_all(edit, matched, progress)
        for operation in (x for offer in offers for x in offer.operations):
            if not isinstance(operation, Match):
                self.apply(operation)
        return withheld


def adopt(
    store: Store, reference: Store, concept_id: str, author: str = ""
) -> tuple[Ref, int | None]:
    """Make a reference's heading ours, with all that a match brings. Gives it, and the change.

    If we have it by now, as when another editor was quicker, there is no change.
    """
    editor, concepts = _Acceptor(store, author), copies.copy(reference, [concept_id])
    if concept_id not in concepts:
        raise NotFoundError(message("That is no longer found."))
    if own := usage.equivalent(store, headings.get(reference, concept_id)):
        return next(headings.read(store, [own])).ref, None
    concept = concepts[concept_id]
    with editor.accepting(None):
        copies.keep(store, concepts.values())
        made = editor.create(concept.label, kind=concept.kind)
        editor.apply(Match(made.id, concept.id))
    return made.ref, editor.last_change


def accept(
    store: Store,
    choices: Mapping[str, int] | Iterable[str],
    author: str = "",
    *,
    dry_run: bool = False,
    review: Review | None = None,
    progress: Progress | None = None,
) -> Decided:
    """Apply proposals as one change. `choices` gives their ids, or each id's offer, from 0.

    One that is overtaken or refused stays open, and does not stop the others. So does one that is
    no longer as its `exact_id` names it, and one that was amended and is not named so exactly.
    """
    given = choices if isinstance(choices, Mapping) else dict.fromkeys(choices, 0)
    picks = {
        f"p{number_of(x)}" if number_of(x) else x: _Pick(at, version_in(x))
        for x, at in given.items()
    }
    refused: list[tuple[Proposal, str]] = []
    apart: list[set[str]] = []
    while True:
        decided = Decided(left=list(refused))
        try:
            _attempt(store, author, picks, apart, decided, dry_run, review, progress)
        except _DryRunError:
            decided.change = None
        except _RefusedError as refusal:
            # Half an edit cannot be taken back alone, so the change starts again without it.
            group = refusal.group
            if len(group) == 1:
                refused.append((group[0], refusal.cause))
                del picks[group[0].id]
            else:
                apart.append({x.id for x in group[: len(group) // 2]})
            continue
        else:
            with store.transaction():
                # A change that changed nothing is rolled back, and its decisions with it.
                for proposal in decided.accepted if decided.change is None else ():
                    stored.decide(
                        store, number_of(proposal.id), "accepted", author, proposal.chosen, None
                    )
                stored.doubt(store, [number_of(x.id) for x, _ in decided.left])
        return decided


def _attempt(
    store: Store,
    author: str,
    picks: Mapping[str, _Pick],
    apart: Sequence[set[str]],
    decided: Decided,
    dry_run: bool,
    review: Review | None,
    progress: Progress | None,
) -> None:
    editor = _Acceptor(store, author)
    with editor.accepting(review) as change:
        for proposal in _all_of(store, list(picks)):
            if cause := _obstacle(proposal, picks[proposal.id]):
                decided.left.append((proposal, cause))
            else:
                chosen = picks[proposal.id].offer
                decided.accepted.append(replace(proposal, state="accepted", chosen=chosen))
        if summary := _summary(decided.accepted):
            editor.name_change(summary)
        for group in tracked(_groups(decided.accepted, apart), progress, "Accepting"):
            try:
                decided.withheld += editor.carry_out(list(map(_chosen, group)), progress)
            except (EditError, NotFoundError) as error:
                raise _RefusedError(group, error.args[0]) from None
        for x in decided.accepted:
            stored.decide(store, number_of(x.id), "accepted", author, x.chosen, change.n)
        if dry_run:
            raise _DryRunError
    decided.change = editor.last_change
    twins = label_rows.composed_twins(store, {n for n, _ in change.recomposed})
    decided.doubled = [
        message(
            "“%(one)s” and “%(other)s” are now both “%(label)s”. If they are one, merge them.",
            one=one,
            other=other,
            label=label,
        )
        for one, other, label in twins
    ]


def _all_of(store: Store, ids: Sequence[str]) -> list[Proposal]:
    queue = Queue(store)
    found = list(queue.read(ids))
    return found if len(found) == len(ids) else list(map(queue.get, ids))


def _chosen(proposal: Proposal) -> Offer:
    return proposal.offers[proposal.chosen or 0]


def _obstacle(proposal: Proposal, pick: _Pick) -> str:
    if cause := _closed(proposal) or proposal.overtaken:
        return cause
    if pick.version and pick.version != proposal.version:
        return message("It has been changed since you read it. Look it over again.")
    if proposal.amended and not pick.version:
        return message(
            "It has been amended. Look it over, and accept it as %(id)s.", id=proposal.exact_id
        )
    if not 0 <= pick.offer < len(proposal.offers):
        return message("It has no candidate %(number)s.", number=pick.offer + 1)
    return ""


def _closed(proposal: Proposal) -> str:
    if proposal.state == "accepted":
        return message("It has been accepted already.")
    return message("It has been rejected already.") if proposal.state == "rejected" else ""


def _groups(proposals: Sequence[Proposal], apart: Sequence[set[str]]) -> list[list[Proposal]]:
    """Matches go together, but for those that are kept `apart` to find one that is refused.

    The others go one by one, a main heading's before those of its subdivided headings.
    """
    matches: dict[tuple[bool, ...], list[Proposal]] = {}
    others = []
    for proposal in proposals:
        if match_in(_chosen(proposal)):
            matches.setdefault(tuple(proposal.id in x for x in apart), []).append(proposal)
        else:
            others.append([proposal])
    return [*matches.values(), *sorted(others, key=lambda group: group[0].term.count("--"))]


def _summary(proposals: Sequence[Proposal]) -> str | None:
    """None for a single ordinary edit, which names its change as it always does."""
    if len(proposals) == 1 and proposals[0].kind not in SUGGESTED:
        return None
    named = [f"{x.term} → {_chosen(x).label}" for x in proposals[:_NAMED_IN_A_SUMMARY]]
    more = len(proposals) - len(named)
    return "; ".join(named) + (f" (+{more})" if more else "")


def settle(
    store: Store,
    accepting: Mapping[str, int] | Iterable[str] = (),
    rejecting: Iterable[str] = (),
    sure: bool = False,
    *,
    kind: str | None = None,
    author: str = "",
    dry_run: bool = False,
    progress: Progress | None = None,
) -> Decided:
    """Accept some and reject others. With `sure`, all other sure ones of a `kind` are accepted."""
    queue = Queue(store)
    picks = dict(accepting) if isinstance(accepting, Mapping) else dict.fromkeys(accepting, 0)
    named = {queue.get(x).id for x in picks}
    unwanted = {x.id: x for x in (_open(store, proposal_id) for proposal_id in rejecting)}
    for both in named & unwanted.keys():
        raise EditError.saying("%(id)s cannot be both accepted and rejected.", id=both)
    if sure:
        ids = queue.ids(Selection(kind=kind, sure=True))
        picks = {x: 0 for x in ids if x not in unwanted and x not in named} | picks
    decided = accept(store, picks, author, dry_run=dry_run, progress=progress)
    if not dry_run:
        reject(store, unwanted, author)
    decided.rejected = [replace(x, state="rejected") for x in unwanted.values()]
    return decided


def preview(store: Store, proposal: Proposal) -> Preview:
    """What accepting its first offer would change today. A refusal is raised."""
    editor = _Acceptor(store)
    with editor.previewing() as found:
        editor.carry_out(proposal.offers[:1], None)
    return found


def reject(store: Store, ids: Iterable[str], author: str = "", why: str = "") -> None:
    """Turn proposals down. What they offered is not suggested again."""
    with store.transaction():
        found = [_open(store, proposal_id) for proposal_id in dict.fromkeys(ids)]
        for proposal in found:
            stored.decide(store, number_of(proposal.id), "rejected", author, None, None)
            _say(store, proposal, author, why)


def reopen(store: Store, proposal_id: str) -> None:
    """Take a rejection back. An accepted proposal is reopened by undoing its change."""
    with store.transaction():
        proposal = Queue(store).get(proposal_id)
        if proposal.state == "accepted" and proposal.change:
            raise EditError(_closed(proposal))
        if proposal.state != "open":
            stored.decide(store, number_of(proposal.id), "open", "", None, None)


def comment(store: Store, proposal_id: str, author: str, text: str) -> None:
    with store.transaction():
        _say(store, Queue(store).get(proposal_id), author, text)


def amend(
    store: Store,
    proposal_id: str,
    operations: Sequence[Operation],
    author: str,
    why: str = "",
    *,
    settles: int = 1,
    form: Mapping[str, Any] | None = None,
) -> None:
    """Give a person's proposal other operations, made on the headings as they are today."""
    with store.transaction():
        old = _open(store, proposal_id)
        if old.about is None or not old.by_person:
            raise EditError(old.overtaken or message("Only a person’s proposal can be amended."))
        row = submissions.persons_row(
            store, old.about, operations, old.author, old.reason, settles, form
        )
        stored.save(store, row._replace(n=number_of(old.id), time=old.time, amended=True))
        _say(store, old, author, why)


def substitute(store: Store, proposal_id: str, offer: Offer) -> None:
    """Put an offer that an editor found in the first place, ready to be accepted."""
    with store.transaction():
        old = _open(store, proposal_id)
        if old.overtaken:
            raise EditError(old.overtaken)
        (new,), concepts = submissions.with_copies([replace(old, offers=[offer])])
        copies.keep(store, concepts.values())
        (row,) = stored.rows(store, [number_of(old.id)])
        reason, offers, *rest = decode(row.body)
        others = [x for x in offers if x[:2] != new.offers[0][:2]]
        body = encode([reason, [*new.offers, *others][:MOST_OFFERS], *rest])
        stored.save(store, row._replace(body=body, sure=False))


def _open(store: Store, proposal_id: str) -> Proposal:
    proposal = Queue(store).get(proposal_id)
    if cause := _closed(proposal):
        raise EditError.saying("%(id)s: %(cause)s", id=proposal.id, cause=cause)
    return proposal


def _say(store: Store, proposal: Proposal, author: str, text: str) -> None:
    if text := submissions.checked_text(text):
        stored.add_comment(store, number_of(proposal.id), author, text)
