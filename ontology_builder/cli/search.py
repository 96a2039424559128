"""`headings search`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ontology_builder.api import Vocabulary
from ontology_builder.cli import options
from ontology_builder.cli.output import print_json, print_text
from ontology_builder.writers.json_shapes import ref_json

if TYPE_CHECKING:
    from ontology_builder.search.query import Hit


@click.command()
@click.argument("text", nargs=-1, required=True)
@click.option("--limit", type=click.IntRange(1, 10_000), default=50, show_default=True)
@options.db_option
@options.json_option
def search(text: tuple[str, ...], limit: int, db: Path, as_json: bool) -> None:
    """Find headings, whatever the case and accents."""
    from ontology_builder.search import find

    with Vocabulary(db) as vocabulary, vocabulary.store.snapshot():
        page, correction = find(vocabulary.store, " ".join(text), limit)
    if as_json:
        print_json([_as_json(hit) for hit in page.items])
    elif page.items:
        print_text("\n".join(map(_line, page.items)))
        if page.total > limit:
            click.echo(f"The best {limit:,} of {page.total:,}. --limit shows more.", err=True)
    else:
        print_text("Nothing matches." + (f' Did you mean "{correction}"?' if correction else ""))


def _as_json(hit: "Hit") -> dict[str, Any]:
    return {**ref_json(hit.heading), "status": hit.heading.status, "matched": hit.via}


def _line(hit: "Hit") -> str:
    heading = hit.heading
    text = heading.label
    if hit.via:
        text = f"{hit.via}  see  {text}" if hit.see else f"{text}  =  {hit.via}"
    if heading.status in ("draft", "deprecated"):
        text += f"  ({heading.status})"
    if hit.successors:
        text += "  see  " + "; ".join(successor.label for successor in hit.successors)
    return f"{heading.id}  {text}"
