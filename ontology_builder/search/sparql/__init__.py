"""Runs SPARQL queries over the public export, through Oxigraph.

Oxigraph cannot be interrupted, so each query runs in a process that is ended at the time limit.
"""

from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from ontology_builder import writers
from ontology_builder.errors import QueryError
from ontology_builder.formats.rdf.terms import PREFIXES
from ontology_builder.store.database import Store
from ontology_builder.support import Progress, processes
from ontology_builder.writers import WriteOptions, cache

if TYPE_CHECKING:
    import pyoxigraph

    Value = pyoxigraph.NamedNode | pyoxigraph.BlankNode | pyoxigraph.Literal | pyoxigraph.Triple

SECONDS = 60
MOST_SECONDS = 86_400
MOST_ROWS = 1_000_000
MOST_BYTES = 4 * 1024**3
"""Of memory, where the system can hold a process to it."""
_LOADED_AT_ONCE = 100_000
MODELS = ("skos", "owl")


class Answer(NamedTuple):
    """A table. ASK gives one cell; CONSTRUCT and DESCRIBE give a row for each triple."""

    form: Literal["select", "ask", "graph"]
    columns: list[str]
    rows: "list[tuple[Value | None, ...]]"


def run(
    store: Store,
    query: str,
    *,
    format: str = "skos",
    seconds: float = SECONDS,
    progress: Progress | None = None,
) -> Answer:
    """The time limit is on the query alone, and not on loading the triples, which are kept."""
    if format not in MODELS:
        raise QueryError(f'A query runs over {" or ".join(MODELS)}, and not over "{format}".')
    if not 0 < seconds <= MOST_SECONDS:
        raise QueryError(f"The time limit must be above 0 and at most {MOST_SECONDS:,} seconds.")
    with store.snapshot():
        name = f"{format}.oxigraph"
        if not cache.place(store, name).exists():
            _ask(query, None, seconds)  # A slip should not wait for the triples to load.
        triples = cache.kept(store, name, lambda path: _load(store, format, path, progress))
    return _ask(query, triples, seconds)


def _load(store: Store, format: str, folder: Path, progress: Progress | None) -> None:
    import pyoxigraph

    turtle = folder.with_suffix(".ttl")
    with turtle.open("wb") as out:
        writers.write(store, out, format, WriteOptions("ttl"), progress)
    if progress:
        progress("Indexing", 0, None)
    triples = pyoxigraph.Store(folder)
    with turtle.open("rb") as file:
        quads = pyoxigraph.parse(file, pyoxigraph.RdfFormat.TURTLE)
        for first in quads:  # Left to itself, the loader would hold a million triples at a time.
            triples.bulk_extend(chain([first], islice(quads, _LOADED_AT_ONCE)))
    triples.optimize()
    triples.flush()


def _ask(query: str, triples: Path | None, seconds: float) -> Answer:
    """With no triples, the query is only parsed."""
    from ontology_builder.search.sparql.worker import answer

    task = (query, triples and str(triples), PREFIXES, MOST_ROWS)
    try:
        reply = processes.call(answer, *task, seconds=seconds, memory=MOST_BYTES)
    except TimeoutError:
        raise QueryError(
            f"The query was stopped at its time limit of {seconds:g} s. "
            "Narrow it, or raise the limit with --timeout."
        ) from None
    except ChildProcessError:
        raise QueryError(
            f"The query could not be finished: it needs more than {MOST_BYTES >> 30} GB of "
            "memory, or is nested too deeply. Narrow it, or add a LIMIT."
        ) from None
    if isinstance(reply, str):
        raise QueryError(reply)
    return Answer(*reply)
