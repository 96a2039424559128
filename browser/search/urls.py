"""Reads a search out of a URL, and writes the URLs of the searches next to it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any, TypeVar

from flask import request, url_for
from flask_babel import gettext

from browser.search.captions import value_name
from browser.shell.languages import content_lang
from browser.shell.stores import current_store
from ontology_builder.errors import QueryError
from ontology_builder.model import Ref
from ontology_builder.search import (
    MATCHES,
    OPERATORS,
    Clause,
    HeadingSearch,
    Position,
    Query,
    TitleSearch,
)
from ontology_builder.store.queries import headings_by_id

_T = TypeVar("_T", bound=str)
_MOST_SKIPPED = 99_999
CLAUSE_PARAMETERS = ("term", "field", "match", "op")


def one_of(name: str, given: str | None, choices: Sequence[_T]) -> _T:
    """The choice that a parameter names. Left out, it is the first."""
    for choice in choices:
        if not given or choice == given:
            return choice
    message = gettext("“%(name)s” must be one of: %(known)s.", name=name, known=", ".join(choices))
    raise QueryError(message)


def position() -> Position:
    """After a change of language, a list starts at the heading that it started at before."""
    if request.args.get("at") and request.args.get("was") != content_lang():
        for ref in headings_by_id(current_store(), [request.args["at"]]):
            return Position(ref.label_in(content_lang())[0])
    skip = request.args.get("skip", 0, type=int)
    return Position(request.args.get("from", ""), min(max(skip, 0), _MOST_SKIPPED))


def bookmark(first: Ref | None) -> dict[str, object]:
    """What the links to other languages carry, on a page of a list that is not its first."""
    start = position()
    if not first or start == Position():
        return {}
    return {"at": first.id, "was": content_lang(), "from": start.text, "skip": start.skip or None}


class Asked:
    """The search that this request names."""

    def __init__(self) -> None:
        args = request.args
        self.of_titles = one_of("in", args.get("in"), ["headings", "titles"]) == "titles"
        self.kind: type[HeadingSearch | TitleSearch] = (
            TitleSearch if self.of_titles else HeadingSearch
        )
        self.lines = [
            Clause(
                text or "",
                one_of("field", field, self.kind.FIELDS),
                one_of("match", match, MATCHES),
                one_of("op", operator, OPERATORS),
            )
            for text, field, match, operator in zip_longest(*map(args.getlist, CLAUSE_PARAMETERS))
        ]
        chosen = {x: list(dict.fromkeys(filter(None, args.getlist(x)))) for x in self.kind.FILTERS}
        years = [args.get(x, "").strip() for x in ("from", "to")]
        if any(years) and "when" in chosen:
            chosen["when"] = ["..".join(years) if not years[0] else "-".join(years)]
        self.query = Query(
            text=args.get("q", "").strip(),
            clauses=[line for line in self.lines if line.text.strip()],
            filters={facet: values for facet, values in chosen.items() if values},
            all_of=frozenset(x for x in args.getlist("all") if len(chosen.get(x, ())) > 1),
            sort=one_of("sort", args.get("sort"), self.kind.SORTS),
            lang=content_lang(),
        )

    def run(self) -> HeadingSearch | TitleSearch:
        return self.kind(current_store(), self.query, value_name)

    def parameters(self, **changes: object) -> dict[str, Any]:
        """This search's parameters, with some changed. None removes one."""
        query = self.query
        own: dict[str, Any] = {
            "q": query.text,
            "in": self.of_titles and "titles",
            **dict(zip(CLAUSE_PARAMETERS, zip(*query.clauses, strict=True), strict=False)),
            **query.filters,
            "all": sorted(query.all_of),
            "sort": query.sort != "relevance" and query.sort,
        }
        return {name: value for name, value in (own | changes).items() if value}

    def url(self, endpoint: str = "search.search", **changes: object) -> str:
        return url_for(endpoint, **self.parameters(**changes))

    def among_the_others(self, endpoint: str = "search.search") -> str:
        """The same words among titles, if these are headings, and the other way round.

        A field that the others lack becomes their nearest: their subject, or any field.
        """
        fields = (HeadingSearch if self.of_titles else TitleSearch).FIELDS
        nearest = "any" if self.of_titles else "subject"
        own = [x.field if x.field in fields else nearest for x in self.query.clauses]
        changes: dict[str, Any] = {
            "in": not self.of_titles and "titles",
            "field": own,
            "sort": None,
        }
        return self.url(endpoint, **self.unfiltered(), **changes)

    def toggled(self, facet: str, value: str) -> dict[str, list[str]]:
        """The change that chooses a value, or lets it go."""
        values = self.query.filters.get(facet, ())
        if value in values:
            return {facet: [x for x in values if x != value]}
        if facet == "discipline":  # A subclass takes the place of its class, and the other way.
            values = [x for x in values if value[:1] != x and x[:1] != value]
        return {facet: [*values, value]}

    def unfiltered(self) -> dict[str, None]:
        return dict.fromkeys([*self.query.filters, "all"])


def advanced_url() -> str:
    """From a search, the advanced form opens with that search in it."""
    with suppress(QueryError):
        if request.endpoint in ("search.search", "search.facet", "search.advanced"):
            return Asked().url("search.advanced")
    return url_for("search.advanced")
