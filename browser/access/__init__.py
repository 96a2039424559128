"""Who may do what. Reading is public; all else needs a sign-in."""

from browser.access.guards import editors_only, read_only
from browser.access.sessions import account, author, is_editor
from browser.access.views import init_app, one_time_link

__all__ = [
    "account",
    "author",
    "editors_only",
    "init_app",
    "is_editor",
    "one_time_link",
    "read_only",
]
