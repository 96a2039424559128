"""What commands print."""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from ontology_builder.support.progress import Progress

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text whose control characters are shown, so that a terminal does not obey them."""
    return _CONTROLS.sub(lambda found: f"\\x{ord(found.group()):02x}", text)


def print_text(text: str) -> None:
    click.echo(printable(text))


def print_json(value: Any) -> None:
    click.echo(json.dumps(value, ensure_ascii=False, indent=2))


def print_result(as_json: bool, value: Any, text: str) -> None:
    """`value` is what --json asks for, and `text` is for a person."""
    if as_json:
        print_json(value)
    else:
        print_text(text)


@contextmanager
def progress_bars() -> Iterator[Progress | None]:
    """A bar for each long stage, on a terminal only."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress as rich
    from rich.console import Console

    columns = (
        rich.TextColumn("{task.description}"),
        rich.BarColumn(),
        rich.MofNCompleteColumn(),
        rich.TimeElapsedColumn(),
    )
    with rich.Progress(*columns, console=Console(stderr=True), transient=True) as bars:
        tasks: dict[str, rich.TaskID] = {}

        def advance(stage: str, done: int, total: int | None) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, total=total)
            bars.update(tasks[stage], completed=done, total=total)

        yield advance
