"""Template filters of the reader's pages."""

import json
from collections.abc import Iterable
from datetime import datetime
from itertools import groupby
from typing import TypeVar

from flask import Flask
from flask_babel import format_date

from browser.languages import content_lang
from ontology_builder.model import Label, Note, Ref, Term
from ontology_builder.store.neighbours import Sharer

LEADING_NOTES = ("scope", "definition", "biography", "reference", "general", "example")
"""These tell a reader what a heading means. The others are about its record."""

_T = TypeVar("_T", Label, Note)


def init_app(app: Flask) -> None:
    app.jinja_env.globals["LEADING_NOTES"] = LEADING_NOTES
    for function in (labels, own_language_first, by_reason, day):
        app.add_template_filter(function)


def labels(named: Ref | Term) -> dict[str, str]:
    return {named.lang: named.label, **json.loads(named.translations or "{}")}


def own_language_first(texts: Iterable[_T]) -> list[_T]:
    return sorted(texts, key=lambda text: text.lang not in ("", content_lang()))


def by_reason(sharers: Iterable[Sharer]) -> list[tuple[tuple[Term, ...], list[Ref]]]:
    runs = groupby(sharers, lambda sharer: sharer.shared)
    return [(shared, [sharer.ref for sharer in run]) for shared, run in runs]


def day(time: str) -> str:
    return str(format_date(datetime.fromisoformat(time).date(), "d MMMM y"))
