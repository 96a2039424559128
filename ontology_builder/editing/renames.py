"""Renames a heading, a subdivision or a context, in every heading that uses it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.model import NAME_KINDS, Label, Subdivision, SubdivisionKind, Term
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, heading_rows, term_uses
from ontology_builder.text import identity
from ontology_builder.text.parts import qualifiers, split_parts

Labels = Mapping[str, Label]
"""One heading's preferred labels, by language."""


def rename(
    edit: Edit, heading: HeadingRow, new: Label, *, keep_old: bool = True, contexts: bool = True
) -> None:
    """Change one preferred label, and the headings that begin with it or are qualified by it."""
    old = edit.labels(heading)
    was = old.get(new.lang)
    if was is None or was == new:
        edit.relabel(heading, was, new)
        return
    subdivided = base_rows.subdivided(edit.store, heading, [was])
    qualified = _qualified_by(edit, heading) if contexts and not new.subdivisions else []
    edit.relabel(heading, was, new, keep_old=keep_old)
    follow(edit, subdivided, old, old | {new.lang: new}, keep_old=keep_old)
    _follow_name(edit, heading, was, new, keep_old)
    for other in map(edit.at, qualified if was.text != new.text else []):
        for label in edit.labels(other).values():
            # As in `follow`, a label takes its own language's form where there is one.
            if label.lang == new.lang or not _has_qualifier(label, old.get(label.lang)):
                reworded = _requalified(label, was.text, new.text)
                edit.relabel(other, label, reworded, keep_old=keep_old)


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
    stop = " " if new.main.endswith((".", "-", "?", "!")) else ". "
    for other, label in [(x, edit.labels(x).get(new.lang)) for x in names]:
        found = start.match(label.main) if label else None
        # An expression may have followed its work meanwhile.
        if label and found and label in edit.labels(other).values():
            main = new.main + stop + label.main[found.end() :]
            rename(edit, other, label._replace(main=main), keep_old=keep_old, contexts=False)


def _qualified_by(edit: Edit, heading: HeadingRow) -> list[int]:
    contexts = term_uses.contexts_named_by(edit.store, heading.n)
    found = {n for context in contexts for n in _users(edit, "context", context)}
    return sorted(found - {heading.n})


def _has_qualifier(label: Label, name: Label | None) -> bool:
    own = qualifiers(label.main)
    return name is not None and any(identity.same_heading([x], name.parts) for x in own)


def follow(
    edit: Edit, subdivided: Iterable[int], old: Labels, new: Labels, *, keep_old: bool = True
) -> None:
    """Make headings that begin with one of the `old` labels begin with its `new` counterpart."""
    for heading in map(edit.at, subdivided):
        for label in edit.labels(heading).values():
            starts = [x for x in old.values() if _begins_with(label, x)]
            if not starts:
                continue
            start = next((x for x in starts if x.lang == label.lang), starts[0])
            instead = new.get(start.lang)
            if instead is None and label.lang == heading.primary_lang:
                instead = next(iter(new.values()), None)
            if instead and instead[:2] != start[:2]:
                rest = label.subdivisions[len(start.subdivisions) :]
                reworded = Label(instead.main, instead.subdivisions + rest, label.lang)
                edit.relabel(heading, label, reworded, keep_old=keep_old)


def _begins_with(label: Label, start: Label) -> bool:
    length = len(start.parts)
    return len(label.parts) > length and identity.same_heading(label.parts[:length], start.parts)


def _users(edit: Edit, table: term_uses.TermTable, term_id: str) -> list[int]:
    """The headings that use a term, and the drafts, which may, but are not indexed by it."""
    drafts = heading_rows.draft_numbers(edit.store)
    if table == "context":
        drafts = [n for n in drafts if edit.at(n).kind not in NAME_KINDS]
    return term_uses.members(edit.store, table, term_id) + drafts


def rename_subdivision(edit: Edit, term: Term, text: str, lang: str) -> None:
    """One part replaces the subdivision's last part. Several replace a place's whole chain."""
    parts, chain = split_parts(text), split_parts(term.label)
    if not parts:
        raise RefusalError("empty-part")

    def reword(label: Label, span: slice) -> Label:
        uses = list(label.subdivisions)
        if lang != term.lang and label.lang != lang:
            return label
        if lang == term.lang and not identity.same_heading([x.text for x in uses[span]], chain):
            return label
        model = uses[span.stop - 1]
        replaced = span if len(parts) > 1 else slice(span.stop - 1, span.stop)
        uses[replaced] = [model._replace(text=part) for part in parts]
        return label._replace(subdivisions=tuple(uses))

    _reword_uses(edit, _users(edit, "subdivision", term.id), chain, reword)


def set_kind(
    edit: Edit, chain: list[str], kind: SubdivisionKind, headings: Iterable[int], *, exact: bool
) -> bool:
    """State a subdivision's kind. Unless `exact`, a place may be named without its chain."""

    def reword(label: Label, span: slice) -> Label:
        uses = list(label.subdivisions)
        uses[span.stop - 1] = Subdivision(uses[span.stop - 1].text, kind)
        return label._replace(subdivisions=tuple(uses))

    return _reword_uses(edit, headings, chain, reword, exact=exact)


def set_kind_everywhere(edit: Edit, term: Term, kind: SubdivisionKind) -> None:
    users = _users(edit, "subdivision", term.id)
    set_kind(edit, split_parts(term.label), kind, users, exact=True)


def _reword_uses(
    edit: Edit,
    headings: Iterable[int],
    chain: list[str],
    reword: Callable[[Label, slice], Label],
    *,
    exact: bool = True,
) -> bool:
    """Apply `reword` wherever a primary label has the chain, and to its translations there."""
    found = False
    for heading in map(edit.at, headings):
        labels = list(edit.labels(heading).values())
        spans = list(_spans(labels[0], chain, exact)) if labels else []
        found |= bool(spans)
        for label in labels if spans else ():
            if len(label.subdivisions) == len(labels[0].subdivisions):
                reworded = label
                for span in reversed(spans):
                    reworded = reword(reworded, span)
                edit.relabel(heading, label, reworded)
    return found


def _spans(label: Label, chain: list[str], exact: bool) -> Iterator[slice]:
    """Where among a label's subdivisions a term stands. A place begins where its chain does."""
    uses, start = label.subdivisions, 0
    for at, use in enumerate(uses):
        if not (at and use.kind == uses[at - 1].kind == "geographic"):
            start = at
        span = slice(start if exact else max(at + 1 - len(chain), 0), at + 1)
        if identity.same_heading([x.text for x in uses[span]], chain):
            yield span


def rename_context(edit: Edit, term: Term, text: str, lang: str) -> None:
    if not text:
        raise RefusalError("empty-part")
    if "--" in text or qualifiers(f"({text})") != [text]:
        raise RefusalError("qualifier")
    for heading in map(edit.at, _users(edit, "context", term.id)):
        labels = list(edit.labels(heading).values())
        own = qualifiers(labels[0].main) if labels else []
        places = [at for at, x in enumerate(own) if identity.same_heading([x], [term.label])]
        for label in labels if places else ():
            theirs = qualifiers(label.main)
            if lang == term.lang:
                edit.relabel(heading, label, _requalified(label, term.label, text))
            elif lang == label.lang and len(theirs) == len(own):
                edit.relabel(heading, label, _requalified(label, theirs[places[0]], text))


def _requalified(label: Label, old: str, new: str) -> Label:
    main = label.main
    for qualifier in qualifiers(main):
        if identity.same_heading([qualifier], [old]):
            main = re.sub(rf"\(\s*{re.escape(qualifier)}\s*\)", lambda _: f"({new})", main)
    return label._replace(main=main)
