"""Validation in the workbench: upload titles, read the verdicts, download the corrections."""

import io
from collections.abc import Sequence
from pathlib import Path

from flask import request
from werkzeug.wrappers import Response

from browser.shell.stores import public_store
from browser.workbench import file_forms
from browser.workbench.actions import Reply
from ontology_builder import importing
from ontology_builder.editing import proposals
from ontology_builder.quality import catalogue
from ontology_builder.quality.catalogue import ValidationOptions, ValidationReport
from ontology_builder.readers import ReadOptions


@file_forms.takes_files
def validate() -> Reply:
    asked, corrected = request.form.get("download"), io.BytesIO()
    sources: list[Path] = []

    def run(paths: list[Path], _: bool) -> ValidationReport:
        decisions = next((path for path in paths if catalogue.is_report(path)), None)
        sources[:] = [path for path in paths if path != decisions] or paths
        return _judge(sources, decisions, corrected if asked == "corrected" else None)

    def download(report: ValidationReport) -> Response:
        if asked == "corrected":
            return file_forms.attachment(corrected, f"corrected.{catalogue.syntax_for(sources)}")
        report.write(out := io.BytesIO(), "xlsx")
        return file_forms.attachment(out, "subjects-report.xlsx")

    return file_forms.respond("validate", run, download)


def _judge(
    paths: Sequence[Path], decisions: Path | None, out: io.BytesIO | None
) -> ValidationReport:
    store, schemes = public_store(), request.form.get("schemes", "").replace(",", " ").split()
    options = ValidationOptions(ReadOptions(schemes=schemes), decisions, "add_ids" in request.form)
    with importing.open_references(proposals.references(store)) as references:
        return catalogue.validate(
            paths, store, references, options, corrected=out, each=lambda _: None
        )
