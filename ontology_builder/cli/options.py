"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

_F = TypeVar("_F", bound=Callable[..., Any])

DEFAULT_DB = Path("output/headings.db")
# The library checks paths itself, so that its messages are the same from Python.
PATH = click.Path(path_type=Path, readable=False)


def all_of(*decorators: Callable[[Any], Any]) -> Callable[[_F], _F]:
    """Several options as one decorator, in the order that help lists them."""

    def apply(command: _F) -> _F:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def _columns(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    """`--column Term=heading`; a title alone names the heading column."""
    pairs = (value.rpartition("=") if "=" in value else (value, "", "heading") for value in values)
    return {title: role for title, _, role in pairs}


db_option = click.option(
    "--db",
    type=PATH,
    default=DEFAULT_DB,
    envvar="HEADINGS_DB",
    help="The store. [default: HEADINGS_DB, or output/headings.db]",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON value.")

dry_run_option = click.option(
    "--dry-run", is_flag=True, help="Report what would happen, and change nothing."
)
force_option = click.option(
    "--force", is_flag=True, help="Replace a file that Headings did not write, or that was changed."
)
reference_option = click.option(
    "--reference",
    "references",
    multiple=True,
    type=PATH,
    help="A vocabulary to consult: a store, or a file that import reads. Repeatable.",
)
encoding_option = click.option(
    "--encoding", help="The encoding of a text file, such as windows-1253."
)

sheet_options = all_of(
    encoding_option,
    click.option("--sheet", "sheets", multiple=True, help="Read this sheet only. Repeatable."),
    click.option(
        "--column",
        "columns",
        multiple=True,
        callback=_columns,
        metavar="TITLE=ROLE",
        help="Say what a column holds, as in Term=heading or C=ignore. Repeatable.",
    ),
)
"""Those of every command that takes a sheet."""

reading_options = all_of(
    click.option("--lang", help="The language of labels whose column or record names none."),
    sheet_options,
    click.option("--marc", type=click.Choice(["marc21", "unimarc"]), help="Which MARC it is."),
    click.option(
        "--scheme",
        "schemes",
        multiple=True,
        help="Take titles' subjects from this vocabulary (lcsh, mesh, fast, all). Repeatable.",
    ),
    click.option("--plain", is_flag=True, help="Take each line of a text file as a heading."),
)
"""These arrive as the keyword arguments of `ReadOptions`."""

naming_options = all_of(
    click.option("--base-iri", help="What the vocabulary's URIs start with."),
    click.option("--title", help="The vocabulary's title."),
)

owl_options = all_of(
    click.option(
        "--profile",
        type=click.Choice(["compact", "pairwise"]),
        default="compact",
        show_default=True,
        help="How OWL states shared subdivisions.",
    ),
    click.option(
        "--nest", is_flag=True, help="In OWL, put each subdivided heading under its base."
    ),
)
