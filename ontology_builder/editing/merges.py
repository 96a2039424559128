"""Makes one heading of two."""

from collections.abc import Collection, Iterable

from ontology_builder.editing import renames
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.model import INVERSE, Label, Link
from ontology_builder.store.facts import subjects
from ontology_builder.store.facts.changes import DETAIL_COLUMNS, Role
from ontology_builder.store.facts.disciplines import state_discipline, stated_discipline
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, label_rows
from ontology_builder.text import identity

_OTHER_ROLES: tuple[Role, ...] = ("variant", "hidden")


def merge(
    edit: Edit,
    old: HeadingRow,
    into: HeadingRow,
    prefer: Collection[str] = (),
    leave_out: Collection[object] = (),
    *,
    describing: bool = True,
) -> None:
    """Without `describing`, its labels, notes, attributes and mappings are not handed on."""
    theirs, ours = edit.shown(old), edit.shown(into)
    moving = base_rows.subdivided(edit.store, old, theirs.values())
    staying = [n for n in base_rows.subdivided(edit.store, into, ours.values()) if n != old.n]
    staying = sorted(set(staying).difference(moving))
    check_successor(old, into, moving)
    final = dict(ours)
    stated = edit.labels(old)
    for lang, label in theirs.items() if describing else ():
        is_wanted = lang in prefer or (lang not in ours and lang in stated)
        if is_wanted and label not in leave_out:
            final[lang] = label
            edit.relabel(into, ours.get(lang), label)
    renames.follow(edit, staying, ours, final)
    renames.follow(edit, moving, theirs, final)
    _absorb(edit, old, into, describing=describing, translating=False)
    _leave_out(edit, into.n, leave_out)
    merge_twins(edit, moving)


def check_successor(old: HeadingRow, successor: HeadingRow, subdivided: Collection[int]) -> None:
    if successor.n == old.n or successor.n in subdivided:
        raise RefusalError("into-itself", label=old.label)
    if successor.status == "deprecated" and old.status != "deprecated":
        raise RefusalError("deprecated", label=successor.label, about=[successor.id])
    if successor.status == "draft" and old.status != "draft":
        raise RefusalError("draft", label=successor.label, about=[successor.id])


def merge_twins(edit: Edit, numbers: Iterable[int]) -> None:
    """Merge each of these into the heading that its primary label now duplicates, if any."""
    for n in numbers:
        if n in edit.change.survivors:
            continue
        heading = edit.at(n)
        labels = list(edit.labels(heading).values())
        for twin in [t for label in labels[:1] for t in label_rows.twins(edit.store, n, label)][:1]:
            # A public heading must not vanish into a draft.
            # Nor does one give up its id to a newcomer.
            is_lesser = twin.status == "draft" or twin.n > edit.change.last_old >= heading.n
            old, into = (twin, heading) if is_lesser else (heading, twin)
            _absorb(edit, old, into)


def _absorb(
    edit: Edit,
    old: HeadingRow,
    into: HeadingRow,
    *,
    describing: bool = True,
    translating: bool = True,
) -> None:
    change, n = edit.change, edit.permit(into).n
    edit.permit(old)
    if describing:
        _take_labels(edit, old, into, translating)
        if not change.original(n) and (original := change.original(old.n)):
            change.set_original(n, original)
    chosen = stated_discipline(change, n)
    for table in DETAIL_COLUMNS:
        if describing or table == "identifier":
            change.add_details(n, table, change.details(old.n, table))
    if chosen:  # A heading has one discipline.
        state_discipline(change, n, chosen)
    if old.iri:
        change.add_details(n, "identifier", [(old.iri, "")])
    if (old.status, into.status) == ("established", "implied"):
        change.update(n, "status", "established")
    for source, link_type, target, designator in change.links(old.n):
        # A heading in use has no successors.
        if (source, link_type) != (old.n, "replaced_by") or into.status == "deprecated":
            source, target = (n if end == old.n else end for end in (source, target))
            edit.link(source, link_type, target, designator)
    subjects.move_subjects(change, old.n, n)
    change.delete(old.n, successor=n)


def _take_labels(edit: Edit, old: HeadingRow, into: HeadingRow, translating: bool) -> None:
    change, ours = edit.change, edit.labels(into)
    for lang, label in edit.labels(old).items():
        if translating and lang not in ours:
            edit.relabel(into, None, label)
        elif not _repeats(label, ours.get(lang)):
            change.add_label(into.n, "variant", label)
    for role in _OTHER_ROLES:
        for label in change.labels(old.n, role):
            if not _repeats(label, ours.get(label.lang)):
                change.add_label(into.n, role, label)


def _repeats(label: Label, preferred: Label | None) -> bool:
    return preferred is not None and identity.same_heading(label.parts, preferred.parts)


def _leave_out(edit: Edit, n: int, facts: Collection[object]) -> None:
    change = edit.change
    for role in _OTHER_ROLES:
        for label in change.labels(n, role):
            if label in facts:
                change.remove_label(n, role, label)
    for table in DETAIL_COLUMNS:
        for value in change.details(n, table):
            if value in facts:
                change.remove_detail(n, table, value)
    unwanted = {
        (link.type, edit.find(link.target).n, link.designator)
        for link in facts
        if isinstance(link, Link)
    }
    for row in change.links(n) if unwanted else ():
        source, link_type, target, designator = row
        read = (link_type, target) if source == n else (INVERSE[link_type], source)
        if (*read, designator) in unwanted:
            edit.unlink(row)
