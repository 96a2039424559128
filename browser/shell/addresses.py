"""Every state has a URL: reading a page number from this one, and making its neighbours."""

from urllib.parse import quote, urlencode

from flask import Flask, request
from flask_babel import gettext

from ontology_builder.errors import QueryError

_PAGE_DIGITS = 7


def init_app(app: Flask) -> None:
    app.add_template_global(url_with)


def url_with(**changes: object) -> str:
    """This page's URL with some parameters changed. None removes one, and a list repeats it."""
    merged = {**request.args.to_dict(flat=False), **changes}
    query = urlencode({name: v for name, v in merged.items() if v is not None}, doseq=True)
    return quote(request.script_root + request.path) + (f"?{query}" if query else "")


def page_offset(size: int, parameter: str = "page") -> int:
    """Where the page that the URL asks for starts, in a list of `size` to a page."""
    number = request.args.get(parameter) or "1"
    if not (number.isascii() and number.isdigit() and len(number) <= _PAGE_DIGITS and int(number)):
        raise QueryError(
            gettext("“%(name)s” must be a page number: 1, 2, 3 and so on.", name=parameter)
        )
    return (int(number) - 1) * size
