"""The list of accounts, invitations, and one's own password."""

from flask import abort, flash, request, url_for
from flask_babel import gettext

from browser import access
from browser.access import administrators_only, author, signs_in
from browser.administration.pages import page
from browser.shell.stores import current_store, public_store, writable_store
from browser.workbench import actions
from browser.workbench.actions import Reply
from ontology_builder.errors import EditError, HeadingsError
from ontology_builder.store import accounts


@administrators_only
def listed() -> Reply:
    link, error, name = "", None, request.form.get("name", "")
    try:
        if request.method == "POST" and (token := _carry_out(name)):
            link = url_for("administration.welcome", token=token, _external=True)
        elif request.method == "POST":
            flash(gettext("It is done."), "success")
            return actions.go("administration.accounts")
    except HeadingsError as refusal:
        error = refusal
    found, waiting = accounts.accounts(current_store()), accounts.waiting(current_store())
    return page("accounts", error, accounts=found, waiting=waiting, link=link, name=name)


def _carry_out(name: str) -> str | None:
    """Gives the token of an invitation, if one was asked for."""
    role = next((x for x in accounts.ROLES if x == request.form.get("role")), None) or abort(400)
    action, is_own = request.form.get("action"), name == author()
    with writable_store() as store:
        if action == "invite":
            return accounts.invite(store, name, role)
        if action == "reset" and is_own:
            raise EditError(gettext("To change your own password, choose your name at the top."))
        if action == "reset":
            return accounts.reset(store, name)
        if action == "remove":
            accounts.remove(store, name)
        else:
            accounts.set_role(store, name, role)
    return None


def chosen_password() -> str:
    if request.form.get("new") != request.form.get("again"):
        raise EditError(gettext("The two passwords differ. Type them again."))
    return request.form.get("new", "")


@signs_in
def welcome(token: str) -> Reply:
    """Where an invitation leads. Choosing a password uses it up."""
    if (invited := accounts.invited(public_store(), token)) is None:
        abort(403, gettext("This link has been used or has expired. Ask for a new one."))
    return _choose(invited.name, needs_old=False)


def password() -> Reply:
    return _choose(author(), needs_old=True)


def _choose(name: str, *, needs_old: bool) -> Reply:
    if request.method != "POST":
        return page("password", name=name, needs_old=needs_old)
    try:
        new = chosen_password()
        if needs_old and (refusal := access.sign_in(name, request.form.get("old", ""))):
            raise EditError(refusal.problem)
        with writable_store() as store:
            accounts.set_password(store, name, new)
    except HeadingsError as error:
        return page("password", error, name=name, needs_old=needs_old)
    access.sign_in(name, new)
    flash(gettext("Your password is set."), "success")
    return actions.go("workbench.home")
