"""The page that tells a visitor where this server's data and services are."""

from flask import render_template

from browser.protocols.linked_data import NAMES
from browser.protocols.replies import address


def guide() -> str:
    return render_template("protocols/guide.html", address=address, syntaxes=NAMES)
