"""The outline of disciplines, the page of one group, and a heading's own discipline."""

from itertools import groupby
from typing import Any

from flask import abort, render_template

from browser.access import account
from browser.shell.addresses import page_offset
from browser.shell.languages import content_lang, translated
from browser.shell.stores import current_store
from browser.workbench import actions
from ontology_builder.model import UNPLACED, Group, Heading, Page, groups
from ontology_builder.store import index, queries

PAGE = 100


def outline() -> str:
    top = queries.top_of(current_store())
    classes = [(own, top.below(own.group.code)) for own in top.below(None)]
    return render_template("disciplines/outline.html", classes=classes, top=top)


def group(code: str) -> str:
    store, shown = current_store(), groups().get(code) or abort(404)
    top, offset = queries.top_of(store), page_offset(PAGE)
    members = top.within(code)
    if code == UNPLACED:
        numbers = queries.most_used_first(store, members)[offset : offset + PAGE]
        refs = index.heading_refs(store, numbers)
        page = Page([refs[n] for n in numbers], len(members), offset)
    else:
        page = queries.in_order(store, members, content_lang(), offset, PAGE)
    return render_template(
        "disciplines/group.html",
        group=shown,
        subclasses=top.below(code),
        page=page,
        size=PAGE,
        placings=queries.placings(store, [ref.id for ref in page.items]),
        has_topics=shown.is_discipline or code == UNPLACED,
        version=actions.desk().version,
        why=lambda placing: translated(placing.why),
    )


def choices() -> list[list[Group]]:
    """Each class with its subclasses."""
    disciplines = (own for own in groups().values() if own.is_discipline)
    return [list(own) for _, own in groupby(disciplines, lambda own: own.code[0])]


def panel(heading: Heading) -> dict[str, Any] | None:
    if (heading.main or heading).kind != "topic" or heading.status == "deprecated":
        return None
    placing = queries.placing_of(current_store(), heading)
    if not (placing and placing.code):
        return {"group": None} if account() else None
    return {"group": groups()[placing.code], "placing": placing, "why": translated(placing.why)}
