"""Brings labels, notes, mappings and broader terms in from a reference vocabulary."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ontology_builder.editing.adoption.additions import apply
from ontology_builder.editing.adoption.concepts import concepts_of
from ontology_builder.editing.adoption.pairs import Pairs, headings_identified, pair
from ontology_builder.editing.adoption.report import EnrichReport, Match, Named
from ontology_builder.editing.proposals import Proposal, file_proposals, match_offer
from ontology_builder.errors import InputError
from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.importing.references import is_store, open_references
from ontology_builder.model import ImportReport
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import open_store
from ontology_builder.store.database import Store
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import headings, reference_terms
from ontology_builder.support.progress import Progress
from ontology_builder.text.identity import same_heading
from ontology_builder.text.messages import message

__all__ = ["EnrichReport", "enrich"]

_VARIANT_SCORE = 0.5


def enrich(
    store: Store,
    paths: Sequence[Path],
    options: ReadOptions,
    *,
    dry_run: bool = False,
    author: str = "",
    progress: Progress | None = None,
) -> EnrichReport:
    """One change, which only adds. Other writers wait only once the reference has been read."""
    summary = ", ".join(path.name for path in paths)
    with _opened(paths, options, progress) as (reference, reading):
        report = EnrichReport(reading)
        with changing(
            store, "enrich", summary, author=author, dry_run=dry_run, progress=progress
        ) as change:
            pairs = pair(store, reference, report, progress)
            doubted = list(_take_out_variant_matches(store, reference, pairs, report))
            apply(change, concepts_of(reference), pairs, report, progress)
        if doubted and not dry_run:
            file_proposals(store, doubted, "enrich")
    report.applied = not dry_run
    return report


def _take_out_variant_matches(
    store: Store, reference: Store, pairs: Pairs, report: EnrichReport
) -> Iterator[Proposal]:
    """A variant often names something else than its heading does, so an editor has to decide.

    A close mapping to the concept says that one has.
    """
    by_variant = [own for own, found in pairs.found.items() if found.by == "variant"]
    counts = reference_terms.subdivided_counts(store) if by_variant else {}
    for concept in concepts_of(reference)(by_variant):
        ours = pairs.found[concept.id].heading
        heading = headings.get(store, ours.id or "")
        close = [mapping.iri for mapping in heading.mappings if mapping.kind == "close"]
        if any(row.id == concept.id for row in headings_identified(reference, close)):
            continue
        del pairs.found[concept.id]
        if any(same_heading(x.parts, y.parts) for x in concept.labels for y in heading.variants):
            pairs.doubtful.add(concept.id)  # It must not be made, as another's broader term.
        report.proposed.append(Match(ours, Named(concept.iri, concept.label.text), "variant", []))
        why = [message("one is a variant of the other")]
        offer = match_offer(heading, reference, concept.id, _VARIANT_SCORE, why)
        yield Proposal("match", heading.ref, [offer], False, 1 + counts.get(heading.id, 0))


@contextmanager
def _opened(
    paths: Sequence[Path], options: ReadOptions, progress: Progress | None
) -> Iterator[tuple[Store, ImportReport]]:
    """The reference, and how it was read: a store as it is, or files as one scratch store."""
    if not (stores := list(filter(is_store, paths))):
        with open_store(None) as scratch:
            with taking_in(paths, options, progress) as intake:
                reading = load_intake(scratch, intake, indexed=False, progress=progress)
            yield scratch, reading
    elif len(paths) > 1:
        raise InputError(f"{stores[0]}: a store is a whole reference. Enrich from it alone.")
    else:
        with open_references(stores) as (made,):
            yield made, ImportReport([str(stores[0])], headings=headings.count(made))
