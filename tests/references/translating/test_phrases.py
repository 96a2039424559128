"""A main heading may be subdivided in another language, through every door."""

import pytest

from ontology_builder import Label, Vocabulary
from ontology_builder.editing import suggestions
from ontology_builder.model import Subdivision


def english(vocabulary):
    return {h.labels["el"].text: h.labels["en"].text for h in vocabulary if len(h.labels) > 1}


SCIENCE = "Φιλοσοφία της επιστήμης"


@pytest.mark.parametrize("suffix", ["ttl", "mrc", "csv"])
def test_a_main_heading_that_is_subdivided_in_another_language_composes_too(
    vocabulary, sheet, tmp_path, suffix
):
    rows = f"{SCIENCE};Science--Philosophy", f"{SCIENCE}--Συνέδρια;"
    vocabulary.import_files(sheet("Heading@el;Heading@en", *rows))
    vocabulary.translate(sheet("el;en", "Συνέδρια;Congresses", name="glossary.tsv"))
    assert english(vocabulary)[f"{SCIENCE}--Συνέδρια"] == "Science--Philosophy--Congresses"
    vocabulary.export(path := tmp_path / f"exported.{suffix}")
    with Vocabulary(tmp_path / "copy.db", create=True) as copy:
        copy.import_files(path)
        assert english(copy) == english(vocabulary)


def test_a_stated_label_that_moves_under_such_a_heading_takes_all_of_it(vocabulary, sheet):
    rows = f"{SCIENCE};Science--Philosophy", "Λογική--Συνέδρια;Logic--Congresses"
    vocabulary.import_files(sheet("Heading@el;Heading@en", *rows))
    vocabulary.edit().rename("Λογική--Συνέδρια", f"{SCIENCE}--Συνέδρια")
    assert english(vocabulary)[f"{SCIENCE}--Συνέδρια"] == "Science--Philosophy--Congresses"


@pytest.fixture
def science(vocabulary, sheet):
    """It has one heading that was subdivided in Greek, and one in English."""
    vocabulary.import_files(sheet("Heading@el", f"{SCIENCE}--Συνέδρια", "Λογική--Λεξικά"))
    rows = f"{SCIENCE};Science--Philosophy", "Συνέδρια;Congresses", "Λεξικά;Dictionaries"
    assert not vocabulary.translate(sheet("el;en", *rows, name="glossary.tsv")).rejected
    vocabulary.edit().create("Science--Philosophy--Dictionaries")
    return vocabulary


BOTH_WAYS = {
    SCIENCE: "Science--Philosophy",
    f"{SCIENCE}--Συνέδρια": "Science--Philosophy--Congresses",
    f"{SCIENCE}--Λεξικά": "Science--Philosophy--Dictionaries",
}


def test_it_composes_from_either_side_and_implies_no_stray_heading(science, sheet):
    science.import_files(sheet("Heading@el", f"{SCIENCE}--Λεξικά", name="again.tsv"))
    assert english(science) == BOTH_WAYS
    assert {x.label.text for x in science if len(x.labels) == 1} == {"Λογική", "Λογική--Λεξικά"}


def test_the_form_shows_the_same_translation_beforehand(science):
    typed = Label("Science", (Subdivision("Philosophy"), Subdivision("Congresses")), "en")
    assert [x.text for x in suggestions.translations(science.store, typed)] == [
        f"{SCIENCE}--Συνέδρια"
    ]


@pytest.mark.parametrize("suffix", ["ttl", "owl", "mrc", "csv"])
def test_both_sides_come_back_from_an_export(science, tmp_path, suffix):
    science.edit().delete("Λογική--Λεξικά")
    science.export(path := tmp_path / f"exported.{suffix}")
    with Vocabulary(tmp_path / "copy.db", create=True) as copy:
        copy.import_files(path)
        assert english(copy) == BOTH_WAYS
        assert {x.label.text for x in copy} == {x.label.text for x in science}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Science--Philosophy", "Science--Theory"),
        ("Science", "Sciences"),
        ("--Philosophy", "--Theory"),
    ],
)
def test_a_rename_of_any_english_part_reaches_all_of_them(science, sheet, old, new):
    rows = "Επιστήμη;Science", "Τέχνη--Φιλοσοφία;Art--Philosophy"
    science.import_files(sheet("Heading@el;Heading@en", *rows, name="more.tsv"))
    science.change(sheet("Old;New", f"{old};{new}", name="changes.tsv"))
    found = english(science)
    assert {x: found[x] for x in BOTH_WAYS} == {
        greek: label.replace(old, new) for greek, label in BOTH_WAYS.items()
    }


def test_a_glossary_gives_no_subdivision_a_subdivided_label(science, sheet):
    report = science.translate(sheet("el;en", "Συνέδρια;Meetings--Papers", name="bad.tsv"))
    assert ["different numbers of parts" in x.cause for x in report.rejected] == [True]
    assert english(science) == BOTH_WAYS


def test_its_other_main_heading_is_suggested_as_broader(science, sheet):
    rows = "Επιστήμη;Science", "Φιλοσοφία;Philosophy"
    science.import_files(sheet("Heading@el;Heading@en", *rows, name="more.tsv"))
    (filed,) = science.suggest(only="broader")
    assert (filed.term, filed.offers[0].label) == (SCIENCE, "Επιστήμη")


def test_accepting_warns_when_a_heading_composes_to_its_label(vocabulary, sheet, headings):
    vocabulary.import_files(sheet("Heading@el", "Ιστορία της τέχνης", "Τέχνη--Ιστορία"))
    vocabulary.translate(sheet("el;en", "Ιστορία;History", name="glossary.tsv"))
    reference = sheet("Heading", "Art--History", name="reference.tsv")
    filed = {x.term: x.id for x in vocabulary.suggest(reference, only="match")}
    assert not vocabulary.settle([filed["Ιστορία της τέχνης"]]).doubled
    said = headings("proposals", "--accept", filed["Τέχνη"], "--db", vocabulary.path).stdout
    assert "“Τέχνη--Ιστορία” and “Ιστορία της τέχνης” are now both “Art--History”" in said


def test_the_history_of_a_place_does_not_become_a_place(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading@el", ours := "Ιστορία της Κύπρου"))
    reference = sheet("Heading;Kind", "Cyprus--History;place", name="reference.tsv")
    words = sheet("el;en", "Κύπρος;Cyprus", "ιστορία;history", name="words.tsv")
    vocabulary.settle([x.id for x in vocabulary.suggest(reference, dictionaries=[words])])
    assert (english(vocabulary), vocabulary.heading(ours).kind) == (
        {ours: "Cyprus--History"},
        "topic",
    )
