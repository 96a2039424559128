"""The Import page."""

from pathlib import Path

from flask import request
from flask_babel import gettext, pgettext
from werkzeug.wrappers import Response

from browser.access import author, editors_only
from browser.shell.stores import writable_store
from browser.workbench import captions, file_forms, jobs
from browser.workbench.actions import Reply
from ontology_builder import importing, subjects
from ontology_builder.model import ImportReport


@editors_only
@file_forms.takes_files
@jobs.long("import", jobs.files_are_large)
def upload() -> Reply:
    return file_forms.respond("upload", _run, _download)


def _run(paths: list[Path], dry_run: bool) -> ImportReport:
    strict, overwrite, edition = (x in request.form for x in ("strict", "overwrite", "edition"))
    options = importing.ImportOptions(
        file_forms.read_options(),
        author(),
        dry_run,
        strict,
        overwrite,
        edition,
        force="force" in request.form,
        finish=subjects.classify_first_import,
    )
    with writable_store() as store:
        return importing.import_files(store, paths, options, jobs.progress())


def _download(report: ImportReport) -> Response:
    """All that a dry run found, however long."""
    token = request.form.get("upload", "")
    remarks = (
        [file_forms.plain(token, line[0]), title, "", file_forms.plain(token, line[1])]
        for title, lines in (
            (pgettext("rows", "Rejected"), report.rejected),
            (gettext("Worth a look"), report.warnings),
            (gettext("Entered more than once"), report.merges),
        )
        for line in lines
    )
    changes = (
        [x.heading, captions.field_name(x), x.old or "", x.new or ""] for x in report.changes
    )
    titles = [
        pgettext("field", "Heading"),
        pgettext("field", "What"),
        pgettext("preview", "Now"),
        pgettext("preview", "Afterwards"),
    ]
    return file_forms.workbook("dry-run", titles, [*remarks, *changes])
