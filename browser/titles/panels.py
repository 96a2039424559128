"""What each panel of a heading's page is given. None leaves the panel out."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from flask import request

from browser.shell.addresses import page_offset
from browser.shell.languages import interface_lang
from browser.shell.stores import current_store
from ontology_builder.errors import NotFoundError
from ontology_builder.model import DISCIPLINE, NAME_KINDS, WORK_KINDS, Heading, Page, Ref, names
from ontology_builder.model.names import (
    NOT_A_SUBJECT,
    Captioned,
    Relation,
    facts,
    relations_of,
    succession,
)
from ontology_builder.store import queries, titles

Values = dict[str, Any] | None

TITLES_A_PAGE = 10
NAMES_A_PAGE = 40
_NAMING_HEADINGS = frozenset(
    {"birth_place", "death_place", "country", "residence", "place", "origin_place"}
    | {"occupation", "field_of_activity", "group", "prominent_member", "form_of_work"}
)
"""The attributes whose values may be headings too."""
_CODES = frozenset(
    {"identifier", "website", "class_number", "category", "area_code", "equivalent"}
    | {"subject_use", "subdivided_by_place", "pattern", "pattern_heading"}
)


def subject_use(heading: Heading) -> Values:
    use = names.not_a_subject(heading, _find)
    return {"instead": use.instead} if use else None


def attributes(heading: Heading) -> Values:
    """Who or what a name is: the heart of its page."""
    shown = [fact for fact in facts(heading, interface_lang()) if _tells_who(heading, fact)]
    named = {
        value.text: titles.heading_named(current_store(), value.text)
        for fact in shown
        if fact.name in _NAMING_HEADINGS
        for value in fact.values
    }
    return {"facts": shown, "named": named, "naming_headings": _NAMING_HEADINGS} if shown else None


def details(heading: Heading) -> Values:
    """Codes and numbers, and all the attributes of a heading that is not a name."""
    # That a name is not used as a subject is said at the top of the page.
    said = NOT_A_SUBJECT.name if NOT_A_SUBJECT in heading.attributes else None
    own = facts(heading, interface_lang())
    # So is its discipline, in a panel of its own.
    own = [fact for fact in own if fact.name not in (said, DISCIPLINE)]
    shown = [fact for fact in own if not _tells_who(heading, fact)]
    return {"facts": shown} if shown else None


def _tells_who(heading: Heading, fact: Captioned) -> bool:
    return heading.kind in NAME_KINDS and fact.name not in _CODES


def name(heading: Heading) -> Values:
    if heading.kind not in NAME_KINDS:
        return None
    cluster = names.cluster(heading, _find)
    lang = interface_lang()
    roles: dict[str, str] = {}
    groups: dict[tuple[str, bool], list[Relation]] = {}
    in_cluster = {*cluster.others, cluster.basic} if cluster else set()
    for relation, worded in zip(relations_of(heading), relations_of(heading, lang), strict=True):
        if relation.designator not in names.IDENTITIES or relation.target not in in_cluster:
            groups.setdefault((worded.designator, worded.reverse), []).append(worded)
        elif relation.designator in ("Real identity", "Alternate identity"):
            roles[relation.target.id] = worded.designator
    chain = succession(heading, _find)
    bodies = heading.linked("narrower") if heading.kind in ("corporate", "meeting") else []
    offset = page_offset(NAMES_A_PAGE, "bodies_page")
    return {
        "cluster": cluster,
        "is_shared": bool(cluster and cluster.basic and _is_shared(cluster.basic)),
        "roles": roles,
        "groups": sorted(groups.items(), key=lambda group: not group[0][0]),
        # Its neighbours alone are among its relations already.
        "chain": [(own.ref, _span(own)) for own in chain] if len(chain) > 2 else [],
        "bodies": Page(bodies[offset : offset + NAMES_A_PAGE], len(bodies), offset),
        "size": NAMES_A_PAGE,
    }


def _is_shared(basic: Ref) -> bool:
    """UNIMARC names a basic heading only for a pseudonym that several people share."""
    heading, original = _find(basic.id), queries.original_record(current_store(), basic.id)
    is_unimarc = original is not None and original.format == "unimarc"
    if heading and is_unimarc and any(x.designator == "Other name" for x in relations_of(heading)):
        return True
    return heading is not None and names.is_shared(heading, _find)


def _span(heading: Heading) -> str:
    dates = {fact.name: fact.values[0].text for fact in facts(heading, interface_lang())}
    start = dates.get("start_date") or dates.get("active_from", "")
    end = dates.get("end_date") or dates.get("active_until", "")
    return f"{start}–{end}" if start or end else ""


def works(heading: Heading) -> Values:
    offset = page_offset(NAMES_A_PAGE, "works_page")
    own = titles.works_of(current_store(), heading.id, offset=offset, limit=NAMES_A_PAGE)
    expressed = filter(None, (_find(work.id) for work in heading.linked("expression_of")))
    others = [x for work in expressed for x in work.linked("expression") if x.id != heading.id]
    return {"works": own, "size": NAMES_A_PAGE, "other_expressions": list(dict.fromkeys(others))}


def naming(heading: Heading) -> Values:
    page = titles.naming(
        current_store(),
        heading.id,
        order=_order(),
        offset=page_offset(TITLES_A_PAGE, "by_page"),
        limit=TITLES_A_PAGE,
    )
    is_work = heading.kind in WORK_KINDS
    values = {"page": page, "size": TITLES_A_PAGE, "order": _order(), "is_work": is_work}
    return values if page.total else None


def about(heading: Heading) -> Values:
    """Those of its subdivided forms are shown too, unless the reader says otherwise."""
    store = current_store()
    counts = {
        "own": titles.count(store, heading.id),
        "subdivided": titles.counts(store, [heading.id]).get(heading.id, 0),
        "all": titles.count_below(store, heading.id),
    }
    if counts["all"] == 0:
        return None
    # A reader who comes for books should not have to ask twice.
    usual = "all" if counts["all"] and not counts["subdivided"] else "subdivided"
    scope = next((x for x in counts if x == request.args.get("titles")), usual)
    page = titles.about(
        store,
        heading.id,
        below=scope == "all",
        subdivided=scope == "subdivided",
        order=_order(),
        offset=page_offset(TITLES_A_PAGE, "titles_page"),
        limit=TITLES_A_PAGE,
    )
    counts[scope] = page.total
    # Of scopes that have the same titles, the narrowest stands for all.
    scopes = {count: name for name, count in reversed(counts.items())}
    return {
        "page": page,
        "size": TITLES_A_PAGE,
        "order": _order(),
        "scope": scopes[page.total],
        "scopes": [(name, count) for name, count in counts.items() if scopes[count] == name],
    }


def used_with(heading: Heading) -> Values:
    found = titles.used_with(current_store(), heading.id)
    return {"used_with": found} if found else None


def title_counts(refs: Iterable[Ref]) -> dict[str, int]:
    return titles.counts(current_store(), [ref.id for ref in refs])


def _order() -> titles.Order:
    asked = request.args.get("titles_order")
    return next((order for order in titles.ORDERS if order == asked), "newest")


def _find(heading_id: str) -> Heading | None:
    with suppress(NotFoundError):
        return queries.get_heading(current_store(), heading_id)
    return None
