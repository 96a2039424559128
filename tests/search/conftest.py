import pytest

import spreadsheets
from ontology_builder import Vocabulary


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The public store of the bundled samples."""
    with Vocabulary(tmp_path_factory.mktemp("sample") / "headings.db", create=True) as opened:
        opened.import_files(*spreadsheets.samples())
        yield opened.store.public()


@pytest.fixture
def load(vocabulary, sheet):
    """Imports the rows of a sheet, and gives the public store."""

    def run(*rows, **options):
        report = vocabulary.import_files(sheet(*rows), **options)
        assert not report.rejected
        return vocabulary.store.public()

    return run


@pytest.fixture
def term_id(vocabulary):
    def find(label):
        sql = """SELECT id FROM subdivision WHERE label = ?1
            UNION SELECT id FROM context WHERE label = ?1"""
        return vocabulary.store.scalar(sql, label)

    return find
