"""The references that the settings name, opened for one request."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from flask import current_app

from ontology_builder import importing
from ontology_builder.editing import proposals
from ontology_builder.errors import HeadingsError
from ontology_builder.store import Store


@contextmanager
def opened(store: Store) -> Iterator[list[Store]]:
    """One that can no longer be opened is passed over, and the log says so."""
    with ExitStack() as stack:
        references: list[Store] = []
        for path in proposals.references(store):
            try:
                references += stack.enter_context(importing.open_references([path]))
            except HeadingsError as error:
                current_app.logger.warning("A reference was passed over. %s", error)
        yield references
