"""`headings export` and `headings backup`."""

from pathlib import Path
from typing import Any

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, print_text, progress_bars
from ontology_builder.writers import FORMATS


@click.command()
@click.argument("file", type=options.PATH)
@options.db_option
@click.option("--format", type=click.Choice(list(FORMATS)), help="[default: by the file's ending]")
@options.owl_options
@click.option("--under", metavar="HEADING", help="Only this branch, and the ancestors it needs.")
@click.option("--since", metavar="DATE_OR_RELEASE", help="Only the MARC records that have changed.")
@click.option("--lang", metavar="CODE", help="The language of the printed thesaurus.")
@click.option("--drafts", is_flag=True, help="Put drafts into MARC too.")
@options.naming_options
@options.force_option
@options.json_option
def export(file: Path, db: Path, as_json: bool, **choices: Any) -> None:
    """Write SKOS, OWL, MARC, a spreadsheet or the printed thesaurus.

    The ending picks the format: .ttl, .rdf, .nt and .jsonld are SKOS; .owl is OWL; .mrc, .xml and
    .mrk are MARC 21; .xlsx, .csv and .tsv are a sheet; .txt and .html are the thesaurus.
    """
    with Vocabulary(db) as vocabulary, progress_bars() as progress:
        remarks = vocabulary.export(file, progress=progress, **choices)
    text = "\n".join([*remarks, f"Wrote {file}."])
    print_result(as_json, {"file": str(file), "remarks": remarks}, text)


@click.command()
@click.argument("file", type=options.PATH)
@options.db_option
@options.force_option
def backup(file: Path, db: Path, force: bool) -> None:
    """Copy the store, even while it is in use."""
    with Vocabulary(db) as vocabulary:
        vocabulary.backup(file, force=force)
    print_text(f"Wrote {file}.")
