"""Changes that wait for an editor: a contributor's wish, a suggestion, a reference's revision."""

from ontology_builder.editing.proposals.decisions import (
    Decided as Decided,
    accept as accept,
    adopt as adopt,
    amend as amend,
    comment as comment,
    preview as preview,
    reject as reject,
    reopen as reopen,
    settle as settle,
    substitute as substitute,
)
from ontology_builder.editing.proposals.offers import (
    SUGGESTED as SUGGESTED,
    Offer as Offer,
    Proposal as Proposal,
)
from ontology_builder.editing.proposals.queue import Queue as Queue
from ontology_builder.editing.proposals.report import (
    proposals_json as proposals_json,
    proposals_text as proposals_text,
)
from ontology_builder.editing.proposals.submissions import (
    file_proposals as file_proposals,
    propose as propose,
)
from ontology_builder.editing.proposals.suggested import (
    broader_offer as broader_offer,
    match_offer as match_offer,
    term_offer as term_offer,
)
from ontology_builder.store.proposals import Selection as Selection, references as references
