"""`headings follow`."""

from pathlib import Path

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import progress_bars
from ontology_builder.cli.proposals import print_filed


@click.command()
@click.argument("references", nargs=-1, type=options.PATH, metavar="[REFERENCE]...")
@options.db_option
@options.dry_run_option
@options.json_option
def follow(references: tuple[Path, ...], db: Path, dry_run: bool, as_json: bool) -> None:
    """Propose what a newer edition of a reference has renamed, split or withdrawn.

    The reference is a store, or a file that import reads. Reject a proposal to keep your own form:
    it is not made again.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        filed = vocabulary.follow(*references, dry_run=dry_run, progress=progress)
        print_filed(filed, vocabulary, as_json, dry_run)
