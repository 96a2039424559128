"""An import keeps the rules of the form, and applies only what its user changed."""

import csv
import shutil
import subprocess

import pytest

import spreadsheets
from ontology_builder import EditError, Note, Vocabulary

LIST = """Greek,English,BT
Ζώα,Animals,
Γάτες,Cats,Ζώα
Σκύλοι,Dogs,Ζώα
Γάτες--Ιστορία,Cats--History,
Σκύλοι--Ιστορία,,
Σκύλοι--Ιστορία--1900-1950,,
"""


def edit_sheet(path, heading_id, change):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    change(next(row for row in rows if row["id"] == heading_id))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def retype(old, new):
    return lambda row: row.update({title: new for title, cell in row.items() if cell == old})


def state(vocabulary):
    return {
        heading.id: (
            heading.status,
            {lang: label.text for lang, label in heading.labels.items()},
            sorted(variant.text for variant in heading.variants),
            sorted((link.type, link.target.id) for link in heading.links),
        )
        for heading in vocabulary
    }


@pytest.fixture
def pets(vocabulary, tmp_path):
    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    vocabulary.import_files(tmp_path / "list.csv")
    return vocabulary


def test_an_older_sheet_applies_only_what_its_user_changed(pets, tmp_path):
    pets.export(path := tmp_path / "out.csv")
    edit_sheet(path, pets.heading("Dogs").id, retype("Dogs", "Hounds"))
    editor = pets.edit("ann")
    editor.update("Cats", notes=[Note("scope", "Small.", "en")])
    editor.unlink("Cats", "broader", "Animals")
    editor.delete("Σκύλοι--Ιστορία--1900-1950")
    pets.import_files(path)
    cats = pets.heading("Cats")
    assert ([note.text for note in cats.notes], cats.linked("broader")) == (["Small."], [])
    assert pets.lookup("Σκύλοι--Ιστορία--1900-1950") == []
    assert pets.heading("Σκύλοι--Ιστορία").labels["en"].text == "Hounds--History"


@pytest.mark.parametrize(("overwrite", "label"), [(False, "Canines"), (True, "Hounds")])
def test_a_colleagues_change_stands_unless_it_is_overwritten(pets, tmp_path, overwrite, label):
    pets.export(path := tmp_path / "out.csv")
    edit_sheet(path, pets.heading("Dogs").id, retype("Dogs", "Hounds"))
    pets.edit("ann").rename("Dogs", "Canines", lang="en")
    (conflict,) = pets.import_files(path, overwrite=overwrite).conflicts
    assert "Canines" in conflict.message
    assert pets.heading("Σκύλοι").labels["en"].text == label


def test_an_unedited_branch_sheet_changes_nothing(pets, tmp_path):
    pets.edit().link("Cats", "related", "Dogs")
    before = state(pets)
    pets.export(path := tmp_path / "out.csv", under="Cats")
    pets.import_files(path)
    assert state(pets) == before


def test_a_newer_edition_renames_and_withdraws(vocabulary, sheet):
    vocabulary.import_files(sheet("id;Heading", "sh1;Slaves", "sh2;Slaves--History", "sh3;Gone"))
    before = vocabulary.heading("Slaves--History").id
    newer = sheet("id;Heading", "sh1;Enslaved persons", "sh2;Enslaved persons--History")
    vocabulary.import_files(newer, edition=True)
    assert {heading.label.text: heading.status for heading in vocabulary} == {
        "Enslaved persons": "established",
        "Enslaved persons--History": "established",
        "Gone": "deprecated",
    }
    assert vocabulary.heading("Slaves--History").id == before


def test_a_change_sheet_is_one_change_with_one_undo(pets, sheet):
    before, dogs = state(pets), pets.heading("Dogs").id
    pets.change(sheet("Old;New", "Σκύλοι;Γάτες", "--Ιστορία;--Παρελθόν", "Animals;Beasts"))
    assert pets.heading(dogs).label.text == "Γάτες"
    assert pets.heading("Γάτες--Παρελθόν--1900-1950").base.label == "Γάτες--Παρελθόν"
    assert pets.heading("Ζώα").labels["en"].text == "Beasts"
    pets.edit().undo()
    assert state(pets) == before


def test_a_variant_is_not_subdivided(pets):
    pets.edit().rename("Γάτες", "Γαλές")
    with pytest.raises(EditError, match="variant"):
        pets.edit().create("Γάτες--Διατροφή")


@pytest.mark.parametrize("name", ["out.ttl", "out.mrc", "out.xlsx"])
def test_a_note_keeps_its_line_break(pets, tmp_path, name):
    notes = [Note("scope", "Small.\nFurry.", "en")]
    pets.edit().update("Cats", notes=notes)
    pets.export(tmp_path / name)
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        for vocabulary in (pets, other):
            vocabulary.import_files(tmp_path / name)
            assert list(vocabulary.heading("Cats").notes) == notes


def test_a_workbook_comes_back_from_libreoffice_unchanged(vocabulary, tmp_path, needed):
    program = needed(shutil.which("soffice"), "needs LibreOffice's soffice on the PATH")
    vocabulary.import_files(*spreadsheets.samples())
    vocabulary.export(tmp_path / "out.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        program,
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "saved",
        "out.xlsx",
    ]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    revision = vocabulary.store.revision
    report = vocabulary.import_files(tmp_path / "saved" / "out.xlsx")
    assert (report.rejected, vocabulary.store.revision) == ([], revision)


@pytest.mark.parametrize("name", ["out.csv", "out.mrk"])
def test_what_is_taken_out_of_an_export_goes_and_a_colleagues_additions_stay(pets, tmp_path, name):
    pets.edit().update("Cats", variants=["Moggies"], notes=[Note("scope", "Small.", "en")])
    pets.export(path := tmp_path / name)
    pets.edit().add_variant("Cats", "Pussies")
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("Moggies", "Felines").replace("Small.", "Furry."), "utf-8")
    pets.import_files(path)
    cats = pets.heading("Cats")
    assert {label.text for label in cats.variants} == {"Felines", "Pussies"}
    assert [note.text for note in cats.notes] == ["Furry."]


def test_taking_the_translation_of_another_heading_is_no_merge(pets, tmp_path):
    pets.export(path := tmp_path / "out.csv")
    edit_sheet(path, pets.heading("Dogs").id, retype("Dogs", "Cats"))
    pets.import_files(path)
    assert pets.heading("Σκύλοι").id != pets.heading("Γάτες").id
