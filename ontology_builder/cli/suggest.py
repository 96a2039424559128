"""`headings suggest`."""

from pathlib import Path
from typing import Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import progress_bars
from ontology_builder.cli.proposals import print_filed


@click.command()
@options.db_option
@options.reference_option
@click.option(
    "--dictionary",
    "dictionaries",
    multiple=True,
    type=options.PATH,
    help="A sheet, or either file of a dictd pair, in either direction. Repeatable.",
)
@click.option("--only", type=click.Choice(["match", "broader"]), help="One kind of suggestion.")
@options.dry_run_option
@options.json_option
def suggest(db: Path, references: tuple[Path, ...], as_json: bool, **choices: Any) -> None:
    """Propose equivalents in a reference, across languages, and broader terms.

    Nothing changes until an editor accepts a proposal, in the workbench or with `headings
    proposals`. Without --reference or --dictionary, those of the settings are used.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        filed = vocabulary.suggest(*references, progress=progress, **choices)
        print_filed(filed, vocabulary, as_json, choices["dry_run"])
