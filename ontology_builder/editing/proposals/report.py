"""Proposals as the commands print them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ontology_builder.editing.proposals.offers import SUGGESTED, Offer, Proposal
from ontology_builder.model.settings import Settings
from ontology_builder.writers.json_shapes import ref_json


def proposals_json(proposals: Iterable[Proposal], settings: Settings) -> list[dict[str, Any]]:
    return [
        {
            "id": proposal.id,
            "exact_id": proposal.exact_id,
            "kind": proposal.kind,
            "term": proposal.term,
            "heading": {**ref_json(proposal.heading), "uri": settings.heading_uri(proposal.heading)}
            if proposal.heading
            else None,
            "role": proposal.role,
            "sure": proposal.sure,
            "settles": proposal.settles,
            "candidates": [_offer_json(offer, settings) for offer in proposal.offers],
            "author": proposal.author,
            "reason": proposal.reason,
            "state": proposal.state,
            "overtaken": proposal.overtaken or None,
        }
        for proposal in proposals
    ]


def _offer_json(offer: Offer, settings: Settings) -> dict[str, Any]:
    own = offer.heading and f"{settings.base_iri}headings/{offer.heading}"
    return {
        "label": offer.label,
        "uri": offer.uri or own,
        "score": round(offer.score, 3),
        "why": "; ".join(offer.why),
    }


def proposals_text(proposals: Sequence[Proposal], most: int) -> str:
    """A line for each proposal and each of its candidates, and then how many there are."""
    lines = [line for proposal in proposals[:most] for line in _lines(proposal)]
    if len(proposals) > most:
        lines.append(f"… and {len(proposals) - most:,} more; --json lists them all.")
    sure = sum(proposal.sure for proposal in proposals)
    count = f"Proposals: {len(proposals):,}" + (f", of which {sure:,} sure" if sure else "")
    return "\n".join([*lines, "", f"{count}."]).strip()


def _lines(proposal: Proposal) -> Iterator[str]:
    marks = [proposal.role] if proposal.role else list[str]()
    marks += ["sure"] * proposal.sure + [f"by {proposal.author}"] * proposal.by_person
    marks += ["amended"] * proposal.amended
    marks += [f"{proposal.settles:,} headings"] * (proposal.settles > 1)
    marked = f"  ({', '.join(marks)})" if marks else ""
    name = proposal.exact_id if proposal.amended else proposal.id
    yield f"{name}  {proposal.kind}  {proposal.term}{marked}"
    if proposal.overtaken:
        yield f"    Overtaken: {proposal.overtaken}"
        return
    for at, offer in enumerate(proposal.offers, 1):
        why = [f"{offer.score:.0%}"] * (proposal.kind in SUGGESTED) + [*offer.why]
        yield f"    {at}. {offer.label}" + (f"  [{'; '.join(why)}]" if why else "")
