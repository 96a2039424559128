"""Recommends for a text, or for each title of a file."""

from collections.abc import Sequence
from pathlib import Path

from ontology_builder.errors import InputError
from ontology_builder.importing import open_references
from ontology_builder.readers import ReadOptions
from ontology_builder.recommending.books import book_in, books_in
from ontology_builder.recommending.recommender import Recommendation, Recommender
from ontology_builder.store import Store
from ontology_builder.support.progress import Progress, tracked


def recommend(
    store: Store,
    source: Path | str,
    references: Sequence[Path],
    options: ReadOptions,
    limit: int,
    progress: Progress | None = None,
) -> list[Recommendation]:
    """With no references named, the store's own are used."""
    if isinstance(source, str) and not source.strip():
        raise InputError.saying("Give a file of titles, or a text.")
    books = [book_in(source)] if isinstance(source, str) else list(books_in(source, options))
    paths = references or store.settings.reference_paths()
    with open_references(paths, None, progress) as opened, store.snapshot():
        recommender = Recommender(store, opened)
        return [recommender.recommend(x, limit) for x in tracked(books, progress, "Recommending")]
