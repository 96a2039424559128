from tests.readers.marc.conftest import contents, entries, imported, mrk, plain

__all__ = ["contents", "entries", "imported", "mrk", "plain"]
