"""What other programs read: linked data, Skosmos's API, reconciliation, and our own JSON API.

All of it reads `public_store()`, so a signed-in request is shown no more than any other.
"""

from flask import Flask

from browser.protocols import (
    api,
    downloads,
    feed,
    guide,
    linked_data,
    reconciliation,
    replies,
    sitemap,
    skosmos,
)


def init_app(app: Flask) -> None:
    for part in (
        replies,
        linked_data,
        downloads,
        sitemap,
        feed,
        skosmos,
        reconciliation,
        api,
        guide,
    ):
        part.init_app(app)
