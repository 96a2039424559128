"""What the pages that take a file share: upload, a dry run, and then exactly that."""

import io
import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, Protocol, TypeVar

from flask import current_app, request, send_file
from flask_babel import gettext
from werkzeug.wrappers import Response

from browser.access import author
from browser.shell.languages import translated
from browser.shell.stores import current_store
from browser.workbench import actions, pending_files
from browser.workbench.actions import Reply
from browser.workbench.page_wordings import for_a_page
from ontology_builder import writers
from ontology_builder.errors import HeadingsError, InputError
from ontology_builder.readers import ReadOptions
from ontology_builder.store import history

UPLOAD_BYTES = 64 * 1024 * 1024
"""Unless the app's `HEADINGS_UPLOAD_BYTES` says otherwise."""
_MOST_LINES = 500
_NO_OPTIONS = ("csrf_token", "upload", "state", "reported", "apply", "download")
_View = TypeVar("_View", bound=Callable[..., Any])


class Report(Protocol):
    def to_json(self) -> object: ...


_R = TypeVar("_R", bound=Report)


def takes_files(view: _View) -> _View:
    """Mark a view that may be sent more than an ordinary form."""
    vars(view)["takes_files"] = True
    return view


def allow_files(endpoint: str | None, _: object) -> None:
    """Runs before the guard, which reads the form for its token."""
    if hasattr(current_app.view_functions.get(endpoint or ""), "takes_files"):
        request.max_content_length = _cap()


def _cap() -> int:
    return int(current_app.config.get("HEADINGS_UPLOAD_BYTES", UPLOAD_BYTES))


def respond(
    template: str,
    run: Callable[[list[Path], bool], _R],
    download: Callable[[_R], Response | None] | None = None,
    **values: Any,
) -> Reply:
    """`run` takes the files, and whether this is a dry run. `download` may decline, with None."""
    if request.method != "POST":
        return _page(template, "", **values)
    token = request.form.get("upload", "")
    try:
        if "discard" in request.form:
            pending_files.discard(token)
            return actions.go(request.endpoint or "")
        if not (paths := pending_files.files(token)):
            raise InputError(gettext("No file is waiting here. Choose one to upload."))
        if "apply" not in request.form:
            report = run(paths, True)
            if download and "download" in request.form and (file := download(report)):
                return file
            return _page(template, token, report=report, **values)
        if request.form.get("state") != _state():
            report = run(paths, True)
            if actions.digest(report.to_json()) != request.form.get("reported"):
                return _page(template, token, report=report, stale=True, **values)
        return _apply(token, lambda: run(paths, False))
    except InputError as error:
        said = plain(token, error)
        return _page(template, token, InputError(said), **values)
    except HeadingsError as error:
        return _page(template, token, error, **values)


def read_options() -> ReadOptions:
    """What the form says about how to read its files."""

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
        schemes=request.form.get("schemes", "").replace(",", " ").split(),
        plain="plain" in request.form,
    )


def _apply(token: str, run: Callable[[], object]) -> Reply:
    before = history.latest_in_force(current_store(), author())
    run()
    pending_files.discard(token)
    number = history.latest_in_force(current_store(), author())
    if number == before:
        actions.announce(None)
        return actions.go(request.endpoint or "")
    actions.announce(number)
    return actions.go("workbench.change", number=number)


def _state() -> str:
    """All that a dry run depends on, besides its files."""
    options = sorted(x for x in request.form.items(multi=True) if x[0] not in _NO_OPTIONS and x[1])
    return actions.digest((current_store().revision, options))


def plain(token: str, value: object) -> str:
    """A line of a report in the reader's language: with no path of the server, and with the
    page's fields where a command would name its options."""
    text = translated(for_a_page(value.args[0] if isinstance(value, HeadingsError) else value))
    return text.replace(f"{pending_files.folder(token)}{os.sep}", "")


def workbook(name: str, titles: Sequence[str], rows: Iterable[list[str]]) -> Response:
    out = io.BytesIO()
    writers.write_table(out, "xlsx", titles, rows, name)
    return attachment(out, f"{name}.xlsx")


def attachment(out: io.BytesIO, name: str) -> Response:
    out.seek(0)
    return send_file(out, as_attachment=True, download_name=name)


def _page(
    template: str,
    token: str,
    error: HeadingsError | None = None,
    report: Report | None = None,
    **values: Any,
) -> Reply:
    return actions.page(
        template,
        error,
        token=token,
        names=[path.name for path in pending_files.files(token)],
        report=report,
        reported=report and actions.digest(report.to_json()),
        state=report and _state(),
        cap=_cap(),
        most=_MOST_LINES,
        plain=lambda value: plain(token, value),
        **values,
    )
