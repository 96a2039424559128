"""The page that applies a sheet of old and new headings."""

from pathlib import Path

from flask import request
from flask_babel import gettext, pgettext
from werkzeug.wrappers import Response

from browser.access import author, editors_only
from browser.shell.stores import writable_store
from browser.workbench import file_forms, jobs
from browser.workbench.actions import Reply
from ontology_builder.editing import ChangeReport, apply_changes
from ontology_builder.errors import InputError


@editors_only
@file_forms.takes_files
@jobs.long("change", jobs.files_are_large)
def change_sheet() -> Reply:
    return file_forms.respond("change_sheet", _run, _download)


def _run(paths: list[Path], dry_run: bool) -> ChangeReport:
    if len(paths) > 1:
        raise InputError(gettext("Choose one file."))
    name = author()
    with writable_store() as store:
        return apply_changes(
            store,
            paths[0],
            file_forms.read_options(),
            skip_missing="skip_missing" in request.form,
            author=name,
            dry_run=dry_run,
            progress=jobs.progress(),
        )


def _download(report: ChangeReport) -> Response:
    titles = [
        pgettext("field", "Row"),
        pgettext("preview", "Now"),
        pgettext("preview", "Afterwards"),
    ]
    rows = (
        [str(row.place.number), old, new]
        for row in report.rows
        for old, new in dict.fromkeys(
            [(row.old, row.new), *((x.old.text, x.new.text) for x in row.renamed)]
        )
    )
    return file_forms.workbook("dry-run", titles, rows)
