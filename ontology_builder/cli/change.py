"""`headings change`."""

import sys
from pathlib import Path
from typing import Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, progress_bars


@click.command()
@click.argument("file", type=options.PATH)
@options.db_option
@options.sheet_options
@click.option("--skip-missing", is_flag=True, help="Pass over the Old headings that we lack.")
@options.dry_run_option
@options.json_option
def change(file: Path, db: Path, as_json: bool, **choices: Any) -> None:
    """Rename and merge headings from a sheet with the columns Old and New.

    If New is a heading already, Old is merged into it. Several News make a split. Write a
    subdivision as --Old, and a qualifier as (Old). All the rows are one change in the history, or
    none is applied.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        report = vocabulary.change(file, progress=progress, **choices)
    print_result(as_json, report.to_json(), report.to_text())
    sys.exit(2 if report.rejected else 0)
