"""What the references add to a search and to its suggestions."""

from typing import Any

from flask import url_for
from flask_babel import gettext
from flask_wtf.csrf import generate_csrf

from browser.access import is_editor
from browser.shell import references
from browser.shell.languages import content_lang
from browser.shell.stores import current_store
from ontology_builder.model import Ref
from ontology_builder.recommending import Lead, lacking, leads

_SHORTEST = 3


def consulted(text: str, shown: set[str]) -> tuple[list[Lead], list[Ref]]:
    """Our headings that are not `shown` already and, for an editor, theirs that we lack."""
    if len(text) < _SHORTEST:
        return [], []
    store = current_store()
    with references.opened(store) as opened:
        ours = [lead for lead in leads(store, opened, text) if lead.heading.id not in shown]
        return ours, lacking(store, opened, text) if is_editor() else []


def suggestions(text: str, shown: set[str]) -> list[dict[str, Any]]:
    """As static/suggest.js takes them. A lead is worth its room only if little else is found."""
    ours, theirs = consulted(text.strip(), shown)
    found = [
        _suggestion(lead.heading, url_for("pages.heading", id=lead.heading.id))
        | {"via": text, "via_lang": lead.via.lang, "see": True, "pieces": [(text, False)]}
        for lead in ours
        if lead.relation == "same" or not shown
    ]
    for ref in theirs:
        adoption = {"url": url_for("catalogue.adopt"), "csrf_token": generate_csrf()}
        found.append(
            _suggestion(ref, url_for("search.search", q=ref.label))
            | {"id": "", "remark": gettext("adopt it from a reference")}
            | {"adopt": adoption | {"concept": ref.id}}
        )
    return found


def _suggestion(ref: Ref, url: str) -> dict[str, Any]:
    label, lang = ref.label_in(content_lang())
    plain = {"via": None, "via_lang": "", "see": False, "pieces": [(label, False)], "remark": ""}
    return {"id": ref.id, "url": url, "label": label, "lang": lang, **plain}
