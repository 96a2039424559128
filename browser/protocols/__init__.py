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
from browser.shell import slots

_ROUTES: dict[str, replies.View] = {
    "/sitemap.xml": sitemap.sitemap,
    "/sitemap-<int:number>.xml": sitemap.sitemap_part,
    "/robots.txt": sitemap.robots,
    "/feed.atom": feed.feed,
    "/reconcile/suggest/entity": reconciliation.suggest_heading,
    "/reconcile/suggest/type": reconciliation.suggest_type,
    "/reconcile/suggest/property": reconciliation.suggest_property,
    "/reconcile/properties": reconciliation.propose_properties,
    "/reconcile/preview": reconciliation.preview,
}


def init_app(app: Flask) -> None:
    for part in (replies, linked_data, downloads, skosmos, api):
        part.init_app(app)
    for rule, view in _ROUTES.items():
        replies.route(app, rule, view)
    for rule in ("/reconcile", "/reconcile/"):
        replies.route(app, rule, reconciliation.reconcile, methods=["GET", "POST"])
    app.add_url_rule("/data", "protocols.guide", guide.guide)
    slots.fill(app, "footer", "protocols/footer.html", order=80)
