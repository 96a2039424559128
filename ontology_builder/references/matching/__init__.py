"""Suggests equivalents in a reference, and broader terms, as proposals for an editor."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from ontology_builder.editing.proposals import Proposal, file_proposals
from ontology_builder.errors import InputError
from ontology_builder.references.matching import broader, matches, strings
from ontology_builder.references.matching.dictionaries import read_dictionary
from ontology_builder.references.matching.matches import offer_of
from ontology_builder.references.matching.references import References, shipped_translations
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings, reference_terms
from ontology_builder.support.memory import collecting_less
from ontology_builder.support.progress import Progress

__all__ = ["offer_of", "read_dictionary", "shipped_translations", "suggest"]

AUTHOR = "suggest"


@collecting_less()
def suggest(
    store: Store,
    references: Sequence[Store],
    dictionaries: Sequence[Path],
    *,
    only: Literal["match", "broader"] | None = None,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> list[Proposal]:
    """File proposals in place of those that an earlier run left open, and give them."""
    if only == "match" and not references:
        raise InputError.saying("Matching needs a reference. Give one with --reference.")
    found: dict[str, list[Proposal]] = {}
    with store.snapshot():
        mains = list(headings.read(store, reference_terms.unsubdivided(store)))
        if references and only != "broader":
            consulted = References(store, references, dictionaries)
            matched = matches.Matching(store, consulted, progress).proposals(mains)
            matched += strings.for_composed(store, consulted.offered, consulted.lang)
            found |= {kind: [x for x in matched if x.kind == kind] for kind in ("match", "place")}
        if only != "match":
            found["broader"] = list(broader.for_headings(store, mains, progress))
    proposals = [proposal for own in found.values() for proposal in own]
    return file_proposals(store, proposals, AUTHOR, replacing=found, dry_run=dry_run)
