"""Leads from an empty store to the library's own tree."""

import secrets
from typing import Any

from flask import Flask, abort, current_app, flash, request, session
from flask_babel import gettext

from browser import access
from browser.access import author, editors_only, signs_in
from browser.administration.accounts import chosen_password
from browser.administration.pages import page
from browser.shell.stores import current_store, public_store, writable_store
from browser.workbench import actions, jobs
from browser.workbench.actions import Reply
from ontology_builder import Vocabulary
from ontology_builder.errors import EditError, HeadingsError
from ontology_builder.model import Settings
from ontology_builder.store import accounts, history, index, open_store

_UNDER_WAY = "first_run"


def first_link(app: Flask) -> str | None:
    """The path at which to make an administrator, if there is none. Only this process knows it."""
    with open_store(app.config["HEADINGS_DB"], read_only=True) as store:
        if accounts.has_administrator(store):
            return None
    return f"/setup/{app.extensions.setdefault('first_link', secrets.token_urlsafe(24))}"


@signs_in
def begin(token: str) -> Reply:
    own = current_app.extensions.get("first_link", "")
    if accounts.has_administrator(public_store()):
        return actions.go("pages.home")
    if not (own and secrets.compare_digest(token.encode(), own.encode())):
        abort(403, gettext("This link has been used or has expired. Ask for a new one."))
    error = None
    try:
        if request.method == "POST":
            _make_administrator(request.form.get("name", ""), chosen_password())
            del current_app.extensions["first_link"]
            session[_UNDER_WAY] = not index.in_use(public_store())
            return actions.go("administration.steps" if session[_UNDER_WAY] else "workbench.home")
    except HeadingsError as refusal:
        error = refusal
    return page("password", error, has_accounts=bool(accounts.accounts(public_store())))


def _make_administrator(name: str, password: str) -> None:
    taken = {accounts.name_key(own.name) for own in accounts.accounts(public_store())}
    if accounts.name_key(name) not in taken:
        with writable_store() as store:
            accounts.add(store, name, "editor", password)
    if refusal := access.sign_in(name, password):
        raise EditError(refusal.problem)
    with writable_store() as store:
        accounts.set_role(store, name, "administrator")


def reminder() -> dict[str, Any] | None:
    is_elsewhere = request.endpoint not in ("administration.steps", "administration.job")
    return {} if session.get(_UNDER_WAY) and is_elsewhere and access.account() else None


@editors_only
def steps() -> Reply:
    error, sent, name = None, request.form, author()
    try:
        if request.method == "POST":
            values = {x: sent.get(x) or None for x in ("title", "base_iri")}
            with writable_store() as store:
                history.configure(store, lambda settings: settings.changed(**values), name)
            return actions.go("administration.steps")
    except HeadingsError as refusal:
        error = refusal
    store = current_store()
    is_named = store.settings.title != Settings().title
    return page("steps", error, is_named=is_named, headings=len(index.in_use(store)))


@editors_only
@jobs.long("suggest", jobs.always)
def arrange() -> Reply:
    """Each step is a change of its own, and can be undone."""
    asked: dict[str, Any] = {"author": author(), "progress": jobs.progress()}
    with Vocabulary(current_app.config["HEADINGS_DB"]) as vocabulary:
        vocabulary.translate(building_blocks=True, **asked)
        vocabulary.suggest(progress=jobs.progress())
        accepted = vocabulary.settle(accept_sure=True, **asked).accepted
        vocabulary.classify(**asked)
        left = len(vocabulary.proposals())
    said = gettext("Sure proposals accepted: %(accepted)s. Waiting under Proposals: %(left)s.")
    flash(said % {"accepted": len(accepted), "left": left}, "success")
    return actions.go("administration.finish")


@editors_only
def finish() -> Reply:
    session.pop(_UNDER_WAY, None)
    return actions.go("search.tree")
