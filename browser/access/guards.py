"""Denies by default: a new view is protected without anyone having to remember it."""

from collections.abc import Callable
from typing import Any, Literal, TypeVar

from flask import Flask, abort, current_app, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext
from flask_wtf.csrf import generate_csrf, validate_csrf
from werkzeug.wrappers import Response
from wtforms import ValidationError

from browser.access import kept_forms
from browser.access.sessions import account, is_administrator, is_editor
from browser.shell.addresses import url_with

_View = TypeVar("_View", bound=Callable[..., Any])
_Mark = Literal["read-only", "signs-in", "editors", "administrators"]
_READING = frozenset({"GET", "HEAD", "OPTIONS"})


def read_only(view: _View) -> _View:
    """Mark a view that takes POST but changes nothing, and so needs no sign-in or token."""
    return _marked(view, "read-only")


def signs_in(view: _View) -> _View:
    """Mark the view that needs a token but cannot need a sign-in."""
    return _marked(view, "signs-in")


def editors_only(view: _View) -> _View:
    """Mark a view that is closed to contributors."""
    return _marked(view, "editors")


def administrators_only(view: _View) -> _View:
    return _marked(view, "administrators")


def _marked(view: _View, mark: _Mark) -> _View:
    vars(view)["access"] = mark
    return view


def init_guards(app: Flask) -> None:
    # A token ends with its session. A shorter life would lose the work in a slow form.
    app.config["WTF_CSRF_TIME_LIMIT"] = None
    app.add_template_global(generate_csrf, "csrf_token")
    app.before_request(_guard)
    app.after_request(_keep_out_of_caches)


def _guard() -> ResponseReturnValue | None:
    staff_path = f"{request.path}/".startswith("/edit/")
    if request.routing_exception is not None and not staff_path:
        return None
    mark = getattr(current_app.view_functions.get(request.endpoint or ""), "access", None)
    changing = request.method not in _READING and mark != "read-only"
    is_closed = staff_path or mark in ("editors", "administrators")
    if (is_closed or changing) and mark != "signs-in" and not account():
        if request.method in _READING:
            return redirect(url_for("access.sign_in", next=url_with()))
        if not (kept_forms.PASSWORD in request.form and _has_token()):
            return kept_forms.ask(403)
        if refusal := kept_forms.sign_in():
            return refusal
        changing = False  # Signing in has replaced the token that was just checked.
    if mark == "editors" and not is_editor():
        abort(403, gettext("Only an editor may do this. A contributor works on drafts."))
    if mark == "administrators" and not is_administrator():
        abort(403, gettext("Only an administrator may do this."))
    if changing and request.routing_exception is None and not _has_token():
        return kept_forms.ask(400) if account() else kept_forms.refuse(400)
    return None


def _has_token() -> bool:
    """Not `CSRFProtect`, which passes any method that is missing from its list."""
    try:
        validate_csrf(request.form.get("csrf_token") or request.headers.get("X-CSRFToken"))
    except ValidationError:
        return False
    return True


def _keep_out_of_caches(response: Response) -> Response:
    """A page for staff may show drafts, so no shared cache may keep it."""
    if not (request.endpoint or "").endswith("static") and session:
        # Not `no-store`, with which the Back button would lose what was typed in a form.
        response.headers["Cache-Control"] = "private, no-cache"
    return response
