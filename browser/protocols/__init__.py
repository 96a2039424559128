"""What other programs read: linked data, Skosmos's API, reconciliation, and our own JSON API.

All of it reads `public_store()`, so a signed-in request is shown no more than any other.
"""

from flask import Flask

from browser.protocols import (
    api,
    crawling,
    downloads,
    feed,
    guide,
    linked_data,
    reconciliation,
    replies,
    skosmos,
)


def init_app(app: Flask) -> None:
    for part in (
        replies,
        linked_data,
        downloads,
        crawling,
        feed,
        skosmos,
        reconciliation,
        api,
        guide,
    ):
        part.init_app(app)
