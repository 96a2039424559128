"""`headings stats`."""

import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result
from ontology_builder.formats.marc.record import FLAVOUR_NAMES

_HEADLINE = ("headings", "implied", "variants", "subdivisions", "contexts", "titles")
_SECTIONS = {
    "links": "Links",
    "kinds": "Headings by kind",
    "statuses": "Headings by status",
    "languages": "Headings by language",
    "subdivision_kinds": "Subdivisions by kind",
    "title_languages": "Titles by language",
    "content_types": "Titles by content type",
}


@click.command()
@options.db_option
@options.json_option
def stats(db: Path, as_json: bool) -> None:
    """Count what the store holds."""
    with Vocabulary(db) as vocabulary:
        counts = vocabulary.stats()
    print_result(as_json, counts, "\n".join(_lines(counts)))


def _lines(counts: dict[str, Any]) -> Iterator[str]:
    yield from _section("In all", [(name, counts[name]) for name in _HEADLINE])
    for name, title in _SECTIONS.items():
        yield from _section(title, counts[name].items())
    shared = [(f"{x['label']} ({x['kind']})", x["headings"]) for x in counts["most_shared"]]
    yield from _section("Most shared subdivisions", shared)
    for group in counts["marc"]:
        yield from _field_use(group)


def _section(title: str, rows: Iterable[tuple[str, int]]) -> Iterator[str]:
    if lines := [f"{count:>11,}  {name}" for name, count in rows]:
        yield from (title, *lines, "")


def _field_use(group: dict[str, Any]) -> Iterator[str]:
    content = "authority" if group["content"] == "authority" else "bibliographic"
    yield f"Fields of {FLAVOUR_NAMES[group['format']]} {content} records ({group['records']:,})"
    yield f"  tag{'records':>10}{'uses':>11}  subfields, with their uses"
    for tag, field in group["fields"].items():
        start = f"  {tag}{field['records']:>10,}{field['uses']:>11,}  "
        uses = "  ".join(f"${code}:{own['uses']:,}" for code, own in field["subfields"].items())
        lines = textwrap.wrap(uses, 100, initial_indent=start, subsequent_indent=" " * len(start))
        yield from lines or [start.rstrip()]
    yield ""
