"""Who may do what. Reading is public; all else needs a sign-in."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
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


def __getattr__(name: str) -> Any:
    """`headings --help` imports this package for `user`, and must not wait for Flask."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from browser.access import guards, sessions, views

    return (vars(sessions) | vars(guards) | vars(views))[name]
