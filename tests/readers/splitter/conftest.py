from tests.readers.sheet.conftest import read, text_file

__all__ = ["read", "text_file"]
