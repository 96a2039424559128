"""Who may do what. Reading is public; all else needs a sign-in."""

from browser.access.guards import editors_only as editors_only, read_only as read_only
from browser.access.sessions import account as account, author as author, is_editor as is_editor
from browser.access.views import init_app as init_app, one_time_link as one_time_link
