"""Turns a form into calls of the editor. What was not retyped is handed back exactly as it was."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from browser.workbench.actions import picked
from browser.workbench.form import Form, Row, link_key
from ontology_builder.editing import Editor
from ontology_builder.model import Attribute, Heading, Label, Mapping, Note

_T = TypeVar("_T")


def create(editor: Editor, form: Form, *, draft: bool) -> Heading:
    # Left at the default, a subdivided heading is of its main heading's kind.
    kind: Any = None if form.kind == Form().kind else form.kind
    heading = editor.create(form.label, kind=kind, draft=draft)
    _describe(editor, heading, replace(form, kind=heading.kind), heading.label)
    return heading


def update(editor: Editor, heading: Heading, form: Form) -> None:
    retyped = form.label != Form.of(heading).label
    _describe(editor, heading, form, form.label if retyped else heading.label)


def _describe(editor: Editor, heading: Heading, form: Form, label: Label) -> None:
    stored = Form.of(heading)

    def facts(name: str, own: Iterable[_T], make: Callable[..., _T]) -> list[_T]:
        known: dict[Row, _T] = dict(zip(stored.rows[name], own, strict=True))
        return [known.get(row) or make(*row) for row in form.rows[name]]

    def labelled(text: str, lang: str, *_: str) -> Label:
        return Label(text, (), lang)

    def noted(text: str, kind: Any, lang: str) -> Note:
        return Note(kind, text, lang)

    others = [x for x in heading.stated if x != heading.label]
    labels = [label, *facts("translation", others, labelled)]
    variants = facts("variant", [*heading.variants, *heading.hidden], labelled)
    hidden = [row[2] == "hidden" for row in form.rows["variant"]]
    kind: Any = form.kind
    editor.update(
        heading,
        kind=kind,
        labels=None if labels == [heading.label, *others] else labels,
        variants=[x for x, hide in zip(variants, hidden, strict=True) if not hide],
        hidden=[x for x, hide in zip(variants, hidden, strict=True) if hide],
        notes=facts("note", heading.notes, noted),
        attributes=facts("attribute", heading.attributes, lambda v, n, s: Attribute(n, v, s)),
        mappings=facts("mapping", heading.mappings, lambda iri, kind: Mapping(kind, iri)),
    )
    _relink(editor, heading, form)


def _relink(editor: Editor, heading: Heading, form: Form) -> None:
    """Removals come first, so that a link can be turned round."""
    for key, link in {link_key(x): x for x in heading.links}.items():
        if key in form.unlink:
            editor.unlink(heading, link.type, link.target, link.designator)
    link_type: Any
    for text, target, link_type, designator in form.rows["link"]:
        editor.link(heading, link_type, picked(target, text), designator)
