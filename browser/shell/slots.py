"""Places in the shared pages that other areas fill with templates of their own."""

from collections.abc import Callable, Mapping
from math import inf
from typing import Any, Literal, NamedTuple

from flask import Flask, current_app, render_template
from markupsafe import Markup

Slot = Literal[
    "head",  # On every page: <link> and <script> elements,
    "search",  # the search box,
    "nav",  # <li> elements,
    "account",
    "workbench-tabs",  # more of the workbench's tabs,
    "footer",  # and <li> elements.
    "home",  # A <section> of the home page.
    "heading-actions",  # These three are given `heading`: buttons under the title,
    "heading-main",  # a <section> of the wide column,
    "heading-aside",  # and one of the narrow column.
    "subdivision-actions",  # These two are given `term`.
    "context-actions",
    "change",  # Under who made a change. It is given `change`.
]
Values = Callable[..., Mapping[str, Any] | None]


class _Filling(NamedTuple):
    order: int
    template: str
    values: Values | None


def init_app(app: Flask) -> None:
    app.extensions["slots"] = {}
    app.add_template_global(_render, "slot")


def fill(
    app: Flask, slot: Slot, template: str, values: Values | None = None, *, order: int = 50
) -> None:
    """Show a template in a slot, lowest `order` first. A page's own parts come just before 50.

    `values` is called with what the slot is given, by keyword. It returns more values for the
    template, or None to leave the template out.
    """
    fillings = app.extensions["slots"].setdefault(slot, [])
    fillings.append(_Filling(order, template, values))
    fillings.sort(key=lambda filling: filling.order)


def _render(slot: Slot, *, after: float = -inf, before: float = inf, **given: Any) -> Markup:
    rendered = []
    for filling in current_app.extensions["slots"].get(slot, ()):
        if not after <= filling.order < before:
            continue
        more = filling.values(**given) if filling.values else {}
        if more is not None:
            rendered.append(render_template(filling.template, **{**given, **more}))
    return Markup("".join(rendered).strip())
