from contextlib import contextmanager

import pytest

from ontology_builder import EditError
from ontology_builder.editing import Editor

TITLE = """=LDR  00000nam a2200000 a 4500
=001  {number}
=245  10$a{title}
{subjects}
"""


@pytest.fixture
def editor(vocabulary):
    return Editor(vocabulary.store, "anna")


@pytest.fixture
def made(editor):
    """Creates headings. `Cats < Pets` also makes the second the broader heading of the first."""

    def make(*lines):
        for line in lines:
            label, *broader = line.split(" < ")
            editor.create(label, broader=broader)

    return make


@pytest.fixture
def catalogue(vocabulary, tmp_path):
    """Imports titles, each given as its words and its subjects."""

    def load(**titles):
        records = [
            TITLE.format(
                number=f"t-{title}",
                title=title,
                subjects="\n".join(f"=650  \\0$a{x.replace('--', '$x')}" for x in subjects),
            )
            for title, subjects in titles.items()
        ]
        path = tmp_path / "titles.mrk"
        path.write_text("\n".join(records), encoding="utf-8")
        vocabulary.import_files(path)

    return load


@pytest.fixture
def labels(vocabulary):
    return lambda: sorted(heading.label.text for heading in vocabulary)


@pytest.fixture
def linked(vocabulary):
    return lambda text, kind: sorted(ref.label for ref in vocabulary.heading(text).linked(kind))


@pytest.fixture
def titles_on(vocabulary):
    return lambda text: sorted(
        x.title for x in vocabulary.titles(vocabulary.heading(text).id).items
    )


@pytest.fixture
def refused(vocabulary):
    """Expects a refusal for a reason, with some words in its message, and nothing changed."""

    @contextmanager
    def expect(reason, words=""):
        before = list(vocabulary), vocabulary.store.revision
        with pytest.raises(EditError) as caught:
            yield
        assert caught.value.reason == reason
        assert words in str(caught.value)
        assert (list(vocabulary), vocabulary.store.revision) == before

    return expect
