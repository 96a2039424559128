"""Puts the app together from its shell and its areas."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flask import Flask

from browser import (
    access,
    administration,
    catalogue,
    disciplines,
    pages,
    proposals,
    protocols,
    publishing,
    review,
    search,
    titles,
    workbench,
)
from browser.shell import (
    addresses,
    allowance,
    captions,
    errors,
    headers,
    languages,
    siblings,
    slots,
    stores,
)
from browser.workbench import jobs

REQUEST_BYTES = 2 * 1024 * 1024
"""A route that takes a file raises `request.max_content_length` for itself."""

SHELL = (allowance, stores, languages, addresses, captions, slots, siblings, errors, headers)
AREAS = (
    pages,
    access,
    search,
    titles,
    review,
    workbench,
    protocols,
    proposals,
    catalogue,
    publishing,
    disciplines,
    administration,
)


def assemble(db: str | os.PathLike[str], config: Mapping[str, Any]) -> Flask:
    app = Flask("browser")
    app.config.update(
        HEADINGS_DB=Path(db).absolute(),
        MAX_CONTENT_LENGTH=REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=REQUEST_BYTES,
    )
    app.config.update(config)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.extensions["job_process"] = job_process
    for part in (*SHELL, *AREAS):
        part.init_app(app)
    return app


def job_process() -> None:
    jobs.work(assemble)
