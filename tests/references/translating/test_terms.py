"""A term is translated once, and headings compose their labels."""

import csv
import re

import pytest

from ontology_builder import EditError, Label, Vocabulary


def english(vocabulary):
    return {h.label.text: h.labels["en"].text for h in vocabulary if "en" in h.labels}


@pytest.fixture
def greek(vocabulary, sheet):
    vocabulary.import_files(
        sheet(
            "Επικεφαλίδα", "Τζαζ--Παρτιτούρες", "Τζαζ--Ιστορία--20ός αιώνας", "Όπερα--Παρτιτούρες"
        )
    )
    return vocabulary


@pytest.fixture
def translated(greek, sheet):
    rows = ("el;en", "Τζαζ;Jazz", "Παρτιτούρες;Scores", "Ιστορία;History")
    greek.translate(sheet(*rows, name="glossary.tsv"))
    return greek


def test_a_heading_has_its_label_once_all_its_terms_have_theirs(translated):
    assert english(translated) == {
        "Τζαζ": "Jazz",
        "Τζαζ--Παρτιτούρες": "Jazz--Scores",
        "Τζαζ--Ιστορία--20ός αιώνας": "Jazz--History--20th century",
    }
    assert translated.search("jazz scores")[0].label == "Τζαζ--Παρτιτούρες"


def test_the_missing_terms_are_written_and_read_back(translated, tmp_path):
    path = tmp_path / "missing.csv"
    assert translated.write_untranslated(path, "en") == 1
    with path.open(encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([row, (row | {"en": "Opera"}).values()])
    translated.translate(path)
    assert english(translated)["Όπερα--Παρτιτούρες"] == "Opera--Scores"


def test_a_dry_run_writes_no_sheet_of_missing_terms(translated, tmp_path, headings):
    path = tmp_path / "missing.csv"
    asked = "--missing", path, "--lang", "en", "--dry-run", "--db", translated.path
    assert "has no --dry-run" in headings("translate", *asked).stderr
    assert not path.exists()


def test_building_blocks_give_subdivisions_and_no_main_heading(greek):
    greek.translate(building_blocks=True)
    assert english(greek) == {}
    assert greek.heading("Τζαζ--Ιστορία--20ός αιώνας").subdivisions[0].labels["en"] == "History"


@pytest.mark.parametrize("name", ["x.csv", "x.ttl", "x.owl", "x.mrc"])
def test_a_round_trip_leaves_a_composed_label_composed(translated, tmp_path, name):
    translated.export(tmp_path / name)
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        other.import_files(tmp_path / name)
        other.edit().rename("Jazz", "Swing", lang="en")
        heading = other.heading("Τζαζ--Παρτιτούρες")
    assert (heading.labels["en"].text, heading.composed) == ("Swing--Scores", ["en"])


def test_a_subdivision_is_one_whichever_language_came_first(translated):
    editor = translated.edit()
    made = editor.create("Blues--Scores")
    editor.update(made, labels=[made.label, Label("Μπλουζ--Παρτιτούρες", (), "el")])
    assert translated.heading("Blues--Scores").subdivisions[0].headings == 3
    editor.rename_subdivision("Παρτιτούρες", "Μουσικά κείμενα")
    assert translated.heading(made.id).labels["el"].text == "Μπλουζ--Μουσικά κείμενα"
    assert translated.heading("Blues").labels["el"].text == "Μπλουζ"


def test_a_country_is_no_language(vocabulary):
    with pytest.raises(EditError):
        vocabulary.edit().create("Τζαζ", lang="gr")


def test_the_commonest_terms_complete_most_of_a_real_list(corpus, vocabulary, tmp_path):
    vocabulary.import_files(corpus / "unimarc" / "nlg-subjects.tsv")
    vocabulary.write_untranslated(path := tmp_path / "missing.csv", "en")
    with path.open(encoding="utf-8-sig", newline="") as file:
        terms = [row["el"] for row in csv.DictReader(file)][:2000]
    marks = (re.fullmatch(r"('?--|\(?)(.*)", term)[1] for term in terms)
    names = (f"{mark}Term {n}{')' * (mark == '(')}" for n, mark in enumerate(marks))
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("el", "en"), *zip(terms, names, strict=True)])
    vocabulary.translate(path)
    assert sum("en" in heading.composed for heading in vocabulary) > 34_514 / 2
