"""The terms that lack a language, the most used first, each with a field for its label."""

import io
from pathlib import Path

from flask import flash, request
from flask_babel import gettext

from browser.access import author, editors_only
from browser.shell.addresses import page_offset
from browser.shell.languages import content_languages
from browser.shell.stores import public_store, until_changed, writable_store
from browser.workbench import actions, file_forms, jobs
from browser.workbench.actions import Reply
from ontology_builder import editing
from ontology_builder.errors import HeadingsError
from ontology_builder.model import Location, Page
from ontology_builder.references import translating
from ontology_builder.references.translating import GlossaryRow, TermUse, TranslationReport

PAGE = 40
_lacking = until_changed(lambda _: dict[str, list[TermUse]]())


def _language() -> str:
    """By default the vocabulary's second, or else the other of Greek and English."""
    langs = [*content_languages(), "en", "el"]
    return editing.language(request.args.get("to") or next(x for x in langs if x != langs[0]))


def _terms(lang: str) -> list[TermUse]:
    known = _lacking()
    if lang not in known:
        known.clear()
        known[lang] = translating.lacking(public_store(), lang)
    return known[lang]


@editors_only
def translate() -> Reply:
    lang, error, refused = _language(), None, {}
    if "download" in request.args:
        out = io.BytesIO()
        translating.write_glossary(out, "xlsx", _terms(lang), lang)
        return file_forms.attachment(out, f"glossary-{lang}.xlsx")
    sent = request.form
    rows = [
        GlossaryRow(Location("", at), {own: term, lang: text})
        for at, (term, own, text) in enumerate(
            zip(*map(sent.getlist, ("term", "term_lang", "label_text")), strict=False)
        )
        if text.strip()
    ]
    typed = {next(iter(row.labels.items())): row.labels[lang] for row in rows}
    if request.method == "POST":
        try:
            report = _save(rows)
        except HeadingsError as refusal:
            error = refusal
        else:
            actions.announce(report.change)
            by_place = {row.place: next(iter(row.labels.items())) for row in rows}
            refused = {by_place[x.place]: x.cause for x in report.rejected if x.place in by_place}
            if not refused:
                return actions.go("workbench.translate", to=lang, page=request.args.get("page"))
            flash(gettext("Some labels were not saved. Each has the reason beside it."), "error")
    terms = _terms(lang)
    offset = min(page_offset(PAGE), max(len(terms) - 1, 0) // PAGE * PAGE)
    shown = terms[offset : offset + PAGE]
    shown += [x for x in terms if (x.lang, x.text) in refused and x not in shown]
    values = {"lang": lang, "size": PAGE, "typed": typed, "refused": refused}
    return actions.page("translate", error, page=Page(shown, len(terms), offset), **values)


def _save(rows: list[GlossaryRow]) -> TranslationReport:
    summary = "; ".join(" = ".join(row.labels.values()) for row in rows[:3]) + "…" * (len(rows) > 3)
    if "blocks" in request.form:
        rows, summary = [*rows, *translating.block_rows()], gettext("Building blocks")
    name = author()
    with writable_store() as store:
        return translating.translate(store, rows, summary, author=name)


@editors_only
@file_forms.takes_files
@jobs.long("translate", jobs.files_are_large)
def glossary_sheet() -> Reply:
    return file_forms.respond("glossary_sheet", _run)


def _run(paths: list[Path], dry_run: bool) -> TranslationReport:
    name = author()
    with writable_store() as store:
        return translating.translate_files(
            store, paths, file_forms.read_options(), author=name, dry_run=dry_run
        )
