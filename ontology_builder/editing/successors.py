"""Turns the names that an editor gives for a split or a deprecation into ids and labels."""

from collections.abc import Mapping, Sequence

from ontology_builder.editing import typed_text
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.editing.retirements import Shares, Successor
from ontology_builder.model import Heading, Label, Ref
from ontology_builder.store.database import Store
from ontology_builder.store.facts import matches
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, heading_rows, headings, label_rows
from ontology_builder.text import split_parts
from ontology_builder.text.identity import same_heading

Given = str | Label | Heading | Ref | Mapping[str, str] | Sequence[str | Label]
"""A heading, or a new one's label: alone, in a list with its translations, or by language."""
Assignment = Mapping[str, str | Sequence[str]]
"""The successors that a link, title, variant or subdivided heading goes to, all by id or text."""


def successor_of(store: Store, old: HeadingRow, given: Given) -> Successor:
    if isinstance(given, Heading | Ref):
        return given.id
    if isinstance(given, Mapping):
        return [typed_text.label_of(text, lang) for lang, text in given.items()]
    first, *others = [given] if isinstance(given, str | Label) else given or [""]
    label = typed_text.label_of(first, None, old.primary_lang)
    if not others and (known := matches.by_id(store, label.text)):
        return known.id
    return [label, *map(typed_text.label_of, others)]


def shares_of(
    store: Store, old: HeadingRow, successors: Sequence[Successor], assign: Assignment | None
) -> Shares:
    if not assign:
        return {}
    whole = headings.get(store, old.id)
    subdivided = heading_rows.named(store, base_rows.subdivided(store, old, whole.labels.values()))
    held = (*(link.target for link in whole.links), *subdivided.values())
    ids = {ref.label: ref.id for ref in held} | {x.text: x.text for x in whole.variants}
    names = [_names_of(store, old, successor) for successor in successors]
    return {
        ids.get(key, key): [
            _place(names, x) for x in ([heirs] if isinstance(heirs, str) else heirs)
        ]
        for key, heirs in assign.items()
    }


def _names_of(store: Store, old: HeadingRow, successor: Successor) -> list[str]:
    if isinstance(successor, str):
        names, ids = [], [successor]
    else:
        names = [label.text for label in successor]
        ids = [x.id for x in label_rows.namesakes(store, successor[0], old.kind)]
    return [
        *names,
        *ids,
        *(x.text for own in ids for x in headings.get(store, own).labels.values()),
    ]


def _place(names: Sequence[list[str]], wanted: str) -> int:
    """The position of the successor that has exactly this name or, failing that, one like it."""
    exact = [at for at, own in enumerate(names) if wanted in own]
    alike = [
        at
        for at, own in enumerate(names)
        if any(same_heading(split_parts(wanted), split_parts(name)) for name in own)
    ]
    for at in exact or alike:
        return at
    raise RefusalError("no-successor", value=wanted)
