"""Searches the references, for when none of a match's candidates is right."""

from pathlib import Path

from flask_babel import gettext

from browser.shell.stores import current_store, writable_store
from ontology_builder.editing import proposals
from ontology_builder.editing.proposals import Proposal
from ontology_builder.errors import NotFoundError
from ontology_builder.model import Heading
from ontology_builder.references import matching
from ontology_builder.search import search_headings
from ontology_builder.store import open_store, queries

_FOUND = 8


def references() -> list[Path]:
    return proposals.references(current_store())


def search(text: str) -> list[tuple[str, Heading]]:
    """Each concept that is found, with the name by which `substitute` takes it."""
    found = []
    for at, path in enumerate(references()):
        with open_store(path, read_only=True) as opened, opened.snapshot():
            reference = opened.public()
            for ref in search_headings(reference, text, _FOUND):
                if ref.status != "deprecated":
                    found.append((f"{at} {ref.id}", queries.get_heading(reference, ref.id)))
    return found


def substitute(proposal: Proposal, name: str) -> None:
    """Make a concept that an editor found the first candidate."""
    at, _, concept_id = name.partition(" ")
    paths = {str(at): path for at, path in enumerate(references())}
    if at not in paths or proposal.about is None:
        raise NotFoundError(gettext("That is no longer found."))
    with open_store(paths[at], read_only=True) as opened, writable_store() as store:
        offer = matching.offer_of(proposal.about, opened.public(), concept_id)
        proposals.substitute(store, proposal.id, offer)
