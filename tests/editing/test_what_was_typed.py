"""An edit writes what was typed, in its own language, and nothing else."""

import pytest

from ontology_builder import EditError, Note

ROWS = (
    "Greek;English",
    "ΤΖΑΖ;Jazz",
    "ΧΟΡΟΣ;Dance",
    "ΟΠΕΡΑ;Opera",
    "PART SONGS;Part songs",
    "ΧΟΡΟΣ--ΕΓΧΕΙΡΙΔΙΑ;Dance--Handbooks",
    "ΟΠΕΡΑ--ΕΓΧΕΙΡΙΔΙΑ;",
    "ΧΟΡΟΣ--ΙΣΤΟΡΙΑ--ΓΑΛΛΙΑ;Dance--History--France",
    "ΟΠΕΡΑ--ΙΣΤΟΡΙΑ;",
    "ΤΖΑΖ--ΧΡΟΝΙΚΑ;Jazz--Chronicles",
)


@pytest.fixture
def shown(vocabulary, sheet):
    vocabulary.import_files(sheet(*ROWS))
    return lambda: {x.label.text: x.ref.labels.get("en") for x in vocabulary}


def test_a_translation_in_another_order_leaves_the_primary_label(shown, editor):
    before, labels = shown(), ["ΤΖΑΖ--ΙΣΤΟΡΙΑ--ΓΑΛΛΙΑ", "Jazz--France--History"]
    heading = editor.update(editor.create(labels[0]), labels=labels)
    assert (shown(), list(heading.variants)) == (before | dict([labels]), [])


def test_one_headings_wording_withdraws_no_translation_in_use(shown, editor, vocabulary):
    before, labels = shown(), ["ΤΖΑΖ--ΕΓΧΕΙΡΙΔΙΑ", "Jazz--Handbooks, manuals, etc."]
    editor.update(editor.create(labels[0]), labels=labels)
    assert before["ΟΠΕΡΑ--ΕΓΧΕΙΡΙΔΙΑ"] == "Opera--Handbooks"
    assert shown() == before | dict([labels])
    assert ["ΕΓΧΕΙΡΙΔΙΑ" in x.message for x in vocabulary.check("rival-translations")] == [True]


def test_a_rare_subdivision_gives_a_common_one_nothing(shown, editor):
    before = shown()
    editor.rename_subdivision("ΧΡΟΝΙΚΑ", "ΙΣΤΟΡΙΑ")
    del before["ΤΖΑΖ--ΧΡΟΝΙΚΑ"]
    assert {name: label for name, label in shown().items() if name in before} == before


def test_a_preview_lists_composed_labels_and_changes_nothing(shown, editor):
    before = shown()
    renamed = editor.rename("Opera", "Operas", preview=True)
    assert sorted(x.new.text for x in renamed) == ["Operas", "Operas--Handbooks", "Operas--History"]
    assert shown() == before


def test_a_row_renames_the_label_that_it_names_exactly(shown, vocabulary, sheet):
    vocabulary.change(sheet("Old;New", "Part songs;Polyphonic songs", name="change.tsv"))
    assert shown()["PART SONGS"] == "Polyphonic songs"


def test_a_name_that_fits_two_languages_is_refused_until_one_is_given(shown, vocabulary, sheet):
    with pytest.raises(EditError, match="several languages"):
        vocabulary.edit().rename("part songs", "Glees")
    vocabulary.change(sheet("Old;New;Language", "part songs;Glees;en", name="change.tsv"))
    assert shown()["PART SONGS"] == "Glees"


def test_a_split_into_its_own_variants_leaves_none_a_variant_of_another(shown, editor):
    editor.update("ΧΟΡΟΣ", variants=["ΜΠΑΛΕΤΟ", "ΣΥΡΤΟΣ"])
    heirs = editor.split("ΧΟΡΟΣ", [["ΜΠΑΛΕΤΟ", "Ballet"], {"el": "ΣΥΡΤΟΣ", "en": "Syrtos"}])
    assert [(x.labels["en"].text, list(x.variants)) for x in heirs] == [
        ("Ballet", []),
        ("Syrtos", []),
    ]


def test_a_release_tells_what_an_implied_heading_has_gained(vocabulary, editor):
    editor.create("ΤΖΑΖ--ΙΣΤΟΡΙΑ")
    vocabulary.release("1")
    editor.update("ΤΖΑΖ", labels=["ΤΖΑΖ", "Jazz"], notes=[Note("scope", "Improvised.", "en")])
    vocabulary.release("2")
    found = [(x.event, x.label, x.after) for x in vocabulary.diff("1", "2").differences]
    assert found == [("changed", "ΤΖΑΖ", "Jazz"), ("changed", "ΤΖΑΖ", "Improvised.")]
