"""`headings history` and `headings undo`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result

if TYPE_CHECKING:
    from ontology_builder.editing import Entry

_MOST_DIFFERENCES = 50


@click.command()
@click.argument("heading", required=False)
@options.db_option
@click.option("--change", "number", type=int, help="List what the change with this number did.")
@click.option("--limit", type=click.IntRange(1, 10**9), default=50, show_default=True)
@options.json_option
def history(heading: str | None, db: Path, number: int | None, limit: int, as_json: bool) -> None:
    """List who changed what and when, the latest first: in one heading, or in any."""
    with api.Vocabulary(db) as vocabulary:
        editor = vocabulary.edit()
        if number is None:
            entries = editor.history(heading, limit=limit)
            listed, lines = [x._asdict() for x in entries], list(map(_line, entries))
        else:
            differences = editor.differences(number, heading, limit=limit)
            listed, lines = [x._asdict() for x in differences], list(map(str, differences))
    more = ["There may be more. Raise --limit to see them."] * (len(lines) == limit)
    print_result(as_json, listed, "\n".join([*lines, *more]) or "There is nothing to list.")


def _line(entry: "Entry") -> str:
    what = f"undo of {entry.undoes}" if entry.undoes else entry.kind
    remarks = [entry.author, f"headings: {entry.headings:,}", "undone" * entry.undone]
    time = entry.time[:16].replace("T", " ")
    more = "; ".join(filter(None, remarks))
    return f"{entry.number:>5}  {time} UTC  {what}: {entry.summary} ({more})"


@click.command()
@click.argument("number", type=int, required=False)
@options.db_option
@options.dry_run_option
@options.json_option
def undo(number: int | None, db: Path, dry_run: bool, as_json: bool) -> None:
    """Take back a change. To redo it, undo the undo.

    Without NUMBER, it is the last change that was made from the command line, and never a
    colleague's in the workbench. `headings history` gives the numbers.
    """
    with api.Vocabulary(db) as vocabulary:
        editor = vocabulary.edit()
        undone = editor.undo(number, preview=dry_run)
        own = editor.differences(undone.number, limit=_MOST_DIFFERENCES + 1) if dry_run else []
    lines = [f"{'Would undo' if dry_run else 'Undid'}:", _line(undone)]
    if dry_run:
        lines += ["", "That change did this:", *(f"  {x}" for x in own[:_MOST_DIFFERENCES])]
        lines += ["  …"] * (len(own) > _MOST_DIFFERENCES)
        lines += ["", "This was a dry run: nothing was changed."]
    else:
        lines.append(f"To redo it, run `headings undo {editor.last_change}`.")
    result = {"applied": not dry_run, "undone": undone._asdict(), "change": editor.last_change}
    print_result(as_json, result, "\n".join(lines))
