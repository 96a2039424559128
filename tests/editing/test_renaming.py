"""A rename reaches every heading that uses the old form."""

from ontology_builder import Label, Subdivision
from ontology_builder.store.queries import terms
from tests.store.titles.marcedit import authority, write


def test_a_rename_reaches_subdivided_and_qualified_headings(editor, made, vocabulary, labels):
    made("Cats", "Cats--History", "Cats--History--Maps", "Tom (Cats)", "Catsup--History")
    ids = {heading.id for heading in vocabulary}
    editor.rename("Cats", "Felines")
    assert labels() == [
        *("Catsup", "Catsup--History"),
        *("Felines", "Felines--History", "Felines--History--Maps", "Tom (Felines)"),
    ]
    assert {heading.id for heading in vocabulary} == ids
    assert vocabulary.heading("Cats--History").label.text == "Felines--History"
    assert [x.label for x in vocabulary.search("felines maps")] == ["Felines--History--Maps"]


def test_a_preview_lists_the_same_and_changes_nothing(editor, made, labels):
    made("Cats", "Cats--History")
    shown = editor.rename("Cats", "Felines", preview=True)
    assert [(x.old.text, x.new.text) for x in shown] == [
        ("Cats", "Felines"),
        ("Cats--History", "Felines--History"),
    ]
    assert (labels(), editor.last_change) == (["Cats", "Cats--History"], None)
    assert editor.rename("Cats", "Felines") == shown


def test_old_forms_and_qualifiers_can_be_left_alone(editor, made, vocabulary, labels):
    made("Catz", "Tom (Catz)")
    editor.rename("Catz", "Cats", keep_old=False, qualifiers=False)
    assert (labels(), vocabulary.lookup("Catz")) == (["Cats", "Tom (Catz)"], [])


def test_a_change_of_case_or_accents_makes_no_variant(editor, made, vocabulary, labels):
    made("ΓΑΤΕΣ", "ΓΑΤΕΣ--Ιστορία")
    editor.rename("ΓΑΤΕΣ", "Γάτες")
    assert labels() == ["Γάτες", "Γάτες--Ιστορία"]
    assert [x for heading in vocabulary for x in heading.variants] == []


def test_a_translation_is_renamed_in_its_own_language(editor, made, vocabulary):
    made("Cats", "Cats--History")
    editor.update("Cats", labels=["Cats", "Γάτες"])
    editor.update("Cats--History", labels=["Cats--History", "Γάτες--Ιστορία"])
    editor.rename("Cats", "Γαλές", lang="el")
    own = vocabulary.heading("Cats--History").labels
    assert [label.text for label in own.values()] == ["Cats--History", "Γαλές--Ιστορία"]


def test_a_term_is_renamed_in_the_language_that_it_was_named_in(editor, made, vocabulary):
    made("Lyre (Music)--History")
    editor.update("Lyre (Music)", labels=["Lyre (Music)", "Λύρα (Μουσική)"])
    editor.update(
        "Lyre (Music)--History", labels=["Lyre (Music)--History", "Λύρα (Μουσική)--Ιστορία"]
    )
    editor.rename_subdivision("ΙΣΤΟΡΙΑ", "Χρονικά")
    editor.rename_context("Μουσική", "Όργανο")
    own = vocabulary.heading("Lyre (Music)--History").labels
    assert [label.text for label in own.values()] == [
        "Lyre (Music)--History",
        "Λύρα (Όργανο)--Χρονικά",
    ]


def test_a_rename_onto_another_heading_is_refused(editor, made, refused):
    made("Cats", "Dogs")
    with refused("duplicate", "“Dogs”"):
        editor.rename("Cats", "dogs")


def test_a_subdivision_is_renamed_everywhere_and_its_id_leads_on(editor, made, vocabulary, labels):
    made("Cats--History", "Dogs--History--Maps", "History")
    editor.create("Owls--History", draft=True)
    old = vocabulary.heading("Cats--History").subdivisions[0]
    editor.rename_subdivision("History", "Past")
    assert labels() == ["Cats", "Cats--Past", "Dogs", "Dogs--Past--Maps", "History", "Owls--Past"]
    assert terms.get_subdivision(vocabulary.store, old.id).label == "Past"
    assert [x.text for x in vocabulary.heading("Cats--Past").variants] == ["Cats--History"]


def test_a_place_is_renamed_by_its_chain(editor, labels):
    for chain in (("France", "Paris"), ("Texas", "Paris")):
        editor.create(Label("Art", tuple(Subdivision(place, "geographic") for place in chain)))
    editor.rename_subdivision("France--Paris", "Lutetia")
    editor.rename_subdivision("Texas", "United States--Texas")
    assert labels() == ["Art", "Art--France--Lutetia", "Art--United States--Texas--Paris"]


def test_duplicates_of_a_renamed_subdivision_merge_only_if_asked(
    editor, made, refused, labels, linked
):
    made("Pets", "Cats--Past", "Cats--History < Pets", "Dogs--History")
    with refused("duplicate"):
        editor.rename_subdivision("History", "Past")
    renamed = editor.rename_subdivision("History", "Past", merge=True)
    assert [bool(x.merged_into) for x in renamed] == [True, False]
    assert labels() == ["Cats", "Cats--Past", "Dogs", "Dogs--Past", "Pets"]
    assert linked("Cats--Past", "broader") == ["Pets"]


def test_a_qualifier_is_reworded_everywhere(editor, made, refused, labels):
    made("C (Language)", "Go (Language)--History")
    with refused("qualifier"):
        editor.rename_context("Language", "Lingo)")
    with refused("empty-part"):
        editor.rename_context("Language", " ")
    editor.rename_context("language", r"Code \1")
    assert labels() == [r"C (Code \1)", r"Go (Code \1)", r"Go (Code \1)--History"]


def test_a_subdivisions_kind_is_set_in_one_heading_or_in_all(editor, made, vocabulary, refused):
    def kinds():
        return [use.kind for heading in vocabulary for use in heading.label.subdivisions]

    made("Cats--Lore", "Dogs--Lore")
    editor.set_subdivision_kind("Lore", "form")
    assert kinds() == ["form", "form"]
    editor.set_subdivision_kind("Lore", "topical", heading="Dogs--Lore")
    assert kinds() == ["form", "topical"]
    with refused("no-subdivision"):
        editor.set_subdivision_kind("Lore", "form", heading="Dogs")


def test_a_name_takes_its_works_and_subordinate_bodies_along(editor, vocabulary, labels, tmp_path):
    records = (
        authority("n1", "100 1#$aMarsh, Ada,$d1901-$tTunes.$lGreek"),
        authority("n2", "110 2#$aHarbour Trust.$bLibrary.$bMap Room"),
        authority("n3", "110 2#$aHarbour Trust Friends", "510 2#$wg$aHarbour Trust"),
    )
    vocabulary.import_files(write(tmp_path / "names.mrk", *records))
    editor.rename("Marsh, Ada, 1901-", "Marsh, Ada, 1901-1980")
    editor.rename("Harbour Trust", "Port Co.")
    assert labels() == [
        "Harbour Trust Friends",
        "Marsh, Ada, 1901-1980",
        "Marsh, Ada, 1901-1980. Tunes",
        "Marsh, Ada, 1901-1980. Tunes. Greek",
        "Port Co.",
        "Port Co. Library",
        "Port Co. Library. Map Room",
    ]
    vocabulary.export(tmp_path / "out.mrk")
    assert "$d1901-1980.$tTunes.$lGreek" in (tmp_path / "out.mrk").read_text(encoding="utf-8")
