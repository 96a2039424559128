"""`headings change`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, progress_bars

if TYPE_CHECKING:
    from ontology_builder.editing.change_sheets import ChangeReport


@click.command()
@click.argument("file", type=options.PATH)
@options.db_option
@options.encoding_option
@options.dry_run_option
@options.json_option
def change(file: Path, db: Path, as_json: bool, **choices: Any) -> None:
    """Rename and merge headings from a sheet with the columns Old and New.

    If New is a heading already, Old is merged into it. Write a subdivision as --Old, and a
    qualifier as (Old). All the rows are one change in the history, or none is applied.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        report = vocabulary.change(file, progress=progress, **choices)
    print_result(as_json, report.to_json(), "\n".join(_lines(report)))
    sys.exit(2 if report.rejected else 0)


def _lines(report: "ChangeReport") -> Iterator[str]:
    for row in report.rows:
        yield f"Row {row.place.number}, {row.action}: {row.old} → {row.new}"
        for own in (x for x in row.renamed if x.old.text != row.old):
            old, new = (x.text or f"(no label in {x.lang})" for x in (own.old, own.new))
            yield f"    {old} → {new}" + " (merged)" * bool(own.merged_into)
    yield f"\nHeadings {'changed' if report.applied else 'that would change'}: {report.headings:,}"
    if report.rejected:
        yield "\nRejected:"
        yield from (f"  {place}: {cause}" for place, cause in report.rejected)
        yield "\nNothing was changed. Put these rows right, and run it again."
    elif not report.applied:
        yield "This was a dry run: nothing was changed."
    elif report.change:
        yield f"This is change {report.change} in the history, where it can be undone."
