import pytest
from hypothesis import given, strategies as st

from ontology_builder.quality.checks import likeness


def test_two_records_with_one_label_are_duplicates(bench):
    bench.rows("id;heading", "1;Ιστορία", "2;ΙΣΤΟΡΙΑ", "3;Νόμοι", "4;Νομοί", "5;C", "6;C++")
    assert [sorted(own) for own in bench.found("duplicate-label")] == [["ΙΣΤΟΡΙΑ", "Ιστορία"]]


def test_one_word_in_two_languages_is_no_duplicate(bench):
    bench.skos("Gift", 'Poison skos:prefLabel "Gift"@de')
    assert bench.found("duplicate-label") == []


def test_a_genre_may_be_named_as_a_topic_and_a_heading_as_a_deprecated_one(bench):
    bench.marc(["150 __$aOperas"], ["155 __$aOperas"])
    bench.skos("Radio", 'Old skos:prefLabel "Radio"@de; owl:deprecated true')
    bench.skos('New skos:prefLabel "Radio"@de')
    assert bench.found("duplicate-label") == []


def test_a_variant_must_not_be_a_heading(bench):
    bench.skos('Cars UF "automobiles"@en, "Autos"@en', "Automobiles", 'Plays UF "Cars"@fr')
    assert bench.found("variant-conflict") == [["Cars", "Automobiles"]]


def test_subjects_that_share_a_variant_but_not_bodies_that_share_initials(bench):
    bench.skos('Banks UF "Shores"@en', 'Coasts UF "Shores"@en')
    bench.marc(["110 2_$aAlpha Bank", "410 2_$aAB"], ["110 2_$aArt Board", "410 2_$aAB"])
    assert bench.found("shared-variant") == [["Banks", "Coasts"]]


def test_an_inverted_heading_wants_its_natural_order(bench):
    bench.rows("heading;UF", "Art, French;French art", "Art, Greek", "Anzio, Battle of")
    assert bench.found("missing-natural-order") == [["Art, Greek"]]


@pytest.mark.parametrize(
    ("one", "other", "how"),
    [
        ("Cafés", "Cafes", "accents"),
        ("Εκπαίδευση", "Εκπάιδευση", "accents"),
        ("Data bases", "Databases", "spacing"),
        ("Library", "Libraries", "singular and plural"),
        ("Horse", "Horses", "singular and plural"),
        ("Child", "Children", "singular and plural"),
        ("Βιβλίο", "Βιβλία", "singular and plural"),
        ("Βιβλιοθήκη", "Βιβλιοθήκες", "singular and plural"),
        ("Συνέντευξη", "Συνεντεύξεις", "singular and plural"),
        ("Ηλεκτρονικό έγκλημα", "Ηλεκτρονικά εγκλήματα", "singular and plural"),
        ("Colour", "Color", "spelling"),
        ("Labour organisation", "Labor organization", "spelling"),
        ("Archaeology", "Archeology", "spelling"),
        ("Ναρκομανείς", "Ναρκωμανείς", "spelling"),
        ("Art, French", "French art", "word order"),
        ("Δίκαιο, Ισλαμικό", "Ισλαμικό δίκαιο", "word order"),
        ("Photography", "Photograpy", "one letter"),
        ("Philosophy", "Philosohpy", "one letter"),
        ("Mathematics", "Mathemetics", "one letter"),
        ("Στατιστική", "Σταστιστική", "one letter"),
        ("Music--France--History", "Music--History--France", "another order"),
        ("Μοναστήρια--Ιταλία", "Ιταλία--Μοναστήρια", "another order"),
    ],
)
def test_near_duplicates(bench, one, other, how):
    (message,) = bench.labels(one, other).messages("near-duplicate")
    assert all(words in message for words in (one, other, how))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("C", "C++"),
        ("Symphonies no. 1", "Symphonies no. 2"),
        ("World War, 1914-1918", "World War, 1939-1945"),
        ("Art--1945-", "Art--1945"),
        ("Cats", "Bats"),
        ("Sancerre (France)", "Santerre (France)"),
        ("Andrew (Name)", "Andrews (Name)"),
        ("Black family", "Families, Black"),
        ("Kru language", "Kru languages"),
        ("History--Research", "Research--History"),
        ("Greece--Historiography", "Historiography--Greece"),
        ("Microeconomics", "Macroeconomics"),
        ("Biologist", "Biology"),
        ("Adam family", "Adams family"),
        ("Lake William", "Lake Williams"),
        ("Ποδήλατα", "Ποδηλάτες"),
        ("Σκι", "Σκιά"),
        ("Χείλη", "Χιλή"),
        ("France--Relations--Spain", "Spain--Relations--France"),
        ("Art--Bibliography--Periodicals", "Art--Periodicals--Bibliography"),
        ("Law--Dictionaries--Greek--English", "Law--Dictionaries--English--Greek"),
        ("Fishes--Migration", "Basques--Migrations"),
        ("Law--Dictionaries--German", "Population transfers--Germans"),
        ("Δίκαιο--Λεξικά--Ελληνικά", "Ποίηση--Μεταφράσεις--Ελληνικές"),
        ("Dionysus (Greek deity)", "Naiads (Greek deities)"),
    ],
)
def test_headings_that_only_look_alike(bench, one, other):
    assert bench.labels(one, other).found("near-duplicate") == []


def test_a_pair_is_reported_once_and_not_again_wherever_it_recurs(bench):
    bench.labels("Opera", "Operas", "Opera--History", "Operas--History")
    bench.labels("Opera in art", "Operas in art", "Selling--Opera", "Advertising--Operas")
    assert bench.found("near-duplicate") == [["Opera", "Operas"]]


def test_a_link_between_them_says_that_they_differ(bench):
    assert bench.rows("heading;RT", "Opera;Operas", "Operas").found("near-duplicate") == []


@pytest.mark.parametrize(
    ("form", "usual", "rare"),
    [
        ("{}--{}", "Safety measures", "Safety measure"),
        ("{} ({})", "Computer program", "Computer programs"),
        ("{} ({})", "Programming language", "Programing language"),
        ("{} ({})", "ΑΡΧΕΙΟ ΗΛΕΚΤΡΟΝΙΚΟΥ ΥΠΟΛΟΓΙΣΤΗ", "ΑΡΧΕΙΟ ΗΛΕΚΤΡΟΝΙΚΟΥ ΥΠΟΛΟΓΙΣΗ"),
    ],
)
def test_a_rare_form_of_a_subdivision_or_qualifier_is_paired_with_the_usual(
    bench, form, usual, rare
):
    bench.labels(form.format("Ada", usual), form.format("Java", usual), form.format("Perl", rare))
    (message,) = bench.messages("near-duplicate")
    assert f"“{usual}” (2) and “{rare}” (1)" in message


def test_thousands_of_like_labels_are_not_compared_pair_by_pair(bench, monkeypatch):
    letters = "bcdfghjkmnpqtvwz"
    labels = [f"Pre{a}{b}{c}ation" for a in letters for b in letters for c in letters[:8]]
    compared, difference = [], likeness.difference
    monkeypatch.setattr(likeness, "difference", lambda *x: compared.append(x) or difference(*x))
    bench.labels(*labels).vocabulary.check("near-duplicate")
    assert 0 < len(compared) < 20 * len(labels)


_TEXT = st.text("aeiousryAB ,(-1άέίόαεηιοσςτ", max_size=12)


@given(_TEXT, _TEXT)
def test_likeness_is_the_same_from_both_sides(one, other):
    for near in (other, one + other[:2], one[:-1] + other[:1]):
        assert likeness.difference(one, near) == likeness.difference(near, one)


@pytest.mark.parametrize(
    ("slip", "mended"),
    [
        ("ΧΜL", "XML"),
        ("Iστορία", "Ιστορία"),
        ("Τέχνη--19oς αι.", "Τέχνη--19ος αι."),
        ("Ρώμη--52 π.X.", "Ρώμη--52 π.Χ."),
        ("Мoсква", "Москва"),
    ],
)
def test_a_word_in_two_alphabets_is_retyped_in_one(bench, slip, mended):
    assert bench.labels(slip).found("mixed-script") == [[slip]]
    bench.fix("mixed-script")
    heading = bench.vocabulary.heading(mended)
    assert (heading.label.text, list(heading.variants)) == (mended, [])


def test_words_side_by_side_and_scientific_symbols_are_not_mixed(bench):
    bench.labels("Ιοί RNA", "TNFα", "NF-κB", "Ακτίνες-X", "β-carotene", "Δίκτυα (LAN/WAN)", "μm")
    assert bench.found("mixed-script") == []


def test_a_slip_is_one_finding_however_many_headings_repeat_it(bench):
    bench.labels("ΧΜL", "ΧΜL--Εγχειρίδια", "ΧΜL--Ιστορία")
    assert [len(own) for own in bench.found("mixed-script")] == [3]
    bench.fix("mixed-script")
    assert {heading.label.main for heading in bench.vocabulary} == {"XML"}


def test_a_slip_in_a_variant_is_mended_too(bench):
    bench.rows("heading;UF", "Ιστορία;Iστοριογραφία").fix("mixed-script")
    assert [x.text for x in bench.vocabulary.heading("Ιστορία").variants] == ["Ιστοριογραφία"]


def test_a_letter_with_no_twin_is_left_to_a_person(bench):
    assert bench.labels("Όθρυs").fixable("mixed-script") == [False]


def test_what_cannot_be_seen_is_removed(bench):
    bench.labels("Zero\u200bwidth", "Plain", "می\u200cخواهم")
    (message,) = bench.messages("unprintable-character")
    assert "U+200B" in message
    bench.fix("unprintable-character")
    assert bench.vocabulary.heading("Zerowidth").label.text == "Zerowidth"


def test_a_lost_letter_cannot_be_fixed(bench):
    assert bench.skos('A UF "Caf\\uFFFD"@en').fixable("unprintable-character") == [False]


def test_brackets_must_pair(bench):
    wrong = ["C (Language", "D Language)", "E (Language]", "F )Language("]
    bench.labels(*wrong, "G (Language (Old))", "H [I] (J)", "DHTML(Markup language)")
    assert bench.found("unbalanced-brackets") == [[label] for label in wrong]


def test_a_missing_translation_in_a_bilingual_vocabulary(bench):
    bench.rows("label@el;label@en", "Γάτες;Cats", "Σκύλοι;Dogs", "Πτηνά;")
    assert bench.messages("missing-translation") == ["“Πτηνά” has no label in English (en)."]
    assert bench.found("no-common-language") == []


def test_one_stray_translation_does_not_make_the_rest_missing(bench):
    bench.rows("label@el;label@en", "Γάτες;Cats", *(f"Θέμα {n};" for n in range(20)))
    assert bench.found("missing-translation") == bench.found("no-common-language") == []


def test_no_language_covers_every_heading(bench):
    bench.rows("label@el;label@en", "Γάτες;", "Σκύλοι;", ";Birds")
    assert bench.found("no-common-language") == [["Birds"]]


def test_a_concept_with_no_label(bench):
    bench.turtle(':a a skos:Concept; skos:prefLabel "A"@en . :b a skos:Concept .')
    assert bench.found("missing-label") == [["http://example.org/b"]]


@pytest.mark.parametrize(
    ("rule", "usual"),
    [
        ("undocumented", 'skos:definition "So."@en'),
        ("missing-mapping", "skos:closeMatch <http://x.example/1>"),
    ],
)
def test_a_lack_counts_only_where_most_headings_have_the_thing(bench, rule, usual):
    assert bench.skos("Bare", f"A {usual}").found(rule) == []
    assert bench.skos(f"B {usual}", f"C {usual}").found(rule) == [["Bare"]]


def test_a_notation_stands_for_one_concept_and_a_concept_has_one(bench):
    notations = {"A": '"1"', "B": '"1"', "C": '"2", "3"', "D": '"4"'}
    bench.skos(*(f"{name} skos:notation {own}" for name, own in notations.items()))
    assert bench.found("ambiguous-notation") == [["A", "B"], ["C"]]


def test_iris_that_are_not_on_the_web(bench):
    bench.skos("A").turtle('<urn:x:b> a skos:Concept; skos:prefLabel "B"@en .')
    assert bench.found("non-http-iri") == [["B"]]
