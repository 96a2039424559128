"""OWL 2 DL, for Protégé, in the compact or the pairwise profile."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from io import BytesIO
from typing import BinaryIO

from ontology_builder.errors import ExportError
from ontology_builder.store.database import Store
from ontology_builder.store.queries.headings import alphabetical
from ontology_builder.store.rows import batches
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.owl.compact import Compact
from ontology_builder.writers.owl.pairwise import Pairwise
from ontology_builder.writers.rdf.outputs import Output, Piece, Publisher
from ontology_builder.writers.rdf.publication import Publication
from ontology_builder.writers.rdf.skos import Skos

Work = Callable[[list[int]], Piece]
"""Writes some headings, given their numbers."""
Share = Callable[[Work, Iterable[list[int]], Callable[[Store], Work]], Iterable[Piece]]
"""Does the work for each batch in order. Its last argument makes the work in another process."""
_PROFILES: dict[str, type[Compact | Pairwise]] = {"compact": Compact, "pairwise": Pairwise}


def write(
    store: Store,
    out: BinaryIO,
    options: WriteOptions,
    skos: BinaryIO | None = None,
    share: Share | None = None,
) -> list[str]:
    """With `skos`, the same pass writes SKOS in Turtle there: reading is half the work.

    `share` spreads that pass, unless it is pairwise, whose names depend on all headings.
    """
    publisher = _publisher(store, options, out, *filter(None, [skos]))
    if not share or options.profile == "pairwise":
        return publisher.publish()
    jobs, there = batches(alphabetical(store)), partial(_pieces, replace(options, advance=None))
    return publisher.publish(share(publisher.piece_of, jobs, there))


def _pieces(options: WriteOptions, store: Store) -> Work:
    return _publisher(store, options, BytesIO(), BytesIO()).piece_of


def _publisher(store: Store, options: WriteOptions, out: BinaryIO, *skos: BinaryIO) -> Publisher:
    if options.profile not in _PROFILES:
        raise ExportError.saying(
            'There is no profile "%(name)s". Use compact or pairwise.', name=options.profile
        )
    publication = Publication(store, options)
    owl = Output(_PROFILES[options.profile](publication), out, options.syntax)
    return Publisher(publication, owl, *(Output(Skos(publication), x, "ttl") for x in skos))
