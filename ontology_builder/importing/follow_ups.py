"""Carries an import's renames and deprecations through, by the rules that the form keeps."""

from collections.abc import Iterator

from ontology_builder.editing import merges, renames, retirements
from ontology_builder.editing.edit import Edit, Renamed
from ontology_builder.errors import EditError
from ontology_builder.importing.loading.loader import Loaded, Revised
from ontology_builder.model import STATUSES_IN_USE, Label
from ontology_builder.model.reports import ImportReport
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import heading_rows, label_rows
from ontology_builder.text import identity
from ontology_builder.text.messages import Count, message


def follow_up(change: Change, loaded: Loaded, report: ImportReport) -> None:
    edit = Edit(change, drafts_only=False)
    retyped = {own.heading.n for own in loaded.revised if any(_new_labels(change, own))}
    # Subdivided headings first, while they are still found under the names that they had.
    for revised in sorted(loaded.revised, key=lambda own: -own.heading.label.count("--")):
        if not heading_rows.by_number(change.store, revised.heading.n):
            continue
        edit.renamed = []
        edit.spared = retyped if revised.ours else loaded.claimed
        try:
            if twin := _twin(edit, revised):
                _merge(edit, revised, twin)
            else:
                merges.merge_twins(edit, _spread(edit, revised, loaded))
                _hand_on(edit, revised)
        except EditError as refusal:
            report.warn(revised.place, refusal.args[0])
        if count := len({own.id for own in edit.renamed} - {revised.heading.id}):
            said = message(
                "Headings that were renamed along with “%(label)s”: %(count)s.",
                label=revised.heading.label,
                count=Count(count),
            )
            report.warn(revised.place, said)
        _report_merges(edit, revised, report)


def _new_labels(change: Change, revised: Revised) -> Iterator[Label]:
    for label in change.labels(revised.heading.n, "preferred"):
        if label.lang in revised.labels and revised.labels[label.lang].text != label.text:
            yield label


def _twin(edit: Edit, revised: Revised) -> HeadingRow | None:
    """The one heading whose name a record of ours has taken. A shared translation is no sign."""
    heading = edit.at(revised.heading.n)
    taken = [x for x in _new_labels(edit.change, revised) if x.lang == heading.primary_lang]
    twins = [x for label in taken for x in label_rows.twins(edit.store, heading.n, label)]
    if not (revised.ours and len(twins) == 1 and twins[0].status == heading.status):
        return None
    is_respelled = identity.same_heading(taken[0].parts, revised.labels[taken[0].lang].parts)
    return None if is_respelled else twins[0]


def _merge(edit: Edit, revised: Revised, twin: HeadingRow) -> None:
    """Under its old labels, by which its subdivided headings are found."""
    heading, labels = edit.at(revised.heading.n), list(_new_labels(edit.change, revised))
    with edit.change.attempt():
        for label in labels:
            edit.change.prefer(heading.n, revised.labels[label.lang])
        merges.merge(edit, edit.at(heading.n), twin)
    new = next(x for x in labels if x.lang == heading.primary_lang)
    edit.renamed.append(Renamed(heading.id, revised.labels[new.lang], new, twin.id))


def _spread(edit: Edit, revised: Revised, loaded: Loaded) -> list[int]:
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
            retyped={own.lang for own in labels},
            staying=loaded.claimed if taken and not revised.ours else (),
        )
    return followed


def _hand_on(edit: Edit, revised: Revised) -> None:
    """A heading of ours that is deprecated leaves what it had to its successors."""
    heading = edit.at(revised.heading.n)
    if (
        revised.ours
        and revised.heading.status in STATUSES_IN_USE
        and heading.status == "deprecated"
    ):
        links = edit.change.links(heading.n)
        heirs = [edit.at(row[2]) for row in links if row[:2] == (heading.n, "replaced_by")]
        retirements.hand_on(edit, heading, heirs, {})


def _report_merges(edit: Edit, revised: Revised, report: ImportReport) -> None:
    for merged in (own for own in edit.renamed if own.merged_into):
        said = message(
            "“%(label)s” became “%(other)s”, which was there already, and the two were merged.",
            label=merged.old.text,
            other=merged.new.text,
        )
        report.warn(revised.place, said)
