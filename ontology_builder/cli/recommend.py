"""`headings recommend`."""

from pathlib import Path
from typing import Any

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text, progress_bars


@click.command()
@click.argument("file", type=options.PATH, required=False)
@click.option("--text", default="", help="A title, a summary or a record, in place of FILE.")
@options.db_option
@options.reference_option
@click.option("--limit", type=click.IntRange(1), default=10, help="Headings for each title (10).")
@options.sheet_options
@options.json_option
def recommend(file: Path | None, db: Path, as_json: bool, **choices: Any) -> None:
    """Recommend headings for each title of a MARC file or a sheet, or for a text.

    The subjects that the titles have are ignored, and nothing is changed.
    """
    if file and choices["text"]:
        raise click.UsageError("Give FILE or --text, not both.")
    with Vocabulary(db) as vocabulary, progress_bars() as progress:
        found = vocabulary.recommend(file, progress=progress, **choices)
    if as_json:
        print_json([one.to_json() for one in found])
        return
    for record, title, candidates in found:
        print_text(f"{record}: {title}" if record else title)
        for one in candidates:
            print_text(f"  {one.score:4.0%}  {one.label.text}  (titles: {one.used:,})")
            print_text(f"        {one.why}")
        print_text("" if candidates else "  No heading can be recommended.\n")
