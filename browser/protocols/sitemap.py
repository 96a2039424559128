"""For search engines: the sitemap, and robots.txt."""

from collections.abc import Iterable
from html import escape
from urllib.parse import quote

from flask import Response, request

from browser.protocols.replies import address
from browser.shell.stores import public_store
from ontology_builder.errors import NotFoundError
from ontology_builder.store import queries

MOST_URLS = 50_000
"""In one file, by the Sitemaps protocol."""

# Each of these leads to endless combinations of pages, or to work that only a person should ask.
_CLOSED = ("/edit/", "/sign-in", "/search", "/download/", "/api/", "/rest/", "/reconcile")


def sitemap() -> Response:
    """The one file, or an index of its parts."""
    if (parts := _parts()) == 1:
        return sitemap_part(1)
    urls = (address("protocols.sitemap_part", number=n + 1) for n in range(parts))
    return _xml("sitemapindex", (f"<sitemap><loc>{escape(url)}</loc></sitemap>" for url in urls))


def _parts() -> int:
    return (sum(queries.count_addresses(public_store()).values()) + MOST_URLS) // MOST_URLS


def sitemap_part(number: int) -> Response:
    if not 1 <= number <= _parts():
        raise NotFoundError(f"The sitemap has no part {number}.")
    root = escape(address("pages.home"))
    # The home page takes the first place of all.
    lines = [f"<url><loc>{root}</loc></url>"] if number == 1 else []
    offset = max(0, (number - 1) * MOST_URLS - 1)
    for table, id, changed in queries.addresses(public_store(), offset, MOST_URLS - len(lines)):
        date = f"<lastmod>{changed}</lastmod>" if changed else ""
        lines.append(f"<url><loc>{root}{table}s/{quote(id, safe='')}</loc>{date}</url>")
    return _xml("urlset", lines)


def _xml(tag: str, lines: Iterable[str]) -> Response:
    opening = f'<{tag} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    text = "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', opening, *lines, f"</{tag}>\n"])
    return Response(text, mimetype="application/xml")


def robots() -> Response:
    lines = ["User-agent: *", *(f"Disallow: {quote(request.script_root)}{x}" for x in _CLOSED)]
    lines.append(f"Sitemap: {address('protocols.sitemap')}")
    return Response("\n".join(lines) + "\n", mimetype="text/plain")
