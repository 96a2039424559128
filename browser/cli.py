"""The `headings` command: the library's commands, and those that need the web app."""

import click

from ontology_builder.cli import COMMANDS, Commands

_COMMANDS = {
    "demo": "browser.server:demo",
    **COMMANDS,
    "serve": "browser.server:serve",
    "user": "browser.users:user",
}


@click.group(
    "headings",
    cls=Commands,
    modules=_COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Exit status: 0 done; 1 done, but rows were rejected, a check found errors or a "
    "heading was not found; 2 nothing done.",
)
@click.version_option(package_name="subject-headings")
def main() -> None:
    """Turn a library's subject headings into an ontology, and walk it."""
