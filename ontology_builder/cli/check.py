"""`headings check`."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli.options import db_option, json_option
from ontology_builder.cli.output import print_json, print_text, progress_bars
from ontology_builder.errors import QueryError

if TYPE_CHECKING:
    from ontology_builder.quality.checks import Finding

_SHOWN = 10
_HEADINGS_SHOWN = 5


@click.command()
@click.option(
    "--rule",
    "rules",
    multiple=True,
    metavar="NAME",
    help="Run this rule only, and show all that it finds. Repeatable.",
)
@click.option("--all", "in_full", is_flag=True, help="Show every finding of every rule.")
@click.option("--dismissed", is_flag=True, help="Include the findings that were dismissed.")
@click.option("--reason", is_flag=True, help="Also run HermiT on the OWL. Needs Java.")
@click.option("--skosify", is_flag=True, help="Also ask skosify about the SKOS.")
@click.option(
    "--dismiss", multiple=True, metavar="ID", help="Leave this finding out from now on. Repeatable."
)
@click.option("--restore", multiple=True, metavar="ID", help="Take a dismissal back. Repeatable.")
@db_option
@json_option
def check(
    rules: tuple[str, ...],
    in_full: bool,
    dismissed: bool,
    reason: bool,
    skosify: bool,
    dismiss: tuple[str, ...],
    restore: tuple[str, ...],
    db: Path,
    as_json: bool,
) -> None:
    """Look for faults in the vocabulary. No heading is changed."""
    with Vocabulary(db) as vocabulary, progress_bars() as progress:
        findings = vocabulary.check(*rules, reason=reason, dismissed=True, progress=progress)
        if skosify and "skosify" not in rules:
            findings += vocabulary.check("skosify", dismissed=True, progress=progress)
        agreed = skosify and not any(finding.rule == "skosify" for finding in findings)
        sound = reason and not any(finding.rule == "reasoner" for finding in findings)
        if dismiss or restore:
            findings = _settle(vocabulary, findings, dismiss, restore)
    findings = [finding for finding in findings if dismissed or not finding.dismissed]
    if as_json:
        print_json([finding.to_json() for finding in findings])
    else:
        print_text("\n".join(_report(findings, in_full or bool(rules))))
    if agreed:
        click.echo("skosify: it finds nothing wrong in the SKOS.", err=as_json)
    if sound:
        click.echo(
            "HermiT: the ontology is consistent, and every class is satisfiable.", err=as_json
        )
    if any(finding.severity == "error" and not finding.dismissed for finding in findings):
        raise SystemExit(1)


def _settle(
    vocabulary: Vocabulary,
    findings: list["Finding"],
    dismiss: tuple[str, ...],
    restore: tuple[str, ...],
) -> list["Finding"]:
    """Dismiss and restore, and give the findings as they then stand."""
    by_id = {finding.id: finding for finding in findings}
    for unknown in sorted({*dismiss, *restore} - by_id.keys()):
        raise QueryError(f'No finding has the id "{unknown}". It stands before each message.')
    vocabulary.dismiss(*(by_id[own] for own in dismiss))
    vocabulary.restore(*(by_id[own] for own in restore))
    changed = dict.fromkeys(dismiss, True) | dict.fromkeys(restore, False)
    return [replace(x, dismissed=changed.get(x.id, x.dismissed)) for x in findings]


def _report(findings: list["Finding"], in_full: bool) -> Iterator[str]:
    for rule, group in groupby(findings, lambda finding: finding.rule):
        own = list(group)
        yield f"{rule} ({own[0].severity}): {len(own):,}"
        listed = own if in_full or own[0].severity == "error" else own[:_SHOWN]
        for finding in listed:
            yield f"  {finding.id}  {'(dismissed) ' * finding.dismissed}{finding.message}"
            headings = finding.headings
            shown = headings if in_full else headings[:_HEADINGS_SHOWN]
            yield from (f"      {ref.id}  {ref.label}" for ref in shown)
            if len(shown) < len(headings):
                yield f"      and {len(headings) - len(shown):,} more"
        if len(listed) < len(own):
            yield f"  {len(own) - _SHOWN:,} more: see `headings check --rule {rule}`."
        yield ""
    counts = Counter(finding.severity for finding in findings)
    totals = (
        f"Errors: {counts['error']:,}. Warnings: {counts['warning']:,}. Info: {counts['info']:,}."
    )
    yield totals if findings else "Nothing was found."
