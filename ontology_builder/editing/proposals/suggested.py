"""What a suggestion offers, and the operations that only suggestions have."""

from collections.abc import Sequence
from dataclasses import dataclass

from ontology_builder.editing import operations
from ontology_builder.editing.adoption import additions
from ontology_builder.editing.adoption.report import EnrichReport, Withheld
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.operations import OnHeading
from ontology_builder.editing.previews import perform
from ontology_builder.editing.proposals import matches
from ontology_builder.editing.proposals.copies import Copies
from ontology_builder.editing.proposals.offers import Offer
from ontology_builder.model import Heading, ImportReport, Kind, Label, Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import label_rows, terms
from ontology_builder.support.progress import Progress


@dataclass(frozen=True)
class Match(OnHeading):
    """A heading is a reference's concept, and takes its labels, variants and broader terms."""

    name = "match"
    concept: str
    """The key of the concept's copy."""

    def apply(self, edit: Edit) -> None:
        match_all(edit, [self])


@dataclass(frozen=True)
class PlaceUnder(OnHeading):
    """Gives a heading a broader one. If that is a label and no heading has it, one is made."""

    name = "place-under"
    above: str | Label
    kind: Kind

    def apply(self, edit: Edit) -> None:
        above = self.above
        if isinstance(above, Label):
            found = label_rows.namesakes(edit.store, above, self.kind, primary=False)
            if found := [other for other in found if other.n != edit.find(self.heading).n]:
                above = found[0].id
            else:
                above = self._made(edit, above)
        operations.Link(self.heading, "broader", above).apply(edit)

    def _made(self, edit: Edit, label: Label) -> str:
        """It takes the translations that its words have as a qualifier."""
        n = edit.change.create(label, self.kind, "implied", "suggested")
        for lang, text in Glossary(edit.store).labels("qualifier", label.main, label.lang).items():
            if not label_rows.namesakes(
                edit.store, own := Label(text, (), lang), self.kind, primary=False
            ):
                edit.change.prefer(n, own)
        return edit.at(n).id


def match_all(
    edit: Edit, matched: Sequence[Match], progress: Progress | None = None
) -> list[Withheld]:
    """Make matches together, which is quicker. Gives what they could not bring in."""
    store, copies = edit.store, Copies(edit.store)
    report = EnrichReport(ImportReport([]))
    while matched:
        chosen: dict[str, HeadingRow] = {}
        later = []  # A concept is paired with one heading at a time.
        for match in matched:
            if match.concept in chosen:
                later.append(match)
                continue
            heading, concept = edit.find(match.heading), copies[match.concept]
            for stand_in in matches.namesakes(store, concept, heading.id).stand_ins:
                perform(edit, operations.Merge(stand_in.id, heading.id))
            matches.take_kind(edit.change, heading, concept)
            chosen[match.concept] = heading
        chosen = {key: edit.find(heading.id) for key, heading in chosen.items()}
        pairs = matches.pairs_for(store, copies, chosen)
        additions.apply(edit.change, copies, pairs, report, progress)
        edit.finish()
        matched = later
    return report.withheld


def match_offer(
    heading: Ref | Heading, reference: Store, concept_id: str, score: float, why: Sequence[str]
) -> Offer:
    """Our heading is that concept. Filing reads its label and URI, and copies what it brings."""
    match = Match(heading.id, concept_id)
    return Offer("", None, score, why, [match], concept_id, reference=reference)


def term_offer(term: Term, label: Label, score: float, why: Sequence[str]) -> Offer:
    """A subdivision or a qualifier has this label in the label's language."""
    rename = operations.TERM_RENAMES[terms.table_of(term.id)](term.id, label.text, label.lang)
    return Offer(label.text, None, score, why, [rename])


def broader_offer(
    heading: Ref | Heading, above: Ref | Label, score: float, why: Sequence[str]
) -> Offer:
    """Our heading stands under another. One given as a label is made, of its kind, if missing."""
    if isinstance(above, Label):
        return Offer(above.text, None, score, why, [PlaceUnder(heading.id, above, heading.kind)])
    placing = PlaceUnder(heading.id, above.id, heading.kind)
    return Offer(above.label, above.iri, score, why, [placing], heading=above.id)


def match_in(offer: Offer) -> Match | None:
    return next((own for own in offer.operations if isinstance(own, Match)), None)
