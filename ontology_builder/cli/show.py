"""`headings show`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text
from ontology_builder.errors import NotFoundError

_LINKS = {
    "broader": "BT",
    "narrower": "NT",
    "related": "RT",
    "see_also": "See also",
    "replaced_by": "Replaced by",
    "replaces": "Replaces",
    "creator": "Creator",
    "creator_of": "Works",
    "expression_of": "Work",
    "expression": "Expressions",
}


@click.command()
@click.argument("heading", metavar="LABEL_OR_ID")
@options.db_option
@options.json_option
def show(heading: str, db: Path, as_json: bool) -> None:
    """Show one heading. A variant leads to its heading."""
    with Vocabulary(db) as vocabulary:
        try:
            described = vocabulary.describe(heading)
        except NotFoundError:
            if as_json:
                print_json(None)
            raise
    if as_json:
        print_json(described)
        return
    print_text(f"{described['label']}\n")
    for name, values in _fields(described):
        for position, value in enumerate(values):
            print_text(f"  {'' if position else name:<13} {value}")


def _fields(heading: dict[str, Any]) -> Iterator[tuple[str, list[str]]]:
    yield "Kind", [f"{heading['kind']}, {heading['status']}"]
    yield "Labels", [f"{text} ({lang})" for lang, text in heading["labels"].items()]
    own = heading["disciplines"]
    yield "Discipline", [f"{x['code']} {x['label']}{' (guessed)' * x['guessed']}" for x in own]
    yield "UF", heading["variants"]
    uses = heading["subdivisions"]
    yield "Subdivisions", [f"{x['text']} ({x['kind']}{', guessed' * x['guessed']})" for x in uses]
    yield "Base", [heading["base"]["label"]] if heading["base"] else []
    for link_type, name in _LINKS.items():
        yield name, [ref["label"] for ref in heading[link_type]]
    yield "In context of", heading["contexts"]
    shares = [share for share in heading["shares"] if share["others"]]
    yield "Shares", [f"{x['subdivision']} with {x['others']:,} more" for x in shares]
    yield "Titles", [f"{heading['titles']:,}"] if heading["titles"] else []
    yield "Used with", [ref["label"] for ref in heading["used_with"]]
    yield "Notes", [f"{note['text']} ({note['kind']})" for note in heading["notes"]]
    yield "Attributes", [f"{x['name']}: {x['value']}" for x in heading["attributes"]]
    yield "Mappings", [f"{x['iri']} ({x['kind']})" for x in heading["mappings"]]
    yield "Identifiers", [identifier["value"] for identifier in heading["identifiers"]]
    yield "Id", [heading["id"]]
    yield "URI", [heading["uri"]]
    yield "Source", [heading["source"]]
