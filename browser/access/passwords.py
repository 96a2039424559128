"""Checks a name and a password, and begins the session."""

import math
from typing import NamedTuple

from flask import current_app, request
from flask_babel import gettext, ngettext

from browser.access import sessions
from browser.access.throttle import Throttle
from browser.shell.stores import writable_store
from ontology_builder.errors import StoreError
from ontology_builder.store import accounts


class Refusal(NamedTuple):
    problem: str
    status: int
    seconds: int = 0
    """How long to wait before the next try."""


def sign_in(name: str, password: str) -> Refusal | None:
    name, password = name[: accounts.NAME_LENGTH * 2], password[: accounts.LONGEST_PASSWORD + 1]
    throttle: Throttle = current_app.extensions["sign_in_throttle"]
    who = (accounts.name_key(name), request.remote_addr or "")
    if seconds := throttle.attempt(*who):
        problem = ngettext(
            "Too many failed tries. Try again in %(num)d minute.",
            "Too many failed tries. Try again in %(num)d minutes.",
            math.ceil(seconds / 60),
        )
        return Refusal(problem, 429, seconds)
    try:
        with writable_store() as store:
            token = accounts.sign_in(store, name, password)
    except StoreError:
        throttle.forgive(*who)  # Only a right password gets as far as writing.
        raise
    if token is None:
        throttle.fail(*who)
        return Refusal(gettext("The name or the password is wrong."), 403)
    throttle.forgive(*who)
    sessions.begin(token)
    return None
