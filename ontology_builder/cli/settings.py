"""`headings settings`."""

import os
from dataclasses import asdict
from pathlib import Path

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result


@click.command()
@options.db_option
@options.naming_options
@click.option("--vocabulary-id", help="The vocabulary's name in the Skosmos API.")
@click.option("--catalogue-url", help="Your catalogue's search, with {heading} for the heading.")
@click.option("--record-url", help="A title's page there, with {id} for its record's number.")
@click.option("--example", metavar="HEADING", help="The heading that the home page shows.")
@click.option("--reference", "stores", multiple=True, help="A store for the workbench to consult.")
@click.option("--dictionary", "words", multiple=True, help="A dictionary for suggest to use.")
@click.option("--lcsh-url", metavar="URL", help="Where `reference add lcsh` downloads it from.")
@click.option("--agency", metavar="CODE", help="Your MARC organisation code, such as GR-AtEVE.")
@click.option("--subject-system", metavar="CODE", help="The vocabulary's MARC code, such as nlgsh.")
@click.option("--description", help="A sentence or two on what the vocabulary is.")
@click.option("--about", metavar="TEXT", help="The About page. A blank line parts paragraphs.")
@click.option("--lang", metavar="CODE", help="The language of --title, --description and --about.")
@click.option("--publisher", help="Who publishes it.")
@click.option("--licence", metavar="URL", help="The terms on which others may use it.")
@click.option("--contact", help="An e-mail address, or a page.")
@click.option("--logo", metavar="FILE", help="A small PNG, JPEG, WebP or SVG picture.")
@options.json_option
def settings(
    db: Path, as_json: bool, stores: tuple[str, ...], words: tuple[str, ...], **values: str | None
) -> None:
    """Show or change the store's settings. An empty value clears one."""
    values["references"] = os.pathsep.join(stores) if stores else None
    values["dictionaries"] = os.pathsep.join(words) if words else None
    with Vocabulary(db) as vocabulary:
        if any(value is not None for value in values.values()):
            vocabulary.configure(**values)
        current = asdict(vocabulary.settings)
        if stores:
            _advise(vocabulary.settings.reference_paths())
    current["logo"] = current["logo"].partition(";")[0].removeprefix("data:")
    lines = (f"{name.replace('_', '-'):<15}{value}" for name, value in current.items())
    print_result(as_json, current, "\n".join(lines))


def _advise(paths: list[Path]) -> None:
    from ontology_builder.importing import open_references
    from ontology_builder.quality.catalogue import advice_on

    with open_references(paths) as references:
        for place, advice, _ in filter(None, map(advice_on, references)):
            click.echo(f"{place}: {advice}", err=True)
