"""Downloading a backup, and restoring one after a preview."""

from datetime import UTC, datetime
from pathlib import Path

from flask import flash, request, send_file
from flask_babel import gettext

from browser.access import administrators_only
from browser.administration.pages import page
from browser.shell.stores import current_store, writable_store
from browser.workbench import actions, file_forms, jobs, pending_files
from browser.workbench.actions import Reply
from ontology_builder.errors import HeadingsError, InputError, StoreError
from ontology_builder.store import backups, copies, open_store


@administrators_only
def download() -> Reply:
    """The copy lies with the uploads, and is swept away as they are."""
    path = pending_files.new_folder() / f"headings-{datetime.now(UTC):%Y-%m-%d}.db"
    copies.copy_to_file(current_store(), path)
    return send_file(path, "application/vnd.sqlite3", as_attachment=True)


@administrators_only
@file_forms.takes_files
@jobs.long("restore", lambda: jobs.files_are_large() or jobs.store_is_large())
def backup() -> Reply:
    error = None
    try:
        if request.method == "POST":
            return _restoring(_chosen())
    except HeadingsError as refusal:
        error = refusal
    kept = [path.name for path in backups.kept(current_store())]
    return page("backup", error, kept=kept, days=backups.DAYS_KEPT)


def _chosen() -> Path:
    kept = (x for x in backups.kept(current_store()) if x.name == request.form.get("kept"))
    for path in (*kept, *pending_files.files(request.form.get("upload", ""))):
        return path
    raise InputError(gettext("No file is waiting here. Choose one to upload."))


def _restoring(path: Path) -> Reply:
    """If a colleague has made a change since the preview, the preview is shown again."""
    try:
        with open_store(path, read_only=True) as old:
            theirs = backups.summary(old)
    except StoreError:
        raise InputError(gettext("That file is no backup that this version can open.")) from None
    store = current_store()
    if request.form.get("revision") != store.revision:
        ours, is_stale = backups.summary(store), "revision" in request.form
        values = {"name": path.name, "revision": store.revision, "is_stale": is_stale}
        return page("restore", ours=ours, theirs=theirs, **values)
    with writable_store() as writable:
        replaced = backups.restore(writable, path)
    said = gettext("The backup is restored. What it replaced is kept as %(name)s.")
    flash(said % {"name": replaced.name}, "success")
    return actions.go("administration.backup")
