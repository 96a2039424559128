"""What the builder suggests, and what it warns of."""

from ontology_builder import Attribute, Label, Subdivision


def offered(editor, begun, typed=""):
    return {x.text: x.pattern or x.source for x in editor.suggest(begun, typed)}


def test_subdivisions_come_from_the_pattern_the_siblings_and_the_free_floating(editor, made):
    made("Animals", "Fishes", "Fishes--Anatomy", "Pets < Animals", "Cats < Pets", "Dogs < Pets")
    made("Dogs--Training", "Periodicals", "Piano--Tuning")
    editor.update("Periodicals", attributes=[Attribute("free_floating", "yes")])
    assert offered(editor, "Cats") == {
        "Anatomy": "Fishes",
        "Training": "siblings",
        "Periodicals": "free-floating",
    }
    assert offered(editor, "Cats", "t") == {"Training": "siblings", "Tuning": "in-use"}
    assert "Training" not in offered(editor, "Cats--Training")


def test_a_library_can_name_its_own_pattern_headings(editor, made):
    made("Boats", "Canoes < Boats", "Yachts < Boats", "Yachts--Rigging", "Kites", "Sails--Care")
    editor.update("Yachts", attributes=[Attribute("pattern_heading", "yes")])
    editor.update("Kites", attributes=[Attribute("pattern", "Sails")])
    assert offered(editor, "Canoes") == {"Rigging": "Yachts"}
    assert offered(editor, "Kites") == {"Care": "Sails"}


def test_a_place_is_followed_by_those_within_it(editor):
    france, paris = (Subdivision(place, "geographic") for place in ("France", "Paris"))
    editor.create(Label("Art", (france, paris)))
    assert offered(editor, Label("Music", (france,))) == {"Paris": "in-use"}


def test_a_subdivision_is_found_and_offered_in_the_language_being_typed(editor, made):
    made("Γάτες--Ιστορία")
    editor.update("Γάτες--Ιστορία", labels=["Γάτες--Ιστορία", "Cats--History"])
    assert offered(editor, "Dogs", "hist") == {"History": "in-use"}
    assert offered(editor, "Σκύλοι", "ΙΣΤ") == {"Ιστορία": "in-use"}


def test_duplicates_are_told_apart_by_how_they_clash(editor, made):
    def clashes(text, **options):
        return [(x.heading.label, x.by) for x in editor.duplicates(text, **options)]

    made("Γάτες", "Curs")
    editor.add_variant("Γάτες", "Γαλές")
    editor.deprecate("Curs")
    assert clashes("ΓΑΤΕΣ") == [("Γάτες", "label")]
    assert clashes("γαλες") == [("Γάτες", "variant")]
    assert clashes("curs") == [("Curs", "deprecated")]
    assert clashes("Γάτες", kind="genre") == clashes("Γάτες--Ιστορία") == []


def test_a_translation_is_put_together_from_those_of_the_parts(editor):
    crete = tuple(Subdivision(place, "geographic") for place in ("Ελλάδα", "Κρήτη"))
    for greek, english in (
        (Label("Τέχνη", crete), "Art--Greece--Crete"),
        ("Τέχνη--Ιστορία", "Art--History"),
        ("Μουσική", "Music"),
    ):
        editor.update(editor.create(greek), labels=[greek, english])
    (label,) = editor.translations("ΜΟΥΣΙΚΗ--Ελλάδα--Κρήτη--Ιστορία")
    assert (label.text, label.lang) == ("Music--Greece--Crete--History", "en")
    assert editor.translations("Μουσική--Χάρτες") == editor.translations("Μουσική") == []
