import pytest

from ontology_builder import HeadingsError, InputError
from ontology_builder.importing import open_references
from ontology_builder.store.queries.headings import iter_headings


def test_a_reference_is_a_store_or_files_and_shows_no_draft(vocabulary, sheet):
    vocabulary.edit().create("Cats")
    vocabulary.edit().create("Owls", draft=True)
    with open_references([sheet("Heading", "Dogs"), vocabulary.path]) as references:
        labels = [[x.label.text for x in iter_headings(own)] for own in references]
    assert labels == [["Cats"], ["Dogs"]]


def test_a_missing_reference_is_named(tmp_path):
    with pytest.raises(InputError, match=r"none\.db"), open_references([tmp_path / "none.db"]):
        pass


def test_the_setting_names_stores_by_their_whole_paths(vocabulary, headings, tmp_path):
    vocabulary.edit().create("Cats")
    headings("settings", "--db", vocabulary.path, "--reference", "store/headings.db")
    assert vocabulary.settings.reference_paths() == [vocabulary.path]
    with pytest.raises(HeadingsError, match=r"none\.db"):
        vocabulary.configure(references=str(tmp_path / "none.db"))
    headings("settings", "--db", vocabulary.path, "--reference", "")
    assert vocabulary.settings.reference_paths() == []
