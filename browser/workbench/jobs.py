"""Runs long work as a job: its request is answered in a process of its own, and the answer waits.

A view needs no more than the decorator `long`, and to hand `progress()` on to the library.
"""

import json
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from http import HTTPStatus
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

from flask import Flask, Response, abort, current_app, flash, g, request, session
from flask_babel import gettext
from werkzeug.datastructures import MultiDict

from browser.access import account, act_as
from browser.shell import job_records
from browser.shell.job_records import Job, Result
from browser.shell.stores import current_store
from browser.workbench import actions, pending_files
from ontology_builder import support
from ontology_builder.errors import EditError
from ontology_builder.store import index
from ontology_builder.store.accounts import Account

_View = TypeVar("_View", bound=Callable[..., Any])

MEMORY_BYTES = 4 << 30
"""Unless the app's `HEADINGS_JOB_BYTES` says otherwise."""
_PATIENCE_SECONDS = 3.0
_MOST_RUNNING = 3
_FEW_HEADINGS, _FEW_BYTES = 2_000, 100_000
_PACKED = b"\x1f\x8b"


class Task(NamedTuple):
    folder: Path
    config: dict[str, Any]
    account: Account
    request: dict[str, Any]
    """The arguments of `test_request_context`."""


def always() -> bool:
    return True


def store_is_large() -> bool:
    return len(index.in_use(current_store())) > _FEW_HEADINGS


def files_are_large() -> bool:
    """A packed file may swell to any size."""
    paths = pending_files.files(request.form.get("upload", ""))
    for path in paths:
        with path.open("rb") as file:
            if file.read(2) == _PACKED:
                return True
    size = sum(path.stat().st_size for path in paths)
    return bool(paths) and "discard" not in request.form and (size > _FEW_BYTES or store_is_large())


def long(kind: str, when: Callable[[], bool] = store_is_large) -> Callable[[_View], _View]:
    """Mark a view whose POST is a job, `when` it may take more than a moment."""

    def decorate(view: _View) -> _View:
        @wraps(view)
        def answer(**values: Any) -> Any:
            if request.method != "POST" or "job" in g:
                return view(**values)
            _keep_uploads()
            return _started(kind) if when() else view(**values)

        return cast(_View, answer)

    return decorate


def _keep_uploads() -> None:
    """From here on, the form names its files by their token."""
    if uploads := [file for file in request.files.getlist("file") if file.filename]:
        form = MultiDict(request.form)
        form["upload"] = pending_files.keep(uploads)
        vars(request._get_current_object()).update(form=form)  # type: ignore[attr-defined]


def _started(kind: str) -> Any:
    if len(job_records.running()) >= _MOST_RUNNING:
        raise EditError(gettext("As many jobs are running as the server takes. Try again later."))
    folder, someone, config = job_records.new_folder(), account() or abort(403), current_app.config
    sent = {
        "path": request.path,
        "base_url": request.url_root,
        "query_string": request.query_string.decode("latin-1"),
        "method": "POST",
        "data": MultiDict(request.form),
        "headers": {x: request.headers.get(x, "") for x in ("Cookie", "Accept-Language")},
    }
    own = {x: config[x] for x in config if x.startswith("HEADINGS_") and x != "HEADINGS_SITE"}
    process = support.start(current_app.extensions["job_process"], stdin=subprocess.PIPE)
    job = job_records.record(folder, kind, someone.name, process.pid)
    threading.Thread(
        target=_attend, args=(process, Task(folder, own, someone, sent)), daemon=True
    ).start()
    until = time.monotonic() + _PATIENCE_SECONDS
    while job.state == "running" and time.monotonic() < until:
        time.sleep(0.05)
    return answer_of(job) if job.state == "done" else actions.go("administration.job", id=job.id)


def _attend(process: subprocess.Popen[bytes], task: Task) -> None:
    """The pipe stays open while this server lives. That is how the job knows."""
    assert process.stdin
    with suppress(OSError), process.stdin as pipe:
        pickle.dump(task, pipe)
        pipe.flush()
        if process.wait():
            (task.folder / "failed").touch()


def answer_of(job: Job) -> Response:
    """Its messages are shown only the first time."""
    result, seen = job.result(), job.folder / "seen"
    for category, text in () if seen.exists() else result.flashes:
        flash(text, category)
    seen.touch()
    return Response(result.body, result.status, result.headers)


def progress() -> support.Progress | None:
    """Where the library's progress is to go, if this request is a job."""
    if "job" not in g:
        return None
    path = g.job / "progress"

    def report(_stage: str, done: int, total: int | None) -> None:
        with suppress(OSError):  # On Windows, while the page is reading it.
            job_records.write(path, json.dumps([done, total]).encode())

    return report


def work(assemble: Callable[[Path, dict[str, Any]], Flask]) -> None:
    """All that a job's own process does."""
    task: Task = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    support.cap(task.config.get("HEADINGS_JOB_BYTES", MEMORY_BYTES))
    app = assemble(task.config["HEADINGS_DB"], task.config)
    with app.test_request_context(**task.request):
        g.job = task.folder
        act_as(task.account)
        session.pop("_flashes", None)
        try:
            reply = app.dispatch_request()
        except Exception as error:
            reply = app.handle_user_exception(error)
        response = app.make_response(reply)
        response.direct_passthrough = False
        body, flashes = response.get_data(), session.get("_flashes", [])
        result = Result(response.status_code, list(response.headers), body, flashes)
    if result.status >= HTTPStatus.BAD_REQUEST:
        (task.folder / "refused").touch()
    job_records.write(task.folder / "done", pickle.dumps(tuple(result)))


def _end_with_the_server() -> None:
    """A transaction that is cut off is rolled back, so the job has then changed nothing."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)
