"""Search results, the full list of a facet, the advanced form, and suggestions."""

from dataclasses import replace
from functools import partial
from typing import Any

from flask import Response, abort, jsonify, render_template, request, url_for
from flask_babel import format_decimal, gettext, ngettext, pgettext

from browser.search import leads
from browser.search.captions import FOR_TEMPLATES
from browser.search.urls import Asked, one_of
from browser.shell.addresses import page_offset
from browser.shell.captions import KINDS, STATUSES
from browser.shell.languages import content_lang
from browser.shell.stores import current_store
from ontology_builder.model import groups
from ontology_builder.search import (
    MOST_CLAUSES,
    Clause,
    Facet,
    HeadingSearch,
    Hit,
    Query,
    TitleSearch,
    buildable,
)
from ontology_builder.store.queries import Order, ways_in

PAGE = 25
FACET_PAGE = 60
_FACET_SHOWN = 6
_SUGGESTED = 10
_CORRECTED = 5
_LINES = 3
_CENTURIES = 70
_OFFERED = ("discipline", "where", "when", "topical", "form", "context", "kind", "language")
_ORDERS: tuple[Order, ...] = ("count", "name")


def _render(name: str, asked: Asked, found: HeadingSearch | TitleSearch, **values: Any) -> str:
    values["chosen"] = {facet: found.chosen(facet) for facet in asked.query.filters}
    values["has_titles"] = "title" in ways_in(current_store())
    return render_template(
        f"search/{name}.html", asked=asked, found=found, **values, **FOR_TEMPLATES
    )


def search() -> str:
    asked = Asked()
    found = asked.run()
    page = found.page(page_offset(PAGE), PAGE)
    facets = [_offered(found, name) for name in (found.FACETS if asked.of_titles else _OFFERED)]
    is_plain = not (asked.of_titles or page.offset or asked.query.filters)
    shown = {hit.heading.id for hit in page.items if isinstance(hit, Hit)}
    led, lacking = leads.consulted(asked.query.text if is_plain else "", shown)
    # Words that a reference knows are no slip of the keys.
    correction, corrected = None if page.total or led else found.correction(), None
    if correction and not asked.of_titles:
        corrected = HeadingSearch(found.store, replace(asked.query, text=correction))
    nearest = []
    if isinstance(found, HeadingSearch) and not page.total:
        nearest = found.nearest(_SUGGESTED)
    meant = corrected.page(0, _CORRECTED).items if corrected else []
    above = {one.heading.id for one in meant} | {one.heading.id for one in led}
    # The same words, sought among the other kind of thing.
    other = HeadingSearch if asked.of_titles else TitleSearch
    return _render(
        "search",
        asked,
        found,
        here=asked.url,
        page=page,
        size=PAGE,
        offered=[facet for facet in facets if _narrows(facet, page.total)],
        correction=correction,
        corrected=corrected,
        meant=meant,
        nearest=[hit for hit in nearest if hit.heading.id not in above],
        leads=led,
        lacking=lacking,
        string=buildable(found.store, asked.query.text, asked.query.lang) if nearest else None,
        terms=found.terms_named() if isinstance(found, HeadingSearch) and not page.offset else [],
        elsewhere=lambda: other(current_store(), Query(asked.query.text)).total,
    )


def _offered(found: HeadingSearch | TitleSearch, name: str) -> Facet:
    if name == "when":
        return found.facet(name, order="name", limit=_CENTURIES)
    if name == "discipline" and (chosen := found.query.filters.get(name)):
        # A class that is chosen opens into its subclasses.
        classes = {code[:1] for code in chosen}
        values = found.facet(name, order="name", limit=len(groups())).values
        return Facet(name, [value for value in values if value.value[0] in classes], True)
    return found.facet(name, limit=_FACET_SHOWN)


def _narrows(facet: Facet, total: int) -> bool:
    """That every result is a topic, or is in English, is not worth its room."""
    if facet.name in ("kind", "language"):
        return any(value.chosen or value.results != total for value in facet.values)
    return bool(facet.values)


def facet(name: str) -> str:
    asked = Asked()
    if name not in asked.kind.FACETS:
        abort(404)
    found, offset = asked.run(), page_offset(FACET_PAGE)
    order = one_of("order", request.args.get("order"), _ORDERS)
    holding = request.args.get("holding", "")
    return _render(
        "facet",
        asked,
        found,
        facet=found.facet(name, order=order, offset=offset, limit=FACET_PAGE, holding=holding),
        here=partial(asked.url, "search.facet", name=name, order=order, holding=holding),
        order=order,
        holding=holding,
        number=offset // FACET_PAGE + 1,
    )


def advanced() -> str:
    asked = Asked()
    # Words that were searched for on their own apply to the result of all the lines.
    is_apart = bool(asked.query.text and asked.query.clauses)
    lines = [Clause(asked.query.text)] if asked.query.text and not is_apart else []
    lines += asked.lines
    found = asked.run()
    wanted = max(_LINES, len(lines) + ("more" in request.args))
    lines = (lines + [Clause("")] * wanted)[: min(wanted, MOST_CLAUSES)]
    return _render(
        "advanced",
        asked,
        found,
        lines=lines,
        room=len(lines) < MOST_CLAUSES,
        is_apart=is_apart,
        here=partial(asked.url, "search.advanced"),
    )


def suggest() -> Response:
    """What static/suggest.js shows. `kind` narrows it, and may repeat."""
    query = Query(
        request.args.get("q", ""),
        filters={"kind": request.args.getlist("kind")},
        lang=content_lang(),
    )
    found = HeadingSearch(current_store(), query)
    page = found.suggestions(limit=_SUGGESTED)
    shown = {hit.heading.id for hit in page.items}
    further = [] if query.filters["kind"] else leads.suggestions(query.text, shown)
    count = len(page.items) + len(further)
    status = ngettext("%(num)d suggestion", "%(num)d suggestions", count)
    if not count and (correction := found.correction()):
        found = HeadingSearch(found.store, replace(query, text=correction))
        page = found.suggestions(limit=_SUGGESTED)
        status = gettext("Nothing matches. These match “%(text)s”.", text=correction)
    elif not count:
        status = gettext("Nothing matches.")
    elif page.total > len(shown):
        status = gettext(
            "%(shown)s of %(total)s", shown=len(shown), total=format_decimal(page.total)
        )
    response = jsonify(
        total=page.total,
        status=status,
        name=gettext("Suggestions"),
        see=pgettext("reference", "see"),
        suggestions=[_suggestion(found, hit) for hit in page.items] + further,
    )
    response.vary.add("Accept-Language")
    return response


def _suggestion(found: HeadingSearch, hit: Hit) -> dict[str, Any]:
    heading = hit.heading
    label, lang = heading.label_in(found.query.lang)
    remarks = [KINDS[heading.kind]] * (heading.kind != "topic")
    remarks += [STATUSES[heading.status]] * (heading.status in ("draft", "deprecated"))
    return {
        "id": heading.id,
        "url": url_for("pages.heading", id=heading.id),
        "label": label,
        "lang": lang,
        "via": hit.via,
        "via_lang": hit.via_lang,
        "see": hit.see,
        "pieces": list(found.words.marked(hit.via or label)),
        "remark": ", ".join(map(str, remarks)),
    }
