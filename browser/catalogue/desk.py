"""A heading or a string as the subject field of a title, and a heading as its record."""

from typing import Any

from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from browser.shell.languages import content_lang
from browser.shell.stores import public_store
from browser.workbench import refusals
from browser.workbench.builder import judging
from ontology_builder.editing import Editor
from ontology_builder.errors import EditError, QueryError
from ontology_builder.model import STATUSES_IN_USE, Heading, Kind, Label
from ontology_builder.quality import catalogue
from ontology_builder.store import queries
from ontology_builder.writers import FLAVOUR_NAMES
from ontology_builder.writers.marc import public_record, subject_field

_MEDIA_TYPES = {"mrc": "application/marc", "xml": "application/marcxml+xml", "mrk": "text/plain"}


def record(id: str, ending: str) -> ResponseReturnValue:
    """In the format that it came in, unless `format` names the other."""
    store = public_store()
    if (own := queries.get_heading(store, id).id) != id:
        asked = request.args.get("format")
        return redirect(url_for("catalogue.record", id=own, ending=ending, format=asked), 302)
    original = queries.original_record(store, id)
    usual = original.format if original and original.format in FLAVOUR_NAMES else "marc21"
    flavour = next((x for x in FLAVOUR_NAMES if x == request.args.get("format", usual)), None)
    if flavour is None:
        raise QueryError('"format" must be marc21 or unimarc.')
    return Response(public_record(store, id, flavour, ending), mimetype=_MEDIA_TYPES[ending])


def _fields(label: Label, kind: Kind, iri: str | None, whole: Heading | None) -> dict[str, str]:
    """Only a string that is a heading as a whole cites that heading's number."""
    store = public_store()
    uri = None
    if whole and whole.status == "established" and (whole.iri or not store.settings.is_local):
        uri = store.settings.heading_uri(whole)
    found = {}
    for flavour, name in FLAVOUR_NAMES.items():
        system = catalogue.system_of(store, iri)
        field = subject_field(label, kind, flavour, system, uri if flavour == "marc21" else None)
        words = "".join(f"${code}{text.replace('$', '{dollar}')}" for code, text in field.subfields)
        found[name] = f"{field.tag} {field.indicators.replace(' ', '#')} {words}"
    return found


def panel(heading: Heading) -> dict[str, Any] | None:
    if heading.status == "draft":
        return None
    label = heading.labels.get(content_lang(), heading.label)
    number = next((f"({x.scheme}){x.value}" for x in heading.identifiers if x.scheme), None)
    in_use = heading.status in STATUSES_IN_USE
    fields = _fields(label, heading.kind, heading.iri or number, heading) if in_use else {}
    return {"fields": fields, "label": label}


def builder() -> str:
    """It reads the public store, and writes nothing."""
    parts = (request.args.get(name, "").strip() for name in ("string", "more"))
    text, desk = "--".join(filter(None, parts)), Editor(public_store())
    values: dict[str, Any] = {"text": text}
    try:
        label = desk.compose(text) if text else None
    except EditError as error:
        label, values["problem"] = None, refusals.explain(error)
    if label:
        with judging(public_store()) as judge:
            judged = judge.judge(label)
            found = judged.heading
            if judged.verdict == "established" and found:
                label = found.label
            if judged.verdict in ("established", "built", "unknown", "unchecked"):
                whole = found.heading if found and judged.verdict == "established" else None
                is_ours = found is not None and found.store.path == public_store().path
                kind: Kind = found.heading.kind if found else "topic"
                iri = found.uri if found else None
                values["fields"] = _fields(
                    label, kind, iri, whole if is_ours or (whole and whole.iri) else None
                )
                values["ours"] = found.heading.ref if found and is_ours else None
        values |= {"label": label, "judged": judged, "offered": desk.suggest(label)}
    return render_template("catalogue/builder.html", **values)
