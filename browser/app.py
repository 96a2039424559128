"""Puts the app together from its shell and its areas."""

import os
from collections.abc import Mapping
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from flask import Flask

from browser import addresses, errors, headers, languages, slots, stores, wording

REQUEST_BYTES = 2 * 1024 * 1024
"""A route that takes a file raises `request.max_content_length` for itself."""

AREAS = (
    "browser.pages",
    "browser.access",
    "browser.finding",
    "browser.titles",
    "browser.review",
    "browser.workbench",
    "browser.protocols",
)
"""Each is a module with `init_app(app)`."""


def assemble(db: str | os.PathLike[str], config: Mapping[str, Any]) -> Flask:
    app = Flask("browser")
    app.config.update(
        HEADINGS_DB=Path(db).absolute(),
        MAX_CONTENT_LENGTH=REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=REQUEST_BYTES,
    )
    app.config.update(config)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    for part in (stores, languages, addresses, wording, slots, errors, headers):
        part.init_app(app)
    for area in AREAS:
        if find_spec(area) and hasattr(module := import_module(area), "init_app"):
            module.init_app(app)
    return app
