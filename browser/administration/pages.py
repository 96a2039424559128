"""Renders this area's pages."""

from typing import Any

from flask import render_template

from browser.shell.errors import status_of
from browser.workbench import refusals
from ontology_builder.errors import HeadingsError


def page(template: str, error: HeadingsError | None = None, /, **values: Any) -> tuple[str, int]:
    """With the reason, if what was sent from it is refused."""
    problem = refusals.problem(error) if error else None
    text = render_template(f"administration/{template}.html", problem=problem, **values)
    return text, status_of(error) if error else 200
