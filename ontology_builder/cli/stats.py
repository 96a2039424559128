"""`headings stats`."""

from pathlib import Path

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text


@click.command()
@options.db_option
@options.json_option
def stats(db: Path, as_json: bool) -> None:
    """Count what the store holds."""
    with Vocabulary(db) as vocabulary:
        counts = vocabulary.stats()
    if as_json:
        print_json(counts)
        return
    links = counts.pop("links")
    for name, count in (counts | links).items():
        print_text(f"{name:<14}{count:>10,}")
