"""`headings validate`."""

import json
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryFile
from typing import TYPE_CHECKING, Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_text, printable, progress_bars

if TYPE_CHECKING:
    from ontology_builder.quality.catalogue import Judged

_MOST_LISTED = 10


@click.command()
@click.argument("files", nargs=-1, required=True, type=options.PATH)
@options.db_option
@options.reference_option
@click.option("--report", type=options.PATH, help="Write a workbook of what needs a look.")
@click.option("--corrected", type=options.PATH, help="Write the records that could be mended.")
@click.option("--decisions", type=options.PATH, help="A report with its Decision column filled in.")
@click.option(
    "--add-ids", is_flag=True, help="Give established headings their $0, or UNIMARC's $3."
)
@click.option(
    "--scheme", "schemes", multiple=True, help="Judge the fields of this vocabulary. Repeatable."
)
@click.option("--marc", type=click.Choice(["marc21", "unimarc"]), help="Which MARC it is.")
@options.sheet_options
@options.force_option
@options.json_option
@click.pass_context
def validate(
    ctx: click.Context, /, files: tuple[Path, ...], db: Path, as_json: bool, **choices: Any
) -> None:
    """Judge the subjects of titles in MARC 21, UNIMARC or a sheet, or a list of strings.

    They are judged against the store and any references. It changes no store, and needs none if a
    reference is given.
    """
    is_default = ctx.get_parameter_source("db") is click.core.ParameterSource.DEFAULT
    ours = None if is_default and choices["references"] and not db.exists() else db
    # A million verdicts wait on disk, so that a fault half way leaves no half of a JSON value.
    with TemporaryFile("w+", encoding="utf-8") as listed, progress_bars() as progress:
        separators = iter(["["])

        def each(judged: "Judged") -> None:
            if as_json:
                listed.write(
                    f"{next(separators, ',')}\n{json.dumps(judged._asdict(), ensure_ascii=False)}"
                )

        report = api.validate(*files, db=ours, each=each, progress=progress, **choices)
        listed.write(f"{next(separators, '')}\n]\n")
        listed.seek(0)
        if as_json:
            shutil.copyfileobj(listed, sys.stdout)
    if as_json:
        for place, cause, *_ in (*report.notices, *report.rejected):
            click.echo(printable(f"{place}: {cause}"), err=True)
    else:
        lines = [report.to_text(_MOST_LISTED), ""]
        if choices["corrected"]:
            lines.append(f"Wrote {choices['corrected']}. Corrected: {report.corrected:,}.")
        elif report.corrected:
            lines.append(f"--corrected would mend {report.corrected:,}.")
        report_line = f"Wrote {choices['report']}." if choices["report"] else "--report lists all."
        print_text("\n".join([*lines, report_line]))
    sys.exit(1 if report.has_faults else 0)
