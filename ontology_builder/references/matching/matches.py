"""Proposes a reference's equivalents for our main headings, subdivisions and qualifiers."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ontology_builder.editing.adoption.pairs import headings_identified
from ontology_builder.editing.operations import Rename
from ontology_builder.editing.proposals import Offer, Proposal, match_offer, term_offer
from ontology_builder.editing.proposals.offers import MOST_OFFERS
from ontology_builder.model import NAME_KINDS, Heading, Label, Ref, Term
from ontology_builder.model.terms import TermRole
from ontology_builder.references.matching.matcher import SURE, Candidate, ranked
from ontology_builder.references.matching.places import Places, is_the_very_place
from ontology_builder.references.matching.references import References
from ontology_builder.references.matching.roles import one_for_each_term
from ontology_builder.references.matching.sureness import (
    WORTH_A_LOOK,
    Doubts,
    accounts_for_all,
    is_identical,
    offered,
)
from ontology_builder.store.database import Store
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.queries import heading_rows, headings, reference_terms, terms
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import message
from ontology_builder.text.parts import split_parts

_Asking = Callable[[], list[Candidate]]

_LIKELY_PLACE = 0.6
_GROUNDS = {
    "same": message("the same words"),
    "label": message("translated so elsewhere"),
    "dictionary": message("in the dictionary"),
    "cognate": message("sounds alike"),
    "company": message("stands beside the same words"),
    "derived": message("a kindred word"),
}
_SIGNS = {
    "qualifier": message("the same qualifier"),
    "both_inverted": message("inverted alike"),
    "same_years": message("the same dates"),
    "same_kind": message("the same kind"),
    "shared_subdivisions": message("takes the same subdivisions"),
    "subdivided": message("said with a subdivision"),
    "variant": message("by a variant"),
    "ours_missing": message("lacks a word of ours"),
    "theirs_missing": message("has a word more"),
    "other_qualifier": message("another qualifier"),
    "other_years": message("other dates"),
}


def _why(candidate: Candidate) -> list[str]:
    grounds = [words for ground, words in _GROUNDS.items() if ground in candidate.grounds]
    return [
        *grounds,
        *(words for sign, words in _SIGNS.items() if candidate.signs.get(sign, 0) > 0.5),
    ]


class Matching:
    """One run's proposals for the terms of a store."""

    def __init__(self, store: Store, references: References, progress: Progress | None) -> None:
        self._store, self._references, self._progress = store, references, progress
        self._doubts = Doubts(store, references)
        self._places = Places(store, references)

    def proposals(self, mains: Sequence[Heading]) -> list[Proposal]:
        found = [*self._for_headings(mains), *self._for_terms()]
        return one_for_each_term(found, self._references.lang)

    def _is_sure(
        self, labels: Sequence[Label], kind: str | None, best: Candidate, untaught: _Asking
    ) -> bool:
        """What our own decisions have taught may put a candidate first, but never makes it sure."""
        if is_identical(best, labels):
            return best.score >= SURE and not (kind in NAME_KINDS and best.target.kind == "topic")
        if kind in ("topic", "topical", None) and self._doubts.may_be_a_name(labels[0], best):
            return False
        if not accounts_for_all(best):
            return False
        again = ranked(untaught())[:1] if self._references.has_learnt else [best]
        return any(x.target == best.target and accounts_for_all(x) for x in again)

    def _for_headings(self, mains: Sequence[Heading]) -> Iterator[Proposal]:
        references, counts = self._references, reference_terms.subdivided_counts(self._store)
        for heading in tracked(mains, self._progress, "Matching headings", len(mains)):
            if not heading.labels or _is_matched(heading, references):
                continue
            labels, settles = (
                [heading.label, *heading.labels.values()],
                1 + counts.get(heading.id, 0),
            )
            best, offers = offered(references.for_heading(heading), labels, heading.kind), []
            if heading.kind == "place":
                best = [own for own in best if self._places.may_be(heading.label, own)]
            for own in best:
                reference = references.stores[own.target.reference]
                concept = heading_rows.named(reference, [own.target.n])[own.target.n]
                offer = match_offer(heading.ref, reference, concept.id, own.score, _why(own))
                label = concept.label if own.target.is_variant else own.target.text
                offers.append(offer._replace(label=label))
            untaught = partial(references.for_heading, heading, taught=False)
            is_sure = bool(best) and self._is_sure(labels, heading.kind, best[0], untaught)
            is_unnamed = heading.kind == "place" and references.lang not in heading.labels
            if is_unnamed and not is_sure and (name := self._places.name(heading.label)):
                renaming = Rename(
                    heading.id, Label(name.text, (), references.lang), qualifiers=False
                )
                offer = Offer(name.text, None, name.score, name.why, [renaming])
                leads = bool(best) and best[0].score >= WORTH_A_LOOK
                yield _place_proposal(heading.ref, offers, offer, settles, leads=leads)
            elif best and best[0].score >= WORTH_A_LOOK:
                yield Proposal("match", heading.ref, offers, is_sure, settles)

    def _for_terms(self) -> Iterator[Proposal]:
        """A place is proposed once, under the chain that has it most often."""
        glossary, lang = Glossary(self._store), self._references.lang
        tables: dict[TermTable, Iterator[Term]] = {
            "subdivision": terms.iter_subdivisions(self._store),
            "context": terms.iter_contexts(self._store),
        }
        for table, listed in tables.items():
            role: TermRole = "qualifier" if table == "context" else "subdivision"
            lacking: dict[str, list[Term]] = {}
            for term in sorted(listed, key=lambda term: -term.headings):
                name = split_parts(term.label)[-1] if role == "subdivision" else term.label
                if not glossary.label(role, name, term.lang, lang):
                    lacking.setdefault(name, []).append(term)
            steps = tracked(lacking.items(), self._progress, f"Matching {role}s", len(lacking))
            for name, own in steps:
                label, settles = Label(name, (), own[0].lang), sum(x.headings for x in own)
                yield from self._for_term(table, own[0], label, settles)

    def _for_term(
        self, table: TermTable, term: Term, label: Label, settles: int
    ) -> Iterator[Proposal]:
        lang, asking = (
            self._references.lang,
            partial(self._references.for_term, table, label, term.kind),
        )
        best = offered(asking(), [label], term.kind)
        is_place = term.kind == "geographic" or (table == "context" and self._places.has(label))
        above = split_parts(term.label)[:-1]
        best = [own for own in best if not is_place or self._places.may_be(label, own, above)]
        fits = bool(best) and (not is_place or is_the_very_place(best[0], above))
        offers = [term_offer(term, Label(x.target.text, (), lang), x.score, _why(x)) for x in best]
        untaught = partial(asking, taught=False)
        kind = "geographic" if is_place else term.kind
        is_sure = fits and self._is_sure([label], kind, best[0], untaught)
        name = self._places.name(label, above) if is_place else None
        if name and not is_sure:
            offer = term_offer(term, Label(name.text, (), lang), name.score, name.why)
            leads = fits and best[0].score >= _LIKELY_PLACE
            yield _place_proposal(term, offers, offer, settles, leads=leads)
        elif best and best[0].score >= WORTH_A_LOOK:
            yield Proposal("match", term, offers, is_sure, settles)


def _place_proposal(
    about: Ref | Term, matches: list[Offer], name: Offer, settles: int, *, leads: bool
) -> Proposal:
    """The reference's own form comes first if it `leads`, as likely to be this place.

    For a heading that is a match, since it brings more than a label.
    """
    others = [own for own in matches if own.label != name.label]
    is_heading = isinstance(about, Ref)
    if not leads:
        return Proposal("place", about, [name, *others][:MOST_OFFERS], False, settles)
    offers = [*matches[: MOST_OFFERS - 1], *[name] * (others == matches)]
    return Proposal("match" if is_heading else "place", about, offers, False, settles)


def _is_matched(heading: Heading, references: References) -> bool:
    iris = [own.iri for own in heading.mappings if own.kind in ("exact", "close")]
    return any(
        headings_identified(reference, [*iris, *filter(None, [heading.iri])])
        for reference in references.offered
    )


def offer_of(about: Ref | Term, reference: Store, concept_id: str) -> Offer:
    """A concept that an editor has found, as the equivalent of a heading or a term."""
    why = [message("found by an editor")]
    if isinstance(about, Ref):
        return match_offer(about, reference, headings.get(reference, concept_id).id, 1, why)
    labels = headings.get(reference, concept_id).labels
    label = min(labels.values(), key=lambda own: (own.lang == about.lang, own.lang != "en"))
    return term_offer(about, Label(label.parts[-1], (), label.lang), 1, why)
