"""The navigator and the workbench: a Flask app over `ontology_builder`."""

import os
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from flask import Flask


def create_app(
    db: str | os.PathLike[str] | None = None, *more: str | os.PathLike[str], **config: Any
) -> "Flask":
    """The WSGI app for the store at `db` (default: `HEADINGS_DB`, or `output/headings.db`).

    With `more` stores, each is served under its id. Keyword arguments set Flask's configuration.
    """
    from browser.app import assemble
    from browser.site import assemble_site

    db = db or os.environ.get("HEADINGS_DB") or "output/headings.db"
    return assemble_site([db, *more], config) if more else assemble(db, config)
