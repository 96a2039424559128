"""Renames a heading in one language, and with it every heading that uses that label."""

import re
from collections.abc import Container, Iterable, Mapping

from ontology_builder.editing.edit import Edit
from ontology_builder.model import NAME_KINDS, Label
from ontology_builder.model.terms import begins_with
from ontology_builder.store.facts import glossary, matches
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, heading_rows, term_uses
from ontology_builder.text import dates, identity, qualifiers
from ontology_builder.text.language import script_language

Labels = Mapping[str, Label]
"""One heading's preferred labels, by language."""


def rename(
    edit: Edit,
    heading: HeadingRow,
    new: Label,
    *,
    keep_old: bool = True,
    contexts: bool = True,
    fixed: Container[str] = (),
) -> None:
    """Change one preferred label, and all that follows from it.

    `fixed` has the other languages in which the caller has given the heading's label.
    """
    old, stated = edit.shown(heading), edit.labels(heading)
    was, primary = old.get(new.lang), stated.get(heading.primary_lang)
    if was and new.lang not in stated and primary and primary.subdivisions:
        # Nobody typed the old one, and only headings that are in this language depend on it.
        edit.relabel(heading, was, new, keep_old=False)
        longer = map(edit.at, base_rows.subdivided(edit.store, heading, [was]))
        dependent = [other.n for other in longer if other.primary_lang == new.lang]
        follow(edit, dependent, old, old | {new.lang: new}, keep_old=keep_old)
        return
    edit.relabel(heading, was, new, keep_old=keep_old)
    if was and was != new:
        if was == primary and not identity.same_heading([was.main], [new.main]):
            edit.begin_with(heading.n, new)
        spread(edit, heading, old, new, keep_old=keep_old, contexts=contexts, fixed=fixed)


def spread(
    edit: Edit,
    heading: HeadingRow,
    old: Labels,
    new: Label,
    *,
    keep_old: bool = True,
    contexts: bool = True,
    fixed: Container[str] = (),
    staying: Container[int] = (),
) -> list[int]:
    """Carry a heading's new label to the headings that have its old one, in that language.

    Gives the subdivided headings that followed it: all but those that are `staying`.
    """
    was, now = old[new.lang], {**old, new.lang: new}
    subdivided = [n for n in base_rows.subdivided(edit.store, heading, [was]) if n not in staying]
    qualified = _qualified_by(edit, heading) if contexts and not new.subdivisions else []
    if new.lang == heading.primary_lang and was.subdivisions and new.subdivisions:
        for other in list(edit.labels(heading).values())[1:]:
            if other.lang not in fixed and _is_outdated(edit, heading, was, new, other):
                _retire_label(edit, heading, was, other)
                now.pop(other.lang, None)
    follow(edit, subdivided, old, now, keep_old=keep_old)
    _follow_name(edit, heading, was, new, keep_old)
    for user in map(edit.at, qualified if was.text != new.text else []):
        for label in edit.labels(user).values():
            if label.lang == new.lang or borrows(label, was.text, new.text, old):
                reworded = requalified(label, was.text, new.text)
                edit.relabel(user, label, reworded, keep_old=keep_old)
    if qualified:
        glossary.reword(edit.change, "qualifier", was, new)
    if not (was.subdivisions or new.subdivisions):
        glossary.reword(edit.change, "main", was, new)
    return subdivided


def borrows(label: Label, old: str, new: str, translated: Container[str]) -> bool:
    """Whether a label that has a term's words in another language than its own takes their rename.

    It does if the term has no label in its language (`translated` has those in which it has), if
    the words are Greek and so cannot be its own, or if they are a date. It never changes script.
    """
    script = script_language(old)
    is_date = dates.is_bare(old) and dates.is_bare(new)
    is_foreign = label.lang not in translated or (script == "el" and label.lang != "el")
    return is_date or (is_foreign and script == script_language(new))


def _is_outdated(edit: Edit, heading: HeadingRow, was: Label, new: Label, other: Label) -> bool:
    """Whether a translation is known to say something else than the new primary label does.

    A part that no other heading has may be only a respelling, so the translation then stays.
    """
    if len(was.parts) != len(new.parts):
        return True
    if not identity.same_heading([was.main], [new.main]):
        mains = matches.by_label(edit.store, [new.main]).same
        closest = matches.closest(mains, new.lang, heading.kind)
        main = next((edit.shown(x).get(other.lang) for x in closest), None)
        if not (main and begins_with(other, main)):
            return True
    known, unchanged = Glossary(edit.store), set(map(identity.key, was.parts))
    for text in (part for part in new.parts[1:] if identity.key(part) not in unchanged):
        if translation := known.label("subdivision", text, new.lang, other.lang):
            if identity.key(translation) not in map(identity.key, other.parts):
                return True
        elif term_uses.terms_spelled(edit.store, "subdivision", [text]):
            return True
    return False


def _retire_label(edit: Edit, heading: HeadingRow, primary: Label, label: Label) -> None:
    """Make a translation a variant. One is composed in its place once its terms are translated."""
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
