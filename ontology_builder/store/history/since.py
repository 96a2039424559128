"""What has changed after a day or a release: all that a library system must be sent."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple

from ontology_builder.errors import ExportError
from ontology_builder.model import Heading, Label, Link, Original
from ontology_builder.store import releases
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import by_id
from ontology_builder.store.history.tables import HEADING, LABEL, TABLES, Row
from ontology_builder.store.queries import headings
from ontology_builder.store.rows import stored_label


class Gone(NamedTuple):
    """A heading that was deleted or merged, as one that is deprecated in favour of its survivor."""

    heading: Heading
    original: Original | None


def last_change_before(store: Store, since: str) -> int:
    """`since` is a release, or a day or time in ISO 8601. A day begins at midnight, UTC."""
    if release := releases.find(store, since):
        return release.change
    try:
        time = datetime.fromisoformat(since)
    except ValueError:
        names = ", ".join(own.name for own in releases.releases(store)) or "there is none yet"
        raise ExportError(
            f'"{since}" is neither a date, such as 2026-01-31, nor a release ({names}).'
        ) from None
    time = time.astimezone(UTC) if time.tzinfo else time
    sql = "SELECT coalesce(max(n), 0) FROM change WHERE time < ?"
    return int(store.scalar(sql, time.isoformat(timespec="seconds")[:19]))


def _last_heading(store: Store, change: int) -> int:
    sql = "SELECT headings_before FROM extent WHERE change > ? ORDER BY change LIMIT 1"
    return int(store.scalar(sql, change) or 0)


def changed(store: Store, change: int) -> Iterator[Heading]:
    """With those that link to a renamed heading, since their records cite it by name.

    Each is dated at its own last change or at that rename, whichever is later.
    """
    was, now = (LABEL.logged(store, image, "role") for image in ("before", "after"))
    sql = f"""WITH renamed (n, change) AS (
            SELECT heading, change FROM alteration WHERE change > ?1 AND fact = 'label'
                AND {was} = 'preferred' AND {now} IS NOT 'preferred'),
        reached (n, change) AS (
            SELECT n, change FROM heading WHERE change > ?1
            UNION SELECT source, renamed.change FROM renamed JOIN link ON target = n
            UNION SELECT target, renamed.change FROM renamed JOIN link ON source = n)
        SELECT heading.n, id, max(time) FROM reached
            JOIN heading ON heading.n = reached.n JOIN change ON change.n = reached.change
        GROUP BY heading.n ORDER BY sort, id"""
    rows = store.connection.execute(sql, (change,)).fetchall()
    times = {heading_id: time for _, heading_id, time in rows}
    for heading in headings.read(store, [n for n, _, _ in rows]):
        heading.changed = times[heading.id]
        yield heading


def was_there(store: Store, heading: Heading, change: int) -> bool:
    row = by_id(store, heading.id)
    return row is not None and row.n <= _last_heading(store, change)


def gone(store: Store, change: int) -> Iterator[Gone]:
    """The headings that were deleted or merged after a change.

    That includes those which were also made after it, since an export may have carried them.
    """
    old_id = HEADING.logged(store, "before", "id")
    sql = f"""SELECT max(a.change), time, before FROM alteration a
            JOIN change ON change.n = a.change
        WHERE a.change > ? AND fact = 'heading' AND after = '[]'
            AND NOT EXISTS (SELECT * FROM heading WHERE id = {old_id})
        GROUP BY {old_id}"""
    for number, time, before in store.connection.execute(sql, (change,)).fetchall():
        (row,) = HEADING.rows(store, before)
        if row["status"] == "implied" or (row["status"] == "draft" and not store.drafts):
            continue
        lang, label = row["lang"], Label(row["label"], (), row["lang"])
        for old in _removed(store, number, row["n"], "label"):
            if (old["role"], old["lang"]) == ("preferred", lang):
                label = stored_label(old["text"], old["parts"], lang)
        heading = Heading(
            row["id"],
            row["iri"],
            row["kind"],
            "deprecated",
            label,
            {lang: label},
            row["source"],
            time,
        )
        if survivor := by_id(store, heading.id):
            heading.links = [Link("replaced_by", x.ref) for x in headings.read(store, [survivor.n])]
        records = _removed(store, number, row["n"], "original")
        yield Gone(heading, next((Original(x["format"], x["data"]) for x in records), None))


def _removed(store: Store, change: int, n: int, fact: str) -> list[Row]:
    sql = "SELECT before FROM alteration WHERE heading = ? AND change = ? AND fact = ?"
    images = store.connection.execute(sql, (n, change, fact))
    return [row for (image,) in images for row in TABLES[fact].rows(store, image)]
