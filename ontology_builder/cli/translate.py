"""`headings translate`."""

import sys
from pathlib import Path
from typing import Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, progress_bars


@click.command()
@click.argument("glossaries", nargs=-1, type=options.PATH, metavar="[GLOSSARY]...")
@options.db_option
@click.option(
    "--missing", type=options.PATH, help="Write the terms that lack --lang to this sheet."
)
@click.option("--lang", help="The language that --missing is about, such as en.")
@click.option(
    "--building-blocks",
    is_flag=True,
    help="Fill gaps from the model-labelled Greek and English glossary that comes with Headings.",
)
@options.sheet_options
@options.force_option
@options.dry_run_option
@options.json_option
def translate(
    glossaries: tuple[Path, ...],
    db: Path,
    missing: Path | None,
    lang: str | None,
    force: bool,
    as_json: bool,
    **choices: Any,
) -> None:
    """Give terms their labels in another language, from a sheet with a column for each.

    A term is a main heading, a subdivision or a qualifier. A subdivided heading has a label as
    soon as all its terms have one.
    """
    has_labels = bool(glossaries or choices["building_blocks"])
    if bool(missing) == has_labels or (missing and not lang):
        raise click.UsageError("Give a GLOSSARY, or --building-blocks, or --missing with --lang.")
    if missing and choices["dry_run"]:
        raise click.UsageError("--missing only writes a sheet, so it has no --dry-run.")
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        if missing and lang:
            count = vocabulary.write_untranslated(missing, lang, force=force)
            text = f"Wrote {missing}. Terms that lack {lang}: {count:,}."
            return print_result(as_json, {"file": str(missing), "terms": count}, text)
        report = vocabulary.translate(*glossaries, progress=progress, **choices)
    print_result(as_json, report.to_json(), report.to_text())
    sys.exit(1 if report.rejected else 0)
