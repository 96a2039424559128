"""The page that tells a visitor where this server's data and services are."""

from flask import Flask, render_template

from browser.protocols.linked_data import NAMES
from browser.protocols.replies import address
from browser.shell import slots


def init_app(app: Flask) -> None:
    app.add_url_rule("/data", "protocols.guide", guide)
    slots.fill(app, "footer", "protocols/footer.html", order=80)


def guide() -> str:
    return render_template("protocols/guide.html", address=address, syntaxes=NAMES)
