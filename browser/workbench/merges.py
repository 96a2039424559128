"""Merges two headings, side by side."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from flask import request

from browser.shell.stores import current_store
from browser.workbench import actions, builder
from browser.workbench.actions import Reply, UnseenError
from ontology_builder.editing import RefusalError
from ontology_builder.errors import HeadingsError
from ontology_builder.model import Heading, Link
from ontology_builder.store import queries

_FIELDS = ("variants", "hidden", "links", "notes", "attributes", "mappings", "identifiers")


class Choice(NamedTuple):
    """Something that may be kept or left out."""

    key: str
    value: Any
    sides: tuple[bool, bool]
    """Whether the heading that goes has it, and whether the one that stays does."""


def merge(id: str) -> Reply:
    heading, asked = actions.opened(id), request.args
    if not (asked.get("other") or asked.get("other_text")):
        return _choose(heading)
    try:
        other = actions.picked(asked.get("other", ""), asked.get("other_text", ""))
        if other.id == heading.id:
            raise RefusalError("into-itself", label=heading.label.text)
    except HeadingsError as error:
        return _choose(heading, error)
    if request.method != "POST":
        return _compare(heading, other)
    sent = request.form
    facts = [fact for own in _facts(heading, other).values() for fact in own]
    # Only what the page showed can have been left out.
    unticked = set(sent.get("shown", "").split()).difference(sent.getlist("keep"))
    prefer = [lang for lang in heading.labels if sent.get(f"prefer_{lang}") == "going"]
    versions = {heading.id: actions.version_sent(), other.id: actions.version_sent("other_version")}
    try:
        told = actions.with_subdivided(heading, other)
        with actions.editor_of(heading, other, expect=versions, told=told) as editor:
            leave_out = [fact.value for fact in facts if fact.key in unticked]
            editor.merge(heading, other, prefer=prefer, leave_out=leave_out)
    except UnseenError as unseen:
        return _compare(heading, other, unticked=unticked, prefer=prefer, unseen=unseen)
    except HeadingsError as error:
        now = [queries.get_heading(current_store(), x.id) for x in (heading, other)]
        return _compare(now[0], now[1], error, unticked=unticked, prefer=prefer)
    return actions.go("pages.heading", id=other.id)


def _choose(heading: Heading, error: HeadingsError | None = None) -> Reply:
    similar = builder.similar(heading.label.text, heading.id, 8)
    return actions.page("merge_choice", error, heading=heading, similar=similar)


def _compare(
    going: Heading, staying: Heading, error: HeadingsError | None = None, **chosen: object
) -> Reply:
    desk = actions.desk()
    return actions.page(
        "merge",
        error,
        heading=going,
        other=staying,
        facts=_facts(going, staying),
        versions=[desk.version(x) for x in (going, staying)],
        holdings=[desk.holdings(x, limit=1) for x in (going, staying)],
        **chosen,
    )


def _facts(going: Heading, staying: Heading) -> dict[str, list[Choice]]:
    def own(heading: Heading, field: str) -> Iterator[tuple[str, Any]]:
        for value in getattr(heading, field):
            if not isinstance(value, Link):
                yield actions.digest((field, value)), value
            elif value.target.id not in (going.id, staying.id):
                yield actions.digest((value.type, value.target.id, value.designator)), value

    facts = {}
    for field in _FIELDS:
        left, right = dict(own(going, field)), dict(own(staying, field))
        if both := left | right:
            facts[field] = [Choice(key, x, (key in left, key in right)) for key, x in both.items()]
    return facts
