"""`headings split`."""

import io
import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from ontology_builder.cli.options import PATH, db_option, force_option, json_option, sheet_options
from ontology_builder.cli.output import print_json, print_text, printable
from ontology_builder.errors import ExportError, InputError
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import open_store
from ontology_builder.support.overwriting import Outputs

if TYPE_CHECKING:
    from ontology_builder.importing.splits import Split
    from ontology_builder.model import Label

_SHEETS = ("xlsx", "csv", "tsv")


@click.command()
@click.argument("file", type=PATH, required=False)
@click.option("--out", type=PATH, help="Write a split sheet: .xlsx, .csv or .tsv.")
@click.option("--lang", help="The language of the headings, for the sheet.")
@sheet_options
@click.option("--marc", type=click.Choice(["marc21", "unimarc"]), help="Whose codes $y and $z are.")
@db_option
@force_option
@json_option
def split(
    file: Path | None, out: Path | None, db: Path, force: bool, as_json: bool, **reading: Any
) -> None:
    """Split whole headings, and give each subdivision its kind.

    Reads one heading to a line from FILE or standard input, or a sheet with a heading column.
    A question mark flags a guess. If there is a store, what it knows is used; it is not changed.
    """
    ctx = click.get_current_context()
    syntax = out.suffix.lower().removeprefix(".") if out else ""
    if out and syntax not in _SHEETS:
        raise ExportError(f"{out}: a split sheet is written as .xlsx, .csv or .tsv.")
    outputs = Outputs([out], [file, db], force=force)
    named = ctx.get_parameter_source("db") == ParameterSource.COMMANDLINE
    result = _split(file, db if named or db.exists() else None, ReadOptions(**reading))
    if out:
        with outputs.writing(out) as stream:
            result.write(stream, syntax)
    if as_json:
        print_json(result.to_json())
    elif out:
        print_text(f"Split {len(result.labels):,} headings into {out}.")
    else:
        print_text("\n".join(_line(label) for _, label in result.labels))
    for place, message, *_ in (*result.warnings, *result.rejected):
        click.echo(printable(f"{place}: {message}"), err=True)
    ctx.exit(1 if result.rejected else 0)


def _split(file: Path | None, db: Path | None, options: ReadOptions) -> "Split":
    from ontology_builder.importing.splits import split_entries
    from ontology_builder.readers import sheet
    from ontology_builder.readers.splitter import Splitter
    from ontology_builder.store.queries.evidence import Evidence

    piped = file is None or str(file) == "-"
    name = "standard input" if piped else str(file)
    with ExitStack() as stack:
        store = stack.enter_context(open_store(db, read_only=True)) if db else None
        if store:
            stack.enter_context(store.snapshot())
        try:
            data = file.read_bytes() if file and not piped else sys.stdin.buffer.read()
        except OSError as error:
            raise InputError(f"{name}: cannot be read ({error.strerror}).") from None
        entries = sheet.read_headings(name, partial(io.BytesIO, data), options)
        result = split_entries(entries, Splitter(Evidence(store) if store else None))
    if not result.labels:
        why = "".join(f"\n{place}: {cause}" for place, cause in result.rejected[:1])
        raise InputError(f"{name}: no heading was found in it.{why}")
    return result


def _line(label: "Label") -> str:
    parts = (f"{part.text} [{part.kind}{'?' * part.guessed}]" for part in label.subdivisions)
    return " -- ".join([label.main, *parts])
