"""Opens a reference: a vocabulary that we consult and do not own."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ontology_builder import readers
from ontology_builder.importing.imports import load_intake, taking_in
from ontology_builder.readers.options import ReadOptions
from ontology_builder.store import open_store
from ontology_builder.store.database import Store
from ontology_builder.support.progress import Progress

_SQLITE = b"SQLite format 3\0"


def is_store(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(len(_SQLITE)) == _SQLITE
    return False


@contextmanager
def open_references(
    paths: Sequence[Path], options: ReadOptions | None = None, progress: Progress | None = None
) -> Iterator[list[Store]]:
    """Each store as it is, only to be read, and then all the other files as one scratch store.

    Files go in one after another, so a later one may be a newer edition. Those in RDF go together,
    since one vocabulary may come in several. A scratch store has no path and no search index.
    """
    options = options or ReadOptions()
    with ExitStack() as stack:
        stores = [stack.enter_context(open_store(x, read_only=True)) for x in paths if is_store(x)]
        if files := [path for path in paths if not is_store(path)]:
            stores.append(scratch := stack.enter_context(open_store(None)))
            for batch in readers.batches(files, options):
                with taking_in(batch, options, progress) as intake:
                    load_intake(scratch, intake, indexed=False, progress=progress)
        yield [store.public() for store in stores]
