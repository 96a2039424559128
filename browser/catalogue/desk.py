"""A heading or a string as the subject field of a title, and a heading as its record."""

from typing import Any

from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from browser.shell.languages import content_lang
from browser.shell.stores import public_store
from browser.workbench import refusals
from browser.workbench.builder import judging
from ontology_builder.editing import Editor, proposals
from ontology_builder.errors import EditError, QueryError
from ontology_builder.model import KINDS, STATUSES_IN_USE, Heading, Kind, Label
from ontology_builder.quality import catalogue
from ontology_builder.quality.judging import FAULTY, SOUND, Judge, kind_for
from ontology_builder.store import queries
from ontology_builder.text import key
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


def _fields(label: Label, kind: Kind, system: str, uri: str | None) -> dict[str, str]:
    found = {}
    for flavour, name in FLAVOUR_NAMES.items():
        field = subject_field(label, kind, flavour, system, uri if flavour == "marc21" else None)
        words = "".join(f"${code}{text.replace('$', '{dollar}')}" for code, text in field.subfields)
        found[name] = f"{field.tag} {field.indicators.replace(' ', '#')} {words}"
    return found


def panel(heading: Heading) -> dict[str, Any] | None:
    if heading.status == "draft":
        return None
    label = heading.labels.get(content_lang(), heading.label)
    number = next((f"({x.scheme}){x.value}" for x in heading.identifiers if x.scheme), None)
    store, fields = public_store(), {}
    if heading.status in STATUSES_IN_USE:
        is_citable = heading.status == "established" and (
            heading.iri or not store.settings.is_local
        )
        uri = store.settings.heading_uri(heading) if is_citable else None
        system = catalogue.system_of(store, heading.iri or number)
        fields = _fields(label, heading.kind, system, uri)
        # With no number of its own, it is whose the references say, as in the builder.
        if not (heading.iri or number) or label.lang in heading.composed:
            with judging(store) as judge:
                if judge.known.references or label.lang in heading.composed:
                    fields = verdict(judge, label, heading.kind).get("fields", fields)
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
            asked = next((kind for kind in KINDS if kind == request.args.get("kind")), None)
            values |= verdict(judge, label, asked)
            values["lacks_reference"] = len(judge.known.references) < len(
                proposals.references(public_store())
            )
        values["offered"] = desk.suggest(values["label"])
    return render_template("catalogue/builder.html", **values)


def verdict(judge: Judge, label: Label, asked: Kind | None = None) -> dict[str, Any]:
    """A string that is known to be right has its field. One that may be has it on request."""
    judged = judge.judge(label)
    # Capitals are no fault here, since the field is given in the authorised spelling anyway.
    if judged.certain and judged.proposed and key(*judged.proposed.parts) == key(*label.parts):
        judged = judge.judge(label := judged.proposed)
    found, store = judged.heading, public_store()
    values: dict[str, Any] = {"label": label, "judged": judged}
    if judged.verdict in FAULTY:
        return values
    is_sound = judged.verdict in SOUND
    label = judge.authorised(label, found) if found else label
    recorded = judge.known.kind_of(found) if found else None
    kind = kind_for(found, judge.known) if found and is_sound else None
    kind = (recorded or asked) if asked else kind
    if kind:
        # Only a string that is a heading as a whole cites that heading's number.
        uri = found.public_uri if found and judged.verdict == "established" else None
        # A heading that LCSH only implies has no IRI to say whose it is.
        is_implied = judge.known.follows_lc(found) and found and found.heading.status == "implied"
        system = "lcsh" if is_implied else catalogue.system_of(store, found.uri if found else None)
        if uri and found and found.store is not judge.known.ours and system == "local":
            uri = None  # The field would give another vocabulary's number as one of ours.
        if found and found.store is judge.known.ours and label.lang in found.heading.composed:
            system = catalogue.system_of_composed(judge.known.references, label, system)
        values["fields"] = _fields(label, kind, system, uri)
    kinds = [recorded] if recorded else KINDS
    return values | {
        "label": label,
        "kind": kind,
        "kinds": () if recorded and is_sound else kinds,
        "ours": found.heading.ref if found and found.store is judge.known.ours else None,
    }
