"""The session cookie, and the account that it stands for."""

from dataclasses import dataclass

from flask import Flask, abort, request, session
from flask.sessions import SecureCookieSessionInterface
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user

from browser.shell.stores import public_store, show_drafts_when, writable_store
from ontology_builder.store import accounts, open_store
from ontology_builder.store.accounts import Account


@dataclass(eq=False)
class _User(UserMixin):  # type: ignore[misc]
    id: str
    """The session's token."""
    account: Account | None


class _Cookies(SecureCookieSessionInterface):
    """Fits the cookie to where the app is served, which only a request can tell."""

    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure

    def get_cookie_path(self, app: Flask) -> str:
        return request.script_root or "/"


def init_sessions(app: Flask) -> None:
    with open_store(app.config["HEADINGS_DB"], read_only=True) as store:
        app.secret_key = accounts.secret_key(store)
    app.session_interface = _Cookies()
    app.config.update(
        SESSION_COOKIE_NAME="headings_session",
        SESSION_COOKIE_HTTPONLY=True,
        SESSION_COOKIE_SAMESITE="Lax",
    )
    manager = LoginManager(app, add_context_processor=False)
    manager.session_protection = None
    manager.user_loader(_load_user)
    app.add_template_global(account)
    app.add_template_global(is_editor)
    app.add_template_global(is_administrator)
    show_drafts_when(app, lambda: account() is not None)


def account() -> Account | None:
    """Who is signed in, if anyone."""
    return current_user.account if current_user and current_user.is_authenticated else None


def author() -> str:
    """The name that the history gives to this request's changes."""
    return (account() or abort(403)).name


def is_editor() -> bool:
    found = account()
    return found is not None and found.role != "contributor"


def is_administrator() -> bool:
    found = account()
    return found is not None and found.role == "administrator"


def act_as(someone: Account) -> None:
    """For a job, whose request was admitted before it began."""
    login_user(_User("job", someone))


def begin(token: str) -> None:
    # Nothing from before the sign-in is kept, the CSRF token least of all.
    session.clear()
    login_user(_User(token, accounts.signed_in(public_store(), token)))


def end() -> None:
    with writable_store() as store:
        accounts.sign_out(store, current_user.id)
    logout_user()
    session.clear()


def _load_user(token: str) -> _User | None:
    found = accounts.signed_in(public_store(), token)
    return _User(token, found) if found else None
