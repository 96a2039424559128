"""Files that meet a store which has moved on, and builds that would replace one."""

import pytest

from ontology_builder import StoreError, build

ROWS = ("heading;BT", "Cats;Pets", "Cats--History;", "Dogs;Pets", "Birds;Pets", "Pets;")


@pytest.fixture
def source(vocabulary, sheet):
    vocabulary.import_files(path := sheet(*ROWS))
    return path


@pytest.fixture
def exported(vocabulary, source, tmp_path):
    """Exports the store as it is, and retypes the first place that has some text."""

    def export(old="", new="", ending="csv"):
        vocabulary.export(path := tmp_path / f"export.{ending}")
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
        return path

    return export


def said(report):
    return "\n".join(notice.message for notice in report.warnings)


@pytest.mark.parametrize("ending", ["csv", "ttl", "owl", "mrk"])
def test_an_older_export_undoes_no_rename(vocabulary, exported, ending):
    older = exported(ending=ending)
    vocabulary.edit().rename("Cats", "House cats")
    before = list(vocabulary)
    told = said(vocabulary.import_files(older))
    # SKOS alone does not say what it held, so there the difference is reported.
    assert ("someone has since made it “House cats”" in told) == (ending == "ttl")
    assert list(vocabulary) == before


def test_a_later_export_can_be_retyped_to_the_old_form(vocabulary, exported):
    vocabulary.edit().rename("Dogs", "Hounds")
    vocabulary.import_files(exported(",Hounds,", ",Dogs,"))
    assert vocabulary.heading("Dogs").label.text == "Dogs"


def test_subdivided_headings_that_follow_a_rename_are_counted(vocabulary, exported):
    report = vocabulary.import_files(exported(",Cats,", ",House cats,"))
    assert "renamed along with “Cats”: 1" in said(report)


def test_a_row_that_takes_the_name_of_another_is_merged_into_it(vocabulary, exported):
    birds, dogs = vocabulary.heading("Birds").id, vocabulary.heading("Dogs").id
    report = vocabulary.import_files(exported(",Birds,", ",Dogs,"))
    assert "the two were merged" in said(report)
    assert vocabulary.heading(birds).id == dogs


def test_a_duplicate_that_another_source_makes_is_named(vocabulary, sheet):
    vocabulary.import_files(sheet("id;Heading", "sh1;Owls", "sh2;Hens"))
    report = vocabulary.import_files(sheet("id;Heading", "sh1;Hens"))
    assert '"Hens" is now the label of two headings' in said(report)


def test_a_plain_rename_is_all_that_is_said_of_it(vocabulary, exported):
    report = vocabulary.import_files(exported(",Birds,", ",Fowl,"))
    assert said(report) == '"Birds" was renamed "Fowl". The old form is now a variant.'


def test_what_an_editor_had_retired_is_named_when_it_comes_back(vocabulary, source):
    editor = vocabulary.edit()
    editor.deprecate("Pets", editor.create("Animals"))
    editor.delete("Birds")
    text = said(vocabulary.import_files(source))
    assert '"Pets" is deprecated, and this links to it' in text
    assert 'An editor had deleted "Birds"' in text


def test_a_build_refuses_a_store_that_was_edited_through_a_sheet(vocabulary, source, exported):
    vocabulary.import_files(exported(",Birds,", ",Fowl,"))
    with pytest.raises(StoreError, match="holds edits"):
        build(source, out=source.parent, db=vocabulary.path)
