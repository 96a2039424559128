"""Renames a heading, in its other languages and in every heading that uses it."""

import re
from collections.abc import Container, Iterable, Mapping

from ontology_builder.editing.edit import Edit
from ontology_builder.model import NAME_KINDS, Label
from ontology_builder.model.terms import begins_with, correspond
from ontology_builder.store.facts import glossary, matches
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, heading_rows, term_uses
from ontology_builder.text import identity, qualifiers

Labels = Mapping[str, Label]
"""One heading's preferred labels, by language."""


def rename(
    edit: Edit,
    heading: HeadingRow,
    new: Label,
    *,
    keep_old: bool = True,
    contexts: bool = True,
    retyped: Container[str] = (),
) -> None:
    """Change one preferred label, and all that follows from it.

    `retyped` has the other languages in which the caller is changing the heading's label too.
    """
    old = edit.shown(heading)
    was = old.get(new.lang)
    edit.relabel(heading, was, new, keep_old=keep_old)
    if was and was != new:
        if not identity.same_heading([was.main], [new.main]):
            edit.begin_with(heading.n, new)
        spread(edit, heading, old, new, keep_old=keep_old, contexts=contexts, retyped=retyped)


def spread(
    edit: Edit,
    heading: HeadingRow,
    old: Labels,
    new: Label,
    *,
    keep_old: bool = True,
    contexts: bool = True,
    retyped: Container[str] = (),
    staying: Container[int] = (),
) -> list[int]:
    """Carry a new label to the heading's other labels, and to the headings that have the old one.

    Gives the subdivided headings that followed it: all but those that are `staying`.
    """
    was = old[new.lang]
    subdivided = [n for n in base_rows.subdivided(edit.store, heading, [was]) if n not in staying]
    qualified = _qualified_by(edit, heading) if contexts and not new.subdivisions else []
    if was.subdivisions and new.subdivisions:
        for label in edit.labels(heading).values():
            if label.lang != new.lang and label.lang not in retyped:
                _keep_in_step(edit, heading, was, new, label)
    # A label that was dropped is left out, so that those which begin with it are dropped too.
    now = edit.labels(heading)
    now |= {lang: x for lang, x in old.items() if lang in retyped or not x.subdivisions}
    follow(edit, subdivided, old, now | {new.lang: new}, keep_old=keep_old)
    _follow_name(edit, heading, was, new, keep_old)
    for other in map(edit.at, qualified if was.text != new.text else []):
        for label in edit.labels(other).values():
            # As in `follow`, a label takes its own language's form where there is one.
            if label.lang == new.lang or not _has_qualifier(label, old.get(label.lang)):
                reworded = requalified(label, was.text, new.text)
                edit.relabel(other, label, reworded, keep_old=keep_old)
    if qualified:
        glossary.reword(edit.change, "qualifier", was, new)
    return subdivided


def _keep_in_step(edit: Edit, heading: HeadingRow, was: Label, new: Label, other: Label) -> None:
    """Give a subdivided heading's label in another language the parts that the new one has.

    A part that has no translation yet may only have been respelled, so its old one stays. But no
    label stays under another main heading.
    """
    if not correspond(was, other) or identity.same_heading(was.parts, new.parts):
        return
    known = Glossary(edit.store)
    mains = matches.closest(matches.by_label(edit.store, [new.main]).same, new.lang, heading.kind)
    main = next((edit.shown(x).get(other.lang) for x in mains), None)
    if identity.same_heading([was.main], [new.main]):
        main = other._replace(subdivisions=())
    kept = dict(zip(map(identity.key, was.parts[1:]), other.subdivisions, strict=True))
    uses = []
    for at, use in enumerate(new.subdivisions):
        text = known.label("subdivision", use.text, new.lang, other.lang)
        same = kept.get(identity.key(use.text)) or (text and use._replace(text=text))
        if same or len(new.parts) == len(was.parts):
            uses.append(same or other.subdivisions[at])
    if main and len(uses) == len(new.subdivisions):
        edit.relabel(heading, other, Label(main.main, (*main.subdivisions, *uses), other.lang))
    elif other.lang != heading.primary_lang:
        _retire_label(edit, heading, was, other)


def _retire_label(edit: Edit, heading: HeadingRow, primary: Label, label: Label) -> None:
    """Make a translation a variant. It is composed anew once its terms are translated."""
    edit.permit(heading)
    glossary.learn(edit.change, primary, label)
    edit.change.remove_label(heading.n, "preferred", label)
    edit.change.add_label(heading.n, "variant", label)


def _follow_name(edit: Edit, heading: HeadingRow, was: Label, new: Label, keep_old: bool) -> None:
    """Rename the works, expressions and subordinate bodies that are entered under a name."""
    if was.subdivisions or new.subdivisions or was.main == new.main:
        return
    start = re.compile(rf"{re.escape(was.main.removesuffix('.'))}(\. |(?<=[-?!]) )")
    linked = {
        edit.at(source)
        for source, link_type, target, _ in edit.change.links(heading.n)
        if target == heading.n and link_type in ("creator", "expression_of", "broader")
    }
    names = [x for x in sorted(linked) if x.kind in NAME_KINDS and x.status != "deprecated"]
    names = [x for x in names if x.n not in edit.spared]
    stop = " " if new.main.endswith((".", "-", "?", "!")) else ". "
    for other, label in [(x, edit.labels(x).get(new.lang)) for x in names]:
        found = start.match(label.main) if label else None
        # An expression may have followed its work meanwhile.
        if label and found and label in edit.labels(other).values():
            main = new.main + stop + label.main[found.end() :]
            rename(edit, other, label._replace(main=main), keep_old=keep_old, contexts=False)


def _qualified_by(edit: Edit, heading: HeadingRow) -> list[int]:
    contexts = term_uses.contexts_named_by(edit.store, heading.n)
    found = {n for context in contexts for n in users_of(edit, "context", context)}
    return sorted(n for n in found - {heading.n} if n not in edit.spared)


def _has_qualifier(label: Label, name: Label | None) -> bool:
    own = qualifiers(label.main)
    return name is not None and any(identity.same_heading([x], name.parts) for x in own)


def follow(
    edit: Edit, subdivided: Iterable[int], old: Labels, new: Labels, *, keep_old: bool = True
) -> None:
    """Make headings that begin with one of the `old` labels begin with its `new` counterpart."""
    for n in subdivided:
        _change_language(edit, edit.at(n), old, new)
        heading = edit.at(n)
        own = list(edit.labels(heading).values())
        for label in own:
            starts = [x for x in old.values() if begins_with(label, x)]
            if not starts:
                continue
            start = next((x for x in starts if x.lang == label.lang), starts[0])
            instead = new.get(start.lang)
            if instead is None and label.lang == heading.primary_lang:
                instead = next(iter(new.values()), None)
            if instead is None:
                _retire_label(edit, heading, own[0], label)
            elif instead[:2] != start[:2]:
                rest = label.subdivisions[len(start.subdivisions) :]
                reworded = Label(instead.main, instead.subdivisions + rest, label.lang)
                edit.relabel(heading, label, reworded, keep_old=keep_old)


def _change_language(edit: Edit, heading: HeadingRow, old: Labels, new: Labels) -> None:
    """If its new main heading lacks its primary language, make another of its labels primary."""
    shown = edit.shown(heading)
    if heading.primary_lang in old.keys() - new.keys():
        for lang in [x for x in new if x in old and x in shown][:1]:
            edit.change.prefer(edit.permit(heading).n, shown[lang])
            edit.change.update(heading.n, "lang", lang)


def users_of(edit: Edit, table: term_uses.TermTable, term_id: str) -> list[int]:
    """The headings that use a term, and the drafts, which may, but are not indexed by it."""
    drafts = heading_rows.draft_numbers(edit.store)
    if table == "context":
        drafts = [n for n in drafts if edit.at(n).kind not in NAME_KINDS]
    return term_uses.members(edit.store, table, term_id) + drafts


def requalified(label: Label, old: str, new: str) -> Label:
    main = label.main
    for qualifier in qualifiers(main):
        if identity.same_heading([qualifier], [old]):
            main = re.sub(rf"\(\s*{re.escape(qualifier)}\s*\)", lambda _: f"({new})", main)
    return label._replace(main=main)
