"""Gives a form back, with all that was typed in it, when its session has ended."""

import re
from typing import NoReturn

from flask import abort, render_template, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext

from browser.access import passwords

NAME, PASSWORD = "resume_name", "resume_password"
_NOT_KEPT = ("csrf_token", NAME, PASSWORD)
_TYPED = re.compile(r"main|text|reason|\w+_(text|value|iri|designator)")


def refuse(status: int) -> NoReturn:
    if status == 403:
        abort(403, gettext("You are not signed in, so nothing was changed."))
    abort(
        400,
        gettext(
            "This form is out of date or came from another site, so nothing was changed. "
            "Go back, reload the page and try again. Cookies must be allowed."
        ),
    )


def ask(status: int, problem: str = "") -> ResponseReturnValue:
    """Only for a form of ours: another site must not get its own form shown for confirming."""
    own = request.host_url.rstrip("/")
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin", own)
    is_ours = site == "same-origin" if site else origin == own
    if not (is_ours and request.method == "POST" and request.url_rule and request.form):
        refuse(status)
    fields = [
        (name, value, bool(value and _TYPED.fullmatch(name)))
        for name, value in request.form.items(multi=True)
        if name not in _NOT_KEPT
    ]
    return render_template("access/resume.html", fields=fields, problem=problem), status


def sign_in() -> ResponseReturnValue | None:
    """Sign in with the name and password that came with a form, or give the form back again."""
    refusal = passwords.sign_in(request.form.get(NAME, ""), request.form[PASSWORD])
    return ask(refusal.status, refusal.problem) if refusal else None
