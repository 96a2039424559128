from itertools import count

import pytest

from tests.store.titles.marcedit import write


@pytest.fixture
def load(vocabulary, tmp_path):
    """Imports records as one file, and gives the report."""
    numbers = count(1)

    def run(*records, **options):
        path = write(tmp_path / f"{next(numbers)}.mrk", *records)
        return vocabulary.import_files(path, **options)

    return run


@pytest.fixture
def stored(vocabulary):
    """Gives every title of the store, in filing order."""

    def titles():
        rows = vocabulary.store.connection.execute("SELECT id FROM title ORDER BY sort, id")
        return [vocabulary.title(title_id) for (title_id,) in rows.fetchall()]

    return titles


@pytest.fixture
def subjects(stored):
    """Gives the subjects of the store's one title."""

    def labels():
        (title,) = stored()
        return [subject.label for subject in title.subjects]

    return labels
