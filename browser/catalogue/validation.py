"""Validation in the workbench: upload titles, read the verdicts, download the corrections."""

import io
from collections.abc import Sequence
from pathlib import Path

from flask import request
from flask_babel import gettext
from werkzeug.wrappers import Response

from browser.shell.stores import public_store
from browser.workbench import file_forms, jobs
from browser.workbench.actions import Reply
from ontology_builder import importing
from ontology_builder.editing import proposals
from ontology_builder.errors import InputError
from ontology_builder.quality import catalogue
from ontology_builder.quality.catalogue import ValidationOptions, ValidationReport

_MOST_QUESTIONS = 300
"""Each is two fields of the form, of which the server takes 1,000."""


@file_forms.takes_files
@jobs.long("validate", jobs.files_are_large)
def validate() -> Reply:
    asked, corrected = request.form.get("download"), io.BytesIO()
    sources: list[Path] = []

    def run(paths: list[Path], _: bool) -> ValidationReport:
        decisions = next((path for path in paths if catalogue.is_report(path)), None)
        sources[:] = [path for path in paths if path != decisions] or paths
        return _judge(sources, decisions, corrected if asked == "corrected" else None)

    def download(report: ValidationReport) -> Response | None:
        if report.refused_answers:
            return None
        if asked == "corrected":
            return file_forms.attachment(corrected, f"corrected.{catalogue.syntax_for(sources)}")
        report.write(out := io.BytesIO(), "xlsx")
        return file_forms.attachment(out, "subjects-report.xlsx")

    return file_forms.respond("validate", run, download, most_questions=_MOST_QUESTIONS)


def _judge(
    paths: Sequence[Path], decisions: Path | None, out: io.BytesIO | None
) -> ValidationReport:
    store, reading, add_ids = public_store(), file_forms.read_options(), "add_ids" in request.form
    options = ValidationOptions(reading, decisions, add_ids, _answers())
    stores = proposals.references(store)
    # Without a reference, other fields would be corrected, and some of them wrongly.
    for path in (path for path in stores if not path.is_file()):
        said = gettext(
            "The reference “%(name)s” is no longer where the settings say.", name=path.name
        )
        raise InputError(said)
    with importing.open_references(stores) as references:
        return catalogue.validate(
            paths,
            store,
            references,
            options,
            corrected=out,
            each=lambda _: None,
            progress=jobs.progress(),
        )


def _answers() -> dict[str, str]:
    """A heading that was typed goes before a choice from the list."""
    return {
        name.removeprefix(prefix): answer
        for prefix in ("choice-", "typed-")
        for name, answer in request.form.items()
        if name.startswith(prefix) and answer.strip()
    }
