"""`headings reference`."""

from pathlib import Path

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_result, print_text, progress_bars
from ontology_builder.references import shelf


@click.group()
def reference() -> None:
    """Manage the references and dictionaries that the store consults."""


@reference.command()
@click.argument("files", metavar="FILE_OR_lcsh...", nargs=-1, required=True)
@options.db_option
@click.option("--name", default="", help="What to call it. One that has this name is updated.")
@click.option("--dictionary", is_flag=True, help="The file is a dictionary.")
@click.option("--force", is_flag=True, help="Take it even if it looks incomplete.")
@options.json_option
def add(
    files: tuple[str, ...], db: Path, name: str, dictionary: bool, force: bool, as_json: bool
) -> None:
    """Make a reference beside the store, or bring it up to date, and attach it.

    `lcsh` downloads the Library of Congress's file. An update also runs `follow`.
    """
    with Vocabulary(db) as vocabulary, progress_bars() as progress:
        if dictionary:
            shelf.add_dictionary(vocabulary.store, list(map(Path, files)))
            print_result(as_json, {"dictionaries": files}, "The dictionary is attached.")
            return
        own, filed = vocabulary.add_reference(*files, name=name, force=force, progress=progress)
    said = f"{own.name} is attached, with {own.headings:,} headings. Proposals filed: {filed:,}."
    print_result(as_json, own.to_json() | {"proposals": filed}, said)


@reference.command()
@click.argument("name")
@options.db_option
def remove(name: str, db: Path) -> None:
    """Stop consulting a reference or a dictionary. Its file is left where it is."""
    with Vocabulary(db) as vocabulary:
        shelf.remove(vocabulary.store, name)
    print_text(f"{name} is no longer consulted.")


@reference.command("list")
@options.db_option
@options.json_option
def list_references(db: Path, as_json: bool) -> None:
    """List the references, with their size and age."""
    with Vocabulary(db) as vocabulary:
        found = shelf.references(vocabulary.store)
    lines = [
        f"{own.name}: {own.headings:,} headings, updated {own.updated[:10]}"
        if own.headings is not None
        else f"{own.name}: {own.path} cannot be opened"
        for own in found
    ]
    print_result(as_json, [own.to_json() for own in found], "\n".join(lines) or "There is none.")
