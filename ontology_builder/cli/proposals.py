"""`headings suggest` and `headings follow`, which file proposals, and `headings proposals`."""

import sys
from pathlib import Path
from typing import Any

import click

from ontology_builder import api
from ontology_builder.cli import options
from ontology_builder.cli.output import (
    print_json,
    print_result,
    print_text,
    printable,
    progress_bars,
)
from ontology_builder.editing import proposals as queue
from ontology_builder.support.memory import collecting_less

_MOST_LISTED = 50


@click.command()
@options.db_option
@options.reference_option
@click.option(
    "--dictionary",
    "dictionaries",
    multiple=True,
    type=options.PATH,
    help="A sheet, or either file of a dictd pair, in either direction. Repeatable.",
)
@click.option("--only", type=click.Choice(["match", "broader"]), help="One kind of suggestion.")
@options.dry_run_option
@options.json_option
def suggest(db: Path, references: tuple[Path, ...], as_json: bool, **choices: Any) -> None:
    """Propose equivalents in a reference, across languages, and broader terms.

    Nothing changes until an editor accepts a proposal, in the workbench or with `headings
    proposals`. Without --reference or --dictionary, those of the settings are used.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress, collecting_less():
        filed = vocabulary.suggest(*references, progress=progress, **choices)
        _print_filed(filed, vocabulary, as_json, choices["dry_run"])
        if not (references or vocabulary.settings.references or choices["only"]):
            click.echo("No matches were sought. For those, give a --reference.", err=True)


@click.command()
@click.argument("references", nargs=-1, type=options.PATH, metavar="[REFERENCE]...")
@options.db_option
@options.dry_run_option
@options.json_option
def follow(references: tuple[Path, ...], db: Path, dry_run: bool, as_json: bool) -> None:
    """Propose what a newer edition of a reference has renamed, split or withdrawn.

    The reference is a store, or a file that import reads. Reject a proposal to keep your own form:
    it is not made again.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        filed = vocabulary.follow(*references, dry_run=dry_run, progress=progress)
        _print_filed(filed, vocabulary, as_json, dry_run)


def _choices(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> dict[str, int]:
    """`p12` is its first candidate, and `p12:3` its third."""
    found = {}
    for value in values:
        proposal_id, colon, place = value.partition(":")
        if colon and place not in list("12345"):
            raise click.BadParameter(
                f"{printable(value)}: give a candidate from 1 to 5, as in p12:2."
            )
        found[proposal_id] = int(place or 1) - 1
    return found


@click.command()
@options.db_option
@click.option(
    "--accept",
    "accepting",
    multiple=True,
    callback=_choices,
    metavar="ID[:N]",
    help="Accept a proposal's first candidate, or its Nth. Repeatable.",
)
@click.option("--reject", "rejecting", multiple=True, metavar="ID", help="Reject one. Repeatable.")
@click.option("--accept-sure", is_flag=True, help="Accept all that are sure.")
@click.option("--kind", help="List, or accept the sure ones of, one kind only, such as match.")
@options.dry_run_option
@options.json_option
def proposals(
    db: Path,
    accepting: dict[str, int],
    rejecting: tuple[str, ...],
    accept_sure: bool,
    kind: str | None,
    dry_run: bool,
    as_json: bool,
) -> None:
    """List the proposals that wait for an editor, or settle them.

    All that are accepted at once are one change in the history. One that events have overtaken is
    not applied. What is rejected is not suggested again.
    """
    with api.Vocabulary(db) as vocabulary, progress_bars() as progress:
        settings, waiting = vocabulary.settings, queue.Queue(vocabulary.store).tally("open")
        if kind and waiting and kind not in waiting:
            said = f"None of the kind {kind} is waiting. There are: {', '.join(sorted(waiting))}."
            click.echo(printable(said), err=True)
        if not (accepting or rejecting or accept_sure):
            found = vocabulary.proposals(kind)
            return _print_filed(found, vocabulary, as_json, dry_run=False)
        decided = vocabulary.settle(
            accepting, rejecting, accept_sure, kind=kind, dry_run=dry_run, progress=progress
        )
    for proposal, cause in decided.left:
        click.echo(printable(f"{proposal.id}, {proposal.term}: not applied. {cause}"), err=True)
    settled = queue.proposals_json([*decided.accepted, *decided.rejected], settings)
    print_result(as_json, settled, _text(decided, dry_run))
    # A sure one that has been overtaken was not asked for by name.
    named = {own.partition("@")[0] for own in accepting}
    sys.exit(1 if any(x.id in named or not x.overtaken for x, _ in decided.left) else 0)


def _print_filed(
    found: list[queue.Proposal], vocabulary: api.Vocabulary, as_json: bool, dry_run: bool
) -> None:
    if as_json:
        print_json(queue.proposals_json(found, vocabulary.settings))
    else:
        note = "\nThis was a dry run: nothing was filed." * dry_run
        print_text(queue.proposals_text(found, _MOST_LISTED) + note)


def _text(decided: queue.Decided, dry_run: bool) -> str:
    lines = [f"Accepted: {len(decided.accepted):,}", f"Rejected: {len(decided.rejected):,}"]
    if decided.withheld:
        lines += ["", "Not brought in:", *(f"  {x}: {why}" for x, why in decided.withheld)]
    if decided.doubled:
        lines += ["", *decided.doubled]
    if dry_run:
        lines += ["", "This was a dry run: nothing was changed."]
    elif decided.change:
        lines += ["", f"This is change {decided.change} in the history, where it can be undone."]
    return "\n".join(lines)
