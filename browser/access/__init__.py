"""Who may do what. Reading is public; all else needs a sign-in."""

from browser.access.guards import administrators_only, editors_only, read_only, signs_in
from browser.access.passwords import sign_in
from browser.access.sessions import account, act_as, author, is_administrator, is_editor
from browser.access.views import init_app, one_time_link

__all__ = [
    "account",
    "act_as",
    "administrators_only",
    "author",
    "editors_only",
    "init_app",
    "is_administrator",
    "is_editor",
    "one_time_link",
    "read_only",
    "sign_in",
    "signs_in",
]
