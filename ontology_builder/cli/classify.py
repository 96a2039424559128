"""`headings classify`."""

from pathlib import Path

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, progress_bars


@click.command()
@options.db_option
@options.reference_option
@options.dry_run_option
@options.json_option
def classify(db: Path, references: tuple[Path, ...], dry_run: bool, as_json: bool) -> None:
    """Give each main heading that is a topic a discipline.

    It weighs class numbers, links, subdivisions, titles and words. A discipline that an editor or
    a source chose is kept, and learnt from. Without --reference, those of the settings are used.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        report = vocabulary.classify(*references, dry_run=dry_run, progress=progress)
    done = "This was a dry run: nothing was changed." if dry_run else "There was nothing to change."
    if report.change:
        done = f"Classified {db}. To take it back, run `headings undo {report.change}`."
    print_result(as_json, report.to_json(), f"{report.to_text()}\n\n{done}")
