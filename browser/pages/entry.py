"""Gathers what a heading's page shows. Each list is paged by a parameter of its own."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar
from urllib.parse import quote

from flask import request

from browser.shell.addresses import page_offset
from browser.shell.languages import content_lang, interface_lang
from ontology_builder.model import NAME_KINDS, Heading, LinkType, Page, Ref, Term
from ontology_builder.model.names import Relation, relations_of
from ontology_builder.store import Store, queries
from ontology_builder.text import sort_key

LINKS_PER_PAGE = 40
GROUP_PER_PAGE = 20
CONTEXT_PER_PAGE = 30
_COMMONEST = 8
_REASONS_AHEAD = 7
_WORTH_FOLDING = 4

_T = TypeVar("_T")


class Listing(NamedTuple):
    """One list of a page. Its name is both its anchor and the parameter that pages it."""

    name: str
    about: Any
    page: Page[Any]
    size: int


class Run(NamedTuple):
    """Headings that share the same subdivisions with this one."""

    reason: queries.Reason
    refs: list[Ref]
    """Those that are on this page of the group. None are, if the run begins on a later page."""
    again: bool
    """Whether the group of another of those subdivisions has just listed them."""


def entry(store: Store, heading: Heading) -> dict[str, Any]:
    return {
        "paths": queries.from_the_top(store, heading),
        "links": _links(heading),
        "subdivided": _subdivided(store, heading),
        "shares": _shares(store, heading),
        "contexts": _contexts(store, heading),
        "as_subdivision": queries.as_subdivision(store, heading),
        "catalogue_url": _catalogue_url(store, heading),
    }


def alphabetical(named: Sequence[Ref] | Sequence[Term]) -> list[Any]:
    """In the order of the labels that are shown."""
    lang = content_lang()
    return sorted(named, key=lambda one: sort_key(one.label_in(lang)[0]))


def shared_name(number: int) -> str:
    return f"shared{number}"


def stretch(name: str, about: object, items: Sequence[_T], size: int) -> Listing:
    offset = page_offset(size, name)
    return Listing(name, about, Page(items[offset : offset + size], len(items), offset), size)


def _links(heading: Heading) -> list[Listing]:
    shown: list[LinkType] = ["broader", "narrower", "related", "see_also", "replaces"]
    # The panel of names lists these, with their designators and as subordinate bodies.
    if heading.kind in NAME_KINDS:
        shown.remove("related")
    if heading.kind in ("corporate", "meeting"):
        shown.remove("narrower")
    designated = {one.target: one for one in relations_of(heading, interface_lang())}
    listings = []
    for link_type in shown:
        known = designated if link_type == "related" else {}
        found = [known.get(ref) or Relation(ref) for ref in alphabetical(heading.linked(link_type))]
        if found:
            listings.append(stretch(link_type, link_type, found, LINKS_PER_PAGE))
    return listings


def _subdivided(store: Store, heading: Heading) -> list[tuple[Listing, list[Term]]]:
    """For each kind its headings and, if they are many, the subdivisions to narrow them by."""
    subdivided, groups = queries.Subdivided(store, heading), []
    for kind, members in subdivided.by_kind.items():
        name = f"by-{kind or 'other'}"
        common = subdivided.commonest(kind, _COMMONEST) if len(members) > GROUP_PER_PAGE else {}
        wanted = request.args.get(f"{name}-next")
        shown = next((own for term, own in common.items() if term.id == wanted), members)
        offset = page_offset(GROUP_PER_PAGE, name)
        page = queries.in_order(store, shown, content_lang(), offset, GROUP_PER_PAGE)
        choices = [term._replace(headings=len(own)) for term, own in common.items()]
        groups.append((Listing(name, kind, page, GROUP_PER_PAGE), choices))
    return groups


def _shares(store: Store, heading: Heading) -> list[tuple[Listing, list[Run]]]:
    sharing = queries.Sharing(store, heading, content_lang())
    groups = []
    listed: set[Ref] = set()
    for number, term in enumerate(sharing.subdivisions, 1):
        name = shared_name(number)
        page = sharing.page(term, page_offset(GROUP_PER_PAGE, name), GROUP_PER_PAGE)
        runs = []
        for reason in sharing.reasons(term):
            refs = [sharer.ref for sharer in page.items if sharer.shared == reason.shared]
            again = not page.offset and len(refs) > _WORTH_FOLDING and listed.issuperset(refs)
            if refs or reason.offset >= page.offset:
                runs.append(Run(reason, refs, again))
        listed.update(sharer.ref for sharer in page.items)
        shown = sum(bool(run.refs) for run in runs) + _REASONS_AHEAD
        groups.append((Listing(name, term, page, GROUP_PER_PAGE), runs[:shown]))
    return groups


def _contexts(store: Store, heading: Heading) -> list[Listing]:
    """The contexts that it is in, and then those that it is."""
    own = [*heading.contexts, *queries.as_context(store, heading)]
    listings = []
    for number, term in enumerate(dict.fromkeys(own), 1):
        name = f"context{number}"
        offset = page_offset(CONTEXT_PER_PAGE, name)
        page = queries.in_context(
            store, term, content_lang(), offset, CONTEXT_PER_PAGE, besides=heading
        )
        listings.append(Listing(name, term, page, CONTEXT_PER_PAGE))
    return listings


def _catalogue_url(store: Store, heading: Heading) -> str:
    return store.settings.catalogue_url.replace("{heading}", quote(heading.label.text, safe=""))
