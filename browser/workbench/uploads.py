"""Upload, dry run, import."""

import os
from typing import Any

from flask import current_app, request
from flask_babel import gettext

from browser.access import author, editors_only
from browser.shell.stores import current_store, writable_store
from browser.workbench import actions, pending_files
from browser.workbench.actions import Reply
from ontology_builder.errors import HeadingsError, InputError
from ontology_builder.model import ImportReport
from ontology_builder.readers import ReadOptions
from ontology_builder.store import history

UPLOAD_BYTES = 64 * 1024 * 1024
"""Unless the app's `HEADINGS_UPLOAD_BYTES` says otherwise."""
_MOST_LINES = 500


def allow_files(endpoint: str | None, _: object) -> None:
    """Runs before the guard, which reads the form for its token."""
    if endpoint == "workbench.upload":
        request.max_content_length = _cap()


def _cap() -> int:
    return int(current_app.config.get("HEADINGS_UPLOAD_BYTES", UPLOAD_BYTES))


@editors_only
def upload() -> Reply:
    if request.method != "POST":
        return _page()
    token = request.form.get("upload", "")
    try:
        if "discard" in request.form:
            pending_files.discard(token)
            return actions.go("workbench.upload")
        if uploads := [file for file in request.files.getlist("file") if file.filename]:
            token = pending_files.keep(uploads)
        if not pending_files.files(token):
            raise InputError(gettext("No file is waiting here. Choose one to upload."))
        if "apply" not in request.form:
            return _page(token, report=_run(token, dry_run=True))
        if request.form.get("state") != _state():
            report = _run(token, dry_run=True)
            if actions.digest(report.to_json()) != request.form.get("reported"):
                return _page(token, report=report, stale=True)
        return _apply(token)
    except InputError as error:
        return _page(token, InputError(_without_folder(token, error)))
    except HeadingsError as error:
        return _page(token, error)


def _apply(token: str) -> Reply:
    before = history.latest_in_force(current_store(), author())
    _run(token, dry_run=False)
    pending_files.discard(token)
    number = history.latest_in_force(current_store(), author())
    if number == before:
        actions.announce(None)
        return actions.go("workbench.upload")
    actions.announce(number)
    return actions.go("workbench.change", number=number)


def _run(token: str, *, dry_run: bool) -> ImportReport:
    from ontology_builder import importing

    name = author()
    with (
        importing.taking_in(pending_files.files(token), _options(), None) as intake,
        writable_store() as store,
    ):
        return importing.load_intake(store, intake, author=name, dry_run=dry_run)


def _options() -> ReadOptions:
    def lines(name: str) -> list[str]:
        return [x.strip() for x in request.form.get(name, "").splitlines() if x.strip()]

    marc: Any = request.form.get("marc")
    columns = [line.rpartition("=") for line in lines("columns")]
    if not all(title for title, _, _ in columns):
        raise InputError(gettext("Give each column on a line of its own, as in: Term=heading"))
    return ReadOptions(
        lang=request.form.get("label_lang", "").strip() or None,
        encoding=request.form.get("encoding", "").strip() or None,
        sheets=lines("sheets"),
        columns={title.strip(): holds.strip() for title, _, holds in columns},
        marc=marc if marc in ("marc21", "unimarc") else None,
    )


def _state() -> str:
    """All that a dry run depends on, besides its files."""
    return actions.digest((current_store().revision, _options()))


def _without_folder(token: str, value: object) -> str:
    return str(value).replace(f"{pending_files.folder(token)}{os.sep}", "")


def _page(
    token: str = "",
    error: HeadingsError | None = None,
    report: ImportReport | None = None,
    stale: bool = False,
) -> Reply:
    return actions.page(
        "upload",
        error,
        token=token,
        names=[path.name for path in pending_files.files(token)],
        report=report,
        reported=report and actions.digest(report.to_json()),
        state=report and _state(),
        stale=stale,
        cap=_cap(),
        most=_MOST_LINES,
        plain=lambda value: _without_folder(token, value),
    )
