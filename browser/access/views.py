"""Signing in and out."""

import math
import re
import secrets
import time
from urllib.parse import quote

from flask import Blueprint, Flask, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from flask_babel import gettext

from browser.access import passwords, sessions
from browser.access.guards import init_guards, signs_in
from browser.access.throttle import Throttle
from browser.shell import slots
from browser.shell.stores import public_store, writable_store
from ontology_builder.store import accounts
from ontology_builder.store.accounts import Account

blueprint = Blueprint("access", __name__)

_GUEST = Account("demo", "editor")
_LINK_SECONDS = 24 * 60 * 60
# Browsers read a backslash as a slash, and skip tabs and line breaks: `/\t/host` is a host.
_LOCAL_PATH = re.compile(r"/(?![/\\])[^\x00-\x1f\x7f]*")


def init_app(app: Flask) -> None:
    sessions.init_sessions(app)
    init_guards(app)
    app.extensions["sign_in_throttle"] = Throttle()
    app.extensions["sign_in_links"] = {}
    app.register_blueprint(blueprint)
    slots.fill(app, "account", "access/menu.html", order=90)


def one_time_link(app: Flask) -> str:
    """A path that signs its first visitor in as an editor. It lives in this process alone."""
    token = secrets.token_urlsafe(24)
    app.extensions["sign_in_links"][token] = time.monotonic() + _LINK_SECONDS
    return f"/sign-in/{token}"


@blueprint.route("/sign-in", methods=["GET", "POST"])
@signs_in
def sign_in() -> ResponseReturnValue:
    if request.method != "POST":
        return redirect(_destination()) if sessions.account() else _form()
    name = request.form.get("name", "")[: accounts.NAME_LENGTH * 2]
    if refusal := passwords.sign_in(name, request.form.get("password", "")):
        headers = {"Retry-After": str(refusal.seconds)} if refusal.seconds else {}
        return _form(refusal.problem, name), refusal.status, headers
    return redirect(_destination(), 303)


@blueprint.get("/sign-in/<token>")
def follow_link(token: str) -> ResponseReturnValue:
    links = current_app.extensions["sign_in_links"]
    # A program that only asks whether the link works must not use it up.
    if request.method == "GET" and links.pop(token, -math.inf) > time.monotonic():
        with writable_store() as store:
            sessions.begin(accounts.admit(store, _GUEST))
    elif request.method == "GET" and not sessions.account():
        problem = gettext(
            "This link works once, and has been used or has expired. "
            "Start the demo again for a new one."
        )
        return _form(problem), 403
    return redirect(url_for("access.sign_in"), 303)


@blueprint.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    sessions.end()
    return redirect(url_for("pages.home"), 303)


def _form(problem: str = "", name: str = "") -> str:
    return render_template(
        "access/sign_in.html",
        problem=problem,
        name=name,
        destination=_destination(),
        no_accounts=not accounts.accounts(public_store()),
    )


def _destination() -> str:
    """Where to go after signing in: only ever a page of this app."""
    asked, root = request.values.get("next", ""), quote(f"{request.script_root}/")
    return (
        asked if _LOCAL_PATH.fullmatch(asked) and asked.startswith(root) else url_for("pages.home")
    )
