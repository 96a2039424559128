"""`headings enrich`."""

import sys
from pathlib import Path
from typing import Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, progress_bars

_LINES_PER_LIST = 25


@click.command()
@click.argument("references", nargs=-1, required=True, type=options.PATH, metavar="REFERENCE...")
@options.db_option
@options.reading_options
@options.dry_run_option
@options.json_option
def enrich(references: tuple[Path, ...], db: Path, as_json: bool, **choices: Any) -> None:
    """Bring in labels, notes and broader terms from a reference vocabulary.

    The reference, such as a download of LCSH, is a store or in any format that `import` reads.
    Headings are matched by identifier, label or variant. An ambiguous match is listed and not
    applied, and nothing in the store is overwritten.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        report = vocabulary.enrich(*references, progress=progress, **choices)
    done = f"Enriched {db}." if report.applied else "This was a dry run: nothing was changed."
    print_result(as_json, report.to_json(), f"{report.to_text(_LINES_PER_LIST)}\n\n{done}")
    sys.exit(1 if report.reading.rejected else 0)
