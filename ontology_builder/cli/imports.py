"""`headings build` and `headings import`."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text, progress_bars

if TYPE_CHECKING:
    from ontology_builder.model.reports import ImportReport

_LINES_PER_LIST = 15

_files = click.argument("files", nargs=-1, required=True, type=options.PATH)
_strict = click.option("--strict", is_flag=True, help="Import nothing if any row is rejected.")


@click.command()
@_files
@click.option("--out", type=options.PATH, help="The folder to write to. [default: output]")
@click.option(
    "--db",
    type=options.PATH,
    help="The store. [default: headings.db in --out; without --out, HEADINGS_DB if it is set]",
)
@options.naming_options
@options.owl_options
@options.reading_options
@_strict
@click.option(
    "--force",
    is_flag=True,
    help="Replace a store that holds other work, and files that were changed.",
)
@options.json_option
def build(
    files: tuple[Path, ...], out: Path | None, db: Path | None, as_json: bool, **choices: Any
) -> None:
    """Make a store, SKOS and OWL from scratch.

    Writes headings.db, headings.skos.ttl, headings.owl and report.txt. The store keeps its
    settings. One that holds edits or other imports is refused.
    """
    store = db or (None if out else os.environ.get("HEADINGS_DB"))
    out = out or options.DEFAULT_DB.parent
    with progress_bars() as progress:
        report = api.build(*files, out=out, db=store, progress=progress, **choices)
    done = (
        f"Wrote the store {store or out / 'headings.db'}, and in {out}: "
        "headings.skos.ttl, headings.owl, report.txt."
    )
    _finish(report, as_json, done, refused=not report.applied)


@click.command("import")
@_files
@options.db_option
@options.reading_options
@options.naming_options
@options.dry_run_option
@click.option("--overwrite", is_flag=True, help="Let an export's changes win over later ones.")
@click.option(
    "--edition", is_flag=True, help="The files are a whole new edition: deprecate what they lack."
)
@click.option("--force", is_flag=True, help="Take an edition that looks incomplete all the same.")
@_strict
@options.json_option
def import_files(files: tuple[Path, ...], db: Path, as_json: bool, **choices: Any) -> None:
    """Add sheets, lists, MARC, SKOS or OWL to the store.

    The format is told from the content. All the files go in together, or none does.
    """
    with api.Vocabulary(db, create=True) as vocabulary, progress_bars() as progress:
        report = vocabulary.import_files(*files, progress=progress, **choices)
    done = f"Imported into {db}." if report.applied else "This was a dry run: nothing was changed."
    if report.change:
        done += f" To take it back, run `headings undo {report.change}`."
    _finish(report, as_json, done, refused=choices["strict"] and bool(report.rejected))


def _finish(report: "ImportReport", as_json: bool, done: str, *, refused: bool) -> None:
    if as_json:
        print_json(report.to_json())
    else:
        print_text(report.to_text(_LINES_PER_LIST) + ("" if refused else f"\n\n{done}"))
    if refused:
        click.echo("Nothing was imported: rows were rejected, and --strict was given.", err=True)
    sys.exit(2 if refused else 1 if report.rejected else 0)
