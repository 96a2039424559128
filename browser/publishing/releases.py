"""The public list of releases, each one's changes and downloads, and making a new one."""

from pathlib import Path
from typing import Any

from flask import Response, abort, flash, render_template, request, send_file
from flask_babel import gettext

from browser.access import editors_only
from browser.shell.addresses import page_offset
from browser.shell.stores import public_store, writable_store
from browser.workbench import actions, jobs, refusals
from browser.workbench.actions import Reply
from ontology_builder import releasing
from ontology_builder.errors import InputError
from ontology_builder.model import Page
from ontology_builder.releasing import all_releases, get_release
from ontology_builder.writers import kept_export

_PAGE = 200


def latest() -> dict[str, Any]:
    return {"latest": next(iter(all_releases(public_store())), None)}


def index() -> str:
    return render_template("publishing/releases.html", releases=all_releases(public_store()))


def release(name: str) -> str:
    store, offset = public_store(), page_offset(_PAGE)
    found = get_release(store, name)
    page = Page(
        releasing.changes_of(store, found, offset, _PAGE), found.counts["differences"], offset
    )
    return render_template("publishing/release.html", release=found, page=page, size=_PAGE)


def download(name: str, file: str) -> Response:
    store = public_store()
    found = get_release(store, name)
    if file not in releasing.DOWNLOADS:
        abort(404)

    def write(path: Path) -> None:
        with path.open("wb") as out:
            releasing.write_download(store, found, file, out)

    return send_file(
        kept_export(store, f"{found.n}.{file}", write),
        releasing.DOWNLOADS[file],
        download_name=file.replace(".", f"-{found.name}."),
        etag=f"{found.n}-{found.time}-{file}",
        max_age=365 * 24 * 3600,
    )


@editors_only
@jobs.long("release")
def make() -> Reply:
    try:
        with writable_store() as store:
            made = releasing.release(
                store, request.form.get("name", "").strip(), progress=jobs.progress()
            )
    except InputError as error:
        flash(refusals.explain(error), "error")
        return actions.go("publishing.form")
    flash(gettext("It is released."), "success")
    return actions.go("publishing.release", name=made.name)
