"""Splits, deprecates and deletes a heading."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from itertools import zip_longest
from typing import Literal, NamedTuple

from flask import request

from browser.workbench import actions
from browser.workbench.actions import Reply, UnseenError
from ontology_builder.editing import Editor, Holding, RefusalError
from ontology_builder.errors import HeadingsError
from ontology_builder.model import Heading, Label, Page

Verb = Literal["split", "deprecate"]


class Successor(NamedTuple):
    text: str
    id: str = ""
    """Empty for one that a split is to make."""
    translation: str = ""


def split(id: str) -> Reply:
    return _hand_on("split", actions.opened(id))


def deprecate(id: str) -> Reply:
    return _hand_on("deprecate", actions.opened(id))


def _hand_on(verb: Verb, heading: Heading) -> Reply:
    """The successors are in the URL. Once they are known, the form shares out what it has."""
    asked = request.args
    rows = zip_longest(*map(asked.getlist, ("to_text", "to_id", "to_translation")), fillvalue="")
    typed = [own for row in rows if (own := Successor(*map(str.strip, row))).text or own.id]
    successors, error, unseen = None, None, None
    try:
        if typed or "chosen" in asked or request.method == "POST":
            successors = _successors(verb, heading, typed)
        if successors is not None and request.method == "POST":
            return _retire(verb, heading, successors)
    except UnseenError as raised:
        unseen = raised
    except HeadingsError as refusal:
        error = refusal
    desk = actions.desk()
    return actions.page(
        "hand_on",
        error,
        verb=verb,
        heading=heading,
        typed=typed,
        unseen=unseen,
        successors=successors,
        holdings=desk.holdings(heading),
        version=desk.version(heading),
        digest=actions.digest,
    )


def _successors(verb: Verb, heading: Heading, typed: Sequence[Successor]) -> list[Successor]:
    found = []
    for text, own, translation in typed:
        if verb == "split" and not own:
            # Greek and English are told by their script.
            lang = heading.label.lang
            label = Label(text, (), "" if lang in ("el", "en") else lang)
            duplicates = actions.desk().duplicates(label, kind=heading.kind)
            same = [x for x in duplicates if x.by == "label"]
            found.append(Successor(text, same[0].heading.id if same else "", translation))
        else:
            successor = actions.picked(own, text)
            found.append(Successor(successor.label.text, successor.id, translation))
    found = list({x.id or x.text: x for x in found}.values())
    if verb == "split" and len(found) < 2:
        raise RefusalError("too-few")
    return found


def _retire(verb: Verb, heading: Heading, successors: Sequence[Successor]) -> Reply:
    names = [successor.id or successor.text for successor in successors]
    assign = _assignment(actions.desk().holdings(heading), names)
    with _editor_of(heading) as editor:
        if verb == "split":
            heirs = [
                [own.text, own.translation] if own.translation else name
                for own, name in zip(successors, names, strict=True)
            ]
            editor.split(heading, heirs, assign=assign)
        else:
            editor.deprecate(heading, *names, assign=assign)
    return actions.go("pages.heading", id=heading.id)


def _editor_of(heading: Heading, *others: Heading) -> AbstractContextManager[Editor]:
    expect, told = {heading.id: actions.version_sent()}, actions.with_subdivided(heading)
    return actions.editor_of(heading, *others, expect=expect, told=told)


def _assignment(holdings: Mapping[str, Page[Holding]], names: list[str]) -> dict[str, list[str]]:
    assign = {}
    for holding in (x for page in holdings.values() for x in page.items):
        ticked = request.form.getlist(f"share_{actions.digest(holding.key)}")
        if heirs := [name for at, name in enumerate(names) if str(at) in ticked]:
            assign[holding.key] = heirs
    return assign


def delete(id: str) -> Reply:
    heading, sent = actions.opened(id), request.form
    error, unseen = None, None
    if request.method == "POST":
        try:
            heir_id, text = sent.get("heir", ""), sent.get("heir_text", "").strip()
            heir = actions.picked(heir_id, text) if heir_id or text else None
            with _editor_of(heading, *filter(None, [heir])) as editor:
                editor.delete(heading, heir)
            return actions.go("pages.heading", id=heir.id) if heir else actions.go("workbench.home")
        except UnseenError as raised:
            unseen = raised
        except HeadingsError as refusal:
            error = refusal
    desk = actions.desk()
    holdings, version = desk.holdings(heading, limit=5), desk.version(heading)
    return actions.page(
        "delete", error, heading=heading, holdings=holdings, version=version, unseen=unseen
    )
