"""Changes that wait for an editor: a contributor's wish, a suggestion, a reference's revision."""

from ontology_builder.proposals.decisions import (
    Decided,
    accept,
    amend,
    comment,
    preview,
    reject,
    reopen,
    settle,
    substitute,
)
from ontology_builder.proposals.filing import file_proposals, propose
from ontology_builder.proposals.offers import (
    Offer,
    Operation,
    Proposal,
    broader_offer,
    call,
    match_offer,
    term_offer,
)
from ontology_builder.proposals.queue import Queue
from ontology_builder.proposals.recording import recording
from ontology_builder.proposals.report import proposals_json, proposals_text
from ontology_builder.store.proposals import Selection, references

__all__ = [
    "Decided",
    "Offer",
    "Operation",
    "Proposal",
    "Queue",
    "Selection",
    "accept",
    "amend",
    "broader_offer",
    "call",
    "comment",
    "file_proposals",
    "match_offer",
    "preview",
    "proposals_json",
    "proposals_text",
    "propose",
    "recording",
    "references",
    "reject",
    "reopen",
    "settle",
    "substitute",
    "term_offer",
]
