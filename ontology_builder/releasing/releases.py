"""Makes a release. Its files are written once and kept in the store, so they never change."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from tempfile import TemporaryFile
from typing import BinaryIO

from ontology_builder import writers
from ontology_builder.errors import InputError
from ontology_builder.releasing.differences import Diff, Difference, compare
from ontology_builder.releasing.states import STATE, Summary, state_of
from ontology_builder.store import Store, releases
from ontology_builder.store.releases import Release
from ontology_builder.support.progress import Progress

DOWNLOADS = {
    "headings.ttl": "text/turtle",
    "headings.owl": "application/rdf+xml",
    "changes.xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_CHANGES = "changes.jsonl"
_NAME = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,38}[A-Za-z0-9])?")


def release(
    store: Store, name: str, *, dry_run: bool = False, progress: Progress | None = None
) -> Release:
    if not _NAME.fullmatch(name):
        raise InputError.saying(
            "A release’s name goes into its address. Use up to 40 Latin letters, digits, full "
            "stops and hyphens, such as 2026.1."
        )
    with store.transaction():
        if releases.find(store, name):
            raise InputError.saying("There is already a release “%(name)s”.", name=name)
        previous = next(iter(releases.releases(store)), None)
        made = releases.add(store, name)
        with _keeping(store, made, STATE) as out:
            counts = {"headings": 0}
            for line in state_of(store, progress):
                out.write(line + b"\n")
                counts["headings"] += not Summary.read(line).is_implied
        found = Diff([])
        if previous:
            found = compare(*(releases.lines(store, own, STATE) for own in (previous, made)))
            counts |= found.counts
        made = releases.set_counts(store, made, counts | {"differences": len(found.differences)})
        if dry_run:
            store.connection.rollback()
            return made
        with _keeping(store, made, _CHANGES) as out:
            out.writelines(json.dumps(own).encode() + b"\n" for own in found.differences)
        with _keeping(store, made, "changes.xlsx") as out:
            found.write(out, "xlsx")
        for format_name, syntax in (("skos", "ttl"), ("owl", "owl")):
            with _keeping(store, made, f"headings.{syntax}") as out:
                writers.write(store, out, format_name, writers.WriteOptions(syntax), progress)
    return made


@contextmanager
def _keeping(store: Store, made: Release, name: str) -> Iterator[BinaryIO]:
    with TemporaryFile() as file:
        yield file
        releases.keep(store, made, name, file)


def changes_of(store: Store, made: Release, offset: int, limit: int) -> list[Difference]:
    """A stretch of what differs from the release before it."""
    lines = islice(releases.lines(store, made, _CHANGES), offset, offset + limit)
    return [Difference._make(json.loads(line)) for line in lines]


def write_download(store: Store, made: Release, name: str, out: BinaryIO) -> None:
    out.writelines(releases.content(store, made, name))
