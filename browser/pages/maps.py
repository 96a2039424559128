"""The map of a heading, a subdivision or a context: what goes on it, and the file that it saves."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from flask import Response, make_response, render_template, request, url_for
from flask_babel import format_decimal, pgettext
from markupsafe import Markup
from pyroaring import BitMap

from browser.pages.entry import alphabetical, shared_name
from browser.pages.map_layout import MOST_LEAVES, Branch, Drawing, Stop, draw
from browser.shell.captions import LINKS, SUBDIVISION_KINDS
from browser.shell.languages import content_lang
from ontology_builder.model import Heading, LinkType, Page, Ref, Term
from ontology_builder.store import Store, queries, titles

_STATIC = Path(__file__).parents[1] / "static"
_FETCHED = MOST_LEAVES + 1
_COMPANIONS, _USED_WITH = 3, 5
_UPWARD: tuple[LinkType, ...] = ("broader", "creator", "expression_of", "replaced_by")
_SIDEWAYS: tuple[LinkType, ...] = ("related", "see_also", "replaces")
_DOWNWARD: tuple[LinkType, ...] = ("narrower", "creator_of", "expression")


def of_heading(store: Store, heading: Heading) -> Drawing:
    page = _url("pages.heading", heading.id)
    branches = [
        *_linked(heading, _UPWARD, page),
        *_base(heading),
        *_linked(heading, _SIDEWAYS + _DOWNWARD, page),
        *_used_with(store, heading, page),
        *_subdivided(store, heading, page),
        *_as_subdivision(store, heading),
        *_contexts(store, heading),
        *_shared(store, heading, page),
    ]
    return draw(_stop(heading.ref, "pages.heading"), branches)


def of_subdivision(store: Store, term: Term) -> Drawing:
    page = _url("pages.subdivision", term.id)
    members = _sample(store, queries.subdivision_members(store, term.id))
    branches = [_plain("member", pgettext("map", "Used in"), members, page)]
    if companions := queries.companions(store, [term], _COMPANIONS):
        leaves = [_companion(companion) for companion in companions]
        junction = Stop(pgettext("map", "Often with"))
        branches.insert(0, Branch("companion", junction, "", leaves, len(leaves), page))
    return draw(_stop(term, "pages.subdivision", f"hub {term.kind}"), branches)


def of_context(store: Store, term: Term) -> Drawing:
    page = _url("pages.context", term.id)
    members = queries.in_context(store, term, content_lang(), 0, _FETCHED)
    branches = [_plain("context", pgettext("map", "In this context"), members, page)]
    if term.heading:
        named = Page([term.heading], 1)
        branches.insert(0, _plain("base", pgettext("map", "Its heading"), named, page))
    return draw(_stop(term, "pages.context", "hub context"), branches)


def answer(drawing: Drawing, subject: str, **values: Any) -> Response:
    """The map's page or, at the address that ends in .svg, the map alone as a file."""
    if not _saving():
        page = render_template("pages/map.html", drawing=drawing, subject=subject, **values)
        return make_response(page)
    response = make_response(render_template("pages/map.svg", drawing=drawing, styles=_styles()))
    response.mimetype = "image/svg+xml"
    response.headers["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'"
    [named] = values.values()
    response.headers.set("Content-Disposition", "attachment", filename=f"map-{named.id}.svg")
    return response


def _linked(heading: Heading, link_types: Sequence[LinkType], page: str) -> Iterator[Branch]:
    for link_type in link_types:
        if refs := alphabetical(heading.linked(link_type)):
            found = Page(refs[:_FETCHED], len(refs))
            yield _plain(link_type, str(LINKS[link_type]), found, f"{page}#{link_type}")


def _used_with(store: Store, heading: Heading, page: str) -> Iterator[Branch]:
    if refs := [ref for ref, _ in titles.used_with(store, heading.id, _USED_WITH)]:
        found = Page(refs, len(refs))
        yield _plain("used_with", pgettext("map", "Often used with"), found, f"{page}#used-with")


def _base(heading: Heading) -> Iterator[Branch]:
    if heading.base:
        yield _plain("base", pgettext("map", "Subdivides"), Page([heading.base], 1), "")


def _subdivided(store: Store, heading: Heading, page: str) -> Iterator[Branch]:
    if members := BitMap().union(*queries.Subdivided(store, heading).by_kind.values()):
        found = _sample(store, members)
        branch = _plain("subdivided", pgettext("map", "Subdivided"), found, f"{page}#subdivided")
        own = heading.ref.label_in(content_lang())[0]
        yield branch._replace(leaves=[_after(own, leaf) for leaf in branch.leaves])


def _sample(store: Store, members: BitMap) -> Page[Ref]:
    """Some from all over a large set, whose first few would all begin with the same word."""
    count = min(len(members), _FETCHED)
    spread = BitMap(members[len(members) * i // count] for i in range(count))
    return Page(queries.in_order(store, spread, content_lang(), 0, count).items, len(members))


def _after(prefix: str, leaf: Stop) -> Stop:
    """A subdivided heading need not repeat the heading that it hangs from."""
    if not leaf.text.startswith(f"{prefix}--"):
        return leaf
    return leaf._replace(text=leaf.text.removeprefix(prefix), title=leaf.text)


def _as_subdivision(store: Store, heading: Heading) -> Iterator[Branch]:
    if term := queries.as_subdivision(store, heading):
        found = _sample(store, queries.subdivision_members(store, term.id))
        yield _subdivision_hub(term, found, _url("pages.subdivision", term.id))


def _contexts(store: Store, heading: Heading) -> Iterator[Branch]:
    for term in dict.fromkeys([*heading.contexts, *queries.as_context(store, heading)]):
        found = queries.in_context(store, term, content_lang(), 0, _FETCHED, besides=heading)
        hub = _stop(term, "pages.context_map")
        more = _url("pages.context", term.id)
        yield _hub("context", hub, pgettext("map", "Context"), found, more)


def _shared(store: Store, heading: Heading, page: str) -> Iterator[Branch]:
    sharing = queries.Sharing(store, heading, content_lang())
    for number, term in enumerate(sharing.subdivisions, 1):
        sharers = sharing.page(term, 0, _FETCHED)
        found = Page([sharer.ref for sharer in sharers.items], sharers.total)
        yield _subdivision_hub(term, found, f"{page}#{shared_name(number)}")


def _subdivision_hub(term: Term, found: Page[Ref], more: str) -> Branch:
    hub = _stop(term, "pages.subdivision_map")
    return _hub(f"shared {term.kind}", hub, str(SUBDIVISION_KINDS[term.kind]), found, more)


def _companion(term: Term) -> Stop:
    stop = _stop(term, "pages.subdivision_map", str(term.kind))
    return stop._replace(text=f"{stop.text} · {SUBDIVISION_KINDS[term.kind]}")


def _plain(style: str, name: str, found: Page[Ref], more: str) -> Branch:
    leaves = [_stop(ref, "pages.heading_map") for ref in found.items]
    return Branch(style, Stop(name), "", leaves, found.total, more)


def _hub(style: str, hub: Stop, sort: str, found: Page[Ref], more: str) -> Branch:
    caption = f"{sort} · {format_decimal(found.total)}" if found.total else sort
    return _plain(style, "", found, more)._replace(junction=hub, caption=caption)


def _stop(named: Ref | Term, endpoint: str, style: str = "") -> Stop:
    text, lang = named.label_in(content_lang())
    return Stop(text, lang, _url(endpoint, named.id), style, lang not in ("", content_lang()))


def _url(endpoint: str, named_id: str) -> str:
    anchor = "map" if endpoint.endswith("_map") else None
    return url_for(endpoint, id=named_id, _anchor=anchor, _external=_saving())


def _saving() -> bool:
    return request.path.endswith(".svg")


@cache
def _styles() -> Markup:
    """The map's styles in their light colours. Drawing programs do not read CSS variables."""
    declared = re.findall(r"(--[\w-]+): ([^;]+);", (_STATIC / "base.css").read_text("utf-8"))
    tokens = dict(reversed(declared))
    styles = (_STATIC / "map.css").read_text("utf-8")
    return Markup.escape(re.sub(r"var\((--[\w-]+)\)", lambda used: tokens[used[1]], styles))
