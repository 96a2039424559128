"""`headings query`."""

import csv
import re
import sys
from pathlib import Path
from typing import Any, Literal

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text, printable, progress_bars
from ontology_builder.errors import InputError
from ontology_builder.formats.rdf.terms import PREFIXES, expand
from ontology_builder.search import sparql

_WIDEST = 70
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


@click.command()
@click.argument("text", metavar="[QUERY]", required=False)
@click.option("--file", "-f", type=options.PATH, help="Read the query from this file.")
@click.option(
    "--format",
    type=click.Choice(sparql.MODELS),
    default="skos",
    show_default=True,
    help="The export to ask.",
)
@click.option(
    "--timeout",
    type=float,
    default=sparql.SECONDS,
    show_default=True,
    metavar="SECONDS",
    help="Stop the query after this long.",
)
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@options.json_option
@options.db_option
def query(
    text: str | None,
    file: Path | None,
    format: Literal["skos", "owl"],
    timeout: float,
    as_csv: bool,
    as_json: bool,
    db: Path,
) -> None:
    """Ask the vocabulary a SPARQL query.

    QUERY is its text, the name of a .rq or .sparql file, or - for standard input. The export's
    prefixes (skos:, madsrdf:, hd: and the rest) are already declared.
    """
    if as_csv and as_json:
        raise click.UsageError("Choose one of --csv and --json.")
    text = _text(text, file)
    with Vocabulary(db) as vocabulary, progress_bars() as progress:
        answer = vocabulary.query(text, format=format, seconds=timeout, progress=progress)
    if as_json:
        print_json(_json(answer))
    elif as_csv:
        _print_csv(answer)
    elif answer.form == "select":
        _print_table(answer)
    elif answer.form == "ask":
        print_text(_plain(answer.rows[0][0]))
    else:
        click.echo("".join(f"{s} {p} {o} .\n" for s, p, o in answer.rows), nl=False)


def _text(text: str | None, file: Path | None) -> str:
    if text is not None and file:
        raise click.UsageError("Give a query or --file, not both.")
    if text and text.endswith((".rq", ".sparql")) and "{" not in text:
        file = Path(text)
    elif text not in (None, "-"):
        return str(text)
    elif text is None and not file and sys.stdin.isatty():
        raise click.UsageError("Give a query, or --file.")
    name = file or "Standard input"
    try:
        data = file.read_bytes() if file else sys.stdin.buffer.read()
        return data.decode("utf-8-sig")
    except OSError as error:
        raise InputError(f"{name}: cannot be read ({error.strerror}).") from None
    except UnicodeDecodeError as error:
        raise InputError(
            f"{name}: byte {error.start + 1} is not UTF-8. Save it as UTF-8."
        ) from None


def _json(answer: sparql.Answer) -> dict[str, Any]:
    """In the W3C's format for SPARQL results."""
    if answer.form == "ask":
        return {"head": {}, "boolean": _plain(answer.rows[0][0]) == "true"}
    bindings = [
        {name: _binding(x) for name, x in zip(answer.columns, row, strict=True) if x is not None}
        for row in answer.rows
    ]
    return {"head": {"vars": answer.columns}, "results": {"bindings": bindings}}


def _binding(value: Any) -> dict[str, Any]:
    match type(value).__name__:
        case "NamedNode":
            return {"type": "uri", "value": value.value}
        case "BlankNode":
            return {"type": "bnode", "value": value.value}
        case "Triple":
            parts = zip(("subject", "predicate", "object"), map(_binding, value), strict=True)
            return {"type": "triple", "value": dict(parts)}
    binding = {"type": "literal", "value": value.value}
    if value.language:
        binding["xml:lang"] = value.language
    elif value.datatype.value != expand("xsd:string"):
        binding["datatype"] = value.datatype.value
    return binding


def _plain(value: Any) -> str:
    if value is None:
        return ""
    return str(value.value if type(value).__name__ in ("NamedNode", "Literal") else value)


def _print_csv(answer: sparql.Answer) -> None:
    from ontology_builder.formats.sheet.cells import guard

    def cell(value: Any) -> str:
        """A spreadsheet must not run a label as a formula. A negative number stays a number."""
        text = _plain(value)
        return text if not text or _NUMBER.fullmatch(text) else guard(text)

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(answer.columns)
    writer.writerows([cell(value) for value in row] for row in answer.rows)


def _print_table(answer: sparql.Answer) -> None:
    from rich.cells import cell_len

    rows = [answer.columns, *([_short(value) for value in row] for row in answer.rows)]
    widths = [min(max(map(cell_len, column)), _WIDEST) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    lines = (
        "  ".join(x + " " * (width - cell_len(x)) for x, width in zip(row, widths, strict=True))
        for row in rows
    )
    click.echo("\n".join(line.rstrip() for line in lines))
    count = len(answer.rows)
    click.echo(f"{count:,} row{'s' * (count != 1)}", err=True)


def _short(value: Any) -> str:
    text = _plain(value)
    if type(value).__name__ == "NamedNode":
        for prefix, namespace in PREFIXES.items():
            if text.startswith(namespace):
                return f"{prefix}:{text.removeprefix(namespace)}"
    return printable(text.replace("\n", " ").replace("\t", " "))
