"""Proposes a reference's equivalents for our main headings, subdivisions and qualifiers."""

from collections.abc import Iterator, Sequence

from ontology_builder.editing.adoption.pairs import headings_identified
from ontology_builder.editing.proposals import Offer, Proposal, match_offer, term_offer
from ontology_builder.editing.proposals.offers import MOST_OFFERS
from ontology_builder.model import Heading, Label, Ref, Term
from ontology_builder.model.terms import TermRole
from ontology_builder.references.matching.matcher import SURE, Candidate, ranked
from ontology_builder.references.matching.references import References
from ontology_builder.store.database import Store
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.queries import heading_rows, headings, reference_terms, terms
from ontology_builder.store.queries.term_uses import TermTable
from ontology_builder.support.progress import Progress, tracked
from ontology_builder.text.messages import message
from ontology_builder.text.parts import split_parts

_SURE_WORD = 0.65
_WORTH_A_LOOK = 0.003
"""A term whose candidates together are less likely than this gets no proposal."""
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


def is_sure(best: Candidate) -> bool:
    """Likely, and with every word and date on either side accounted for, by no mere kinship."""
    against = (
        "other_qualifier",
        "other_years",
        "other_kind",
        "ours_qualified",
        "derived",
        "name_respelled",
        "heads_crossed",
        "part_of_qualifier",
        "part_of_ours",
        "name_as_topic",
        "may_be_place",
        "subdivided",
    )
    # Only its qualifier tells a town from the bay or the state of the same name.
    where = best.signs.get("qualifier", 1) if best.signs["place"] else 1
    is_whole = min(best.signs["weakest"], where) > _SURE_WORD
    # `Βιβλιογράφοι` sounds like `Bibliography`, and means those who write it.
    may_be_people = best.signs["ours_plural"] and best.signs["cognate"]
    is_rejoined = best.signs["rejoined"] and not best.signs["translated"]
    is_doubted = may_be_people or is_rejoined or any(map(best.signs.get, against))
    return best.score >= SURE and is_whole and not is_doubted


def _best(candidates: list[Candidate]) -> list[Candidate]:
    best = ranked(candidates)[:MOST_OFFERS]
    return best if sum(own.score for own in best) >= _WORTH_A_LOOK else []


def for_headings(
    store: Store, references: References, mains: Sequence[Heading], progress: Progress | None
) -> Iterator[Proposal]:
    counts = reference_terms.subdivided_counts(store)
    for heading in tracked(mains, progress, "Matching headings", len(mains)):
        if not heading.labels or _is_matched(heading, references):
            continue
        best, offers = _best(references.for_heading(heading)), []
        for own in best:
            reference = references.stores[own.target.reference]
            concept = heading_rows.named(reference, [own.target.n])[own.target.n]
            offers.append(match_offer(heading.ref, reference, concept.id, own.score, _why(own)))
        if best:
            settles = 1 + counts.get(heading.id, 0)
            yield Proposal("match", heading.ref, offers, is_sure(best[0]), settles)


def _is_matched(heading: Heading, references: References) -> bool:
    iris = [own.iri for own in heading.mappings if own.kind in ("exact", "close")]
    return any(
        headings_identified(reference, [*iris, *filter(None, [heading.iri])])
        for reference in references.offered
    )


def for_terms(
    store: Store, references: References, progress: Progress | None
) -> Iterator[Proposal]:
    """A place is proposed once, under the chain that has it most often."""
    glossary, lang = Glossary(store), references.lang
    tables: dict[TermTable, Iterator[Term]] = {
        "subdivision": terms.iter_subdivisions(store),
        "context": terms.iter_contexts(store),
    }
    for table, listed in tables.items():
        role: TermRole = "qualifier" if table == "context" else "subdivision"
        lacking: dict[str, list[Term]] = {}
        for term in sorted(listed, key=lambda term: -term.headings):
            name = split_parts(term.label)[-1] if role == "subdivision" else term.label
            if not glossary.label(role, name, term.lang, lang):
                lacking.setdefault(name, []).append(term)
        for name, own in tracked(lacking.items(), progress, f"Matching {role}s", len(lacking)):
            term = own[0]
            if best := _best(references.for_term(table, Label(name, (), term.lang), term.kind)):
                offers = [
                    term_offer(term, Label(x.target.text, (), lang), x.score, _why(x)) for x in best
                ]
                yield Proposal(
                    "match", term, offers, is_sure(best[0]), sum(x.headings for x in own)
                )


def offer_of(about: Ref | Term, reference: Store, concept_id: str) -> Offer:
    """A concept that an editor has found, as the equivalent of a heading or a term."""
    why = [message("found by an editor")]
    if isinstance(about, Ref):
        return match_offer(about, reference, headings.get(reference, concept_id).id, 1, why)
    labels = headings.get(reference, concept_id).labels
    label = min(labels.values(), key=lambda own: (own.lang == about.lang, own.lang != "en"))
    return term_offer(about, Label(label.parts[-1], (), label.lang), 1, why)
