"""Carries the renames in another vocabulary's new edition to the headings that depend on them."""

from collections.abc import Iterator

from ontology_builder.editing import merges, renames
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.previews import noting_renames
from ontology_builder.errors import EditError
from ontology_builder.importing.loading import notices
from ontology_builder.importing.loading.loader import Loaded, Revised
from ontology_builder.model import Label
from ontology_builder.model.reports import ImportReport
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.queries import heading_rows
from ontology_builder.text import identity


def follow_up(change: Change, loaded: Loaded, report: ImportReport) -> None:
    edit = Edit(change)
    edit.spared = loaded.claimed
    # Subdivided headings first, while they are still found under the names that they had.
    for revised in sorted(loaded.revised, key=lambda own: -own.heading.label.count("--")):
        if not heading_rows.by_number(change.store, revised.heading.n):
            continue
        with noting_renames(change) as renamed:
            try:
                merges.merge_twins(edit, _spread(edit, revised, loaded))
            except EditError as refusal:
                report.warn(revised.place, refusal.args[0])
        report.notices += notices.carried_along(revised.place, revised.heading, renamed)


def _new_labels(change: Change, revised: Revised) -> Iterator[Label]:
    for label in change.labels(revised.heading.n, "preferred"):
        if label.lang in revised.labels and revised.labels[label.lang].text != label.text:
            yield label


def _spread(edit: Edit, revised: Revised, loaded: Loaded) -> list[int]:
    """Give the subdivided headings that followed."""
    heading, labels = edit.at(revised.heading.n), list(_new_labels(edit.change, revised))
    followed = []
    for label in labels if heading.status != "deprecated" else ():
        old = revised.labels[label.lang]
        if not identity.same_heading(old.parts, label.parts):
            edit.change.add_label(heading.n, "variant", old)
        # If another heading has taken the old name, the records that have it mean that one.
        heirs = (x for x in matches.by_label(edit.store, old.parts).same if x.n != heading.n)
        taken = any(x.status == "established" and x.n in loaded.claimed for x in heirs)
        followed += renames.spread(
            edit,
            heading,
            revised.labels,
            label,
            fixed={own.lang for own in labels},
            staying=loaded.claimed if taken else (),
        )
    return followed
