"""The list of jobs, and the page that follows one."""

from datetime import UTC, datetime

from flask import abort, render_template, request
from flask.typing import ResponseReturnValue
from flask_babel import format_datetime

from browser.access import author, is_administrator
from browser.shell import job_records
from browser.workbench import actions, jobs

_REFRESH_SECONDS = "2"


def moment(seconds: float) -> str:
    return str(format_datetime(datetime.fromtimestamp(seconds, UTC), "d MMM y, HH:mm")) + " UTC"


def listed() -> str:
    return render_template("administration/jobs.html", jobs=job_records.listed(), moment=moment)


def one(id: str) -> ResponseReturnValue:
    """Its result is only for whoever began it. An administrator may stop it too."""
    job = job_records.get(id) or abort(404)
    is_own = job.author == author()
    if request.method == "POST":
        if not (is_own or is_administrator()):
            abort(403)
        job.stop()
        return actions.go("administration.job", id=id)
    if (state := job.state) == "done" and is_own:
        return jobs.answer_of(job)
    text = render_template("administration/job.html", job=job, state=state, is_own=is_own)
    return (text, 202, {"Refresh": _REFRESH_SECONDS}) if state == "running" else text
