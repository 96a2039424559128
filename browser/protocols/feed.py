"""Recent changes, as a paged Atom feed."""

import re

from flask import Response, render_template, url_for
from flask_babel import gettext, lazy_pgettext

from browser.protocols import parameters
from browser.shell.languages import content_lang
from browser.shell.stores import public_store
from ontology_builder.errors import QueryError
from ontology_builder.store import history

ENTRIES = 100

_EVENTS = {
    "added": lazy_pgettext("feed", "Added"),
    "changed": lazy_pgettext("feed", "Changed"),
    "deprecated": lazy_pgettext("feed", "Deprecated"),
    "merged": lazy_pgettext("feed", "Merged"),
    "deleted": lazy_pgettext("feed", "Deleted"),
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def feed() -> Response:
    store, start = public_store(), parameters.text("before")
    place = re.fullmatch("([0-9]{1,15})-([0-9]{1,15})", start)
    if start and not place:
        raise QueryError('"before" must be as the feed\'s "next" link gives it, such as 12-345.')
    found = history.latest(store, ENTRIES + 1, (int(place[1]), int(place[2])) if place else None)
    following = "-".join(map(str, found[ENTRIES - 1].place)) if len(found) > ENTRIES else None
    text = render_template(
        "protocols/feed.xml",
        title=store.settings.title + ": " + gettext("Recent changes"),
        EVENTS=_EVENTS,
        summary=_summary,
        entries=found[:ENTRIES],
        updated=found[0].time if found else history.last_time(store) or "1970-01-01T00:00:00Z",
        own=url_for("protocols.feed", before=start or None, _external=True),
        following=following and url_for("protocols.feed", before=following, _external=True),
    )
    response = Response(_NOT_XML.sub(" ", text), mimetype="application/atom+xml")
    response.vary.add("Accept-Language")
    return response


def _summary(entry: history.RecentChange) -> str:
    if not entry.survivor:
        return str(_EVENTS[entry.event])
    return str(gettext("Merged into “%(label)s”", label=entry.survivor.label_in(content_lang())[0]))
