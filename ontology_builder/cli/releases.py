"""`headings release` and `headings diff`."""

from pathlib import Path

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text, progress_bars


@click.command()
@click.argument("name")
@options.db_option
@click.option("--dry-run", is_flag=True, help="Say what it would hold, and keep nothing.")
@options.json_option
def release(name: str, db: Path, dry_run: bool, as_json: bool) -> None:
    """Name the present state, and publish it for good."""
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        made = vocabulary.release(name, dry_run=dry_run, progress=progress)
        is_local = vocabulary.settings.is_local
    if as_json:
        print_json({"name": made.name, "time": made.time, **made.counts})
        return
    counts = ", ".join(
        f"{count:,} {what}" for what, count in made.counts.items() if what != "differences"
    )
    print_text(f"{'Would release' if dry_run else 'Released'} {made.name}: {counts}.")
    if is_local:
        print_text("Its IRIs name localhost. Give yours with `headings settings --base-iri`.")


@click.command()
@click.argument("old")
@click.argument("new", required=False)
@options.db_option
@click.option("--report", type=options.PATH, help="Write the differences as a workbook.")
@options.force_option
@options.json_option
def diff(
    old: str, new: str | None, db: Path, report: Path | None, force: bool, as_json: bool
) -> None:
    """Compare two releases, stores or files.

    Without NEW, OLD is compared with the store as it is now.
    """
    with progress_bars() as progress:
        found = api.diff(old, new or db, db=db, report=report, force=force, progress=progress)
    if as_json:
        print_json(found.to_json())
    else:
        print_text(f"{found.summary()}\nWrote {report}." if report else found.to_text())
