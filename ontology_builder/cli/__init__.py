"""The command line: thin commands over the library, each imported only when it is run."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Mapping
from importlib import import_module
from typing import Any

import click

from ontology_builder.cli.options import (
    DEFAULT_DB as DEFAULT_DB,
    PATH as PATH,
    all_of as all_of,
    db_option as db_option,
    force_option as force_option,
    json_option as json_option,
)
from ontology_builder.cli.output import (
    print_result as print_result,
    print_text as print_text,
    printable,
    progress_bars as progress_bars,
)
from ontology_builder.errors import HeadingsError, NotFoundError

COMMANDS = {
    "build": "ontology_builder.cli.imports:build",
    "import": "ontology_builder.cli.imports:import_files",
    "export": "ontology_builder.cli.exports:export",
    "show": "ontology_builder.cli.show:show",
    "search": "ontology_builder.cli.search:search",
    "stats": "ontology_builder.cli.stats:stats",
    "check": "ontology_builder.cli.check:check",
    "split": "ontology_builder.cli.split:split",
    "enrich": "ontology_builder.cli.enrich:enrich",
    "classify": "ontology_builder.cli.classify:classify",
    "translate": "ontology_builder.cli.translate:translate",
    "change": "ontology_builder.cli.change:change",
    "reference": "ontology_builder.cli.references:reference",
    "suggest": "ontology_builder.cli.proposals:suggest",
    "proposals": "ontology_builder.cli.proposals:proposals",
    "follow": "ontology_builder.cli.proposals:follow",
    "validate": "ontology_builder.cli.validate:validate",
    "recommend": "ontology_builder.cli.recommend:recommend",
    "history": "ontology_builder.cli.history:history",
    "undo": "ontology_builder.cli.history:undo",
    "release": "ontology_builder.cli.releases:release",
    "diff": "ontology_builder.cli.releases:diff",
    "query": "ontology_builder.cli.query:query",
    "settings": "ontology_builder.cli.settings:settings",
    "backup": "ontology_builder.cli.exports:backup",
}


class Commands(click.Group):
    """Finds commands by name, and turns the library's errors into a message and an exit status."""

    def __init__(self, *args: Any, modules: Mapping[str, str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.modules = modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.modules)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.modules:
            return None
        module, _, name = self.modules[cmd_name].partition(":")
        command: click.Command = getattr(import_module(module), name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        _print_any_text()
        # Or Python looks through all that is left for cycles, as it ends.
        atexit.register(gc.freeze)
        try:
            _refuse_undecodable(ctx.args)
            return super().invoke(ctx)
        except HeadingsError as error:
            click.echo(printable(str(error)), err=True)
            ctx.exit(1 if isinstance(error, NotFoundError) else 2)
        except MemoryError:
            click.echo("There is not enough memory for this. Nothing was changed.", err=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            click.echo("\nInterrupted.", err=True)
            ctx.exit(2)


def _print_any_text() -> None:
    """Greek must get through a pipe on Windows too, where Python would use a legacy code page."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _refuse_undecodable(arguments: list[str]) -> None:
    for argument in arguments:
        try:
            argument.encode()
        except UnicodeEncodeError:
            raise HeadingsError(
                f"{os.fsencode(argument)!r} is not text in this terminal's encoding. "
                "Retype it, or rename the file."
            ) from None
