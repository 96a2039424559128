"""Changes what is said of one heading: its labels, variants, notes and links."""

from collections.abc import Iterable, Sequence

from ontology_builder.editing import renames, typed_text
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError, check_choice
from ontology_builder.model import INVERSE, KINDS, Attribute, Kind, Label, LinkType, Mapping, Note
from ontology_builder.store.facts import changes, glossary
from ontology_builder.store.facts.changes import Role
from ontology_builder.store.facts.disciplines import state_discipline, stated_discipline
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import label_rows


def usual_kind(edit: Edit, label: Label) -> Kind:
    """A subdivided heading is of its main heading's kind."""
    mains = label_rows.namesakes(edit.store, Label(label.main, (), label.lang), None)
    return mains[0].kind if label.subdivisions and len(mains) == 1 else "topic"


def set_kind(edit: Edit, heading: HeadingRow, kind: Kind) -> None:
    check_choice(kind, KINDS)
    if (kind == "genre") != (heading.kind == "genre"):
        edit.claim(heading)
    edit.change.update(heading.n, "kind", kind)


def preferred(edit: Edit, heading: HeadingRow, given: Label) -> Label:
    """A new preferred label, with the kinds that its subdivisions have in the present ones."""
    old = list(edit.shown(heading).values())
    if given in old:
        return old[old.index(given)]
    return typed_text.typed(edit.store, typed_text.label_of(given), heading.kind, old)


def set_labels(edit: Edit, heading: HeadingRow, given: Sequence[Label]) -> None:
    """The first is the primary one. Any other that is given as it is composed stays composed."""
    old, new = edit.labels(heading), [preferred(edit, heading, x) for x in given]
    if not new:
        raise RefusalError("empty")
    for at, label in enumerate(new):
        if any(other.lang == label.lang for other in new[:at]):
            raise RefusalError("one-label", lang=label.lang)
    shown = edit.shown(heading)
    if new[0].lang not in old and new[0].lang in shown:
        edit.change.prefer(heading.n, shown[new[0].lang])
    for lang in old.keys() - {label.lang for label in new}:
        edit.change.remove_label(heading.n, "preferred", old[lang])
        glossary.forget(edit.change, "main", old[lang])
    changed = [label for label in new if label != shown.get(label.lang)]
    for label in changed:
        renames.rename(edit, heading, label, fixed={other.lang for other in new})
    if edit.change.update(heading.n, "lang", new[0].lang):
        edit.claim(heading)


def add_variant(edit: Edit, heading: HeadingRow, variant: Label, role: Role = "variant") -> None:
    for other in label_rows.namesakes(edit.store, variant, heading.kind, primary=False):
        if role == "variant" and other.status == "established" and other.n != heading.n:
            raise RefusalError("variant-taken", label=variant.text, about=[other.id])
    edit.change.add_label(heading.n, role, variant)


def set_variants(
    edit: Edit, heading: HeadingRow, given: dict[Role, Sequence[Label] | None]
) -> None:
    """Replace the lists that are not None. Removals come first, so a form can change its role."""
    wanted: list[tuple[Role, Label]] = []
    for role, labels in given.items():
        if labels is None:
            continue
        old = {(x.text, x.lang): x for x in edit.change.labels(heading.n, role)}
        for label in labels:
            new = label if label in old.values() else typed_text.label_of(label)
            if old.pop((new.text, new.lang), None) is None:
                wanted.append((role, new))
        for label in old.values():
            edit.change.remove_label(heading.n, role, label)
    for role, label in wanted:
        add_variant(edit, heading, label, role)


def set_details(
    edit: Edit,
    n: int,
    notes: Iterable[Note] | None,
    attributes: Iterable[Attribute] | None,
    mappings: Iterable[Mapping] | None,
) -> None:
    """What a heading already has is kept as it is, even if it could not be typed in now."""
    change = edit.change
    if notes is not None:
        old = change.details(n, "note")
        own = [x if x in old else typed_text.note_of(x) for x in notes]
        changes.replace_details(change, n, "note", [x for x in own if x.text])
    if attributes is not None:
        old = change.details(n, "attribute")
        facts = [x if x in old else typed_text.attribute_of(x) for x in attributes]
        changes.replace_details(change, n, "attribute", [x for x in facts if x.name and x.value])
        state_discipline(change, n, stated_discipline(change, n))  # Of several, the last stays.
    if mappings is not None:
        old = change.details(n, "mapping")
        matches = [x if x in old else typed_text.mapping_of(x) for x in mappings]
        changes.replace_details(change, n, "mapping", matches)


def link(
    edit: Edit, one: HeadingRow, link_type: LinkType, other: HeadingRow, designator: str
) -> None:
    check_choice(link_type, list(INVERSE))
    _permit_link(edit, one, other)
    if one.n == other.n:
        raise RefusalError("self-link", label=one.label)
    replaced, successor = (other, one) if link_type == "replaces" else (one, other)
    if link_type in ("replaces", "replaced_by") and replaced.status != "deprecated":
        raise RefusalError("not-deprecated", label=replaced.label)
    if successor.status == "deprecated":
        raise RefusalError("deprecated", label=successor.label, about=[successor.id])
    edit.link(one.n, link_type, other.n, typed_text.short_text(designator))


def unlink(
    edit: Edit, one: HeadingRow, link_type: LinkType, other: HeadingRow, designator: str | None
) -> None:
    """Remove the links of one type between two headings."""
    check_choice(link_type, list(INVERSE))
    _permit_link(edit, one, other)
    ways = ((one.n, link_type, other.n), (other.n, INVERSE[link_type], one.n))
    rows = [x for x in edit.change.links(one.n) if x[:3] in ways and designator in (None, x[3])]
    if not rows:
        raise RefusalError("no-link", label=one.label, other=other.label)
    for row in rows:
        edit.unlink(row)


def _permit_link(edit: Edit, one: HeadingRow, other: HeadingRow) -> None:
    """The public sees no link that has a draft at either end."""
    if other.status != "draft":
        edit.permit(one)
